package org.qfun.experiment.targets;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.qfun.algebra.functional.Functional;
import org.qfun.algebra.word.Letter;
import org.qfun.numeric.state.Part;

/** The setup of some targets whose letters were declared, in a script or through the Java API. */
public abstract class DeclaredSetup implements Setup {
  private final OptionalInt given;
  private final Map<Letter, OptionalInt> impliedDimensions = new HashMap<>();

  /** The dimension, if one is given, is that of every declared state. */
  protected DeclaredSetup(OptionalInt given) {
    this.given = given;
  }

  public abstract List<Functional> functionals();

  /** That of the matrix behind a declared state, if it has one. */
  protected abstract OptionalInt matrixDimension(Letter state);

  @Override
  public final OptionalInt dimension(Letter state) {
    Optional<Part> part = part(state);
    if (part.isPresent()) {
      return part.get().dimension(dimension(part.get().whole()));
    }
    OptionalInt known = given.isPresent() ? given : matrixDimension(state);
    return known.isPresent() ? known : impliedDimensions.computeIfAbsent(state, this::fromParts);
  }

  /** The letters of the targets, with its whole in the place of each part. */
  public final Stream<Letter> letters() {
    return measuredLetters().map(letter -> partOrAll(letter).whole()).distinct();
  }

  /** The declared states, of which the targets may hold only parts. */
  public final List<Letter> states() {
    return letters().filter(Letter::isState).toList();
  }

  protected final void requirePartsFit() {
    parts().forEach(part -> dimension(part.whole()).ifPresent(part::requireFits));
  }

  private OptionalInt fromParts(Letter whole) {
    return parts()
        .filter(part -> part.whole().equals(whole))
        .flatMapToInt(part -> part.wholeDimension().stream())
        .findFirst();
  }

  private Stream<Part> parts() {
    return measuredLetters().flatMap(letter -> part(letter).stream());
  }

  private Stream<Letter> measuredLetters() {
    return functionals().stream().flatMap(f -> f.letters().stream()).distinct();
  }
}
