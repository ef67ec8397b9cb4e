package org.qfun.experiment.random;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.Map;
import java.util.function.LongUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BinomialTest {
  private static Map<Long, Long> draws(long n, double p, LongUnaryOperator cell) {
    UniformRandomProvider random = new Seed(n).stream();
    return LongStream.generate(() -> cell.applyAsLong(Binomial.draw(random, n, p)))
        .limit(200_000)
        .boxed()
        .collect(Collectors.groupingBy(k -> k, Collectors.counting()));
  }

  private static Map<Long, Double> law(int n, double p) {
    BinomialDistribution exact = new BinomialDistribution(null, n, p);
    return IntStream.rangeClosed(0, Math.min(n, 5_000))
        .boxed()
        .collect(Collectors.toMap(k -> (long) k, exact::probability));
  }

  @ParameterizedTest
  @CsvSource({
    "1,0.5",
    "64,0.5",
    "65,0.5",
    "19,0.49",
    "21,0.49",
    "100,0.1",
    "900,0.97",
    "2000000000,4e-9",
    "2000000000,1e-6"
  })
  void followsTheBinomialLawAndNoNearbyOne(int n, double p) {
    Map<Long, Long> seen = draws(n, p, k -> k);
    assertThat(Fit.pValue(law(n, p), seen)).isGreaterThan(Fit.FIVE_SIGMA);
    double nearby = p + 0.03 * Math.sqrt(p * (1 - p) / n);
    assertThat(Fit.pValue(law(n, nearby), seen)).isLessThan(Fit.FIVE_SIGMA);
  }

  @ParameterizedTest
  @ValueSource(longs = {1_000_000_000_000L, Long.MAX_VALUE})
  void isNormalForHugeCountsAndKeepsItsLowBits(long n) {
    double sigma = Math.sqrt(n * 3.0) / 4;
    NormalDistribution normal = new NormalDistribution(null, 0, 1);
    Map<Long, Double> law = new HashMap<>();
    for (long cell = -96; cell < 96; cell++) {
      long band = Math.floorDiv(cell, 4);
      law.put(cell, normal.probability(band / 4.0, (band + 1) / 4.0) / 4);
    }
    Map<Long, Long> seen =
        draws(n, 0.25, k -> 4 * (long) Math.floor(4 * (k - n / 4) / sigma) + k % 4);
    assertThat(Fit.pValue(law, seen)).isGreaterThan(Fit.FIVE_SIGMA);
  }

  @Property(seed = "1")
  void acceptsByTheTrueRatio(
      @ForAll @IntRange(min = 80, max = 100_000) int n,
      @ForAll @IntRange(min = -20, max = 50) int step) {
    BinomialDistribution exact = new BinomialDistribution(null, n, 0.3);
    int mode = (int) (0.3 * (n + 1));
    assertThat(Binomial.logRatio(n, 0.3, mode, step))
        .isCloseTo(exact.logProbability(mode + step) - exact.logProbability(mode), within(1e-11));
  }

  @Test
  void aMultinomialSpendsEveryTrialOnCellsWithWeight() {
    long[] counts =
        Binomial.multinomial(
            new Seed(1).stream(), Long.MAX_VALUE, new double[] {0, 0.1, 0, 0.7, 0});
    assertThat(counts[1] + counts[3]).isEqualTo(Long.MAX_VALUE);
    assertThat(counts[1] / (double) Long.MAX_VALUE).isCloseTo(0.125, within(1e-9));
  }
}
