package org.qfun.numeric.interval;

import java.math.BigDecimal;
import org.qfun.algebra.number.Rational;
import org.qfun.algebra.support.QfunException;
import org.qfun.numeric.linear.Complex;
import org.qfun.numeric.linear.Scalar;

/**
 * The functions of one argument that are no powers, each with its meaning for real floats, complex
 * floats and intervals. Each has the name of its {@code Applied.Function}.
 */
public enum ElementaryFunction implements RealFunction {
  EXP,
  LOG,
  SIN,
  COS,
  ABS;

  private static final Interval WAVE = new Interval(-1, 1);

  @Override
  public double at(double x) {
    return switch (this) {
      case EXP -> Math.exp(x);
      case LOG -> Math.log(x);
      case SIN -> Math.sin(x);
      case COS -> Math.cos(x);
      case ABS -> Math.abs(x);
    };
  }

  /** On the principal branch. The result may not be finite. */
  public Complex at(Scalar number) {
    Complex z = this == SIN || this == COS ? angle(number) : number.approximate();
    double x = z.re();
    double y = z.im();
    return switch (this) {
      case EXP -> new Complex(Math.exp(x) * Math.cos(y), y == 0 ? 0 : Math.exp(x) * Math.sin(y));
      case LOG -> new Complex(Math.log(z.abs()), Math.atan2(y, x));
      case SIN -> new Complex(Math.sin(x) * Math.cosh(y), Math.cos(x) * Math.sinh(y));
      case COS -> new Complex(Math.cos(x) * Math.cosh(y), -Math.sin(x) * Math.sinh(y));
      case ABS -> Complex.of(z.abs());
    };
  }

  /** From the values at the ends, and the extrema. */
  @Override
  public Interval over(Interval x) {
    return switch (this) {
      case EXP -> exp(x.low()).hull(exp(x.high())).clampTo(Interval.NONNEGATIVE);
      case LOG -> x.high() <= 0 ? Interval.ALL : log(Math.max(0, x.low())).hull(log(x.high()));
      case SIN -> x.isBounded() ? wave(x, 0.5, sin(x.low()).hull(sin(x.high()))) : WAVE;
      case COS -> x.isBounded() ? wave(x, 0, cos(x.low()).hull(cos(x.high()))) : WAVE;
      case ABS -> x.abs();
    };
  }

  @Override
  public double rise(Interval x, double step) {
    return switch (this) {
      case EXP -> RealFunction.scaled(step, Math.exp(x.high()));
      case LOG -> RealFunction.scaled(step, 1 / Math.max(0, x.low()));
      case SIN, COS, ABS -> step;
    };
  }

  @Override
  public boolean hasPole() {
    return this == LOG;
  }

  /** Rounding a large exact angle to a float would change the digits of the result. */
  private static Complex angle(Scalar angle) {
    Complex z = angle.approximate();
    if (angle instanceof Scalar.Exact x
        && Math.abs(z.re()) > 1e6
        && !(Double.isFinite(z.re())
            && Rational.of(new BigDecimal(z.re())).equals(x.value().re()))) {
      throw new QfunException(
          "this angle is too large for a float to hold its phase", "num(x) rounds it first");
    }
    return z;
  }

  static Interval pow(Interval base, Interval exponent) {
    if (exponent.isPoint() && exponent.low() == (int) exponent.low()) {
      return base.pow((int) exponent.low());
    }
    if (base.low() < 0 && Math.floor(exponent.high()) >= exponent.low()) {
      // The exponent may be an integer, so a negative base may give either sign.
      double size = pow(base.abs(), exponent).high();
      return new Interval(-size, size);
    }
    if (base.high() < 0 || (base.high() == 0 && exponent.high() < 0)) {
      return Interval.ALL;
    }
    // The power is monotone in each argument, so its extremes lie at the corners.
    double least = Math.max(0, base.low());
    return pow(least, exponent.low())
        .hull(pow(least, exponent.high()))
        .hull(pow(base.high(), exponent.low()))
        .hull(pow(base.high(), exponent.high()))
        .clampTo(Interval.NONNEGATIVE);
  }

  /** Adds to the values at the ends the extrema (-1)^k, which lie at (k + phase) pi. */
  private static Interval wave(Interval x, double phase, Interval ends) {
    Interval turns = x.dividedBy(Interval.PI).minus(Interval.of(phase));
    double first = Math.ceil(turns.low());
    double last = Math.floor(turns.high());
    if (x.isPoint() || first > last) {
      return ends.clampTo(WAVE);
    }
    return first < last ? WAVE : ends.hull(Interval.of(first % 2 == 0 ? 1 : -1)).clampTo(WAVE);
  }

  private static Interval exp(double x) {
    return x == 0 ? Interval.ONE : near(StrictMath.exp(x));
  }

  private static Interval log(double x) {
    return x == 1 ? Interval.ZERO : near(StrictMath.log(x));
  }

  private static Interval sin(double x) {
    return x == 0 ? Interval.ZERO : near(StrictMath.sin(x));
  }

  private static Interval cos(double x) {
    return x == 0 ? Interval.ONE : near(StrictMath.cos(x));
  }

  private static Interval pow(double base, double exponent) {
    if (base == 1 || exponent == 0) {
      return Interval.ONE;
    }
    return base == 0 && exponent > 0 ? Interval.ZERO : near(StrictMath.pow(base, exponent));
  }

  private static Interval near(double value) {
    return new Interval(Directed.belowLibrary(value), Directed.aboveLibrary(value));
  }
}
