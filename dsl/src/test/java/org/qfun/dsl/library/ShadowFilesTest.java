package org.qfun.dsl.library;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.qfun.dsl.Script;

/**
 * The samples hold the same twelve shots. NumPy and SciPy wrote those in other programs' layouts.
 */
class ShadowFilesTest {
  private static final Path SAMPLES = Path.of("src/test/resources/shadows").toAbsolutePath();

  /** A sum of all strings with unequal weights sees every axis, sign and qubit. */
  private static final String SHOTS =
      """
      let shots = ["111", "011", "100", "100", "010", "100", "111", "100", "111", "001", "001", "010"]
      let bases = ["ZZX", "ZYY", "YXZ", "XXY", "YYX", "XXX", "XZX", "YZX", "XYX", "ZXZ", "ZZX", "YYY"]
      observable O = kron(I + X + 2*Y + 4*Z, I + 3*X + 5*Y + 7*Z, I + 11*X + 13*Y + 17*Z)
      state rho
      let mean_of(data) = from_shadows(tr(O*rho), data).rows[0].estimate
      """;

  @TempDir Path folder;

  private static double byHand() {
    String[] shots = "111 011 100 100 010 100 111 100 111 001 001 010".split(" ", -1);
    String[] bases = "ZZX ZYY YXZ XXY YYX XXX XZX YZX XYX ZXZ ZZX YYY".split(" ", -1);
    int[][] weights = {{1, 2, 4}, {3, 5, 7}, {11, 13, 17}};
    double sum = 0;
    for (int r = 0; r < shots.length; r++) {
      double product = 1;
      for (int q = 0; q < 3; q++) {
        product *= 1 + (shots[r].charAt(q) == '0' ? 3 : -3) * weights[q][bases[r].charAt(q) - 'X'];
      }
      sum += product;
    }
    return sum / shots.length;
  }

  private static void assertHoldsTheShots(Path folder, String data) {
    Script.check(folder, SHOTS + "assert abs(mean_of(%s) - %s) < 1e-9".formatted(data, byHand()));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\"pennylane.npz\"",
        "\"randommeas.npz\"",
        "\"randommeas-up.npz\", row0=1",
        "\"huang.txt\"",
        "\"mitiq.txt\"",
        "\"qurrium.json\"",
        "\"ions.mat\"",
        "\"version-1.json\"",
        "\"version-1.npz\"",
        "\"version-1-axes.json\"",
        "\"version-1-axes.npz\"",
        "outcomes=shots, bases=bases",
        "outcomes=[[s, s] for s in [7, 6, 1, 1, 2, 1, 7, 1, 7, 4, 4, 2]], bases=bases,"
            + " order=\"qiskit\"",
        "outcomes=load(\"ions.mat\").qstates3, unitaries=load(\"ions.mat\").unitaries"
      })
  void everyLayoutGivesTheSameShots(String arguments) {
    assertHoldsTheShots(SAMPLES, "shadows(" + arguments + ")");
  }

  @Test
  void textMayBeSavedInOtherWays() throws IOException {
    String text = Files.readString(SAMPLES.resolve("huang.txt"));
    Files.writeString(
        folder.resolve("windows.txt"),
        "Run of 3 May\n\n"
            + text.replace("\n", "\r\n\r\n").replace('-', '−').toLowerCase(Locale.ROOT),
        StandardCharsets.UTF_16);
    Files.writeString(
        folder.resolve("sheet.csv"), text.replace(" 1", " +1").replace(' ', ';').strip());
    assertHoldsTheShots(folder, "shadows(\"windows.txt\")");
    assertHoldsTheShots(folder, "shadows(\"sheet.csv\")");
  }

  @ParameterizedTest
  @CsvSource({"pauli, json", "pauli, npz", "haar, json", "haar, npz"})
  void whatIsSavedReadsBack(String ensemble, String format) {
    Script.check(
        folder,
        """
        state rho
        let a = shadows(random_state(4, seed=1), settings=9, shots=5, ensemble="%s", seed=1)
        let b = shadows(save(a, "data.%s"))
        let cube(data) = from_shadows(tr(pauli("YZ")*rho^3), data).rows[0]
        assert [b.qubits, b.settings, b.shots, b.copies] == [2, 9, 5, 45]
        assert abs(cube(a).estimate - cube(b).estimate) + abs(cube(a).error - cube(b).error) < 1e-12
        """
            .formatted(ensemble, format));
  }

  @Test
  void countsFindTheirSettingsByFileOrBySeed() throws IOException {
    Files.writeString(
        folder.resolve("p.qasm"), "OPENQASM 2.0;\ninclude \"qelib1.inc\";\nqreg q[2];\nx q[1];\n");
    Files.writeString(
        folder.resolve("counts.json"), "[{\"10\": 5}, {\"01\": 2, \"11\": 1}, {\"00\": 4}]");
    Script.check(
        folder,
        """
        state rho
        let F = tr(kron(I + X + 2*Y + 4*Z, I + 3*X + 5*Y + 7*Z)*rho)
        let job = export_qasm(F, "p.qasm", to="run.qasm", method="shadow", settings=3, seed=4)
        assert job.files == ["run-1.qasm", "run-2.qasm", "run-3.qasm"]
        let data = shadows(outcomes=[{"01": 5}, {"10": 2, "11": 1}, {"00": 4}], bases=job.bases)
        let same(result) = result.rows[0].estimate == from_shadows(F, data).rows[0].estimate
        assert same(from_counts(F, "counts.json", method="shadow", settings=job.settings))
        assert same(from_counts(F, "counts.json", method="shadow", settings=3, seed=4))
        assert same(from_shadows(F, shadows(save(data, "ragged.npz"))))
        """);
    assertThat(
            Script.error(
                folder,
                "state rho; show from_counts(tr(rho^2), \"counts.json\", method=\"shadow\","
                    + " settings=4, seed=4)"))
        .hasMessageContaining("take 4 circuits, but there are counts of 3");
  }

  @Test
  void repeatedBasesAreOneSetting() throws IOException {
    Files.writeString(folder.resolve("runs.txt"), "1\n" + "X 1\n".repeat(40) + "Y -1\n".repeat(20));
    Script script =
        Script.check(
            folder, "let d = shadows(\"runs.txt\"); assert [d.settings, d.shots] == [3, 20]");
    assertThat(script.notes()).singleElement().asString().contains("every 20 shots");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '\'',
      textBlock =
          """
          outcomes=[[0], [1]], unitaries=[[X], [[[1, 0], [1, 0]]]] | unitaries[1][0] is not unitary
          outcomes=[[0], [1]], unitaries=[[X, Z], [X]]             | unitaries[1] has 1 qubits, but 2
          outcomes=[[0, 1], [1]], bases=["X", "Y"]                 | outcomes[1] has 1 shots, but 2
          outcomes=[[0], [4]], bases=["XX", "YZ"]                  | outcomes[1][0] is 4, but must be a whole number from 0 to 3
          outcomes=[[[0, 2]]], bases=["XX"]                        | outcomes[0][0][1] is 2
          outcomes=[["0"], ["012"]], bases=["X", "Y"]              | outcomes[1][0] must be 1 bits
          outcomes=[[0]], bases=["X", "Y"]                         | outcomes has 1 settings, but 2
          outcomes=[[0]], bases=[[0, 2]]                           | bases[0] must be a string of the letters
          outcomes=[[0, 1] for r in 1..20], bases=["XY" for r in 1..20] | one list of bits for each setting
          "randommeas-up.npz"                                      | does not say which of them is row 0
          "huang.txt", row0=1                                      | row0= is for the files of RandomMeas.jl
          "huang.txt", order="qiskit"                              | from a file takes no order=
          mixed(3), settings=5                                     | need qubits
          """)
  void aFaultIsNamedWithItsPlace(String arguments, String message) {
    assertThat(Script.error(SAMPLES, "show shadows(" + arguments + ")"))
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '\'',
      textBlock =
          """
          2/X 1 Y 1/X 1 Z 0       | line 3: the outcome of qubit 1 must be 1 or -1
          2/X 1 Y 1//X 1          | line 4: there are 1 qubits, and not 2
          1/X 1 Y 1               | line 2: there are more than 1
          1/I 1                   | line 2: the basis of qubit 0
          {"qfun_shadows": 2}     | version 2 of its format
          {"recipes": [[0, 3]]}   | recipes[0][1] is 3
          {"recipes": [[0, 1]]}   | bits is missing
          {"rho": 1}              | no layout of randomized measurements that qfun knows: it holds rho
          """)
  void soIsOneInAFile(String text, String message) throws IOException {
    Files.writeString(folder.resolve("bad"), text.replace('/', '\n'));
    assertThat(Script.error(folder, "show shadows(\"bad\")")).hasMessageContaining(message);
  }
}
