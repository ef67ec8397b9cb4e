package org.qfun.algebra.number;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.qfun.algebra.support.Cancellation;
import org.qfun.algebra.support.Limit;

/**
 * A polynomial in one variable over the rationals.
 *
 * @param coefficients from the constant up; zeros at the end are dropped
 */
public record Polynomial(List<Rational> coefficients) {
  public static final Polynomial ZERO = new Polynomial(List.of());
  public static final Polynomial ONE = of(Rational.ONE);

  /** What a division leaves. */
  public record Division(Polynomial quotient, Polynomial remainder) {}

  public Polynomial {
    int size = coefficients.size();
    while (size > 0 && coefficients.get(size - 1).isZero()) {
      size--;
    }
    coefficients = List.copyOf(coefficients.subList(0, size));
  }

  public static Polynomial of(Rational... coefficients) {
    return new Polynomial(Arrays.asList(coefficients));
  }

  /** x − root. */
  public static Polynomial withRoot(long root) {
    return of(Rational.of(-root), Rational.ONE);
  }

  private static Polynomial tabulate(int size, IntFunction<Rational> coefficient) {
    Rational[] coefficients = new Rational[Math.max(size, 0)];
    Arrays.setAll(coefficients, coefficient);
    return of(coefficients);
  }

  /** The degree, −1 for zero. */
  public int degree() {
    return coefficients.size() - 1;
  }

  public boolean isZero() {
    return coefficients.isEmpty();
  }

  public Rational coefficient(int power) {
    return power >= 0 && power <= degree() ? coefficients.get(power) : Rational.ZERO;
  }

  public Rational leading() {
    return coefficient(degree());
  }

  public Polynomial plus(Polynomial other) {
    return tabulate(
        Math.max(degree(), other.degree()) + 1, k -> coefficient(k).plus(other.coefficient(k)));
  }

  public Polynomial times(Rational factor) {
    return factor.equals(Rational.ONE)
        ? this
        : tabulate(degree() + 1, k -> coefficient(k).times(factor));
  }

  public Polynomial times(Polynomial other) {
    if (degree() <= 0 || other.degree() <= 0) {
      return degree() <= 0 ? other.times(leading()) : times(other.leading());
    }
    // Coefficients grow with the degree, so a long product costs more than its count of terms.
    int size = degree() + other.degree();
    Limit.PRODUCT.check((double) degree() * other.degree() * (1 + size / 100.0), "this product");
    return tabulate(size + 1, k -> convolve(other, k));
  }

  private Rational convolve(Polynomial other, int power) {
    Cancellation.check();
    Rational sum = Rational.ZERO;
    for (int k = Math.max(0, power - other.degree()); k <= Math.min(power, degree()); k++) {
      sum = sum.plus(coefficient(k).times(other.coefficient(power - k)));
    }
    return sum;
  }

  public Division dividedBy(Polynomial divisor) {
    Rational[] rest = coefficients.toArray(Rational[]::new);
    Rational[] quotient = new Rational[Math.max(0, degree() - divisor.degree() + 1)];
    for (int k = quotient.length - 1; k >= 0; k--) {
      Cancellation.check();
      quotient[k] = rest[k + divisor.degree()].dividedBy(divisor.leading());
      for (int j = 0; j <= divisor.degree(); j++) {
        rest[k + j] = rest[k + j].minus(quotient[k].times(divisor.coefficient(j)));
      }
    }
    return new Division(of(quotient), of(rest));
  }

  /** The monic greatest common divisor. */
  public Polynomial gcd(Polynomial other) {
    Polynomial a = this;
    Polynomial b = other;
    while (!b.isZero()) {
      Polynomial rest = a.dividedBy(b).remainder();
      a = b;
      b = rest.monic();
    }
    return a.monic();
  }

  public Polynomial monic() {
    return isZero() ? this : times(Rational.ONE.dividedBy(leading()));
  }

  /** The factor that leaves coprime integer coefficients, the leading one positive. */
  public Rational content() {
    BigInteger top = BigInteger.ZERO;
    BigInteger bottom = BigInteger.ONE;
    for (Rational c : coefficients) {
      top = Integers.gcd(top, c.numerator());
      bottom = bottom.multiply(c.denominator().divide(Integers.gcd(bottom, c.denominator())));
    }
    return Rational.of(leading().signum() < 0 ? top.negate() : top, bottom);
  }

  public Polynomial derivative() {
    return tabulate(degree(), k -> coefficient(k + 1).times(Rational.of(k + 1L)));
  }

  /** p(−x). */
  public Polynomial reflected() {
    return tabulate(degree() + 1, k -> k % 2 == 0 ? coefficient(k) : coefficient(k).negate());
  }

  /** Whether it is 0 at x. For whole coefficients, the last 64 bits mostly show that it is not. */
  public boolean hasRoot(int x) {
    long lastBits = 0;
    boolean whole = true;
    for (int k = degree(); k >= 0; k--) {
      whole &= coefficient(k).isInteger();
      lastBits = lastBits * x + coefficient(k).numerator().longValue();
    }
    return (!whole || lastBits == 0) && at(Rational.of(x)).isZero();
  }

  public Rational at(Rational x) {
    Rational value = Rational.ZERO;
    for (int k = degree(); k >= 0; k--) {
      value = value.times(x).plus(coefficient(k));
    }
    return value;
  }
}
