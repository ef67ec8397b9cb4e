package org.qfun.algebra.symmetric;

import java.math.BigInteger;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.qfun.algebra.functional.Functional;
import org.qfun.algebra.functional.Monomial;
import org.qfun.algebra.number.Coefficient;
import org.qfun.algebra.number.Rational;
import org.qfun.algebra.number.StarRing;
import org.qfun.algebra.support.QfunException;
import org.qfun.algebra.word.Letter;

/**
 * An element that Φ leaves as it is: Σ c_τ Φ(τ) over weighted cycle types τ. Since Φ(τ) has the
 * mean τ, read as a product of traces, the element is held as its own mean.
 *
 * @param mean a trace polynomial
 * @param fixedCopies the number of copies, if it is a number and no longer the symbol n
 * @param counts for each state that has its own number of copies in place of n, that number
 */
public record SymmetricElement(
    Functional mean, Optional<BigInteger> fixedCopies, Map<Letter, Functional> counts)
    implements StarRing<SymmetricElement> {

  /** The same mean, with other numbers of copies for some states. */
  public SymmetricElement on(Map<Letter, Functional> others) {
    others.forEach(
        (state, m) -> {
          int degree = degree(state);
          if (m.constant()
              .filter(x -> !x.isInteger() || x.re().compareTo(Rational.of(degree)) < 0)
              .isPresent()) {
            throw new QfunException(
                "this needs a whole number of copies of %s, and at least %d"
                    .formatted(state, degree));
          }
        });
    return new SymmetricElement(mean, fixedCopies, others);
  }

  /** The most copies of a state that a type holds, or 1. */
  public int degree(Letter state) {
    return mean.terms().keySet().stream()
        .mapToInt(type -> type.degrees().getOrDefault(state, 1))
        .max()
        .orElse(1);
  }

  public void requireEqualCopies() {
    if (!counts.isEmpty()) {
      throw new QfunException(
          "an element with unequal numbers of copies cannot be written out on copies");
    }
  }

  /** With values for parameters, also in its numbers of copies. */
  public SymmetricElement substituted(UnaryOperator<Functional> change) {
    Map<Letter, Functional> changed = new TreeMap<>();
    counts.forEach((state, m) -> changed.put(state, change.apply(m)));
    return mapMean(change).on(changed);
  }

  private static Map<Letter, Functional> commonCounts(List<SymmetricElement> parts) {
    if (parts.stream().allMatch(part -> part.counts.isEmpty())) {
      return Map.of();
    }
    List<Map<Letter, Functional>> all =
        parts.stream()
            .filter(part -> part.mean.hasState() || !part.counts.isEmpty())
            .map(SymmetricElement::counts)
            .distinct()
            .toList();
    if (all.size() > 1) {
      throw new QfunException(
          "these elements have different numbers of copies", "give each the same copies=");
    }
    return all.get(0);
  }

  /** The symmetric element whose mean is this trace polynomial. */
  public static SymmetricElement estimator(Functional target) {
    if (!target.isTracePolynomial()) {
      throw new QfunException(
          "only a polynomial in traces has an unbiased estimator",
          "estimate(..) also takes ratios, entropies and other functions");
    }
    return new SymmetricElement(target, Optional.empty(), Map.of());
  }

  /** Adds many elements in linear time. */
  public static SymmetricElement total(List<SymmetricElement> parts) {
    Optional<BigInteger> copies = commonCopies(parts);
    return new SymmetricElement(
        Functional.total(parts.stream().map(part -> part.meanAt(copies)).toList()),
        copies,
        commonCounts(parts));
  }

  private static Optional<BigInteger> commonCopies(List<SymmetricElement> parts) {
    List<BigInteger> fixed =
        parts.stream().flatMap(part -> part.fixedCopies.stream()).distinct().toList();
    if (fixed.size() > 1) {
      throw new QfunException(
          "these elements are on different numbers of copies: %s and %s"
              .formatted(fixed.get(0), fixed.get(1)));
    }
    return fixed.stream().findFirst();
  }

  private Functional meanAt(Optional<BigInteger> copies) {
    return copies.isEmpty() || fixedCopies.isPresent() ? mean : at(copies.get()).mean;
  }

  /**
   * The least n from which it exists. A type on more than n copies is no obstacle if its
   * coefficient vanishes at n, as in a product.
   */
  public int leastCopies() {
    int least = 1;
    for (Map.Entry<Monomial, Coefficient> term : mean.terms().entrySet()) {
      Map<Letter, Integer> ofN = new HashMap<>(term.getKey().degrees());
      ofN.keySet().removeAll(counts.keySet());
      Collection<Integer> degrees = ofN.values();
      int n = degrees.stream().max(Comparator.naturalOrder()).orElse(0);
      while (n > least && vanishes(term.getValue(), n - 1, degrees)) {
        n--;
      }
      least = Math.max(least, n);
    }
    return least;
  }

  /** One factor n − a is needed for each state that would be short of copies. */
  private static boolean vanishes(Coefficient c, int a, Collection<Integer> degrees) {
    int order = (int) degrees.stream().filter(degree -> degree > a).count();
    return c.re().vanishesAt(a, order) && c.im().vanishesAt(a, order);
  }

  /** The element on n copies. The caller makes sure that it exists there. */
  public SymmetricElement at(BigInteger n) {
    Optional<BigInteger> copies =
        commonCopies(List.of(this, new SymmetricElement(Functional.ZERO, Optional.of(n), counts)));
    return new SymmetricElement(mean.at(Rational.of(n)), copies, counts);
  }

  @Override
  public SymmetricElement plus(SymmetricElement other) {
    return total(List.of(this, other));
  }

  @Override
  public SymmetricElement times(SymmetricElement other) {
    return times(other, new ProductWork());
  }

  /**
   * A power, one factor at a time: squaring would multiply two large elements, which costs far
   * more.
   *
   * @param simplify is applied after each factor
   */
  public SymmetricElement pow(int exponent, UnaryOperator<SymmetricElement> simplify) {
    SymmetricElement power = new SymmetricElement(Functional.ONE, fixedCopies, counts);
    for (int left = exponent; left > 0; left--) {
      // Each further factor costs at least as much as this one.
      power = simplify.apply(power.times(this, new ProductWork(left)));
    }
    return power;
  }

  private SymmetricElement times(SymmetricElement other, ProductWork work) {
    Optional<BigInteger> copies = commonCopies(List.of(this, other));
    Map<Letter, Functional> common = commonCounts(List.of(this, other));
    Functional product = Product.of(meanAt(copies), other.meanAt(copies), common, work);
    return new SymmetricElement(
        copies.map(n -> product.at(Rational.of(n))).orElse(product), copies, common);
  }

  @Override
  public SymmetricElement negate() {
    return mapMean(Functional::negate);
  }

  @Override
  public SymmetricElement adjoint() {
    return mapMean(Functional::adjoint);
  }

  @Override
  public boolean isZero() {
    return mean.isZero();
  }

  public SymmetricElement mapMean(UnaryOperator<Functional> change) {
    return new SymmetricElement(change.apply(mean), fixedCopies, counts);
  }
}
