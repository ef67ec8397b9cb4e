package org.qfun.numeric.curve;

import java.util.OptionalInt;
import org.qfun.algebra.number.Rational;
import org.qfun.numeric.interval.Interval;

/** The arithmetic of some kind of expansion of functions near a point. */
interface Local<T extends Local<T>> {
  /** The polynomial, expanded at the same place as this. */
  T polynomial(CurvePolynomial polynomial);

  /** The constant, expanded at the same place as this. */
  T constant(Interval value);

  T plus(T other);

  T times(T other);

  T pow(Rational exponent);

  T exp();

  T log();

  T sin();

  T cos();

  /** Bounds on the values. */
  Interval range();

  /** The sign, if it is known to be the same everywhere. */
  OptionalInt sign();

  /** A function of which only the range is known. */
  T within(Interval range);

  default T negate() {
    return times(constant(Interval.of(-1)));
  }
}
