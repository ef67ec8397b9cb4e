package org.qfun.dsl.library;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.qfun.dsl.Script;

/** Plans, circuits and counts need no vector, and so take systems that none would fit. */
class ManyQubitsTest {
  private static final String LETTERS =
      """
      state rho
      observable M = pauli("Z0 + 3*Z59", qubits=60)
      observable small = pauli("Z0 + 3*Z1", qubits=2)
      """;

  @Test
  void plansAreThoseOfTheSameObservableOnFewQubits() {
    Script.check(
        LETTERS
            + """
            let copies(O, last, m) = plan([tr(O*rho^2), purity(reduce(rho, keep=1..last))], eps=0.1, method=m).copies
            assert [copies(M, 59, m) for m in ["chain", "swap", "pair"]] == [copies(small, 1, m) for m in ["chain", "swap", "pair"]]
            let turned(O) = plan(tr(O*transpose(rho, qubits=[0])^3), eps=0.1).copies
            assert turned(M) == turned(small)
            assert [r.qubits for r in compare(tr(M*rho^2), eps=0.1) if r.method == "pair"] == [120]
            """);
  }

  @Test
  void aComparisonTakesAStateToHoldItsParts() {
    Script.check(
        """
        state rho
        let rows = compare(purity(rho) - purity(reduce(rho, keep=[0, 2])), eps=0.2)
        assert [r.qubits for r in rows if r.method == "chain"] == [7]
        """);
  }

  @Test
  void countsAreReadOnTheRightQubits(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("prep.qasm"), "OPENQASM 3; qubit[60] q; U(pi, 0, 0) q[59];");
    Files.writeString(folder.resolve("counts.json"), "{\"1" + "0".repeat(60) + "\": 1000}");
    Script.check(
        LETTERS
            + """
            assert export_qasm(tr(M*rho^2), "%1$s/prep.qasm", to="%1$s/out.qasm").bits == 61
            let read(order) = from_counts(tr(M*rho^2), "%1$s/counts.json", labels=order).rows[0].estimate
            assert abs(read("left") + 2) < 1e-9 and abs(read("qiskit") - 2) < 1e-9
            """
                .formatted(folder.toString().replace('\\', '/')));
  }

  @Test
  void shadowsTransposeALongPauliSumAndTakeALongPart() {
    Script.check(
        """
        state rho
        let data = shadows(outcomes=[[0, 0], [0, 0]], bases=["%1$s", "%1$s"])
        let W = pauli("Y0 + 2*Y39", qubits=40)
        let rows = from_shadows([tr(W*transpose(rho, qubits=[39])), purity(reduce(rho, keep=2..37))], data).rows
        assert abs(rows[0].estimate - 3*(1 - 2)) < 1e-9
        assert rows[1].estimate == 2^36
        """
            .formatted("Y".repeat(40)));
  }
}
