package org.qfun.experiment.targets;

import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.qfun.algebra.support.QfunException;
import org.qfun.experiment.confidence.Bisection;

/**
 * The Chebyshev series on [0, 1] of x^a, or of x log x for the order a = 1. Both are known in
 * closed form, so they bound the cost of a precision at which no polynomial fits in floats.
 */
record ChebyshevSeries(double order) {
  /** The l1 norm of the k-th polynomial is T_k(3), which is at most (3 + √8)^k. */
  private static final double GROWTH = Math.log(3 + Math.sqrt(8));

  private static final int HIGHEST = 20_000;

  /** So large that no simulation accepts the plan. */
  private static final int LEAST_EXPONENT = 10;

  /** Whether it is hopeless to look for a polynomial with float coefficients within this error. */
  boolean isBeyondFloats(double error) {
    return logTail(Math.ceil(order) + 50) > Math.log(error);
  }

  /** A stand-in that counts the copies for the shortest partial sum within this error. */
  Approximant approximant(Source source, double error) {
    double degree =
        Math.ceil(Bisection.least(order + 1, 1e12, k -> logTail(Math.ceil(k)) <= Math.log(error)));
    if (degree > HIGHEST) {
      throw new QfunException(
          String.format(
              Locale.ROOT,
              "this precision needs a polynomial of degree %,.0f, and with it about 10^%.0f copies",
              degree,
              2 * degree * GROWTH / Math.log(10)),
          "use a larger eps, or an integer order, which needs no approximation");
    }
    double digits = logNorm((int) degree) / Math.log(10);
    int exponent = Math.max(LEAST_EXPONENT, (int) digits);
    SortedMap<Integer, Double> bound = new TreeMap<>();
    // Every power is there, since the baseline pays for each.
    IntStream.range(2, (int) degree).forEach(k -> bound.put(k, Double.MIN_NORMAL));
    bound.put((int) degree, Math.pow(10, digits - exponent));
    return new Approximant(new MomentSum(source, bound), 0, error * source.traceNorm(), exponent);
  }

  /** The logarithm of a bound on the l1 norm of the partial sum. */
  double logNorm(int degree) {
    double top = logCoefficient(degree) + degree * GROWTH;
    double sum = 0;
    for (int k = 1; k <= degree; k++) {
      // No coefficient of a function within [-1, 1] exceeds 2.
      sum += Math.exp((k > order ? logCoefficient(k) : Math.log(2)) + k * GROWTH - top);
    }
    return top + Math.log(sum);
  }

  /**
   * The sizes of the coefficients past k > order add up, telescoping, to the exponential of this.
   */
  double logTail(double k) {
    return logCoefficient(k) + Math.log((k - order) / (2 * order));
  }

  private double logCoefficient(double k) {
    if (order == 1) {
      return -Math.log(k * (k * k - 1));
    }
    // 2^(1 - 2a) Γ(2a + 1) / (Γ(a + k + 1) Γ(a - k + 1)), with the last factor reflected.
    return (1 - 2 * order) * Math.log(2)
        + Gamma.logGamma(2 * order + 1)
        + Gamma.logGamma(k - order)
        - Gamma.logGamma(order + k + 1)
        + Math.log(Math.abs(Math.sin(Math.PI * order)) / Math.PI);
  }
}
