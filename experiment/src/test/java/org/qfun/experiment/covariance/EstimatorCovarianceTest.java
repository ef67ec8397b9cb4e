package org.qfun.experiment.covariance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.qfun.algebra.support.LimitException;
import org.qfun.algebra.support.Workers;
import org.qfun.experiment.protocol.collective.Collective;
import org.qfun.experiment.random.Fit;
import org.qfun.experiment.random.Seed;
import org.qfun.experiment.simulation.Moment;
import org.qfun.experiment.simulation.Outcome;
import org.qfun.experiment.simulation.Setting;
import org.qfun.experiment.simulation.Settings;
import org.qfun.numeric.linear.Matrix;

class EstimatorCovarianceTest {
  private static Covariance covariance(Setting setting, List<Moment> moments, long n) {
    return EstimatorCovariance.of(setting, moments, n).compute(Workers.SERIAL);
  }

  private static double[] means(Setting setting, List<Moment> moments) {
    return moments.stream().mapToDouble(m -> Settings.value(setting, m)).toArray();
  }

  private static void assertMatchesTheLaw(Setting setting, List<Moment> moments, int n) {
    Covariance covariance = covariance(setting, moments, n);
    List<Outcome> law = new Collective(setting, moments, n).law(Workers.SERIAL);
    double[] means = means(setting, moments);
    for (int entry = 0; entry < means.length * means.length; entry++) {
      int i = entry / means.length;
      int j = entry % means.length;
      double expected =
          law.stream()
              .mapToDouble(
                  o -> o.probability() * (o.values()[i] - means[i]) * (o.values()[j] - means[j]))
              .sum();
      // The law leaves out outcomes of negligible probability.
      assertThat(covariance.values()[i][j])
          .isCloseTo(expected, within(covariance.errors()[i][j] + 1e-18));
      assertThat(covariance.errors()[i][j]).isLessThan(1e-8);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "7 3, 0.4 -1, 3, 3",
    "7 3, 0.4 -1, 20, 20",
    "9 1, 0.4 -1, 60, 40",
    "19 1, 1 -1, 600, 50",
    "1 1, 0.4 -1, 30, 9",
    "1 0, 0.4 -1, 30, 9",
    "5 3 2, 1 0.3 -0.8, 9, 7",
    "5 3 0, 1 0.3 -0.8, 9, 4",
    "4 3 2 1, 1 1 -1 -1, 6, 5",
    "9 8 7 6 5 4 3 2, 1 1 1 1 1 1 1 1, 25, 12"
  })
  void isThatOfTheExactLaw(String spectrum, String levels, int n, int k) {
    assertMatchesTheLaw(Settings.parse(spectrum, levels), Settings.both(1, 2, k - 1, k), n);
  }

  @Property(seed = "9", tries = 20)
  void isThatOfTheExactLawOnRandomInput(
      @ForAll int seed,
      @ForAll @IntRange(min = 1, max = 6) int k,
      @ForAll @IntRange(min = 1, max = 6) int l) {
    assertMatchesTheLaw(
        Settings.random(3, seed),
        List.of(Settings.observed(k), Settings.plain(l), Settings.observed(l)),
        6);
  }

  @Test
  void tendsToTheVarianceOfTheGradientAndKeepsItsDigitsAtHighPowers() {
    Setting setting = Settings.random(16, 5);
    Matrix rho = setting.state().matrix();
    Matrix gradient = setting.observable().orElseThrow().matrix();
    Matrix last = gradient;
    for (int k = 2; k <= 50; k++) {
      last = last.times(rho);
      gradient = rho.times(gradient).plus(last);
    }
    double limit =
        rho.times(gradient).times(gradient).trace().re()
            - Math.pow(rho.times(gradient).trace().re(), 2);
    long n = 1_000_000_000_000_000L;
    Covariance covariance = covariance(setting, List.of(Settings.observed(50)), n);
    assertThat(covariance.values()[0][0] * n).isCloseTo(limit, within(1e-7 * limit));
    assertThat(covariance.errors()[0][0] * n).isLessThan(1e-6 * limit);
  }

  @Test
  void gaussianRunsHaveTheseCovariancesAndNotThoseOfOtherCopies() {
    Setting setting = Settings.random(4, 5);
    List<Moment> moments =
        List.of(
            Settings.observed(1),
            Settings.observed(2),
            Settings.plain(3),
            Settings.observed(50),
            Settings.plain(50));
    List<double[]> runs =
        new GaussianLimit(setting, moments, 1_000_000).sample(20_000, new Seed(1), Workers.SERIAL);
    double[] means = means(setting, moments);
    assertThat(Fit.sigmas(runs, means, covariance(setting, moments, 1_000_000).values()))
        .isLessThan(5);
    assertThat(Fit.sigmas(runs, means, covariance(setting, moments, 1_100_000).values()))
        .isGreaterThan(5);
  }

  @ParameterizedTest
  @CsvSource({"1 1, 1 -1, 100000", "16 8 4 2 1, 1 1 1 1 1, 1000000000"})
  void collectiveRunsHaveTheseCovariances(String spectrum, String levels, long n) {
    Setting setting = Settings.parse(spectrum, levels);
    List<Moment> moments = List.of(Settings.observed(2), Settings.observed(3), Settings.plain(4));
    List<double[]> runs =
        new Collective(setting, moments, n).sample(4_000, new Seed(1), Workers.SERIAL);
    assertThat(Fit.sigmas(runs, means(setting, moments), covariance(setting, moments, n).values()))
        .isLessThan(5);
    assertThat(
            Fit.sigmas(runs, means(setting, moments), covariance(setting, moments, 2 * n).values()))
        .isGreaterThan(5);
  }

  @Test
  void refusesPowersThatWouldTakeTooLong() {
    assertThatThrownBy(
            () -> covariance(Settings.random(2, 1), List.of(Settings.observed(2_000)), 10_000))
        .isInstanceOf(LimitException.class);
  }
}
