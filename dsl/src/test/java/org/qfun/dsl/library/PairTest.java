package org.qfun.dsl.library;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.qfun.dsl.Script;

/** Two copies, qubit by qubit. {@link RoundTripTest} holds the simulator against the circuit. */
class PairTest {
  private static final String LETTERS =
      """
      state rho = depolarize(random_state(8, rank=2, seed=3), 0.1)
      state sigma = random_state(8, rank=1, seed=4)
      observable A = pauli("ZII")
      observable B = pauli("IZI - 0.5*IIX + 0.3*IIY")
      observable C = pauli("XII")
      let parts = [[0], [1], [2], [0, 1], [2, 0], [1, 2], [0, 1, 2]]
      let purities = [purity(reduce(rho, keep=p)) for p in parts]
      let overlaps = [tr(reduce(rho, keep=p)*reduce(sigma, keep=p)) for p in parts]
      """;

  @ParameterizedTest
  @ValueSource(strings = {"eps=0.1", "eps=0.1, bound=\"tight\"", "n=2000"})
  void intervalsCoverAndThoseAFifthAsWideDoNot(String goal) {
    Script.check(
        LETTERS
            + AdaptiveTest.CHECKS
            + """
            let targets = [purities[4], overlaps[3], tr(A*rho^2)/tr(rho^2), tr(B*(rho + rho^2))]
            let runs = [estimate(targets, %s, delta=0.3, method="pair", seed=s) for s in 1..20]
            assert misses(runs, 1) <= 6 and misses(runs, 1/5) > 6
            assert max([r.groups for r in runs]) == 2
            """
                .formatted(goal));
  }

  @Test
  void manyShotsGiveEveryPartAndEveryFieldFromOneGroup() {
    Script.check(
        LETTERS
            + """
            let run(targets) = estimate(targets, n=10^12, method="pair", seed=1)
            let runs = [run(purities), run(overlaps), run([tr(A*rho^2), tr(B*rho^2), purities[3]])]
            assert [r.groups for r in runs] == [1, 1, 1]
            assert max([max([abs(r.estimate - r.truth) for r in one.rows]) for one in runs]) < 1e-5
            assert run([tr(A*rho^2), tr(C*rho^2)]).groups == 2
            """);
  }

  @Test
  void autoTakesItWhereItSavesCopies() {
    Script.check(
        LETTERS
            + """
            assert estimate(purities, eps=0.02, seed=1).method == "pair"
            let planned(m) = plan(purities, eps=0.02, method=m)
            assert 7*planned("pair").copies == planned("chain").copies
            state open
            assert [r.qubits for r in compare(tr(open^2), eps=0.1, dim=4) if r.method == "pair"] == [4]
            assert plan([tr(open^2), purity(reduce(open, keep=[30]))], eps=0.1, method="pair").groups == 1
            """);
  }

  @Test
  void theCountsOfOnePurityGiveThatOfEveryPart(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("prep.qasm"), "OPENQASM 3.0;\nqubit[3] q;\nh q[0];\n");
    Files.writeString(folder.resolve("counts.json"), "{'000000': 70, '110100': 20, '111011': 10}");
    Script.check(
        folder,
        """
        state rho
        assert export_qasm(tr(rho^2), prepare="prep.qasm", to="out.qasm", method="pair").bits == 6
        let targets = [purity(reduce(rho, keep=p)) for p in [[0], [1], [1, 2]]]
        let rows = from_counts(targets, "counts.json", method="pair").rows
        assert abs(rows[0].estimate - 0.8) + abs(rows[1].estimate - 1) + abs(rows[2].estimate - 0.4) < 1e-9
        assert abs(from_counts(tr(rho^2), "counts.json", method="pair").rows[0].estimate - 0.6) < 1e-9
        """);
    String text = Files.readString(folder.resolve("out.qasm"));
    assertThat(text).doesNotContain("reset");
    assertThat(text.substring(text.indexOf("c[0] =")).lines()).allMatch(l -> l.contains("measure"));
  }

  @Test
  void whatItCannotDoIsRefused() {
    String call = "state rho = %s\nestimate(tr(rho^2), n=100, method=\"pair\")";
    assertThat(Script.error(call.formatted("mixed(3)"))).hasMessageContaining("cannot measure");
    assertThat(Script.error(call.formatted("ghz(12)"))).hasMessageContaining("at most 11 qubits");
  }
}
