package org.qfun.algebra.symmetric;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.qfun.algebra.functional.Functional;
import org.qfun.algebra.functional.Monomial;
import org.qfun.algebra.number.Coefficient;
import org.qfun.algebra.number.Combination;
import org.qfun.algebra.number.RationalFunction;
import org.qfun.algebra.word.Letter;

/**
 * The product of symmetric elements, for every n at once.
 *
 * <p>For types X on i copies and Y on j, Φ(X)Φ(Y) = Σ n↓m / (n↓i n↓j) · Φ(τ). The sum is over the
 * overlaps, the ways to identify some copies of Y with copies of X in the same state; τ is the type
 * of the product on the m copies that remain. Each state has its own such factor.
 */
final class Product {
  private final Combination.Builder<Monomial, Coefficient> sum = new Combination.Builder<>();
  private final Map<Letter, Functional> counts;
  private final ProductWork work;

  /** A type, with a part of its coefficient. */
  record Summand(Monomial type, RationalFunction coefficient) {}

  private Product(Map<Letter, Functional> counts, ProductWork work) {
    this.counts = counts;
    this.work = work;
  }

  /** The mean of the product of the estimators of two trace polynomials. */
  static Functional of(
      Functional left, Functional right, Map<Letter, Functional> counts, ProductWork work) {
    Map<Monomial, Functional> first = left.byStatePart();
    Map<Monomial, Functional> second = right.byStatePart();
    Product product = new Product(counts, work);
    if (first.keySet().equals(Set.of(Monomial.ONE))
        || second.keySet().equals(Set.of(Monomial.ONE))) {
      return left.times(right);
    }
    work.spend((double) first.size() * second.size());
    first.keySet().forEach(x -> second.keySet().forEach(y -> product.reserve(x, y)));
    try {
      first.forEach((x, a) -> second.forEach((y, b) -> product.add(x, y, a.times(b))));
    } finally {
      work.end();
    }
    return new Functional(product.sum.build());
  }

  private Optional<CycleProduct> closedForm(Monomial x, Monomial y) {
    return counts.isEmpty() ? CycleProduct.of(x, y) : Optional.empty();
  }

  /** Prices a pair of types, so that a large product is refused before it starts. */
  private void reserve(Monomial x, Monomial y) {
    closedForm(x, y)
        .ifPresentOrElse(
            cycles -> cycles.price(work::spend), () -> MergingProduct.foresee(x, y, work));
    work.endPrice();
  }

  private void add(Monomial x, Monomial y, Functional scalar) {
    work.startPair();
    if (!counts.isEmpty()) {
      new MergingProduct(x, y, work)
          .forEach(
              counts,
              (type, weight) -> sum.addAll(scalar.times(weight).times(Functional.of(type)).sum()));
      return;
    }
    List<Summand> summands =
        closedForm(x, y)
            .map(cycles -> cycles.summands(work))
            .orElseGet(() -> new MergingProduct(x, y, work).summands());
    for (Summand summand : summands) {
      Coefficient weight = Coefficient.of(summand.coefficient());
      scalar.terms().forEach((factor, c) -> sum.add(summand.type().times(factor), c.times(weight)));
    }
  }

  /** The chance n↓m / (n↓i n↓j) of one overlap of i copies with j, in which m are used in all. */
  static RationalFunction chance(int i, int j, int m) {
    return RationalFunction.falling(m)
        .times(RationalFunction.falling(i).times(RationalFunction.falling(j)).inverse());
  }
}
