package org.qfun.experiment.confidence;

import org.qfun.numeric.interval.Interval;

/**
 * How far the outcomes of a measurement can stray from their mean, whatever that mean is.
 *
 * <p>A measurement is repeated independently. Each repeat spends the same number of units (copies
 * or shots) and gives one unbiased outcome.
 */
public sealed interface Tail permits BoundedMean, MedianOfRepeats {
  /** A bound on the probability that the estimate is off by more than {@code radius}. */
  double failure(double radius, double units, int repeats);

  /** The estimate from one outcome a repeat. */
  double estimate(double[] outcomes);

  /**
   * An interval that misses the mean with probability at most {@code delta}. It lies within r of
   * the estimate for any radius r whose {@link #failure} is at most {@code delta}.
   */
  Interval interval(double[] outcomes, double units, double delta);
}
