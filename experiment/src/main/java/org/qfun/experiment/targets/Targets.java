package org.qfun.experiment.targets;

import java.util.List;
import java.util.OptionalInt;
import org.qfun.algebra.functional.Functional;
import org.qfun.algebra.word.Letter;
import org.qfun.numeric.state.Part;

/** Functionals that are to be measured together, with what is known of their letters. */
public record Targets(List<Functional> functionals, Setup setup, List<Target> all) {
  public static Targets read(List<Functional> functionals, Setup setup) {
    Setup fitted = setup.withUsualDimension(usualDimension(functionals, setup));
    return new Targets(functionals, fitted, TargetReader.read(functionals, fitted));
  }

  /** A state that is measured whole has at least the qubits that its parts name. */
  private static OptionalInt usualDimension(List<Functional> functionals, Setup setup) {
    List<Letter> letters = functionals.stream().flatMap(f -> f.letters().stream()).toList();
    long least =
        letters.stream()
            .flatMap(letter -> setup.part(letter).stream())
            .filter(part -> setup.dimension(part.whole()).isEmpty())
            .filter(part -> part.keep().isEmpty() || letters.contains(part.whole()))
            .flatMap(part -> (part.keep().isEmpty() ? part.transposed() : part.keep()).stream())
            .mapToLong(qubit -> 2L << qubit)
            .reduce(1, Math::max);
    return Part.small(
        setup.usualDimension().stream().mapToLong(usual -> Math.max(usual, least)).findAny());
  }
}
