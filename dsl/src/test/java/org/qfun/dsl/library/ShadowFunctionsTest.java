package org.qfun.dsl.library;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.qfun.dsl.Script;

class ShadowFunctionsTest {
  private static final String STATES =
      """
      state rho = depolarize(random_state(8, rank=1, seed=1), 0.2)
      state sigma = depolarize(ghz(3), 0.1)
      observable O = pauli("YZI + 0.5*XIZ")
      let part = reduce(rho, keep=[2, 0])
      let near(rows) = max([abs(r.estimate - r.truth)/r.error for r in rows]) < 4
      """;

  @ParameterizedTest
  @CsvSource({"pauli, 1", "haar, 12"})
  void simulatedExperimentsFindTheTruth(String ensemble, int shots) {
    Script.check(
        STATES
            + """
            let F = [tr(O*rho), tr(O*rho^2), renyi(part, 2), tr(transpose(part, qubits=[1])^3),
                     tr(rho*sigma), im(tr(O*rho*sigma)), tr(pauli("XY")*part^2)/tr(part^2)]
            let r = estimate(F, n=9600, method="shadow", ensemble="%s", shots=%d, seed=1)
            assert near(r.rows) and r.approximate and r.copies == 9600
            assert max([row.error for row in r.rows]) < 0.1
            """
                .formatted(ensemble, shots));
  }

  @Test
  void aPrecisionIsReachedWithinTheForecast() {
    Script.check(
        STATES
            + """
            let r = estimate(tr(part^2), eps=0.05, method="shadow", seed=1)
            assert near(r.rows) and r.rows[0].high - r.rows[0].low <= 0.1
            state product = pure([1, 0, 0, 0])
            let forecast = plan(tr(product^2), eps=0.05, method="shadow")
            let used = estimate(tr(product^2), eps=0.05, method="shadow", seed=1).copies
            assert forecast.approximate and abs(used/forecast.copies - 1) < 0.4
            assert [row.bound for row in compare(tr(part^2), eps=0.1) if row.method == "shadow"] == ["forecast", "jackknife"]
            """);
  }

  @Test
  void theFormulaIsChosenAndNamed() {
    Script.check(
        STATES
            + """
            let with(shots) = shadows(rho, settings=20, shots=shots, seed=1)
            assert from_shadows(tr(rho^2), with(2)).formula == "shadow"
            assert from_shadows([tr(rho^2), tr(O*rho)], with(10)).formula == "hamming"
            assert from_shadows([tr(rho^2), tr(rho^3)], with(10)).formula == "shadow and hamming"
            """);
  }

  /** With the same random numbers, one shot of each state would pass for a pair. */
  @Test
  void oneSeedSharesTheSettingsAndNotTheOutcomes() {
    Script.check(
        """
        state rho = mixed(2)
        state sigma = diag([0.501, 0.499])
        let a = shadows(rho, settings=2000, seed=1)
        let overlap(b) = from_shadows(tr(rho*sigma), {rho: a, sigma: b}, formula="hamming").rows[0].estimate
        assert abs(overlap(shadows(sigma, settings=2000, seed=1)) - 0.5) < 0.15
        assert abs(overlap(shadows(sigma, settings=a, seed=2)) - 0.5) < 0.15
        """);
  }

  @Test
  void onlyATargetsOwnQubitsCost() {
    String bases = "\"" + "Z".repeat(60) + "\", \"" + "X".repeat(60) + "\"";
    Script.check(
        """
        state rho
        let shot = [if q == 59 then 1 else 0 for q in 0..59]
        let data = shadows(outcomes=[[shot, shot], [shot, shot]], bases=[%s])
        let rows = from_shadows([tr(pauli("Z3 Z59", qubits=60)*rho), tr(rho^2)], data).rows
        assert rows[0].estimate == -4.5 and abs(rows[1].estimate/2^60 - 1) < 1e-12
        """
            .formatted(bases));
  }

  @Test
  void whatTheDataCannotSayIsNoted() {
    String zeros = "shadows(outcomes=[0 for r in 1..99], bases=[\"Z\" for r in 1..99])";
    assertThat(Script.run("state rho; show from_shadows(tr(Z*rho), " + zeros + ")").text())
        .contains("the axes of qubit 0 are not spread evenly", "carry no guarantee");
    assertThat(
            Script.run(
                    STATES + "show from_shadows(renyi(rho, 2), shadows(rho, settings=9, seed=3))")
                .text())
        .contains("values at which it is undefined");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '\'',
      textBlock =
          """
          entropy(any), a                                 | it is no function of moments
          tr(any^3), a, formula="hamming"                 | cannot give tr(any^3)
          tr(reduce(any, keep=[3])^2), a                  | does not fit its data set
          tr(Z*any), a                                    | the sizes differ
          tr(any^6), shadows(rho, settings=5, seed=1)     | too few settings
          tr(any*rho), a                                  | each needs its data set
          tr(any*rho), {any: a, rho: shadows(rho, settings=50, seed=1)} | share some settings and not all
          tr(rho^2), shadows(mixed(2), settings=5, seed=1) | rho has dimension 8
          tr(any^2), a, calibration=shadows(mixed(8), settings=400, shots=50, seed=1) | do not follow the state
          tr(any^2), "file.npz"                           | must be a data set
          """)
  void refusals(String arguments, String message) {
    assertThat(
            Script.error(
                STATES
                    + "state any; let a = shadows(rho, settings=40, shots=2, seed=1)\n"
                    + "show from_shadows("
                    + arguments
                    + ")"))
        .hasMessageContaining(message);
  }

  @Test
  void aPrecisionOutOfReachIsRefusedAfterTheFirstSettings() {
    assertThat(
            Script.error(
                "state rho = diag([3/4, 1/4]); estimate(tr(rho^2), eps=1e-12, method=\"shadow\","
                    + " seed=1)"))
        .hasMessageContaining("this precision from single copies");
  }
}
