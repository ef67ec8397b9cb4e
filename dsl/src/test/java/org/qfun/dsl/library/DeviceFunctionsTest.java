package org.qfun.dsl.library;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.qfun.dsl.Script;

class DeviceFunctionsTest {
  private static final Path INPUTS = Path.of("src/test/resources/device").toAbsolutePath();
  private static final String MOMENTS =
      """
      observable O = Z
      state rho
      let targets = [tr(O*rho), tr(O*rho^2), tr(O*rho^3), tr(rho^2), tr(rho^3)]
      """;

  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource({"counts-hex.json, qiskit", "counts-qiskit.txt, qiskit", "counts-left.json, left"})
  void savedCountsGiveTheirPlainMeansAndCoverTheTruth(String file, String order) {
    Script.check(
        INPUTS,
        MOMENTS
            + """
            let r = from_counts(targets, "%s", order="%s")
            let means = [0.5055, 0.4795, 0.39, 0.621, 0.4325]
            let truth = [1/2, 1/2, 13/32, 5/8, 7/16]
            assert forall i in 0..4: abs(r.rows[i].estimate - means[i]) < 1e-12
            assert forall i in 0..4: r.rows[i].low <= truth[i] <= r.rows[i].high < r.rows[i].low + 0.08
            assert r.copies == 12000 and r.method == "chain"
            """
                .formatted(file, order));
  }

  @Test
  void theSameCountsServeRatiosEntropiesAndLowerPowers() {
    Script.check(
        INPUTS,
        """
        observable O = pauli("2*Z + 3*I")
        state rho = diag([3/4, 1/4])
        let r = from_counts([tr(O*rho^2), tr(O*rho^2)/tr(rho^2), renyi(rho, 2), entropy(rho)], "counts-hex.json", k=3)
        assert abs(r.rows[0].estimate - (2*0.4795 + 3*0.621)) < 1e-12
        assert forall i in 0..3: r.rows[i].low <= r.rows[i].truth <= r.rows[i].high
        assert r.rows[3].low > 0.3
        """);
  }

  @Test
  void aWidthThatNothingChecksIsNoted() {
    String call = "state rho; from_counts(tr(rho^3), \"counts-qiskit.txt\"%s)";
    assertThat(Script.run(INPUTS, call.formatted("")).notes())
        .singleElement()
        .asString()
        .contains("2 swap outcomes");
    assertThat(Script.run(INPUTS, call.formatted(", qubits=1")).notes()).isEmpty();
  }

  @Test
  void aWrongWidthSaysWhereTheRightOneComesFrom() {
    assertThat(Script.error(INPUTS, MOMENTS + "from_counts(tr(O*rho^4), \"counts-left.json\")"))
        .hasMessageContaining(
            "counts-left.json, line 1, column 2: the key '110' has 3 bits, but the width must be"
                + " 4");
  }

  @Test
  void aPauliSumTakesOneCircuitAndOneTableOfCountsForEachBasis() throws IOException {
    // Read in the bases XX and ZZ, these give XX = 1, XI = -1, ZZ = -1/2 and IZ = 1.
    Files.writeString(folder.resolve("x.json"), "{\"11\": 3000}");
    Files.writeString(folder.resolve("z.json"), "{\"00\": 250, \"01\": 750}");
    Files.writeString(folder.resolve("p.qasm"), "qreg q[2];");
    String header = "observable H = pauli(\"XX + 2*XI + 4*ZZ + 0.5*IZ + 0.25*II\")\nstate rho\n";
    Script.check(
        folder,
        header
            + """
            let job = export_qasm(tr(H*rho), prepare="p.qasm", system=[0, 1], to="out.qasm")
            assert length(job.files) == 2
            let r = from_counts(tr(H*rho), [if b == "XX" then "x.json" else "z.json" for b in job.bases]).rows[0]
            assert abs(r.estimate - (1 - 2 - 2 + 0.5 + 0.25)) < 1e-12
            assert abs(r.error - 4 * sqrt(3/4 / 999)) < 1e-12
            assert 2 * r.error < r.high - r.estimate < 1.1 * sqrt(2 * log(40) * (3^2/3000 + 4.5^2/1000))
            """);
    assertThat(folder.resolve("out-2.qasm")).content().startsWith("OPENQASM 3.0;");
    assertThat(Script.error(folder, header + "from_counts(tr(H*rho), \"x.json\")"))
        .hasMessageContaining("take 2 circuits");
  }

  @Test
  void noTextOfTheUsersReachesTheCircuit() throws IOException {
    Files.writeString(
        folder.resolve("=<&secret.qasm"),
        "// secret\nqreg secret[1]; gate secretly a { h a; } secretly secret;");
    Script.check(
        folder,
        "observable secret = X\n"
            + "state secretive\n"
            + "export_qasm(tr(secret*secretive^2), prepare=\"=<&secret.qasm\", system=[0],"
            + " to=\"out.qasm\")");
    assertThat(folder.resolve("out.qasm"))
        .content()
        .contains("h fresh[0];", "bit[2] c;")
        .doesNotContain("secret");
  }

  @Test
  void anExportThatFailsOnItsSecondFileKeepsTheFirst() throws IOException {
    Files.copy(INPUTS.resolve("prep.qasm"), folder.resolve("p.qasm"));
    Files.writeString(folder.resolve("o-1.qasm"), "old");
    Files.createDirectory(folder.resolve("o-2.qasm"));
    String call =
        "export_qasm([tr(X*rho^2), tr(Z*rho^2)], prepare=\"p.qasm\", system=[0], to=\"o.qasm\")";
    assertThat(Script.error(folder, "state rho; " + call)).hasMessageContaining("it is a folder");
    assertThat(folder.resolve("o-1.qasm")).hasContent("old");
    assertThat(folder.toFile().list()).hasSize(3);
  }

  @Test
  void aWrongExportWritesNothing() throws IOException {
    Files.copy(INPUTS.resolve("prep.qasm"), folder.resolve("p.qasm"));
    Map.of(
            "system=[2], to=\"o.qasm\"", "last qubit is 1",
            "system=[0, 1], to=\"o.qasm\"", "is on 1 qubit, but the system has 2",
            "system=[0], to=\"o.qasm\", k=2", "below the highest power",
            "system=[0], to=\"p.qasm\"", "would overwrite the preparation")
        .forEach(
            (arguments, message) ->
                assertThat(
                        Script.error(
                            folder,
                            MOMENTS
                                + "export_qasm(targets, prepare=\"p.qasm\", "
                                + arguments
                                + ")"))
                    .hasMessageContaining(message));
    assertThat(folder.resolve("o.qasm")).doesNotExist();
    assertThat(folder.resolve("p.qasm")).hasSameTextualContentAs(INPUTS.resolve("prep.qasm"));
  }
}
