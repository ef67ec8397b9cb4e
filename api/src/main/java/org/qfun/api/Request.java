package org.qfun.api;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.qfun.algebra.functional.Functional;
import org.qfun.algebra.word.Letter;
import org.qfun.experiment.Experiments;
import org.qfun.experiment.target.Setup;
import org.qfun.experiment.target.Targets;
import org.qfun.numeric.linear.Scalar;
import org.qfun.numeric.state.Observable;
import org.qfun.numeric.state.Part;
import org.qfun.numeric.state.State;

/** The targets of one call, and what a workbench knows about their letters. */
final class Request implements Setup {
  final List<Functional> functionals;
  private final Letters letters;
  private final OptionalInt dimension;
  private final Map<Letter, OptionalInt> wholes = new HashMap<>();

  /** The dimension, if there is one, is that of every declared state. */
  Request(Workbench workbench, List<Expression> targets, OptionalInt dimension) {
    this.functionals = targets.stream().map(workbench::functional).toList();
    this.letters = workbench.letters;
    this.dimension = dimension;
    parts().forEach(part -> dimension(part.whole()).ifPresent(part::requireFits));
  }

  Experiments experiments(OptionalInt usualDimension) {
    return new Experiments(
        Targets.read(functionals, withUsualDimension(usualDimension)),
        letters::declared,
        Requests.WORKERS);
  }

  /** The declared states, of which the targets may hold only parts. */
  List<Letter> states() {
    return measured().map(state -> part(state).map(Part::whole).orElse(state)).distinct().toList();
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
  public OptionalInt dimension(Letter state) {
    Optional<Part> part = part(state);
    if (part.isPresent()) {
      return part.get().dimension(dimension(part.get().whole()));
    }
    return wholes.computeIfAbsent(state, this::ofWhole);
  }

  private OptionalInt ofWhole(Letter state) {
    Stream<OptionalInt> ofParts =
        parts().filter(other -> other.whole().equals(state)).map(Part::wholeDimension);
    OptionalInt ofMatrix = letters.declared(state).stream().mapToInt(State::dimension).findAny();
    return Stream.concat(Stream.of(dimension, ofMatrix), ofParts)
        .flatMapToInt(OptionalInt::stream)
        .findFirst();
  }

  @Override
  public Scalar constant(Functional functional, OptionalInt known) {
    return letters.constant(functional, known);
  }

  private Stream<Part> parts() {
    return measured().flatMap(state -> part(state).stream());
  }

  private Stream<Letter> measured() {
    return functionals.stream().flatMap(f -> f.letters().stream()).filter(Letter::isState);
  }
}
