package org.qfun.dsl.library;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.qfun.dsl.Script;

/** Files as Qiskit, Cirq and pandas write them. clients/test_qiskit.py runs those programs. */
class QiskitFilesTest {
  private static final Path INPUTS = Path.of("src/test/resources/device").toAbsolutePath();

  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "stateprep-v2.qasm"                  | pure([3, 4*1i])              |
          "stateprep-v3.qasm"                  | pure([3, 4*1i])              |
          "initialize.qasm"                    | pure([3, 4])                 | leading resets are dropped
          "measure-all.qasm"                   | pure([1, 1])                 | final measurements are dropped
          "two-registers.qasm"                 | ghz(2)                       |
          "physical.qasm"                      | ghz(2)                       |
          "spec-forms.qasm"                    | ghz(2)                       |
          "wide-backend.qasm", system=[3, 23]  | ghz(2)                       | uses only 2 of 27 qubits
          "order-prep.qasm"                    | diag([0, 0, 1, 0])           |
          "order-prep.qasm", labels="qiskit"   | diag([0, 1, 0, 0])           |
          "physical.qasm", system=[5, 1]       | diag([1/2, 1/2, 0, 0])       |
          "physical.qasm", noise=0.2           | 4/5*ghz(2) + 1/5*mixed(4)    |
          "circuit.qasm", system=[0, 1]        | 3/4*ghz(2) + 1/4*pure([1, 0, 0, -1]) |
          """)
  void aProgramPreparesItsState(String arguments, String state, String note) {
    String script = "assert trace_distance(prepared(%s), %s) < 1e-12".formatted(arguments, state);
    Script.check(INPUTS, script);
    assertThat(String.join("", Script.run(INPUTS, script).notes()))
        .matches(note == null ? "" : ".*" + note + ".*");
  }

  /** In the specification U(π, 0, π) is iX, and u3(π, 0, π) is −iX. */
  @ParameterizedTest
  @CsvSource({"U, 1i", "u3, -1i", "u, 1"})
  void aControlShowsTheGlobalPhaseOfAGate(String gate, String phase) throws IOException {
    Files.writeString(folder.resolve("p.qasm"), "h $0; ctrl @ " + gate + "(pi, 0, pi) $0, $1;");
    String script = "assert fidelity(prepared(\"p.qasm\"), pure([1, 0, 0, " + phase + "])) > 0.999";
    Script.check(folder, script);
    assertThat(Script.run(folder, script).notes()).hasSize(gate.equals("u") ? 0 : 1);
  }

  @Test
  void aWholeDeviceIsOfferedItsSmallCircuit() throws IOException {
    Files.copy(INPUTS.resolve("wide-backend.qasm"), folder.resolve("p.qasm"));
    String export = "state rho; let job = export_qasm(tr(rho^2), \"p.qasm\", to=\"o.qasm\"";
    assertThat(Script.run(folder, export + ")").notes())
        .singleElement()
        .asString()
        .endsWith("p.qasm uses only 2 of 27 qubits; system=[3, 23] gives the small circuit");
    // Two copies with one cx each, and two controlled swaps of eight.
    Script.check(
        folder, export + ", system=[3, 23]); assert job.qubits == 5 and job.two_qubit_gates == 18");
  }

  @ParameterizedTest
  @CsvSource({
    "counts-int-keys.json, 0.4",
    "counts-memory.json, 0.4",
    "counts-series.csv, 0.4",
    "counts-tuples.txt, 0.4",
    "counts-result-dict.txt, 1"
  })
  void countsGiveTheirMean(String file, double mean) {
    Script.check(
        INPUTS,
        """
        observable O = Z; state rho
        assert abs(from_counts(tr(O*rho^2), "%s").rows[0].estimate - %s) < 1e-12
        """
            .formatted(file, mean));
  }

  /** In order-counts.json, the system's first qubit is always 1 and its second 0. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          load("order-op.txt")  |                   |  1 | 1
          load("order-op.txt")  | , labels="left"   |  1 | 0
          load("order-op.txt")  | , labels="qiskit" | -1 | 0
          diag([1, 2, 3, 4])    |                   |  3 | 1
          diag([1, 2, 3, 4])    | , labels="qiskit" |  2 | 0
          pure([0, 1, 0, 0])    |                   |  0 | 1
          pure([0, 1, 0, 0])    | , labels="qiskit" |  1 | 0
          pauli("ZI + IZ + ZZ") |                   | -1 | 0
          diag([1, 2, 2, 4])    |                   |  2 | 0
          pure([0, 0, 0, 1])    |                   |  0 | 0
          """)
  void anOrderThatMattersIsStatedOrNoted(String observable, String labels, int mean, int notes) {
    String script =
        """
        observable O = %s; state rho
        assert abs(from_counts(tr(O*rho), "order-counts.json"%s).rows[0].estimate - (%s)) < 1e-12
        """
            .formatted(observable, labels == null ? "" : labels, mean);
    Script.check(INPUTS, script);
    assertThat(Script.run(INPUTS, script).notes()).hasSize(notes);
  }

  @Test
  void aPartInQiskitsOrderNeedsTheSystemsSize() {
    assertThat(
            Script.error(
                INPUTS,
                "state rho; from_counts(purity(reduce(rho, keep=[0])), \"order-counts.json\","
                    + " labels=\"qiskit\")"))
        .hasMessageContaining("depend on the system's size");
  }
}
