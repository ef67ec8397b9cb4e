package org.qfun.experiment.tableau;

import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.rng.UniformRandomProvider;
import org.qfun.experiment.random.Binomial;

/**
 * The tableau of n copies of a state of rank 2, which has two rows.
 *
 * @param pairs the length of the second row: the singlets
 * @param flipped how many of the other spins are in the state's less likely eigenvector
 */
public record TwoRows(long pairs, long flipped) {
  /** The tails past this many standard deviations, and as many counts, hold under 1e-25. */
  private static final int WINDOW = 12;

  /**
   * Draws in log n steps. Given the count m of one letter, the reflection principle says that the
   * second row is at most j with probability C(n, j) / C(n, m).
   *
   * @param lesser the smaller eigenvalue
   */
  public static TwoRows draw(double lesser, long n, UniformRandomProvider random) {
    long count = Binomial.draw(random, n, lesser);
    long most = Math.min(count, n - count);
    double target = Math.log1p(-random.nextDouble());
    long low = 0;
    long high = most;
    while (low < high) {
      long middle = (low + high) >>> 1;
      if (Binomial.logRatio(n, 0.5, most, middle - most) >= target) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return new TwoRows(low, count - low);
  }

  /** About how many second rows have a probability that is not negligible. */
  public static double likelyShapes(double lesser, long n) {
    return Math.min((double) n / 2 + 1, 2.0 * (double) margin(lesser, n));
  }

  /** The lengths of the second row that are not negligible. */
  public static int[] likelyPairs(double lesser, int n) {
    long centre = Math.round(n * lesser);
    long margin = margin(lesser, n);
    return IntStream.rangeClosed(
            (int) Math.max(0, centre - margin), (int) Math.min(n / 2, centre + margin))
        .toArray();
  }

  private static long margin(double lesser, long n) {
    return (long) (WINDOW * (3 + Math.sqrt((double) n * lesser * (1 - lesser))));
  }

  /**
   * The probability of this second row with no spin flipped. Each flip multiplies it by the odds.
   */
  public static double unflippedProbability(double lesser, int n, int pairs) {
    return new BinomialDistribution(null, n, lesser).probability(pairs)
        * (n - 2.0 * pairs + 1)
        / (n - pairs + 1.0);
  }

  /** The probability of this second row. */
  public static double probability(double lesser, int n, int pairs) {
    double states = n - 2.0 * pairs + 1;
    double gap = (1 - 2 * lesser) / (1 - lesser);
    double series = gap <= 0 ? states : -Math.expm1(states * Math.log1p(-gap)) / gap;
    return unflippedProbability(lesser, n, pairs) * series;
  }
}
