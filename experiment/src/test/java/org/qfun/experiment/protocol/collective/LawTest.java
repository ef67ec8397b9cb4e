package org.qfun.experiment.protocol.collective;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.support.LimitException;
import org.qfun.algebra.support.Workers;
import org.qfun.experiment.random.Seed;
import org.qfun.experiment.simulation.Moment;
import org.qfun.experiment.simulation.Outcome;
import org.qfun.experiment.simulation.Setting;
import org.qfun.experiment.simulation.Settings;
import org.qfun.numeric.linear.Complex;
import org.qfun.numeric.linear.Matrix;

class LawTest {
  private static List<Outcome> law(Setting setting, List<Moment> moments, long n) {
    return new Collective(setting, moments, n).law(Workers.SERIAL);
  }

  private static void assertSame(List<Outcome> actual, List<Outcome> expected) {
    List<Outcome> ours = actual.stream().filter(o -> o.probability() > 1e-13).toList();
    List<Outcome> theirs = expected.stream().filter(o -> o.probability() > 1e-13).toList();
    assertThat(ours).hasSameSizeAs(theirs).isNotEmpty();
    for (int i = 0; i < ours.size(); i++) {
      assertThat(ours.get(i).values()).containsExactly(theirs.get(i).values(), within(1e-9));
      assertThat(ours.get(i).probability()).isCloseTo(theirs.get(i).probability(), within(1e-9));
    }
  }

  private static Stream<JsonNode> items(JsonNode array) {
    return StreamSupport.stream(array.spliterator(), false);
  }

  private static Matrix matrix(JsonNode rows) {
    return Matrix.of(
        rows.size(),
        rows.size(),
        (i, j) ->
            new Complex(
                rows.get(i).get(j).get("re").asDouble(), rows.get(i).get(j).get("im").asDouble()));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void matchesAnIndependentProgram(int index) throws IOException {
    JsonNode known =
        new ObjectMapper()
            .readTree(getClass().getResource("/distributions.json"))
            .get("cases")
            .get(index);
    Setting setting = Settings.of(matrix(known.get("rho")), matrix(known.get("O")));
    List<Moment> moments = items(known.get("k")).map(k -> Settings.observed(k.asInt())).toList();
    assertSame(
        law(setting, moments, known.get("n").asInt()),
        items(known.get("law"))
            .map(
                o ->
                    new Outcome(
                        items(o.get("outcome")).mapToDouble(JsonNode::asDouble).toArray(),
                        new double[0],
                        o.get("p").asDouble()))
            .toList());
  }

  @ParameterizedTest
  @CsvSource({
    "7 3, 0.4 -1, 6",
    "7 3, -1 1, 5",
    "1 1, 0.4 -1, 6",
    "1 0, 0.4 -1, 5",
    "7 3, -2 -2, 6",
    "7 3, 0 0, 3",
    "5 3 2, 1 0.3 -0.8, 4",
    "5 3 2, 1 0 -1, 4",
    "5 3 2, 1 1 -1, 4",
    "1 1 1, 1 0.3 -0.8, 4",
    "3 1 1, 1 0.3 -0.8, 3",
    "3 1 0, 1 0.3 -0.8, 4",
    "1 0 0, 1 0.3 -0.8, 4",
    "5 3 2, 3 3 3, 4",
    "3 1 0, 1 1 1, 4",
    "4 3 2 1, 1 0.3 -0.1 -0.8, 4",
    "4 3 2 1, 1 1 -1 -1, 3",
    "4 3 2 1, 1 1 1 1, 3",
    "5 4 3 2 1, 1 0.7 0.3 -0.1 -0.8, 3",
    "9 8 7 6 5 4 3 2 0, 1 1 1 0.7 0.3 0 -0.1 -0.8 -2, 2",
    "5 3 2, 1 0.3 -0.8, 1"
  })
  void matchesDenseMatrices(String spectrum, String levels, int n) {
    Setting setting = Settings.parse(spectrum, levels);
    List<Moment> moments = Settings.both(IntStream.rangeClosed(1, n).toArray());
    assertSame(law(setting, moments, n), DenseMeasurement.law(setting, moments, n));
  }

  @Property(seed = "4", tries = 25)
  void matchesDenseMatricesOnRandomInput(
      @ForAll int seed,
      @ForAll @IntRange(min = 2, max = 4) int d,
      @ForAll @IntRange(min = 1, max = 3) int k) {
    Setting setting = Settings.random(d, seed);
    List<Moment> moments = List.of(Settings.observed(k), Settings.observed(1));
    assertSame(law(setting, moments, 7 - d), DenseMeasurement.law(setting, moments, 7 - d));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-14, 1e-7})
  void handlesAnObservableThatNearlyCommutesWithTheState(double coupling) {
    for (Matrix state :
        List.of(
            Matrix.diagonal(0.7, 0.3), Matrix.diagonal(0.3, 0.7), Matrix.diagonal(0.2, 0.5, 0.3))) {
      int d = state.rows();
      Setting setting =
          Settings.of(state, Matrix.of(d, d, (i, j) -> Complex.of(i == j ? 1 - i * i : coupling)));
      assertSame(
          law(setting, Settings.both(1, 3), 4),
          DenseMeasurement.law(setting, Settings.both(1, 3), 4));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "7 3, 0.4 -1, 400, 50",
    "1 1, 0.4 -1, 120, 9",
    "999 1, 1 -1, 1000, 50",
    "9 1, 1 1, 1000000, 8",
    "1 1, 1 1, 1000, 3",
    "5 3 2, 1 1 1, 60, 20",
    "9 8 7 6 5 4 3 2, 2 2 2 2 2 2 2 2, 20, 9",
    "1 0, 0.4 -1, 1000000, 50",
    "5 3 2, 1 0.3 -0.8, 14, 9",
    "4 3 2 1, 1 0.3 -0.1 -0.8, 7, 7"
  })
  void isUnbiasedBeyondDenseMatrices(String spectrum, String levels, int n, int k) {
    Setting setting = Settings.parse(spectrum, levels);
    List<Moment> moments = Settings.both(1, 2, k);
    List<Outcome> law = law(setting, moments, n);
    assertThat(law.stream().mapToDouble(Outcome::probability).sum()).isCloseTo(1, within(1e-11));
    for (int i = 0; i < moments.size(); i++) {
      int column = i;
      double mean = law.stream().mapToDouble(o -> o.probability() * o.values()[column]).sum();
      double size = Settings.value(setting, Settings.plain(moments.get(i).power()));
      assertThat(mean).isCloseTo(Settings.value(setting, moments.get(i)), within(1e-9 * size));
    }
  }

  @Test
  void keepsTinyOutcomesApart() {
    Setting setting = Settings.parse("6 4", "1 -1");
    List<Outcome> law = law(setting, List.of(Settings.plain(100)), 2_000);
    assertThat(law.stream().filter(o -> o.values()[0] < 1e-20)).hasSizeGreaterThan(50);
  }

  @Test
  void refusesWhatIsOutOfReach() {
    for (int d : new int[] {2, 3, 16}) {
      assertThatThrownBy(() -> law(Settings.random(d, 1), Settings.both(2), 1_000_000))
          .isInstanceOf(LimitException.class);
    }
    Collective large = new Collective(Settings.random(3, 1), Settings.both(2), 1_000_000);
    assertThat(large.cost(1)).isGreaterThan((double) Limit.SIMULATION.value());
    assertThatThrownBy(() -> large.sample(1, new Seed(1), Workers.SERIAL))
        .isInstanceOfSatisfying(
            LimitException.class,
            e -> assertThat(e.hint().orElseThrow()).contains("chain", "gaussian"));
    assertThatThrownBy(() -> law(Settings.random(2, 1), Settings.both(5), 4))
        .hasMessageContaining("below the degree 5");
  }

  @ParameterizedTest
  @CsvSource({"3, 40", "4, 16", "8, 4", "16, 3", "64, 2"})
  void reachesThePromisedSizes(int d, int n) {
    assertThat(new Collective(Settings.random(d, 1), Settings.both(1, 2), n).cost(10_000))
        .isLessThanOrEqualTo((double) Limit.SIMULATION.value());
  }
}
