package org.qfun.algebra.number;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.support.QfunException;

/** A fraction in lowest terms, with a positive denominator. */
public final class Rational implements Comparable<Rational> {
  public static final Rational ZERO = of(0);
  public static final Rational ONE = of(1);

  private static final double DIGITS_PER_BIT = Math.log10(2);
  private static final int SMALL_BITS = 1 << 12;

  private final BigInteger numerator;
  private final BigInteger denominator;

  private Rational(BigInteger numerator, BigInteger denominator) {
    this.numerator = numerator;
    this.denominator = denominator;
  }

  public static Rational of(long value) {
    return of(BigInteger.valueOf(value));
  }

  public static Rational of(BigInteger value) {
    return new Rational(value, BigInteger.ONE);
  }

  public static Rational of(long numerator, long denominator) {
    return of(BigInteger.valueOf(numerator), BigInteger.valueOf(denominator));
  }

  public static Rational of(BigInteger numerator, BigInteger denominator) {
    if (denominator.signum() == 0) {
      throw new QfunException("division by zero");
    }
    BigInteger common = Integers.gcd(numerator, denominator);
    common = denominator.signum() < 0 ? common.negate() : common;
    return common.equals(BigInteger.ONE)
        ? new Rational(numerator, denominator)
        : new Rational(numerator.divide(common), denominator.divide(common));
  }

  /** The exact value of a decimal. */
  public static Rational of(BigDecimal value) {
    Limit.DIGITS.check(Math.abs((double) value.scale()), "this number");
    BigInteger shift = BigInteger.TEN.pow(Math.abs(value.scale()));
    return value.scale() >= 0
        ? of(value.unscaledValue(), shift)
        : of(value.unscaledValue().multiply(shift));
  }

  public BigInteger numerator() {
    return numerator;
  }

  public BigInteger denominator() {
    return denominator;
  }

  public Rational plus(Rational other) {
    if (isZero() || other.isZero()) {
      return isZero() ? other : this;
    }
    if (denominator.equals(other.denominator)) {
      BigInteger top = numerator.add(other.numerator);
      return isInteger() ? of(top) : of(top, denominator);
    }
    // Only what the denominators share can cancel, and a gcd of two long numbers is slow.
    BigInteger shared = Integers.gcd(denominator, other.denominator);
    BigInteger mine = denominator.divide(shared);
    BigInteger top =
        numerator.multiply(other.denominator.divide(shared)).add(other.numerator.multiply(mine));
    BigInteger common = Integers.gcd(top, shared);
    return new Rational(top.divide(common), mine.multiply(other.denominator.divide(common)));
  }

  public Rational minus(Rational other) {
    return plus(other.negate());
  }

  public Rational times(Rational other) {
    if (isZero() || other.isZero()) {
      return ZERO;
    }
    if (equals(ONE) || other.equals(ONE)) {
      return equals(ONE) ? other : this;
    }
    if (bits() + other.bits() > SMALL_BITS) {
      Limit.DIGITS.check(Math.max(digits(), other.digits()), "a factor of this product");
    }
    if (isInteger() && other.isInteger()) {
      return of(numerator.multiply(other.numerator));
    }
    // Each factor is in lowest terms, so cancelling crosswise leaves the product so.
    BigInteger down = Integers.gcd(numerator, other.denominator);
    BigInteger up = Integers.gcd(other.numerator, denominator);
    return new Rational(
        numerator.divide(down).multiply(other.numerator.divide(up)),
        denominator.divide(up).multiply(other.denominator.divide(down)));
  }

  public Rational dividedBy(Rational other) {
    if (other.isZero()) {
      throw new QfunException("division by zero");
    }
    if (isInteger() && other.isInteger() && bits() + other.bits() <= SMALL_BITS) {
      return of(numerator, other.numerator);
    }
    Rational inverse = new Rational(other.denominator, other.numerator.abs());
    return times(other.signum() < 0 ? inverse.negate() : inverse);
  }

  public Rational negate() {
    return new Rational(numerator.negate(), denominator);
  }

  public Rational abs() {
    return signum() < 0 ? negate() : this;
  }

  public Rational pow(int exponent) {
    int size = Math.absExact(exponent);
    Limit.DIGITS.check(digits() * size, "this power");
    Rational power = new Rational(numerator.pow(size), denominator.pow(size));
    return exponent < 0 ? ONE.dividedBy(power) : power;
  }

  /** The square root, if it is rational. */
  public Optional<Rational> sqrt() {
    if (signum() < 0) {
      return Optional.empty();
    }
    Rational root = new Rational(numerator.sqrt(), denominator.sqrt());
    return Optional.of(root).filter(r -> r.times(r).equals(this));
  }

  public BigInteger floor() {
    return numerator.subtract(numerator.mod(denominator)).divide(denominator);
  }

  public BigInteger ceil() {
    return negate().floor().negate();
  }

  public int signum() {
    return numerator.signum();
  }

  public boolean isZero() {
    return signum() == 0;
  }

  public boolean isInteger() {
    return denominator.equals(BigInteger.ONE);
  }

  private int bits() {
    return Math.max(numerator.bitLength(), denominator.bitLength());
  }

  /** About how many digits the longer of the numerator and the denominator has, for limits. */
  public double digits() {
    BigInteger longer = numerator.abs().max(denominator);
    int dropped = Math.max(0, longer.bitLength() - Long.SIZE);
    return Math.log10(longer.shiftRight(dropped).doubleValue()) + dropped * DIGITS_PER_BIT;
  }

  /** The nearest double, also when the numerator and the denominator are each out of range. */
  public double doubleValue() {
    int shift = Long.SIZE + denominator.bitLength() - numerator.bitLength();
    BigInteger[] division =
        numerator
            .abs()
            .shiftLeft(Math.max(shift, 0))
            .divideAndRemainder(denominator.shiftLeft(Math.max(-shift, 0)));
    // A last bit stands for the remainder, so that the one rounding goes the right way.
    BigInteger quotient = division[1].signum() == 0 ? division[0] : division[0].setBit(0);
    return signum() * Math.scalb(quotient.doubleValue(), -shift);
  }

  @Override
  public int compareTo(Rational other) {
    return numerator.multiply(other.denominator).compareTo(other.numerator.multiply(denominator));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Rational that
        && numerator.equals(that.numerator)
        && denominator.equals(that.denominator);
  }

  @Override
  public int hashCode() {
    return 31 * numerator.hashCode() + denominator.hashCode();
  }

  @Override
  public String toString() {
    return isInteger() ? numerator.toString() : numerator + "/" + denominator;
  }
}
