package org.qfun.experiment.random;

import org.apache.commons.rng.UniformRandomProvider;

/**
 * Exact binomial and multinomial draws for any 64-bit number of trials, in constant expected time.
 * Libraries stop at 32 bits.
 */
public final class Binomial {
  /** Below this mean the rejection method's hat does not cover the law. */
  private static final double SMALL_MEAN = 10;

  private static final double[] SMALL_STIRLING_ERRORS = smallStirlingErrors();

  private Binomial() {}

  /** The successes in {@code trials}. A {@code p} that rounding put outside [0, 1] is clamped. */
  public static long draw(UniformRandomProvider random, long trials, double p) {
    if (trials == 0 || p <= 0) {
      return 0;
    }
    if (p > 0.5) {
      return trials - draw(random, trials, 1 - p);
    }
    if (trials < 0 || Double.isNaN(p)) {
      throw new IllegalArgumentException("no binomial law has " + trials + " trials of " + p);
    }
    if (p == 0.5 && trials <= Long.SIZE) {
      return Long.bitCount(random.nextLong() >>> (Long.SIZE - trials));
    }
    return (double) trials * p < SMALL_MEAN
        ? byInversion(random, trials, p)
        : byRejection(random, trials, p);
  }

  /** Shares {@code trials} among cells in proportion to their weights, which are not negative. */
  public static long[] multinomial(UniformRandomProvider random, long trials, double[] weights) {
    double[] tail = new double[weights.length + 1];
    for (int i = weights.length - 1; i >= 0; i--) {
      tail[i] = tail[i + 1] + weights[i];
    }
    long[] counts = new long[weights.length];
    long left = trials;
    for (int i = 0; i < weights.length && left > 0; i++) {
      counts[i] = draw(random, left, weights[i] / tail[i]);
      left -= counts[i];
    }
    return counts;
  }

  private static long byInversion(UniformRandomProvider random, long n, double p) {
    double none = Math.exp((double) n * Math.log1p(-p));
    double odds = p / (1 - p);
    while (true) {
      double u = random.nextDouble();
      double mass = none;
      for (long k = 0; mass > 0; k++) {
        u -= mass;
        if (u < 0) {
          return k;
        }
        mass *= odds * (double) (n - k) / (double) (k + 1);
      }
    }
  }

  /**
   * Transformed rejection: algorithm BTRS of Hörmann, "The generation of binomial random variates"
   * (1993). It works with the distance from the mode, which a double holds exactly.
   */
  private static long byRejection(UniformRandomProvider random, long n, double p) {
    double mean = (double) n * p;
    double deviation = Math.sqrt(mean * (1 - p));
    double b = 1.15 + 2.53 * deviation;
    double a = -0.0873 + 0.0248 * b + 0.01 * p;
    long mode = (long) (mean + p);
    double centre = mean - (double) mode + 0.5;
    while (true) {
      double u = random.nextDouble() - 0.5;
      double v = random.nextDouble();
      double edge = 0.5 - Math.abs(u);
      long step = (long) Math.floor((2 * a / edge + b) * u + centre);
      if (step < -mode || step > n - mode) {
        continue;
      }
      if (edge >= 0.07 && v <= 0.92 - 4.2 / b) {
        return mode + step;
      }
      double height = v * (2.83 + 5.1 / b) * deviation / (a / (edge * edge) + b);
      if (Math.log(height) <= logRatio(n, p, mode, step)) {
        return mode + step;
      }
    }
  }

  /** ln(Pr[m + step] / Pr[m]), arranged so that no term is much larger than {@code step}. */
  public static double logRatio(long n, double p, long m, long step) {
    double j = (double) step;
    double wins = (double) m;
    double losses = (double) (n - m);
    return j * Math.log(p * (losses - j + 1) / ((1 - p) * (wins + j + 1)))
        - (wins + 0.5) * Math.log1p(j / (wins + 1))
        - (losses + 0.5) * Math.log1p(-j / (losses + 1))
        + (stirlingError(m) - stirlingError(m + step))
        + (stirlingError(n - m) - stirlingError(n - m - step));
  }

  /** ln k! less Stirling's formula at k + 1. */
  private static double stirlingError(long k) {
    if (k < SMALL_STIRLING_ERRORS.length) {
      return SMALL_STIRLING_ERRORS[(int) k];
    }
    double x = 1 / ((double) k + 1);
    double y = x * x;
    return x * (1.0 / 12 - y * (1.0 / 360 - y * (1.0 / 1260 - y / 1680)));
  }

  private static double[] smallStirlingErrors() {
    double[] errors = new double[20];
    double logFactorial = 0;
    for (int k = 0; k < errors.length; k++) {
      errors[k] =
          logFactorial - (k + 0.5) * Math.log(k + 1.0) + (k + 1) - 0.5 * Math.log(2 * Math.PI);
      logFactorial += Math.log(k + 1.0);
    }
    return errors;
  }
}
