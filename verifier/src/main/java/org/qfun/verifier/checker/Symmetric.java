package org.qfun.verifier.checker;

import java.math.BigInteger;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * A sum of averaged cycle types. The mean of such an average is its type, read as a product of
 * traces, so the element is held as its mean.
 *
 * @param mean a scalar with no state in its denominator
 * @param copies the number of copies, once it is no longer the symbol n
 * @param counts for some states, a number of copies that stands in the place of n
 */
record Symmetric(Scalar mean, Optional<BigInteger> copies, Map<Character, Scalar> counts)
    implements Value {
  Symmetric(Scalar mean, Optional<BigInteger> copies) {
    this(mean, copies, Map.of());
  }

  /** A symmetric element, or the estimator of a scalar. */
  static Symmetric of(Value value) {
    if (!(value instanceof Scalar scalar)) {
      return (Symmetric) value;
    }
    Scalar mean = scalar.atomsBelow().anyMatch(Atom::isCycle) ? scalar.cancelled() : scalar;
    Rejection.unless(
        mean.atomsBelow().noneMatch(Atom::isCycle)
            && Stream.concat(mean.numerator().atoms(), mean.atomsBelow())
                .noneMatch(atom -> atom.kind() == Atom.Kind.LOG),
        "only a polynomial in traces has an estimator");
    return new Symmetric(mean, Optional.empty());
  }

  /**
   * The least n from which it exists. A type that needs more copies does not count as long as its
   * coefficient has one factor that vanishes at n for each state that is short of copies.
   */
  int leastCopies() {
    int least = 1;
    for (Map.Entry<Monomial, Univariate> term : mean.numerator().terms().entrySet()) {
      Map<Character, Integer> onN = term.getKey().degrees();
      onN.keySet().removeIf(counts::containsKey);
      Collection<Integer> degrees = onN.values();
      int n = degrees.stream().reduce(0, Math::max);
      while (n > least && vanishes(term.getValue(), n - 1, degrees)) {
        n--;
      }
      least = Math.max(least, n);
    }
    return least;
  }

  private boolean vanishes(Univariate coefficient, int n, Collection<Integer> degrees) {
    long pole =
        mean.denominator().entrySet().stream()
            .mapToLong(factor -> (long) factor.getKey().order(n) * factor.getValue())
            .sum();
    return coefficient.order(n) - pole >= degrees.stream().filter(degree -> degree > n).count();
  }

  @Override
  public boolean isZero() {
    return mean.isZero();
  }

  @Override
  public Symmetric mapScalars(UnaryOperator<Scalar> change) {
    return new Symmetric(change.apply(mean), copies, counts);
  }
}
