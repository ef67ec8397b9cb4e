package org.qfun.dsl.operation;

import java.math.BigInteger;
import java.util.List;
import org.qfun.algebra.number.ExactComplex;
import org.qfun.algebra.number.Rational;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.support.QfunException;
import org.qfun.dsl.value.ExactNumber;
import org.qfun.dsl.value.FloatNumber;
import org.qfun.dsl.value.NumberValue;
import org.qfun.numeric.linear.Complex;

/**
 * Arithmetic on numbers. The result is exact if the operands are, and a float if one of them is.
 * Proofs rest on the exact cases, so those do not go through {@code Scalar}, which is not trusted.
 */
public final class Numbers {
  private Numbers() {}

  public static NumberValue plus(NumberValue a, NumberValue b) {
    if (a instanceof ExactNumber x && b instanceof ExactNumber y) {
      return bounded(x.value().plus(y.value()));
    }
    return rounded(complex(a).plus(complex(b)), a, b);
  }

  public static NumberValue minus(NumberValue a, NumberValue b) {
    return plus(a, negate(b));
  }

  public static NumberValue negate(NumberValue a) {
    return a instanceof ExactNumber x
        ? new ExactNumber(x.value().negate())
        : new FloatNumber(-a.re(), -a.im());
  }

  public static NumberValue conjugate(NumberValue a) {
    return a instanceof ExactNumber x
        ? new ExactNumber(x.value().conjugate())
        : new FloatNumber(a.re(), -a.im());
  }

  public static NumberValue times(NumberValue a, NumberValue b) {
    if (a instanceof ExactNumber x && b instanceof ExactNumber y) {
      return bounded(x.value().times(y.value()));
    }
    // A real infinity must not meet an imaginary part of 0.
    boolean real = a.isReal() && b.isReal();
    return rounded(real ? Complex.of(a.re() * b.re()) : complex(a).times(complex(b)), a, b);
  }

  public static NumberValue divide(NumberValue a, NumberValue b) {
    if (b.isZero()) {
      throw new QfunException("division by zero");
    }
    if (a instanceof ExactNumber x && b instanceof ExactNumber y) {
      return bounded(x.value().dividedBy(y.value()));
    }
    return b.isReal()
        ? rounded(new Complex(a.re() / b.re(), a.isReal() ? 0 : a.im() / b.re()), a, b)
        : rounded(complex(a).dividedBy(complex(b)), a, b);
  }

  static ExactNumber power(ExactComplex base, BigInteger exponent) {
    if (base.isZero() && exponent.signum() < 0) {
      throw new QfunException("division by zero: 0 has no negative or complex power");
    } else if (base.isZero()) {
      return exponent.signum() == 0 ? ExactNumber.ONE : ExactNumber.ZERO;
    } else if (base.squaredAbs().equals(Rational.ONE) && (base.re().isZero() || base.isReal())) {
      return new ExactNumber(base.pow(exponent.mod(BigInteger.valueOf(4)).intValue()));
    }
    double digits = base.isReal() ? base.re().digits() : base.squaredAbs().digits() / 2;
    digits = Math.max(digits, Math.max(base.re().digits(), base.im().digits()));
    Limit.DIGITS.check(digits * exponent.abs().doubleValue(), "this power");
    if (exponent.abs().bitLength() >= Integer.SIZE - 1) {
      throw new QfunException("this power has more digits than any number can hold");
    }
    return new ExactNumber(base.pow(exponent.intValue()));
  }

  public static NumberValue floor(NumberValue x) {
    if (!x.isReal()) {
      throw new QfunException("a complex number cannot be rounded", "take re(x) or abs(x) first");
    }
    return x instanceof ExactNumber exact
        ? ExactNumber.of(exact.value().re().floor())
        : FloatNumber.of(Math.floor(x.re()));
  }

  public static NumberValue ceil(NumberValue x) {
    return negate(floor(negate(x)));
  }

  public static NumberValue mod(NumberValue a, NumberValue b) {
    return minus(a, times(b, floor(divide(a, b))));
  }

  /** The order of two real numbers. A float is compared by its exact binary value. */
  public static int compare(NumberValue a, NumberValue b) {
    if (!a.isReal() || !b.isReal()) {
      throw new QfunException("complex numbers have no order", "compare abs(x), re(x) or im(x)");
    }
    if (a instanceof ExactNumber x && b instanceof ExactNumber y) {
      return x.value().re().compareTo(y.value().re());
    }
    // The exact side is rounded first, so that num(x) == x, unless it is out of a float's range.
    if (isInfinite(a) != isInfinite(b)) {
      return isInfinite(a) ? (int) Math.signum(a.re()) : -(int) Math.signum(b.re());
    }
    if (a.isZero() != b.isZero() && a.re() == b.re()) {
      return a instanceof ExactNumber x ? x.value().re().signum() : -compare(b, a);
    }
    return Double.compare(a.re() + 0.0, b.re() + 0.0);
  }

  public static boolean areEqual(NumberValue a, NumberValue b) {
    if (a instanceof ExactNumber && b instanceof ExactNumber) {
      return a.equals(b);
    }
    return (a.isReal() && b.isReal()) ? compare(a, b) == 0 : (a.re() == b.re() && a.im() == b.im());
  }

  /** The greatest for sign 1, the least for -1. It is a float if any of them is. */
  public static NumberValue extreme(List<NumberValue> numbers, int sign) {
    NumberValue best = numbers.get(0);
    boolean rounded = false;
    for (NumberValue x : numbers) {
      rounded |= x instanceof FloatNumber;
      best = sign * compare(x, best) > 0 ? x : best;
    }
    return rounded ? toFloat(best) : best;
  }

  public static FloatNumber toFloat(NumberValue a) {
    return rounded(complex(a), a, a);
  }

  private static Complex complex(NumberValue a) {
    return new Complex(a.re(), a.im());
  }

  /** A float result. It may be infinite only if an operand is {@code inf}. */
  static FloatNumber rounded(Complex z, NumberValue a, NumberValue b) {
    if (!z.isFinite() && !isInfinite(a) && !isInfinite(b)) {
      throw new QfunException(
          "this is too large for a float, which ends near 1.8e308",
          "keep the numbers exact, or work with their logarithms");
    }
    return new FloatNumber(z.re(), z.im());
  }

  private static boolean isInfinite(NumberValue a) {
    return a instanceof FloatNumber x && !x.isFinite();
  }

  private static ExactNumber bounded(ExactComplex z) {
    int bits = Math.max(bits(z.re()), bits(z.im()));
    if (bits > 1_000) {
      Limit.DIGITS.check(Math.max(z.re().digits(), z.im().digits()), "this number");
    }
    return new ExactNumber(z);
  }

  private static int bits(Rational x) {
    return Math.max(x.numerator().bitLength(), x.denominator().bitLength());
  }
}
