package org.qfun.experiment.protocol;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.qfun.algebra.functional.Functional;
import org.qfun.algebra.functional.Monomial;
import org.qfun.algebra.functional.Trace;
import org.qfun.algebra.number.Coefficient;
import org.qfun.algebra.number.Rational;
import org.qfun.algebra.support.Cancellation;
import org.qfun.algebra.symmetric.SymmetricElement;

/**
 * Writes the estimator of a product of traces in the estimators of single traces.
 *
 * <p>Φ(a) Φ(b) is a multiple of Φ(a b), plus terms on fewer copies, so Φ(a b) follows by induction.
 * Where the single estimators commute, the same formula holds for their outcomes.
 */
final class Unbiasing {
  private static final int QUICK_COPIES = 10;

  private final Rational n;
  private final Map<Monomial, Functional> known = new HashMap<>();

  /** The functional must have no product on more than n copies. */
  Unbiasing(long n) {
    this.n = Rational.of(n);
  }

  /** Whether the formula leads only to traces that the protocols measure. */
  static boolean applies(Functional polynomial) {
    return polynomial.terms().keySet().stream().allMatch(Unbiasing::applies);
  }

  private static boolean applies(Monomial product) {
    List<Trace> cycles = product.cycles();
    // Two weighted cycles that overlap give a trace such as tr(O rho O rho), unless both are tr(O
    // rho).
    return cycles.stream().filter(cycle -> cycle.weight() > 0).count() <= 1
        || (cycles.stream().distinct().count() == 1 && cycles.get(0).degree() == 1);
  }

  /** Whether it takes seconds at most: in no product do the lesser traces hold many copies. */
  static boolean isQuick(Functional polynomial) {
    return polynomial.terms().keySet().stream()
        .allMatch(
            m ->
                m.degree() - m.cycles().stream().mapToInt(Trace::degree).max().orElse(0)
                    <= QUICK_COPIES);
  }

  /** The polynomial whose value at the outcomes of its traces is the outcome of the estimator. */
  Functional of(Functional polynomial) {
    return Functional.total(
        polynomial.byStatePart().entrySet().stream()
            .map(term -> of(term.getKey()).times(term.getValue()))
            .toList());
  }

  private Functional of(Monomial product) {
    List<Trace> cycles = product.cycles();
    if (cycles.size() <= 1) {
      return Functional.of(product);
    }
    Functional found = known.get(product);
    if (found == null) {
      Cancellation.check();
      Functional first = Functional.of(cycles.get(0));
      Monomial rest = Monomial.of(cycles.subList(1, cycles.size()));
      Functional all =
          SymmetricElement.estimator(first)
              .times(SymmetricElement.estimator(Functional.of(rest)))
              .mean()
              .at(n);
      Coefficient disjoint = Objects.requireNonNull(all.terms().get(product));
      Functional overlapping = all.plus(Functional.of(product, disjoint).negate());
      found =
          first
              .times(of(rest))
              .plus(of(overlapping).negate())
              .times(Functional.of(disjoint.inverse()));
      known.put(product, found);
    }
    return found;
  }
}
