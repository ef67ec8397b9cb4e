package org.qfun.experiment.confidence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.qfun.numeric.interval.Interval;

class TailTest {
  private static final Interval SIGNS = new Interval(-1, 1);

  /** The largest probability, over the true mean, that the interval misses it: an exact sum. */
  private static double worstMiss(Tail tail, int shots, double delta) {
    List<Interval> intervals =
        IntStream.rangeClosed(0, shots)
            .mapToObj(k -> tail.interval(new double[] {2.0 * k / shots - 1}, shots, delta))
            .toList();
    double worst = 0;
    for (int step = 1; step < 400; step++) {
      double p = step / 400.0;
      BinomialDistribution law = new BinomialDistribution(null, shots, p);
      double miss = 0;
      for (int k = 0; k <= shots; k++) {
        miss += intervals.get(k).contains(2 * p - 1) ? 0 : law.probability(k);
      }
      worst = Math.max(worst, miss);
    }
    return worst;
  }

  @ParameterizedTest
  @CsvSource({"1,0.3", "2,0.45", "7,0.05", "40,0.2", "300,0.001"})
  void intervalsCoverEveryBinomialMean(int shots, double delta) {
    assertThat(worstMiss(BoundedMean.twoValued(SIGNS), shots, delta)).isLessThanOrEqualTo(delta);
    assertThat(worstMiss(BoundedMean.within(SIGNS, 1), shots, delta)).isLessThanOrEqualTo(delta);
  }

  @Test
  void binomialIntervalsWasteLittleConfidence() {
    assertThat(worstMiss(BoundedMean.twoValued(SIGNS), 600, 0.05)).isBetween(0.04, 0.05);
  }

  @Test
  void medianFailsAsTheBinomialSumSays() {
    // One repeat errs with probability 1/10; two or three of three do with 0.028.
    assertThat(new MedianOfRepeats(1).failure(1, 10, 3)).isCloseTo(0.028, within(1e-12));
    // On one side it errs with probability 1/5, and an even count fails already at half.
    double oneSide = 1 - new BinomialDistribution(null, 20, 0.2).cumulativeProbability(9);
    assertThat(new MedianOfRepeats(1).failure(1, 4, 20)).isCloseTo(2 * oneSide, within(1e-12));
  }

  @Property(seed = "11", tries = 40)
  void theLeastSizeMeetsItsRadiiAndASmallerOneDoesNot(
      @ForAll @IntRange(min = 1, max = 400) int thousandths,
      @ForAll @IntRange(min = -10, max = 10) int tenths,
      @ForAll boolean median) {
    double radius = thousandths / 1000.0;
    List<Demand> demands =
        List.of(
            new Demand(BoundedMean.twoValued(SIGNS), radius),
            new Demand(median ? new MedianOfRepeats(2) : BoundedMean.within(SIGNS, 3), radius));
    UnionBound bound = new UnionBound(demands, 3, 0.01);
    Size size = bound.least(median ? 5 : 1);
    double[] shares = bound.shares(size);
    double[] outcomes = new double[size.repeats()];
    Arrays.fill(outcomes, tenths / 10.0);
    assertThat(shares[0] + shares[1]).isLessThanOrEqualTo(0.01 * (1 + 1e-12));
    for (int i = 0; i < 2; i++) {
      Interval found =
          demands.get(i).tail().interval(outcomes, size.units().doubleValue(), shares[i]);
      assertThat(found.width()).isLessThanOrEqualTo(2 * radius * (1 + 1e-12));
    }
    Size smaller = new Size(size.units().subtract(BigInteger.ONE), size.repeats());
    assertThat(bound.stretch(smaller)).isGreaterThan(1);
  }

  @Test
  void absurdSizesAreCounted() {
    Demand demand = new Demand(BoundedMean.within(SIGNS, 1), 1e-200);
    BigInteger units = new UnionBound(List.of(demand), 1, 0.05).least(1).units();
    // 2 ln(2 / delta) = 7.3777...
    assertThat(units.toString()).startsWith("73777").hasSize(401);
  }
}
