package org.qfun.experiment.simulation;

import java.util.stream.LongStream;

/**
 * How many independent shots gave each eigenvalue of the observable with each sign. The mean of
 * eigenvalue times sign estimates one moment. A simulator or a device may supply the counts.
 *
 * @param levels the observable's distinct eigenvalues; just 1 for a moment without an observable
 * @param plus for each level, the shots whose sign was +1
 * @param minus for each level, the shots whose sign was -1
 */
public record ShotCounts(double[] levels, long[] plus, long[] minus) {
  public ShotCounts {
    if (plus.length != levels.length || minus.length != levels.length) {
      throw new IllegalArgumentException("each level needs its two counts");
    }
  }

  /** The counts of an outcome that is +1 or -1. */
  public static ShotCounts ofSigns(long plus, long minus) {
    return new ShotCounts(new double[] {1}, new long[] {plus}, new long[] {minus});
  }

  /** The same shots with the observable's reading ignored. */
  public ShotCounts signs() {
    return ofSigns(LongStream.of(plus).sum(), LongStream.of(minus).sum());
  }

  /** The number of shots. */
  public long shots() {
    return LongStream.of(plus).sum() + LongStream.of(minus).sum();
  }

  /** The mean of eigenvalue times sign. */
  public double mean() {
    double sum = 0;
    for (int i = 0; i < levels.length; i++) {
      sum += levels[i] * (double) (plus[i] - minus[i]);
    }
    return sum / (double) shots();
  }

  /** The unbiased sample variance of one shot. It needs two shots. */
  public double variance() {
    double mean = mean();
    double sum = 0;
    for (int i = 0; i < levels.length; i++) {
      sum += (double) plus[i] * (levels[i] - mean) * (levels[i] - mean);
      sum += (double) minus[i] * (levels[i] + mean) * (levels[i] + mean);
    }
    return sum / (double) (shots() - 1);
  }
}
