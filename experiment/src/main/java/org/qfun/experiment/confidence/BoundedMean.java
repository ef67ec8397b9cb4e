package org.qfun.experiment.confidence;

import java.util.Arrays;
import org.apache.commons.math3.special.Erf;
import org.qfun.numeric.interval.Interval;

/**
 * Outcomes that concentrate as the mean of independent bounded draws does.
 *
 * @param range where one draw lies
 * @param spread half the width of the range or, for a sum of independent parts, the root of the sum
 *     of the squares of theirs
 * @param unitsPerDraw the units that one draw takes
 * @param binomial whether the outcome is a plain mean of draws that lie at the ends of the range
 */
public record BoundedMean(Interval range, double spread, int unitsPerDraw, boolean binomial)
    implements Tail {
  /** Covers the rounding of a divergence between nearly equal probabilities. */
  private static final double MARGIN = 1 + 1e-5;

  /** Draws that may lie anywhere in the range. */
  public static BoundedMean within(Interval range, int unitsPerDraw) {
    return new BoundedMean(range, range.width() / 2, unitsPerDraw, false);
  }

  /** Draws of one unit that are one end of the range or the other. */
  public static BoundedMean twoValued(Interval range) {
    return new BoundedMean(range, range.width() / 2, 1, true);
  }

  @Override
  public double failure(double radius, double units, int repeats) {
    double draws = draws(units, repeats);
    double score = Math.sqrt(draws) * (radius / spread);
    double hoeffding = 2 * Math.exp(-score * score / 2);
    if (!binomial) {
      return hoeffding;
    }
    // Zubkov and Serov (2013): a binomial tail is below the normal one from one count nearer.
    return Math.min(hoeffding, normalTails(Math.max(0, score - 2 / Math.sqrt(draws))));
  }

  @Override
  public double estimate(double[] outcomes) {
    return Arrays.stream(outcomes).average().orElseThrow();
  }

  /**
   * Each bound below is a threshold on the outcome that depends on the true mean alone, so taking
   * the best of them costs no confidence.
   */
  @Override
  public Interval interval(double[] outcomes, double units, double delta) {
    double draws = draws(units, outcomes.length);
    double mean = range.clamp(estimate(outcomes));
    double width = range.width();
    if (width == 0) {
      return range;
    }
    double radius = Bisection.least(r -> failure(r, units, outcomes.length) <= delta);
    double down = width * reach((range.high() - mean) / width, draws, delta);
    double up = width * reach((mean - range.low()) / width, draws, delta);
    return Interval.of(mean).plus(new Interval(-Math.min(down, radius), Math.min(up, radius)));
  }

  /** How far above an observed mean in [0, 1] the true one can be. */
  private double reach(double observed, double draws, double delta) {
    double chernoff = step(observed, (Math.log(2) - Math.log(delta)) / draws);
    if (!binomial) {
      return chernoff;
    }
    double score = Bisection.least(0, 40, z -> normalTails(z) <= delta);
    return Math.min(chernoff, 1 / draws + step(observed + 1 / draws, score * score / 2 / draws));
  }

  /** The least s with KL(x, x + s) >= divergence, or the way to 1. */
  private static double step(double x, double divergence) {
    if (x >= 1) {
      return 0;
    }
    return Bisection.least(
        0,
        1 - x,
        s ->
            (x == 0 ? 0 : -x * Math.log1p(s / x)) - (1 - x) * Math.log1p(-s / (1 - x))
                >= divergence * MARGIN);
  }

  private double draws(double units, int repeats) {
    return repeats * Math.floor(units / unitsPerDraw);
  }

  private static double normalTails(double score) {
    return Erf.erfc(score / Math.sqrt(2));
  }
}
