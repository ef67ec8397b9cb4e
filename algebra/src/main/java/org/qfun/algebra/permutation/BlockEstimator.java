package org.qfun.algebra.permutation;

import java.util.List;
import java.util.Map;
import org.qfun.algebra.functional.Functional;
import org.qfun.algebra.number.Combination;
import org.qfun.algebra.number.Rational;
import org.qfun.algebra.word.Letter;

/** The paper's T_k: a cyclic shift and its adjoint on disjoint blocks of copies, averaged. */
public final class BlockEstimator {
  private BlockEstimator() {}

  /** T_k for tr(Oρ^k), and term by term for any trace polynomial whose degree is at most n. */
  public static ExplicitElement of(Functional target, Layout layout) {
    Combination.Builder<WeightedPermutation, Functional> sum = new Combination.Builder<>();
    target.byStatePart().forEach((traces, c) -> add(new WeightedCycleType(traces), c, layout, sum));
    return new ExplicitElement(sum.build(), layout);
  }

  private static void add(
      WeightedCycleType type,
      Functional coefficient,
      Layout layout,
      Combination.Builder<WeightedPermutation, Functional> sum) {
    Map<Letter, Integer> widths = type.traces().degrees();
    int blocks = widths.isEmpty() ? 1 : layout.n() / type.degree();
    Functional share = coefficient.times(Functional.of(Rational.of(1, 2L * blocks)));
    // The second has this type too, and makes the estimator of a formally real target Hermitian.
    for (WeightedPermutation first :
        List.of(type.representative(layout), type.adjoint().representative(layout).adjoint())) {
      for (int block = 0; block < blocks; block++) {
        int shift = block;
        sum.add(first.renumbered(i -> i + shift * widths.getOrDefault(layout.state(i), 0)), share);
      }
    }
  }
}
