package org.qfun.verifier.witness;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.qfun.algebra.functional.Functional;
import org.qfun.algebra.matrix.ExactMatrix;
import org.qfun.algebra.number.Rational;
import org.qfun.algebra.word.Assumptions;
import org.qfun.algebra.word.Letter;

/**
 * Proposes exact matrices at which a comparison fails most. What it proposes is checked before use.
 */
final class WorstCase {
  /** For one number of copies, in the units of {@link Optimum#cost}: about a tenth of a second. */
  private static final double WORK = 6e7;

  private static final int STARTS = 3;
  private static final int GRADIENTS = 12;
  private static final int MOST_PROPOSALS = 8;
  private static final double NOISE = 1e-11;
  private static final List<Integer> DENOMINATORS =
      List.of(2, 4, 6, 10, 20, 60, 100, 1000, 100_000);
  private static final List<Integer> LARGE = List.of(3, 4, 5, 6, 8, 11, 16, 24, 32, 64, 128);

  private final Functional excess;
  private final boolean strict;
  private final Runnable timeCheck;
  private int proposals;

  /**
   * The excess is positive where the claim fails, and holds neither n nor a parameter.
   *
   * @param strict whether it fails at 0 too
   */
  WorstCase(Functional excess, boolean strict, Runnable timeCheck) {
    this.excess = excess;
    this.strict = strict;
    this.timeCheck = timeCheck;
  }

  /**
   * Dense matrices in small dimensions, then diagonal ones with two or three levels in large ones.
   *
   * @param exactNorms whether observables must be diagonal, so that their norms are rational
   */
  static List<Ansatz> toTry(
      Set<Letter> letters, Assumptions assumptions, boolean exactNorms, IntPredicate allowed) {
    Optional<Map<Letter, List<Rational>>> spectra = Ansatz.spectra(assumptions, letters);
    if (spectra.isEmpty()) {
      return List.of();
    }
    Set<Letter> diagonal = new HashSet<>(letters);
    diagonal.removeIf(x -> x.isState() || !(exactNorms || spectra.get().containsKey(x)));
    List<Ansatz> all = new ArrayList<>();
    IntStream.rangeClosed(2, 4)
        .filter(allowed)
        .limit(2)
        .forEach(d -> all.add(Ansatz.dense(letters, diagonal, d, spectra.get())));
    List<Integer> large = LARGE.stream().filter(allowed::test).toList();
    for (int d :
        large.isEmpty()
            ? IntStream.rangeClosed(3, 128).filter(allowed).limit(2).boxed().toList()
            : large) {
      int few = Math.max(1, d / 4);
      for (List<Integer> levels : List.of(List.of(1, d - 1), List.of(1, few, d - 1 - few))) {
        all.add(new Ansatz(List.copyOf(letters), letters, levels, spectra.get()));
      }
    }
    return all;
  }

  /** The first proposal that is confirmed. */
  Optional<Witness> find(
      List<Ansatz> families,
      BiFunction<Integer, Map<Letter, ExactMatrix>, Optional<Witness>> confirm) {
    double work = WORK;
    double least = (strict ? -NOISE : NOISE) * Ascent.scale(excess);
    for (int i = 0; i < families.size() && proposals < MOST_PROPOSALS; i++) {
      Ansatz ansatz = families.get(i);
      double cost = Optimum.cost(excess, ansatz.multiplicities().size());
      int gradient = 2 * ansatz.coordinates() + 15;
      // The first families may take a quarter of what is left: they have the most coordinates.
      double share = work / (i < 2 ? 4 : Math.min(8, families.size() - i)) / cost;
      Ascent ascent = new Ascent(excess, ansatz, timeCheck);
      int evaluations = (int) Math.min(share, (i < 2 ? GRADIENTS : GRADIENTS / 3.0) * gradient);
      for (int start = 1;
          start <= STARTS && start * evaluations <= share && evaluations > gradient;
          start++) {
        ascent.climb(evaluations);
        work -= evaluations * cost;
      }
      Optional<Witness> found =
          ascent
              .highest()
              .filter(top -> top.value() > least)
              .flatMap(top -> round(top, ansatz, ascent, least, confirm));
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  /** Matrices are written out in full only once their rounded levels still fail in floats. */
  private Optional<Witness> round(
      Optimum top,
      Ansatz ansatz,
      Ascent ascent,
      double least,
      BiFunction<Integer, Map<Letter, ExactMatrix>, Optional<Witness>> confirm) {
    for (int denominator : DENOMINATORS) {
      Rounding rounding = new Rounding(denominator, ansatz.multiplicities());
      Map<Letter, ExactMatrix> exact = new TreeMap<>();
      Map<Letter, FloatMatrix> floats = new TreeMap<>();
      top.matrices().forEach((letter, m) -> exact.put(letter, rounding.of(letter, m)));
      exact.forEach((letter, m) -> floats.put(letter, Rounding.inFloats(m)));
      if (ascent.value(floats).getReal() > least && proposals < MOST_PROPOSALS) {
        // A large one that is turned down has used up the time for several.
        proposals += 1 + ansatz.dimension() / 8;
        exact.replaceAll((letter, m) -> rounding.inFull(m));
        Optional<Witness> found = confirm.apply(ansatz.dimension(), exact);
        if (found.isPresent()) {
          return found;
        }
      }
    }
    return Optional.empty();
  }
}
