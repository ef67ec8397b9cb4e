package org.qfun.verifier.checker;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * A quotient of polynomials. It need not be in lowest terms: it is 0 just if its numerator is.
 *
 * @param denominator factors, none of them 0, with their exponents. They stay apart so that sums
 *     find small common denominators.
 */
record Scalar(Polynomial numerator, Map<Polynomial, Integer> denominator) implements Value {
  static final Scalar ZERO = of(Polynomial.ZERO);
  static final Scalar ONE = of(Polynomial.ONE);
  static final Scalar MINUS_ONE = of(Exact.of(-1));
  static final Scalar HALF = of(Exact.of(2).inverse());
  static final Scalar N = of(Univariate.linear(0));

  /** Factors n − a are split off a denominator for a up to this size. It matters only for speed. */
  private static final int ROOTS = 40;

  Scalar {
    denominator = numerator.isZero() ? Map.of() : denominator;
  }

  static Scalar of(Polynomial polynomial) {
    return new Scalar(polynomial, Map.of());
  }

  static Scalar of(Univariate inN) {
    return of(Polynomial.of(inN));
  }

  static Scalar of(Exact number) {
    return of(Univariate.of(number));
  }

  static Scalar of(Monomial monomial) {
    return of(Polynomial.of(monomial, Univariate.ONE));
  }

  static Scalar sum(List<Scalar> parts) {
    if (parts.size() == 1) {
      return parts.get(0);
    }
    Map<Polynomial, Integer> common = new HashMap<>();
    parts.forEach(part -> part.denominator.forEach((f, e) -> common.merge(f, e, Math::max)));
    Map<Map<Polynomial, Integer>, Polynomial> cofactors = new HashMap<>();
    Polynomial.Sum sum = new Polynomial.Sum();
    for (Scalar part : parts) {
      Polynomial cofactor =
          cofactors.computeIfAbsent(part.denominator, own -> lacking(own, common));
      part.numerator.times(cofactor).terms().forEach(sum::add);
    }
    return new Scalar(sum.total(), common.isEmpty() ? Map.of() : common);
  }

  private static Polynomial lacking(Map<Polynomial, Integer> own, Map<Polynomial, Integer> common) {
    Polynomial product = Polynomial.ONE;
    for (Map.Entry<Polynomial, Integer> factor : common.entrySet()) {
      Budget.spend(factor.getKey().terms().size());
      int missing = factor.getValue() - own.getOrDefault(factor.getKey(), 0);
      product =
          product.times(Powers.of(factor.getKey(), missing, Polynomial.ONE, Polynomial::times));
    }
    return product;
  }

  /** The denominator, multiplied out. */
  Polynomial below() {
    return lacking(Map.of(), denominator);
  }

  Scalar plus(Scalar other) {
    return sum(List.of(this, other));
  }

  Scalar minus(Scalar other) {
    return plus(other.times(MINUS_ONE));
  }

  Scalar times(Scalar other) {
    Map<Polynomial, Integer> factors = new HashMap<>(denominator);
    other.denominator.forEach((f, e) -> factors.merge(f, e, Integer::sum));
    factors.forEach(
        (f, e) -> {
          Budget.spend(4.0 * f.terms().size());
          Rejection.unless(e < 1 << 30, "too large: an exponent is past 2^30");
        });
    return new Scalar(numerator.times(other.numerator), factors.isEmpty() ? Map.of() : factors);
  }

  Scalar pow(BigInteger exponent) {
    return Powers.of(exponent.signum() < 0 ? inverse() : this, exponent.abs(), ONE, Scalar::times);
  }

  Scalar pow(int exponent) {
    return pow(BigInteger.valueOf(exponent));
  }

  Scalar inverse() {
    Rejection.unless(!isZero(), "division by zero");
    Exact scale = numerator.leading().getValue().leading().inverse();
    Polynomial rest = numerator.map(c -> c.map(scale::times));
    Scalar inverse = of(below()).times(of(scale));
    if (rest.terms().size() > 1) {
      return inverse.times(oneOver(rest));
    }
    for (Monomial.Power power : rest.leading().getKey().powers()) {
      Polynomial atom = Polynomial.of(Monomial.of(power.atom(), 1), Univariate.ONE);
      inverse = inverse.times(oneOver(atom).pow(power.exponent()));
    }
    Univariate inN = rest.leading().getValue();
    for (int root = -ROOTS; root <= ROOTS && inN.degree() > 1; root++) {
      for (int left = inN.order(root); left > 0; left--) {
        inN = inN.divide(Univariate.linear(root)).quotient();
        inverse = inverse.times(oneOver(Polynomial.of(Univariate.linear(root))));
      }
    }
    return inverse.times(oneOver(Polynomial.of(inN)));
  }

  /** For a polynomial that is 1 or no constant. */
  private static Scalar oneOver(Polynomial factor) {
    return factor.equals(Polynomial.ONE) ? ONE : new Scalar(Polynomial.ONE, Map.of(factor, 1));
  }

  /** The same function, with those factors of its denominator cancelled that are easy to find. */
  Scalar cancelled() {
    Polynomial top = numerator;
    Scalar rest = ONE;
    for (Map.Entry<Polynomial, Integer> entry : denominator.entrySet()) {
      Polynomial factor = entry.getKey();
      int left = entry.getValue();
      for (; left > 0; left--) {
        Polynomial shared = shared(top, factor);
        Optional<Polynomial> quotient = top.over(shared);
        if (quotient.isEmpty() || shared.equals(Polynomial.ONE)) {
          break;
        }
        top = quotient.get();
        rest = rest.times(oneOver(factor.over(shared).orElseThrow()));
      }
      rest = rest.times(oneOver(factor).pow(left));
    }
    return of(top).times(rest);
  }

  /** The greatest common divisor, for a factor in n alone; any other is tried as a whole. */
  private static Polynomial shared(Polynomial top, Polynomial factor) {
    return factor
        .inN()
        .map(f -> Polynomial.of(top.terms().values().stream().reduce(f, Univariate::gcd)))
        .orElse(factor);
  }

  /** The image under a ring homomorphism, which is given on polynomials. */
  Scalar image(Function<Polynomial, Scalar> map) {
    Scalar below = ONE;
    for (Map.Entry<Polynomial, Integer> factor : denominator.entrySet()) {
      below = below.times(map.apply(factor.getKey()).pow(-factor.getValue()));
    }
    return map.apply(numerator).times(below);
  }

  Optional<Exact> number() {
    Scalar lowest = cancelled();
    return lowest
        .numerator
        .inN()
        .filter(p -> p.degree() <= 0 && lowest.denominator.isEmpty())
        .map(p -> p.get(0));
  }

  boolean holdsN() {
    Scalar lowest = cancelled();
    return Stream.concat(Stream.of(lowest.numerator), lowest.denominator.keySet().stream())
        .flatMap(p -> p.terms().values().stream())
        .anyMatch(c -> c.degree() > 0);
  }

  Stream<Atom> atoms() {
    return Stream.concat(numerator.atoms(), atomsBelow());
  }

  Stream<Atom> atomsBelow() {
    return denominator.keySet().stream().flatMap(Polynomial::atoms);
  }

  /** The coefficient of each product of cycles. No cycle may stand in the denominator. */
  Map<Monomial, Scalar> byType() {
    Map<Monomial, Polynomial.Sum> sums = new HashMap<>();
    numerator
        .terms()
        .forEach(
            (m, c) ->
                sums.computeIfAbsent(m.only(Atom::isCycle), type -> new Polynomial.Sum())
                    .add(m.only(atom -> !atom.isCycle()), c));
    Map<Monomial, Scalar> types = new HashMap<>();
    sums.forEach((type, sum) -> types.put(type, new Scalar(sum.total(), denominator)));
    return types;
  }

  @Override
  public boolean isZero() {
    return numerator.isZero();
  }

  @Override
  public Scalar mapScalars(UnaryOperator<Scalar> change) {
    return change.apply(this);
  }
}
