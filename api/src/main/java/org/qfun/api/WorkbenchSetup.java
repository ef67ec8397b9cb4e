package org.qfun.api;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.qfun.algebra.functional.Functional;
import org.qfun.algebra.word.Letter;
import org.qfun.experiment.Experiments;
import org.qfun.experiment.targets.DeclaredSetup;
import org.qfun.experiment.targets.Targets;
import org.qfun.numeric.linear.Scalar;
import org.qfun.numeric.state.Observable;
import org.qfun.numeric.state.Part;
import org.qfun.numeric.state.State;

/** The targets of one call, and what a workbench knows about their letters. */
final class WorkbenchSetup extends DeclaredSetup {
  private final List<Functional> functionals;
  private final Letters letters;

  /** The dimension, if there is one, is that of every declared state. */
  WorkbenchSetup(Workbench workbench, List<Expression> targets, OptionalInt dimension) {
    super(dimension);
    this.functionals = targets.stream().map(workbench::functional).toList();
    this.letters = workbench.letters;

    requirePartsFit();
  }

  Experiments experiments(OptionalInt usualDimension) {
    return new Experiments(
        Targets.read(functionals, withUsualDimension(usualDimension)),
        letters::declared,
        Requests.WORKERS);
  }

  @Override
  public List<Functional> functionals() {
    return functionals;
  }

  @Override
  protected OptionalInt matrixDimension(Letter state) {
    return letters.declared(state).stream().mapToInt(State::dimension).findAny();
  }

  @Override
  public Observable observable(Letter letter) {
    return letters.observable(letter);
  }

  @Override
  public Optional<Part> part(Letter state) {
    return letters.part(state);
  }

  @Override
  public Scalar constant(Functional functional, OptionalInt known) {
    return letters.constant(functional, known);
  }
}
