package org.qfun.dsl.operation;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import org.qfun.algebra.functional.Applied;
import org.qfun.algebra.number.ExactComplex;
import org.qfun.algebra.number.Powers;
import org.qfun.algebra.number.Rational;
import org.qfun.algebra.support.Cancellation;
import org.qfun.algebra.support.QfunException;
import org.qfun.dsl.value.ExactNumber;
import org.qfun.dsl.value.FloatNumber;
import org.qfun.dsl.value.NumberValue;
import org.qfun.numeric.interval.ElementaryFunction;
import org.qfun.numeric.linear.Complex;

/** Powers and the elementary functions of a number: exact where the answer is rational. */
public final class Elementary {
  private static final ExactNumber HALF = ExactNumber.of(Rational.of(1, 2));

  private Elementary() {}

  public static NumberValue apply(Applied.Function function, List<NumberValue> arguments) {
    NumberValue x = arguments.get(0);
    return switch (function) {
      case RECIPROCAL -> Numbers.divide(ExactNumber.ONE, x);
      case POWER -> power(x, arguments.get(1));
      case SQRT -> power(x, HALF);
      case EXP, SIN, COS -> entire(ElementaryFunction.valueOf(function.name()), x);
      case LOG -> log(x);
      case ABS -> abs(x);
      case MIN -> Numbers.extreme(arguments, -1);
      case MAX -> Numbers.extreme(arguments, 1);
      case CONJUGATE -> Numbers.conjugate(x);
    };
  }

  /** The principal value of a^b. */
  public static NumberValue power(NumberValue a, NumberValue b) {
    if (a.isZero() && !b.isZero()) {
      if (!b.isReal() || Numbers.compare(b, ExactNumber.ZERO) < 0) {
        throw new QfunException("division by zero: 0 has no negative or complex power");
      }
      return b instanceof ExactNumber ? a : FloatNumber.of(0);
    }
    if (a instanceof ExactNumber x && b instanceof ExactNumber y && y.isReal()) {
      Rational exponent = y.value().re();
      Optional<ExactComplex> root = root(x.value(), exponent.denominator());
      if (root.isPresent()) {
        return Numbers.power(root.get(), exponent.numerator());
      }
    }
    return floatPower(a, b);
  }

  private static NumberValue floatPower(NumberValue a, NumberValue b) {
    boolean whole = b.isReal() && b.re() % 1 == 0;
    boolean inRange = a instanceof FloatNumber || isNormal(a.re());
    if (a.isReal() && b.isReal() && inRange && (whole || a.re() >= 0)) {
      return Numbers.rounded(Complex.of(Math.pow(a.re(), b.re())), a, b);
    }
    if (a.isReal() && inRange && b.isReal() && b.re() == 0.5) {
      return new FloatNumber(0, Math.sqrt(-a.re()));
    }
    if (whole && Math.abs(b.re()) <= 1_024) {
      NumberValue base = Numbers.toFloat(b.re() < 0 ? Numbers.divide(ExactNumber.ONE, a) : a);
      return Powers.of(base, (int) Math.abs(b.re()), FloatNumber.of(1), Numbers::times);
    }
    return Numbers.toFloat(entire(ElementaryFunction.EXP, Numbers.times(b, log(a))));
  }

  /** The principal k-th root, if it is rational or a rational multiple of i. */
  private static Optional<ExactComplex> root(ExactComplex z, BigInteger k) {
    if (k.equals(BigInteger.ONE) || z.equals(ExactComplex.ONE)) {
      return Optional.of(z);
    }
    boolean negative = z.re().signum() < 0;
    if (!z.isReal() || k.bitLength() > 20 || (negative && k.intValue() != 2)) {
      return Optional.empty();
    }
    return root(z.re().numerator().abs(), k.intValue())
        .flatMap(top -> root(z.re().denominator(), k.intValue()).map(low -> Rational.of(top, low)))
        .map(r -> negative ? new ExactComplex(Rational.ZERO, r) : ExactComplex.of(r));
  }

  private static Optional<BigInteger> root(BigInteger x, int k) {
    return Optional.of(floorRoot(x, k)).filter(root -> root.pow(k).equals(x));
  }

  /** Newton's method from above, started from the root of the leading half of the bits. */
  private static BigInteger floorRoot(BigInteger x, int k) {
    if (x.bitLength() <= k) {
      return x.min(BigInteger.ONE);
    }
    int shift = Math.max(1, x.bitLength() / k / 2);
    BigInteger root = floorRoot(x.shiftRight(shift * k), k).add(BigInteger.ONE).shiftLeft(shift);
    while (root.pow(k).compareTo(x) > 0) {
      Cancellation.check();
      BigInteger sum = root.multiply(BigInteger.valueOf(k - 1L)).add(x.divide(root.pow(k - 1)));
      root = sum.divide(BigInteger.valueOf(k));
    }
    return root;
  }

  public static NumberValue abs(NumberValue a) {
    if (a instanceof ExactNumber x) {
      return x.isReal()
          ? ExactNumber.of(x.value().re().abs())
          : power(ExactNumber.of(x.value().squaredAbs()), HALF);
    }
    return Numbers.rounded(ElementaryFunction.ABS.at(a.scalar()), a, a);
  }

  /** The exponential, sine and cosine of a rational number are rational only at 0. */
  private static NumberValue entire(ElementaryFunction function, NumberValue a) {
    return a instanceof ExactNumber && a.isZero()
        ? ExactNumber.of((long) function.at(0))
        : Numbers.rounded(function.at(a.scalar()), a, a);
  }

  /** The principal logarithm, also of an exact number that no float can hold. */
  private static NumberValue log(NumberValue a) {
    if (a.isZero()) {
      throw new QfunException("log(0) is undefined");
    }
    if (a instanceof ExactNumber x && x.isReal()) {
      Rational r = x.value().re();
      return r.equals(Rational.ONE)
          ? ExactNumber.ZERO
          : new FloatNumber(log(r.abs()), r.signum() < 0 ? Math.PI : 0);
    }
    return Numbers.rounded(ElementaryFunction.LOG.at(a.scalar()), a, a);
  }

  private static double log(Rational positive) {
    double x = positive.doubleValue();
    if (x > 0.5 && x < 2) {
      return Math.log1p(positive.minus(Rational.ONE).doubleValue());
    }
    return isNormal(x) ? Math.log(x) : log(positive.numerator()) - log(positive.denominator());
  }

  private static double log(BigInteger x) {
    int dropped = Math.max(0, x.bitLength() - Long.SIZE);
    return Math.log(x.shiftRight(dropped).doubleValue()) + dropped * Math.log(2);
  }

  private static boolean isNormal(double x) {
    return Double.isFinite(x) && Math.abs(x) >= Double.MIN_NORMAL;
  }
}
