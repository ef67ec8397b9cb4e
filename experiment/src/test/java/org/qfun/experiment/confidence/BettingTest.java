package org.qfun.experiment.confidence;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.qfun.numeric.interval.Interval;

class BettingTest {
  private static Draws coins(int heads, int tosses) {
    double share = (double) heads / tosses;
    return new Draws(
        tosses, new double[] {0, 1}, new double[] {1 - share, share}, Interval.UNIT, 0.5, false);
  }

  /** The exact chance that the interval misses after some toss, by a walk over the counts. */
  private static double everMisses(double p, double delta, double narrowed) {
    double[] alive = {1};
    for (int n = 1; n <= 250; n++) {
      double[] next = new double[n + 1];
      for (int k = 0; k <= n; k++) {
        Betting bets = new Betting(delta);
        bets.add(coins(k, n), new Betting.Aim(p, p * (1 - p), 0.06), 1);
        Interval interval = bets.interval();
        if (Interval.around(interval.middle(), narrowed * interval.width() / 2).contains(p)) {
          next[k] = (k < n ? alive[k] * (1 - p) : 0) + (k > 0 ? alive[k - 1] * p : 0);
        }
      }
      alive = next;
    }
    return 1 - DoubleStream.of(alive).sum();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 0.2})
  void theIntervalsHoldAtAllTimesAndNarrowerOnesDoNot(double p) {
    assertThat(everMisses(p, 0.3, 1)).isBetween(0.15, 0.3);
    assertThat(everMisses(p, 0.3, 0.85)).isGreaterThan(0.3);
  }

  @ParameterizedTest
  @CsvSource({"1,0.3", "7,0.05", "60,0.2", "400,0.01"})
  void countsWithoutOrderAreCoveredAtEveryMean(int tosses, double delta) {
    List<Interval> intervals =
        IntStream.rangeClosed(0, tosses).mapToObj(k -> coins(k, tosses).interval(delta)).toList();
    for (int step = 1; step < 200; step++) {
      double p = step / 200.0;
      BinomialDistribution law = new BinomialDistribution(null, tosses, p);
      assertThat(
              IntStream.rangeClosed(0, tosses)
                  .filter(k -> !intervals.get(k).contains(p))
                  .mapToDouble(law::probability)
                  .sum())
          .isLessThanOrEqualTo(delta);
    }
  }

  @Test
  void theWidthFollowsTheSpread() {
    Draws close =
        new Draws(
            1e6, new double[] {0.45, 0.55}, new double[] {0.5, 0.5}, Interval.UNIT, 0.5, false);
    double ideal = 2 * 0.05 * Math.sqrt(2 * Math.log(2 / 0.05) / 1e6);
    assertThat(close.interval(0.05).width()).isBetween(ideal, 1.4 * ideal);
  }
}
