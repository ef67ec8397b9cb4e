package org.qfun.experiment.confidence;

import java.util.Arrays;
import org.apache.commons.math3.special.Beta;
import org.qfun.numeric.interval.Interval;

/**
 * Outcomes of which only the variance is known: it is at most {@code deviation}² / units. The
 * median is off only if half of the repeats are, which is a binomial tail.
 */
public record MedianOfRepeats(double deviation) implements Tail {
  /** Binomial coefficients of more trials than this would overflow. */
  private static final int MOST_SUMMED = 1000;

  @Override
  public double failure(double radius, double units, int repeats) {
    double ratio = deviation / radius / Math.sqrt(units);
    double chebyshev = ratio * ratio;
    // Half of the repeats must err on the same side, and Cantelli's inequality bounds one side.
    double cantelli = 1 / (1 + 1 / chebyshev);
    return Math.min(halfOrMore(repeats, chebyshev), 2 * halfOrMore(repeats, cantelli));
  }

  @Override
  public double estimate(double[] outcomes) {
    double[] sorted = outcomes.clone();
    Arrays.sort(sorted);
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }

  @Override
  public Interval interval(double[] outcomes, double units, double delta) {
    double radius = Bisection.least(r -> failure(r, units, outcomes.length) <= delta);
    return Interval.around(estimate(outcomes), radius);
  }

  /** The probability that at least half of the trials succeed. Plans ask this millions of times. */
  private static double halfOrMore(int trials, double p) {
    int half = (trials + 1) / 2;
    if (p >= 1 || trials > MOST_SUMMED) {
      return p >= 1 ? 1 : Beta.regularizedBeta(p, half, trials - half + 1.0);
    }
    // Horner's rule on the sum over j >= half of C(trials, j) p^(j - half) q^(trials - j).
    double sum = 0;
    double weight = 1;
    for (int j = trials; j >= half; j--) {
      sum = sum * p + weight;
      weight *= (1 - p) * j / (trials - j + 1);
    }
    for (int j = 0; j < half; j++) {
      sum *= p;
    }
    return sum;
  }
}
