package org.qfun.dsl.library;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.qfun.dsl.Script;

/** Intervals that follow the spread, and targets of several states, parts and transposes. */
class AdaptiveTest {
  static final String CHECKS =
      """
      let off(row) = abs(row.truth - (row.low + row.high)/2) / ((row.high - row.low)/2)
      let misses(rs, share) = length([r for r in rs if max([off(row) for row in r.rows]) > share + 1e-9])
      let width(r) = max([row.high - row.low for row in r.rows])
      """;

  static Stream<String[]> protocolsAndStates() {
    return Stream.of("collective", "stream", "chain")
        .flatMap(
            method ->
                Stream.of(
                        "pure([3, 4i])",
                        "depolarize(pure([3, 4i]), 0.02)",
                        "mixed(2)",
                        "random_state(2, seed=5)")
                    .map(state -> new String[] {method, state}));
  }

  @ParameterizedTest
  @MethodSource("protocolsAndStates")
  void intervalsCoverAndThoseAFifthAsWideDoNot(String method, String state) {
    Script.check(
        CHECKS
            + """
            observable O = [[1, 1 - 1i], [1 + 1i, -1/2]]
            state rho = %s
            let targets = [tr(O*rho^2), tr(O*rho^3)/tr(rho^3)]
            let runs = [estimate(targets, eps=0.1, delta=0.3, method="%s", seed=s) for s in 1..40]
            assert misses(runs, 1) <= 12 and misses(runs, 1/5) > 12
            assert max([width(r) for r in runs]) <= 0.2
            """
                .formatted(state, method));
  }

  @ParameterizedTest
  @ValueSource(strings = {"collective", "stream", "chain", "swap"})
  void theErrorIsTheSpreadOfTheEstimates(String method) {
    Script.check(
        EstimateTest.QUBIT
            + """
            let runs = [estimate([tr(O*rho^3), tr(O*rho^2)/tr(rho^2), renyi(rho, 2)], n=3000, method="%s", seed=s) for s in 1..150]
            let ratio(i) = sqrt(var([r.rows[i].estimate for r in runs])) / mean([r.rows[i].error for r in runs])
            assert max([abs(ratio(i) - 1) for i in 0..2]) < 0.2
            """
                .formatted(method));
  }

  @Test
  void theCopiesAreFarBelowThoseForTheWorstState() {
    Script.check(
        EstimateTest.QUBIT
            + """
            state other = diag([0.9, 0.1])
            let median(s, method) = sort([estimate([tr(O*s^k) for k in 1..8], eps=0.01, method=method, seed=i).copies for i in 1..5])[2]
            assert median(rho, "collective") <= 100000 and median(rho, "auto") <= 100000
            assert median(rho, "stream") <= 190000 and median(other, "stream") <= 310000
            """);
  }

  @Test
  void anEstimateCannotChangeWithTheMatrixIfTheOutcomesDoNot() {
    Script.check(
        """
        let part = [[3/4, 1/4], [1/4, 1/4]]
        state a = kron(part, mixed(4))
        state b = kron(part, pure([1, 2, 3, 4i]))
        let result(s) = estimate([purity(reduce(s, keep=[0])), tr(Z*reduce(s, keep=[0])^3)], eps=0.02, seed=7)
        let seen(r) = [r.copies, [[row.estimate, row.low, row.high, row.error] for row in r.rows]]
        assert seen(result(a)) == seen(result(b)) and result(a).method == result(b).method
        """);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[re(tr(A*rho*B*sigma)), im(tr(A*rho*B*sigma)), im(tr(A*B*rho*A*tau*sigma))]",
        "[abs(tr(rho*sigma*tau)), re(tr(rho*sigma*tau)^2), re(tr(A*B*rho)*tr(B*A*sigma))]",
        "[tr((A + B)*rho*(A - 2*B + 1)*rho), tr(rho^2*sigma), tr((rho*sigma)^2)]",
        "[tr(transpose(rho, qubits=[0])^3), tr(A*transpose(rho, qubits=[1])^2),"
            + " tr(B*transpose(rho))]",
        "[tr(reduce(rho, keep=[1])*reduce(sigma, keep=[0])), tr(Y*reduce(tau, keep=[1])^2)]"
      })
  void anyWordIsMeasured(String targets) {
    Script.check(
        CHECKS
            + """
            state rho = depolarize(pure([1, 2i, 0, 1 + 1i]), 0.1), sigma = random_state(4, seed=2)
            state tau = pure([1, 1, 1i, 2])
            observable A = pauli("XY") + pauli("ZI")/2, B = pauli("YZ") - pauli("IX") + 1
            let r = estimate(%s, eps=0.0001, delta=0.001, seed=1)
            assert misses([r], 1) == 0 and width(r) <= 0.0002
            """
                .formatted(targets));
  }

  @Test
  void aRowNamesItsTargetAsItWasWritten() {
    String script =
        "state a = mixed(2), b = pure([1, 1i])\n"
            + "estimate([tr((a*b)^4), im(tr(Z*a*b))], n=100, seed=1)";
    assertThat(Script.run(script).text()).contains("tr((a*b)^4) ", "im(tr(Z*a*b)) ");
  }

  @Test
  void wordsAreBroughtToOneForm() {
    Script.check(
        """
        observable P = pauli("XZ")
        state rho = random_state(4, seed=1), sigma
        let U = kron([[3/5, 4i/5], [4i/5, 3/5]], (X + Z)/sqrt(2))
        let cost(targets) = plan(targets, eps=0.01, method="chain")
        assert cost([tr((P*rho*P)^2), tr((U*rho*dag(U))^2)]) == cost(purity(rho))
        assert cost([tr(P*sigma*P^2*rho*P), tr(rho*sigma)]).groups == 1
        """);
  }

  @Test
  void observablesThatCommuteShareTheirCopies() {
    Script.check(
        CHECKS
            + """
            state rho = random_state(64, rank=2, seed=1)
            let spins = [tr(pauli(label, qubits=6)*rho^2) for label in ["Z0", "Z1", "Z2", "Z3", "Z4", "Z5"]]
            let r = estimate(spins, eps=0.02, delta=0.001, seed=1)
            assert r.groups == 1 and misses([r], 1) == 0
            assert plan(spins, eps=0.02).copies < 2*plan(spins[0], eps=0.02).copies
            assert plan([spins[0], tr(pauli("X0", qubits=6)*rho^2)], eps=0.02).groups == 2
            """);
  }

  @Test
  void aMeanNearAnEndOfItsRangeCostsNoMoreThanTheWorstCase() {
    // The first purity is at its least value, and a small pilot can put the others there too.
    String script =
        """
        state rho = thermal(heisenberg(3), beta=1)
        let parts = [purity(reduce(rho, keep=0..m)) for m in 0..2]
        let taken = [estimate(parts, eps=0.02, method="swap", seed=s).copies for s in 0..9]
        max(taken) < 1.2 * plan(parts, eps=0.02, method="swap").copies
        """;
    assertThat(Script.check(script).text()).isEqualTo("true");
  }
}
