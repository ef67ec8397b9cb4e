package org.qfun.experiment.spectrum;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.qfun.algebra.number.Rational;
import org.qfun.experiment.random.Seed;
import org.qfun.experiment.tableau.Shape;
import org.qfun.experiment.tableau.ShapeLaw;
import org.qfun.experiment.tableau.Tableau;
import org.qfun.numeric.curve.Curve;
import org.qfun.numeric.interval.Interval;

class YoungRegionTest {
  private static final double DELTA = 0.1;
  private static final double[] SPREAD = {0.6, 0.25, 0.1, 0.05};
  private static final double[] THERMAL = normalized(54.6, 54.6, 1, 1, 0.135, 0.135, 0.135, 0.135);

  private record Trace(Summand g, DoubleUnaryOperator plain) {
    double at(double[] spectrum) {
      return DoubleStream.of(spectrum).map(plain).sum();
    }

    Interval from(YoungRegion region) {
      return TraceBounds.of(region, g, 0.9 * DELTA);
    }
  }

  private static final Trace ENTROPY =
      new Trace(Summand.of(Curve.xLogX(), OptionalDouble.of(1)), x -> x > 0 ? x * Math.log(x) : 0);

  private static final List<Trace> TRACES =
      List.of(
          ENTROPY,
          new Trace(Summand.of(Curve.xLogX(), OptionalDouble.empty()), ENTROPY.plain),
          new Trace(Summand.of(Curve.power(Rational.of(1, 2)), OptionalDouble.of(0.5)), Math::sqrt),
          new Trace(
              Summand.of(Curve.power(Rational.of(3, 2)), OptionalDouble.of(1.5)),
              x -> Math.pow(x, 1.5)),
          new Trace(Summand.of(new TreeMap<>(Map.of(2, 1.0, 3, -2.0))), x -> x * x * (1 - 2 * x)));

  static Stream<double[]> spectra() {
    return Stream.of(
        new double[] {1, 0, 0},
        new double[] {0.998, 0.001, 0.001, 0},
        new double[] {0.5, 0.5},
        normalized(1, 1, 1, 1, 1),
        SPREAD,
        THERMAL,
        normalized(new Random(1).doubles(6).map(x -> -Math.log(x)).toArray()));
  }

  private static double[] normalized(double... weights) {
    double sum = DoubleStream.of(weights).sum();
    return DoubleStream.of(weights).map(x -> -x / sum).sorted().map(x -> -x).toArray();
  }

  private static List<YoungRegion> regions(double[] spectrum, long n, int runs) {
    double[] ascending = DoubleStream.of(spectrum).filter(x -> x > 0).sorted().toArray();
    return IntStream.range(0, runs)
        .mapToObj(run -> Tableau.draw(ascending, n, new Seed(n).child(run).stream()).shape())
        .map(shape -> new YoungRegion(shape, spectrum.length, 0.1 * DELTA))
        .toList();
  }

  private static Interval narrowed(Interval interval, double factor) {
    return factor == 1
        ? interval
        : Interval.around(interval.middle(), factor * interval.width() / 2);
  }

  private static long misses(List<YoungRegion> regions, double[] spectrum, double factor) {
    return regions.stream()
        .map(region -> RowBounds.of(region, spectrum.length, 0.9 * DELTA))
        .filter(
            rows ->
                IntStream.range(0, rows.size())
                    .anyMatch(i -> !narrowed(rows.get(i), factor).contains(spectrum[i])))
        .count();
  }

  private static long misses(List<YoungRegion> regions, Trace trace, double truth, double factor) {
    return regions.stream().filter(r -> !narrowed(trace.from(r), factor).contains(truth)).count();
  }

  @ParameterizedTest
  @MethodSource("spectra")
  void intervalsCover(double[] spectrum) {
    for (long n : new long[] {1, 30, 3_000}) {
      List<YoungRegion> regions = regions(spectrum, n, 100);
      assertThat(misses(regions, spectrum, 1)).isLessThanOrEqualTo(10);
      for (Trace trace : TRACES) {
        assertThat(misses(regions.subList(0, 5), trace, trace.at(spectrum), 1)).isZero();
      }
    }
  }

  /** With so many copies the noise alone sets the width, so this is where a slip would show. */
  @ParameterizedTest
  @ValueSource(longs = {10_000_000, YoungRegion.MOST_COPIES})
  void narrowerIntervalsFail(long n) {
    List<YoungRegion> regions = regions(SPREAD, n, 100);
    assertThat(misses(regions, SPREAD, 1)).isLessThanOrEqualTo(15);
    assertThat(misses(regions, SPREAD, 0.6)).isGreaterThan(20);
    assertThat(misses(regions, ENTROPY, ENTROPY.at(SPREAD), 1)).isLessThanOrEqualTo(10);
    assertThat(misses(regions, ENTROPY, ENTROPY.at(SPREAD), 0.4)).isGreaterThan(20);
  }

  /** The step that the region rests on: Σ over words of p^λ e^(-n radius) is at most delta. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 5, 30})
  void theWordsWeighNoMoreThanDelta(int d) {
    for (int n : new int[] {1, 2, 7, 24}) {
      double sum = 0;
      for (Shape shape : Shape.all(n, d)) {
        YoungRegion region = new YoungRegion(shape, d, DELTA);
        double log = shape.logStandardTableaux() - n * region.radius();
        for (int row = 0; row < shape.height(); row++) {
          log += (double) shape.row(row) * Math.log(region.share(row));
        }
        sum += shape.dimension(d) * Math.exp(log);
      }
      assertThat(sum).isBetween(d <= 3 ? DELTA / 4 : 0, DELTA);
    }
  }

  @Test
  void coverageHoldsUnderTheExactLaw() {
    double[] spectrum = {0.7, 0.25, 0.05};
    double failure = 0;
    for (Map.Entry<Shape, Double> outcome : ShapeLaw.of(spectrum, 120).entrySet()) {
      YoungRegion region = new YoungRegion(outcome.getKey(), 3, 0.1 * DELTA);
      failure += outcome.getValue() * (double) misses(List.of(region), spectrum, 1);
    }
    assertThat(failure).isBetween(DELTA / 100, DELTA);
  }

  /** The region says nothing here, so the lower ends rest on the subsequences alone. */
  @Test
  void theTopEigenvaluesNeedNoLowDimension() {
    double[] spectrum =
        normalized(IntStream.range(0, 64).mapToDouble(i -> Math.exp(-i / 8.0)).toArray());
    for (YoungRegion region : regions(spectrum, 10_000, 20)) {
      List<Interval> rows = RowBounds.of(region, 3, 0.01);
      assertThat(rows.get(0).width()).isLessThan(0.05);
      assertThat(IntStream.range(0, 3)).allMatch(i -> rows.get(i).contains(spectrum[i]));
    }
  }

  /** E C(λ_k, L) is at most C(n, L) Π (1 + i α_k)/(i + 1), under the exact law. */
  @Test
  void rowsHaveTheFactorialMomentsThatAreClaimed() {
    for (double[] spectrum : List.of(SPREAD, normalized(1, 1, 1, 1), normalized(3, 3, 2, 2, 2))) {
      Map<Shape, Double> law = ShapeLaw.of(spectrum, 30);
      for (int k = 0; k < spectrum.length; k++) {
        double[] moments = new double[30];
        for (Map.Entry<Shape, Double> outcome : law.entrySet()) {
          double term = outcome.getValue();
          for (int i = 0; i < 30; i++) {
            term *=
                (double) (outcome.getKey().row(k) - i) / (30 - i) * (i + 1) / (1 + i * spectrum[k]);
            moments[i] += term;
          }
        }
        assertThat(DoubleStream.of(moments)).allMatch(moment -> moment <= 1 + 1e-9);
      }
    }
  }

  @Test
  void aFewThousandCopiesAreEnough() {
    assertThat(ENTROPY.from(regions(THERMAL, 6_000, 1).get(0)).width()).isLessThan(0.1);
    for (double[] spectrum : List.of(SPREAD, THERMAL, normalized(1, 1, 1, 1))) {
      assertThat(RowBounds.of(regions(spectrum, 20_000, 1).get(0), 4, 0.045))
          .allMatch(row -> row.width() < 0.04);
    }
  }
}
