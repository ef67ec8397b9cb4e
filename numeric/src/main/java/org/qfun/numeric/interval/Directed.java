package org.qfun.numeric.interval;

/**
 * Arithmetic rounded down. Rounding up is {@code -f(-a, b)}. An exact result stays exact, so that
 * the 0 in {@code sqrt(1 - x)} at 1 does not become negative.
 */
final class Directed {
  /** Below this size the error of a product may underflow, and so cannot be seen. */
  private static final double TINY = 0x1p-960;

  private Directed() {}

  static double sum(double a, double b) {
    double sum = a + b;
    if (!Double.isFinite(sum)) {
      return sum > 0 ? Double.MAX_VALUE : Double.NEGATIVE_INFINITY;
    }
    double error = Math.abs(a) >= Math.abs(b) ? b - (sum - a) : a - (sum - b);
    return error < 0 ? Math.nextDown(sum) : sum;
  }

  /** An infinite end stands for large numbers, so zero times it is zero. */
  static double product(double a, double b) {
    if (a == 0 || b == 0) {
      return 0;
    }
    double product = a * b;
    if (Math.abs(product) < TINY || Double.isInfinite(product)) {
      return below(product, (a > 0) == (b > 0));
    }
    return Math.fma(a, b, -product) < 0 ? Math.nextDown(product) : product;
  }

  /** For {@code b >= 0}, not both infinite; 0/0 is 0. */
  static double quotient(double a, double b) {
    if (a == 0 || Double.isInfinite(b)) {
      return 0;
    }
    double quotient = a / Math.abs(b);
    if (Math.abs(quotient) < TINY || Math.abs(a) < TINY || Double.isInfinite(quotient)) {
      return below(quotient, a > 0);
    }
    return Math.fma(quotient, b, -a) > 0 ? Math.nextDown(quotient) : quotient;
  }

  /** For {@code a >= 0} and {@code exponent >= 0}. */
  static double power(double a, long exponent, boolean up) {
    double result = 1;
    double square = a;
    for (long rest = exponent; rest > 0; rest >>= 1) {
      if ((rest & 1) == 1) {
        result = up ? -product(-result, square) : product(result, square);
      }
      square = up ? -product(-square, square) : product(square, square);
    }
    return result;
  }

  /** Below a value of {@link StrictMath}, whose error is under one unit in the last place. */
  static double belowLibrary(double value) {
    return Math.nextDown(Math.nextDown(value));
  }

  static double aboveLibrary(double value) {
    return Math.nextUp(Math.nextUp(value));
  }

  private static double below(double nearest, boolean positive) {
    return positive ? Math.max(0, Math.nextDown(nearest)) : Math.nextDown(nearest);
  }
}
