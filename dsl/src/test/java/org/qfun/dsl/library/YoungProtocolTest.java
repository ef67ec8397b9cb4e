package org.qfun.dsl.library;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.qfun.dsl.Script;

class YoungProtocolTest {
  private static final String STATES =
      """
      state rho = diag([0.6, 0.25, 0.1, 0.05])
      state warm = thermal(heisenberg(3), beta=1)
      let covers(r) = min([if x.low - 1e-9 <= x.truth <= x.high + 1e-9 then 1 else 0 for x in r.rows]) == 1
      let width(r) = max([x.high - x.low for x in r.rows])
      """;

  @Test
  void thousandsOfCopiesReachAPrecision() {
    Script.check(
        STATES
            + """
            let h = estimate(entropy(warm), eps=0.05, method="young", seed=1)
            assert covers(h) and width(h) <= 0.1 and h.copies < 7000 and length(h.notes) == 2
            let s = spectroscopy(rho, top=4, eps=0.02, seed=1)
            assert covers(s) and width(s) <= 0.04 and s.copies < 25000 and s.method == "young"
            assert estimate(entropy(warm), eps=0.05, seed=1).method == "young"
            """);
  }

  @ParameterizedTest
  @ValueSource(strings = {"pure([1, 1, 0, 1])", "mixed(4)", "diag([0.999, 0.001])", "matrix(warm)"})
  void everyKindOfTargetIsCovered(String state) {
    Script.check(
        STATES
            + "state s = "
            + state
            + """

            let targets = [entropy(s) - entropy(rho), renyi(s, 1/2), tsallis(s, 5/2), renyi(s, 3),
                           tr(abs(s - 1/4)), tr(exp(s)), tr(s^2 - s^40)]
            let runs = [estimate(targets, n=m, method="young", seed=1) for m in [2, 40, 20000]]
            assert forall r in runs: covers(r) and r.groups == 2
            assert runs[2].copies == 20000
            assert forall m in [1, 40, 20000]: covers(spectroscopy(s, top=2, n=m, seed=1))
            """);
  }

  @Test
  void theErrorIsTheScatterOfTheSample() {
    Script.check(
        STATES
            + """
            let runs = sample(entropy(rho), n=10^6, runs=400, method="young", seed=1)
            let row = estimate(entropy(rho), n=10^6, method="young", seed=1).rows[0]
            let scatter = sqrt(sum([(run[0] - row.truth)^2 for run in runs]) / 400)
            assert abs(row.error / scatter - 1) < 0.1
            """);
  }

  @Test
  void aDiagramHasNBoxesAndNoMoreRowsThanTheRank() {
    Script.check(
        STATES
            + """
            let rows = young_diagram(rho, 10^12, seed=1)
            assert sum(rows) == 10^12 and length(rows) == 4 and abs(rows[1] / 10^12 - 0.25) < 1e-5
            state one = pure([1, 1])
            assert young_diagram(one, 7) == [7]
            """);
  }

  @Test
  void aPlanForecastsTheCopiesAtAnyPrecision() {
    Script.check(
        STATES
            + """
            assert 5000 < plan(entropy(warm), eps=0.05, method="young").copies < 12000
            assert 10^18 < plan(purity(rho), eps=1e-9, method="young").copies < 10^20
            """);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          estimate(tr(O*rho), n=100, method="young")                         | cannot measure
          estimate(entropy(rho) - entropy(warm), n=1, method="young")        | from 1 to 1e15 copies
          estimate(entropy(rho), eps=1e-9, method="young")                   | out of reach
          spectroscopy(rho, eps=1e-9)                                        | out of reach
          spectroscopy(rho, n=100, method="chain")                           | measures moments
          young_diagram(warm, 10^15)                                         | this Young diagram
          """)
  void refusals(String call, String reason) {
    assertThat(Script.error(STATES + "observable O = diag([1, 1, 1, -1])\n" + call))
        .hasMessageContaining(reason);
  }
}
