package org.qfun.experiment.covariance;

import java.util.stream.IntStream;

/**
 * How likely two cycles on n copies are to share r of them, and how much that can add to their
 * covariance. The state's spectrum is scaled to a largest eigenvalue of 1, and these weights undo
 * it.
 */
final class Overlaps {
  /** Overlaps are left out once they cannot add this part of the covariance's natural size. */
  private static final double TRUNCATION = 1e-14;

  private final long n;
  private final double top;
  private final double[] logFactorial;

  /** ln(n↓m / n^m). */
  private final double[] logDistinct;

  /**
   * For cycles of up to {@code degree} copies, at most n, of a state with this largest eigenvalue.
   */
  Overlaps(int degree, long n, double top) {
    this.n = n;
    this.top = top;
    this.logFactorial = new double[2 * degree + 1];
    this.logDistinct = new double[2 * degree + 1];
    for (int m = 1; m <= 2 * degree; m++) {
      logFactorial[m] = logFactorial[m - 1] + Math.log(m);
      logDistinct[m] = logDistinct[m - 1] + Math.log((double) Math.max(0, n - m + 1) / (double) n);
    }
  }

  /** The fewest overlaps that two cycles of this length need. */
  int needed(int k) {
    double allowed = TRUNCATION * any(k, k);
    double left = 0;
    int r = k;
    while (r > 1 && (left += Math.exp(logBound(k, k, r) - 2 * k * Math.log(top))) < allowed) {
      r--;
    }
    return r;
  }

  /** The chance that the cycles share a copy, as a sum of positive terms. */
  double any(int k, int l) {
    double chance = 0;
    for (int i = 0; i < l; i++) {
      chance += (1 - chance) * Math.min(1, k / (double) (n - i));
    }
    return chance;
  }

  /** Overlap r's part of the mean of the product, from its term in {@link CycleProducts#series}. */
  double part(int k, int l, int r, double term) {
    return Math.signum(term) * Math.exp(logWeight(k, l, r) + Math.log(Math.abs(term)));
  }

  /** A bound on the parts of all overlaps past the last one kept, for observables of norm 1. */
  double tail(int k, int l, int kept) {
    return IntStream.rangeClosed(kept + 1, Math.min(k, l))
        .mapToDouble(r -> Math.exp(logBound(k, l, r)))
        .sum();
  }

  /**
   * A trace of m factors is at most top^(m-1), and no permutation is the product with a chance
   * above 1/(r-1)!. Over all permutations, top^-cycles sums to a rising factorial.
   */
  private double logBound(int k, int l, int r) {
    double log =
        logWeight(k, l, r)
            + Math.log(r)
            + logBinomial(k, r)
            + logBinomial(l, r)
            - logFactorial[r - 1];
    for (int i = 0; i < r; i++) {
      log += Math.log(1 / top + i);
    }
    return log;
  }

  private double logWeight(int k, int l, int r) {
    return logFactorial[r - 1]
        - r * Math.log((double) n)
        + (k + l - r) * Math.log(top)
        + (logDistinct[k + l - r] - logDistinct[k] - logDistinct[l]);
  }

  private double logBinomial(int m, int r) {
    return logFactorial[m] - logFactorial[r] - logFactorial[m - r];
  }
}
