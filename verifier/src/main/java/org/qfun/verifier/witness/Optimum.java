package org.qfun.verifier.witness;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.qfun.algebra.functional.Functional;
import org.qfun.algebra.functional.Trace;
import org.qfun.algebra.number.Rational;
import org.qfun.algebra.support.Cancellation;
import org.qfun.algebra.support.QfunException;
import org.qfun.algebra.word.Assumptions;
import org.qfun.algebra.word.Letter;

/** The best value that a search found, and where. It proves nothing: a better one may exist. */
public record Optimum(double value, Map<Letter, FloatMatrix> matrices) {
  /** Gradients are taken by differences, whose cost grows as the fifth power of the dimension. */
  public static final int LARGEST_DIMENSION = 16;

  private static final int STARTS = 24;
  private static final int FEWEST_STARTS = 4;
  private static final int GRADIENTS = 150;

  /** Roughly the multiplications after which there are no more starts than the fewest. */
  private static final double WORK = 4e9;

  /**
   * Over all states, and observables of norm 1 or with the eigenvalues that are assumed. The
   * functional holds neither n nor a parameter.
   */
  public static Optimum maximum(Functional f, int dimension, Assumptions assumptions) {
    Map<Letter, List<Rational>> spectra =
        Ansatz.spectra(assumptions, f.letters())
            .orElseThrow(
                () ->
                    new QfunException(
                        "the search cannot keep to what is assumed of these observables",
                        "it takes only assumptions on one observable with rational eigenvalues,"
                            + " such as O^2 == 1"));
    Ansatz ansatz = Ansatz.dense(f.letters(), Set.of(), dimension, spectra);
    Ascent ascent = new Ascent(f, ansatz, Cancellation::check);
    int evaluations = GRADIENTS * (2 * ansatz.coordinates() + 20);
    double work = evaluations * cost(f, dimension);
    for (int start = 0; start < STARTS && (start < FEWEST_STARTS || start * work < WORK); start++) {
      ascent.climb(evaluations);
      if (!ascent.isReal()) {
        throw new QfunException("the functional is not real", "take re(..) or abs(..) of it");
      }
    }
    ascent.polish(evaluations);
    return ascent
        .highest()
        .orElseThrow(
            () ->
                new QfunException(
                    "the functional has no finite value on the states that were tried"));
  }

  public static Optimum minimum(Functional f, int dimension, Assumptions assumptions) {
    Optimum negated = maximum(f.negate(), dimension, assumptions);
    return new Optimum(0 - negated.value, negated.matrices);
  }

  /** Of one evaluation on matrices of this size, in units of about a multiplication. */
  static double cost(Functional f, int size) {
    double products =
        f.atoms().stream()
                .mapToInt(atom -> atom instanceof Trace trace ? trace.word().length() : 10)
                .sum()
            + f.letters().stream().mapToInt(letter -> letter.isState() ? 3 : 20).sum();
    return 100.0 * (1 + f.terms().size()) + products * (200 + Math.pow(2.0 * size, 3));
  }
}
