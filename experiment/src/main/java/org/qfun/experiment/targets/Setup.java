package org.qfun.experiment.targets;

import java.util.Optional;
import java.util.OptionalInt;
import org.qfun.algebra.functional.Functional;
import org.qfun.algebra.print.Notation;
import org.qfun.algebra.term.Reification;
import org.qfun.algebra.word.Letter;
import org.qfun.numeric.linear.Scalar;
import org.qfun.numeric.state.Observable;
import org.qfun.numeric.state.Part;

/** What an experimenter knows before measuring: everything but the states themselves. */
public interface Setup {
  /** The matrix behind an observable's letter. */
  Observable observable(Letter letter);

  /** The dimension of a state, if it is known apart from the observables. */
  OptionalInt dimension(Letter state);

  /** What a letter stands for, if it is a part or a transpose of a state. */
  default Optional<Part> part(Letter state) {
    return Optional.empty();
  }

  /** The same for any letter: one that was declared stands for all of itself. */
  default Part partOrAll(Letter state) {
    return part(state).orElseGet(() -> Part.of(state));
  }

  /** The dimension of a state of which nothing tells it. */
  default OptionalInt usualDimension() {
    return OptionalInt.empty();
  }

  /** The value of a functional without states. The dimension, if known, is that of tr(1). */
  Scalar constant(Functional functional, OptionalInt dimension);

  /** How a functional is written in results and messages. */
  default String name(Functional functional) {
    return Notation.TEXT.of(Reification.EXACT.of(functional));
  }

  /** The same with another {@link #usualDimension}. */
  default Setup withUsualDimension(OptionalInt usual) {
    return new Forwarding(this) {
      @Override
      public OptionalInt usualDimension() {
        return usual;
      }
    };
  }

  /** Another setup's answers, for a subclass to change some. */
  abstract class Forwarding implements Setup {
    private final Setup base;

    protected Forwarding(Setup base) {
      this.base = base;
    }

    @Override
    public OptionalInt usualDimension() {
      return base.usualDimension();
    }

    @Override
    public Observable observable(Letter letter) {
      return base.observable(letter);
    }

    @Override
    public OptionalInt dimension(Letter state) {
      return base.dimension(state);
    }

    @Override
    public Optional<Part> part(Letter state) {
      return base.part(state);
    }

    @Override
    public Scalar constant(Functional functional, OptionalInt dimension) {
      return base.constant(functional, dimension);
    }

    @Override
    public String name(Functional functional) {
      return base.name(functional);
    }
  }
}
