package org.qfun.experiment.protocol.collective;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.qfun.algebra.support.Workers;
import org.qfun.experiment.random.Fit;
import org.qfun.experiment.random.Seed;
import org.qfun.experiment.simulation.Moment;
import org.qfun.experiment.simulation.Outcome;
import org.qfun.experiment.simulation.Setting;
import org.qfun.experiment.simulation.Settings;
import org.qfun.numeric.linear.Matrix;

class SampleTest {
  private static final List<Moment> MOMENTS = Settings.both(1, 2, 3);

  private static List<Long> cell(double[] values) {
    return DoubleStream.of(values).mapToObj(x -> Math.round(x * 1e7 + 0.123)).toList();
  }

  private static Map<List<Long>, Double> law(Setting setting, int n) {
    return new Collective(setting, MOMENTS, n)
        .law(Workers.SERIAL).stream()
            .collect(Collectors.toMap(o -> cell(o.values()), Outcome::probability, Double::sum));
  }

  @ParameterizedTest
  @CsvSource({
    "7 3, 0.4 -1, 30",
    "1 1, 0.4 -1, 25",
    "1 0 0, 1 0.3 -0.8, 9",
    "7 3, 1 1, 500",
    "5 3 2, 1 1 1, 20",
    "1 1 1 1 1, 1 1 1 1 1, 12",
    "5 3 2, 1 0.3 -0.8, 7",
    "4 3 2 0, 1 1 -1 -1, 5"
  })
  void followsTheLawAndNotThatOfANearbyState(String spectrum, String levels, int n) {
    Setting setting = Settings.parse(spectrum, levels);
    Map<List<Long>, Long> seen =
        new Collective(setting, MOMENTS, n)
            .sample(30_000, new Seed(5), Workers.SERIAL).stream()
                .collect(Collectors.groupingBy(SampleTest::cell, Collectors.counting()));
    assertThat(Fit.pValue(law(setting, n), seen)).isGreaterThan(Fit.FIVE_SIGMA);
    int d = setting.state().dimension();
    double[] corner = IntStream.range(0, d).mapToDouble(i -> i == 0 ? 1 : 0).toArray();
    Matrix nearby = setting.state().matrix().times(0.9).plus(Settings.rotated(2, corner), 0.1);
    Setting other = Settings.of(nearby, setting.observable().orElseThrow().matrix());
    assertThat(Fit.pValue(law(other, n), seen)).isLessThan(Fit.FIVE_SIGMA);
  }

  @ParameterizedTest
  @CsvSource({"7 3, 0.4 -1, 1000", "5 3 2, 1 1 1, 1000", "5 3 2, 1 0.3 -0.8, 6", "1 0, 1 -1, 50"})
  void eachRunDependsOnTheSeedAlone(String spectrum, String levels, int n) {
    Collective collective = new Collective(Settings.parse(spectrum, levels), MOMENTS, n);
    assertThat(collective.sample(300, new Seed(1), new Workers(3, done -> {})).subList(0, 40))
        .containsExactlyElementsOf(collective.sample(40, new Seed(1), Workers.SERIAL));
  }

  @ParameterizedTest
  @CsvSource({
    "9 1, 0.4 -1, 1000000",
    "9 1, 0.4 -1, 10000000000",
    "1 1, 0.4 -1, 10000000000",
    "9 5 2 1, 1 1 1 1, 1000000000000"
  })
  void staysAccurateAtHighPowersOfManyCopies(String spectrum, String levels, long n) {
    Setting setting = Settings.parse(spectrum, levels);
    List<Moment> moments = Settings.both(50);
    double allowed = 6 * 50 * Settings.value(setting, Settings.plain(49)) / Math.sqrt(n);
    for (double[] run :
        new Collective(setting, moments, n).sample(5, new Seed(2), Workers.SERIAL)) {
      assertThat(run)
          .containsExactly(
              moments.stream().mapToDouble(m -> Settings.value(setting, m)).toArray(),
              within(allowed));
    }
  }
}
