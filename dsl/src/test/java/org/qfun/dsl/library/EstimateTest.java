package org.qfun.dsl.library;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.qfun.dsl.Script;

class EstimateTest {
  static final String QUBIT =
      """
      observable O = Z
      state rho = [[3/4, 1/4], [1/4, 1/4]]
      """;

  private static final String CHECKS =
      """
      let covers(r) = max([max(row.low - row.truth, row.truth - row.high) for row in r.rows]) <= 0
      let width(r) = max([row.high - row.low for row in r.rows])
      let misses(rs) = length([r for r in rs if not covers(r)])
      """;

  static Stream<String[]> protocolsAndStates() {
    return Stream.of("collective", "chain", "swap", "stream", "gaussian")
        .flatMap(
            method ->
                Stream.of("pure([3, 4i])", "mixed(2)", "random_state(2, seed=5)")
                    .map(state -> new String[] {method, state}));
  }

  @ParameterizedTest
  @MethodSource("protocolsAndStates")
  void intervalsHoldJointlyAndAreNarrowEnough(String method, String state) {
    Script.check(
        CHECKS
            + """
            observable O = [[1, 1 - 1i], [1 + 1i, -1/2]]
            state rho = %s
            let targets = [tr(O*rho), tr(O*rho^3), tr(rho^2), tr(O*(1 + rho - 2*rho^2)), tr(O*rho)*tr(rho^3)]
            let runs = [estimate(targets, eps=0.15, delta=0.2, method="%s", seed=s) for s in 1..15]
            assert misses(runs) <= 3
            assert max([width(r) for r in runs]) <= 0.3
            let fixed = estimate(targets, eps=0.15, delta=0.2, method=runs[0].method, bound="tight", seed=1)
            assert fixed.copies == plan(targets, eps=0.15, delta=0.2, method=fixed.method).copies
            assert covers(fixed) and width(fixed) <= 0.3
            assert mean([r.copies for r in runs]) <= 1.1 * fixed.copies
            assert runs[0].approximate == (runs[0].method == "gaussian")
            """
                .formatted(state, method));
  }

  /** The binomial interval is nearly exact, so one that is a tenth too narrow or too wide fails. */
  @Test
  void theRateOfMissesIsNearDelta() {
    Script.check(
        CHECKS
            + QUBIT
            + """
            let missed = misses([estimate(tr(O*rho^2), n=20000, delta=0.3, method="swap", seed=s) for s in 1..2000])
            assert 540 < missed and missed < 630
            """);
  }

  @ParameterizedTest
  @ValueSource(strings = {"pure([1, 2, 0])", "mixed(3)", "random_state(3, seed=2)"})
  void ratiosAreCovered(String state) {
    Script.check(
        CHECKS
            + """
            observable O = diag([2, 0, -1])
            state rho = %s
            let targets = [tr(O*rho^k) / tr(rho^k) for k in 1..3]
            let precise = [estimate(targets, eps=0.02, delta=0.2, method="chain", seed=s) for s in 1..25]
            assert misses(precise) <= 5 and max([width(r) for r in precise]) <= 0.04
            assert misses([estimate(targets, n=3000, delta=0.2, method="swap", seed=s) for s in 1..25]) <= 5
            """
                .formatted(state));
  }

  @ParameterizedTest
  @ValueSource(strings = {"pure([1, 2])", "mixed(2)", "random_state(2, seed=2)"})
  void entropiesAreCovered(String state) {
    Script.check(
        CHECKS
            + """
            state rho = %s
            let runs = [estimate(entropy(rho), eps=0.05, delta=0.2, method="chain", seed=s) for s in 1..8]
            assert misses(runs) <= 1 and max([width(r) for r in runs]) <= 0.1
            let orders = estimate([renyi(rho, 1/2), renyi(rho, 1.001), tsallis(rho, 5/2), renyi(rho, 3)], eps=0.2, seed=1)
            assert covers(orders) and width(orders) <= 0.4 and orders.groups == 1
            let budget = estimate(entropy(rho), n=10^9, method="chain", seed=1)
            assert covers(budget) and width(budget) < 0.15 and budget.copies <= 10^9
            """
                .formatted(state));
  }

  @Test
  void cooledValuesAreThoseOfTheColderState() {
    Script.check(
        """
        let H = heisenberg(3, periodic=false)
        observable E = H
        state rho = thermal(H, beta=0.8)
        let rows = estimate([tr(E*rho^k) / tr(rho^k) for k in 1..4], eps=0.002, seed=3).rows
        let direct(k) = re(tr(H * thermal(H, beta=0.8 * k)))
        assert max([abs(rows[k - 1].truth - direct(k)) for k in 1..4]) < 1e-12
        assert max([abs(rows[k - 1].estimate - direct(k)) for k in 1..4]) < 0.002
        """);
  }

  @Test
  void aDenominatorThatMayBeZeroLeavesWhatIsKnown() {
    String mixed = "observable O = diag([3, 1, 1, 0, 0, 0, 0, -2])\nstate rho = mixed(8)\n";
    Script cooled =
        Script.check(
            mixed
                + """
                let r = estimate([tr(O*rho^8) / tr(rho^8), 1 / tr(O*rho^8)], n=8000, seed=1)
                assert abs(r.rows[0].low + 2) < 1e-9 and abs(r.rows[0].high - 3) < 1e-9
                assert r.rows[1].low == -inf and r.rows[1].high == inf
                show r
                """);
    assertThat(cooled.text())
        .contains("tr(O*rho^8)/tr(rho^8): the denominator's interval reaches 0");
    assertThat(
            Script.error(
                "observable O = Z\nstate rho = mixed(2)\nestimate(1/tr(O*rho), eps=0.1, seed=1)"))
        .hasMessageContaining("out of reach for 1/tr(O*rho)");
  }

  @Test
  void targetsAreSplitOnlyWhereTheyMustBe() {
    Script script =
        Script.check(
            CHECKS
                + QUBIT
                + """
                observable A = X
                state sigma = mixed(2)
                let groups(targets) = estimate(targets, eps=0.1, seed=1).groups
                assert groups([tr((O + 2*A)*rho^2), tr((O/2 + A)*rho^3), tr(rho^4), tr(A^2*rho^2)]) == 1
                assert groups(tr(1i*(O*A - A*O)*rho^2)) == 1
                assert groups([tr(O), 3]) == 0
                let r = estimate([tr(O*rho^2), tr(A*rho^2), tr(rho^2) - tr(sigma^2)], n=10001, seed=1)
                assert r.groups == 3 and r.copies <= 10001 and covers(r)
                show r
                """);
    assertThat(script.text()).contains("split into 3 groups");
  }

  @Test
  void aNarrowIntervalIsNotPrintedAsAPoint() {
    String[] row =
        Script.run(QUBIT + "estimate(tr(O*rho^2), eps=1e-8, seed=1)")
            .text()
            .lines()
            .toList()
            .get(2)
            .split(" +");
    assertThat(Double.parseDouble(row[3]) - Double.parseDouble(row[2])).isBetween(1e-8, 2.1e-8);
  }

  @ParameterizedTest
  @ValueSource(strings = {"tight", "paper"})
  void manyPolynomialsFollowFromFewMoments(String bound) {
    Script.check(
        CHECKS
            + QUBIT
            + """
            let family(m) = [tr(O*(i/m*rho - (2 - i/m)*rho^3)) for i in 1..m]
            let r = estimate(family(200), eps=0.05, bound="%s", seed=1)
            assert covers(r) and width(r) <= 0.1
            assert r.copies == plan(family(400), eps=0.05, bound="%s").copies
            """
                .formatted(bound, bound));
  }

  @Test
  void autoTakesTheCollectiveMeasurementWhereItCan() {
    Script.check(
        QUBIT
            + """
            assert estimate(tr(O*rho^3), eps=0.05, seed=1).method == "collective"
            observable A = pauli("XZI")
            state sigma = random_state(8, seed=1)
            assert estimate(tr(A*sigma^3), eps=0.05, bound="tight", seed=1).method == "chain"
            assert plan(tr(A*sigma^3), eps=0.05).method == "chain"
            """);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          estimate(tr(O*rho*O*rho), eps=0.1, method="chain")    | cannot measure tr(O*rho*O*rho)
          plan(tr(rho*transpose(rho)), eps=0.1)                 | transposed differently
          estimate(tr(O*rho^5), n=9, method="stream", length=4) | length = 4 is below
          estimate(1i*tr(O*rho), eps=0.1)                       | not real
          estimate(tr(O*rho), eps=0.1, n=5)                     | only one of
          estimate(tr(O*rho), eps=0.1, delta=1/2)               | below 0.5
          estimate(tr(O*rho^5), n=4)                            | below the 5 copies
          estimate(tr(O*rho^2), eps=1e-12)                      | this precision needs
          estimate([], eps=0.1)                                 | at least one
          estimate(tr(free^2), eps=0.1)                         | free has no
          estimate(renyi(rho, 0), eps=0.1)                      | order
          estimate(tr(big*rho), eps=0.1)                        | dimension 3
          """)
  void refusalsNameTheirCause(String call, String cause) {
    assertThat(Script.error(QUBIT + "state free\nobservable big = diag([1, 2, 3])\n" + call))
        .hasMessageContaining(cause);
  }
}
