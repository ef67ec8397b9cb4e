package org.qfun.formats.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.qfun.algebra.support.LimitException;
import org.qfun.algebra.support.QfunException;
import org.qfun.numeric.linear.Complex;
import org.qfun.numeric.linear.Matrix;
import org.qfun.numeric.operator.Operator;
import org.qfun.numeric.operator.PauliSum;
import org.qfun.numeric.state.States;

class DataFilesTest {
  private static final Matrix RHO =
      Matrix.wrap(2, 2, new double[] {0.6, 0.1, 0.1, 0.4}, new double[] {0, -0.2, 0.2, 0});
  private static final Matrix H =
      PauliSum.of("ZI")
          .dense()
          .times(-1)
          .plus(PauliSum.of("XY").dense(), 0.5)
          .plus(Matrix.identity(4), 0.25);

  static List<Path> samples() throws IOException, URISyntaxException {
    try (Stream<Path> files =
        Files.list(Path.of(DataFilesTest.class.getResource("/inputs").toURI()))) {
      return files
          .filter(file -> file.getFileName().toString().matches("(rho|h-).*"))
          .sorted()
          .toList();
    }
  }

  static List<String> states() {
    return List.of(
        "[[0.6+0.j  0.1-0.2j]\n [0.1+0.2j 0.4+0.j ]]",
        "[[0.6 +0.j   0.1 -0.2j]\n [0.1 +0.2j  0.4 +0.j ]]",
        "rho = np.array([[0.6, 0.1 -0.2j], [0.1 +0.2j, 0.4]], dtype=complex)",
        "DensityMatrix([[0.6+0.j , 0.1-0.2j],\n"
            + "               [0.1+0.2j, 0.4+0.j ]],\n"
            + "              dims=(2,))",
        "Quantum object: dims=[[2], [2]], shape=(2, 2), type='oper', isherm=True\n"
            + "Qobj data =\n"
            + "[[0.6+0.j  0.1-0.2j]\n"
            + " [0.1+0.2j 0.4+0.j ]]",
        "2×2 Matrix{ComplexF64}:\n 0.6+0.0im  0.1-0.2im\n 0.1+0.2im  0.4+0.0im",
        "ComplexF64[0.6 + 0.0im 0.1 - 0.2im; 0.1 + 0.2im 0.4 + 0.0im]",
        "rho =\n\n   0.6000 + 0.0000i   0.1000 - 0.2000i\n   0.1000 + 0.2000i   0.4000 + 0.0000i\n",
        "rho = [0.6, 0.1-0.2i\n 0.1+0.2i, 0.4];",
        "{{3/5, 1/10 - I/5}, {0.1`16. + 2.*^-1*I, 0.4}}",
        "Matrix([[3/5, 1/10 - I/5], [1/10 + I/5, 2/5]])",
        ",0,1\n0,(0.6+0j),(0.1-0.2j)\n1,(0.1+0.2j),(0.4+0j)",
        "0,1\n(0.6+0j),(0.1-0.2j)\n(0.1+0.2j),(0.4+0j)",
        "x,y\n0.6,0.1+-0.2J\n0.1+0.2J,4.0D-1",
        "sep=;\nRun 7, 2024\n\n0,6;0,1-0,2i\n;\n0,1+0,2i;0,4",
        "\"0,6\",\"0,1-0,2i\"\n\"0,1+0,2i\",\"0,4\"",
        "0,6 0,1-0,2i\n0,1+0,2i 0,4",
        "```\n2024-05-01\n0.6,0.1-0.2i\n0.1+0.2i,0.4\n```",
        "2 qubit XY tomography\n0.6 0.1-0.2i # first row\n0.1+0.2i 0.4",
        "{\"Re\": [[0.6, 0.1], [0.1, 0.4]], \"Im\": [[0, -0.2], [0.2, 0]], \"dims\": [2]}",
        "[[{\"re\": 0.6, \"im\": 0}, {\"re\": 0.1, \"im\": -0.2}], [{\"re\": 0.1, \"im\": 0.2},"
            + " 0.4]]",
        "[[\"0.6\", \"(0.1-0.2j)\"], [\"0.1+0.2j\", \"0.4\"]]");
  }

  static List<String> sums() {
    return List.of(
        "-ZI + 0.5*XY + 0.25",
        "XY model, J = 1\nH = -zi + xy/2 + 1/4 ii",
        "-1 ZI\n0.5 XY\n\n0.25 II",
        "ZI -1\nXY 0.5\nII 0.25",
        "label;coefficient\nZI;-1\nXY;0,5\nII;0,25",
        "-1,ZI\n0.5,XY\n2.5e-1,II",
        "[('ZI', (-1+0j)), ('XY', np.complex128(0.5+0j)), ('II', 0.25)]",
        "{'ZI': -1, 'XY': 0.5, 'II': 0.25}",
        "{\"ZI\": -1, \"XY\": 0.5, \"II\": 0.25}",
        "(\n    -1.0 * Z(0)\n  + 0.5 * (X(0) @ Y(1))\n  + 0.25 * I([0, 1])\n)",
        "0.5 * X(0) @ Y(1)\n+ -1.0 * Z(0)\n+ 0.25 * I",
        "-1*(PauliZ(wires=[0])) + 0.5*(PauliX(wires=[0]) @ PauliY(wires=[1])) +"
            + " 0.25*(Identity(wires=[0]))",
        "0.25 [] +\n0.5 [X0 Y1] +\n-1.0 [Z0]",
        "1j X0 Y0 + 0.5 X0Y1 + 2.5e-1");
  }

  private static Datum read(String text) {
    return DataFiles.read(text.getBytes(StandardCharsets.UTF_8), "data.txt", Loading.ANY);
  }

  private static void assertHolds(Datum datum, Matrix expected) {
    assertThat(((Datum.Array) datum).operator().dense().minus(expected).largestEntry())
        .isLessThan(1e-7);
  }

  @ParameterizedTest
  @MethodSource("samples")
  void readsWhatOtherProgramsSave(Path file) {
    assertHolds(
        DataFiles.load(file, Loading.ANY),
        file.getFileName().toString().startsWith("rho") ? RHO : H);
  }

  @ParameterizedTest
  @MethodSource("states")
  void readsPrintedAndTypedMatrices(String text) {
    assertHolds(read(text), RHO);
  }

  @ParameterizedTest
  @MethodSource("sums")
  void readsPrintedAndTypedSums(String text) {
    assertHolds(read(text), H);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-32LE-BOM", "windows-1252"})
  void theEncodingDoesNotMatter(String encoding) {
    byte[] bytes =
        "Zustand für Lauf 7\r0.6\t0.1–0.2i\r0.1+0.2i\u00a0\t0.4\r"
            .getBytes(Charset.forName(encoding));
    assertHolds(DataFiles.read(bytes, "rho.tsv", Loading.ANY), RHO);
  }

  @Test
  void aSpaceBeforeASignSeparatesEntriesUnlessNumPyPaddedThem() {
    assertHolds(read("0 -1i\n1i 0"), PauliSum.of("Y").dense());
    assertHolds(read("[0 -1i; 1i 0]"), PauliSum.of("Y").dense());
    Datum vector = Datum.vector(Matrix.wrap(2, 1, new double[] {0.6, 0}, new double[] {0, -0.8}));
    for (String text :
        List.of(
            "[0.6 -0.8j]",
            "[0.6+0.j  0. -0.8j]",
            "0.6\n-0.8j",
            "re,im\n0.6,0\n0,-0.8",
            "Statevector([0.6+0.j , 0. -0.8j],\n dims=(2,))")) {
      assertThat(read(text)).as(text).isEqualTo(vector);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
              1,0~0,1,2              | line 2, column 1: this row has 3 entries, but the rows above have 2
              1,0~0,o.5              | line 2, column 3: expected a number, but found 'o.5'
              1,O~0,1                | line 1, column 3: expected a number, but found 'O'
              1,,0~0,1,0             | line 1, column 3: a number is missing
              1 nan~0 1              | line 1, column 3: expected a number, but found 'nan'
              0.6q~0.8               | line 1, column 1: expected a number, but found '0.6q'
          nan~0.8                | line 1, column 1: expected a number, but found 'nan'
          0.6~#DIV/0!~0.8        | line 2, column 1: expected a number
          0{ 0,;                 | expected a number, but found '0{ 0'
          1 0~0 1e999            | too large for a float
              0,6~0,8                | a decimal mark or a separator
              [[1, 0], [0,           | the text ends where
              [[1, ..., 0]]          | entries were left out
              [[1]]~[[2]]            | line 2, column 1: there is more after the end
              {"real": [[1, 0], [0]]}| row 2 has 1 entries
              {"real": [[1, 0], [0   | the text ends where
              {"qfun": 2}            | version
              0.5*XQ~+ 0.5*ZZ        | line 1, column 5: expected a label
              XZ + 0.5*XZZ           | this label has 3 letters
              XZ + Z0                | are mixed
              0.5 X Z                | two labels stand in one term
              0.5 [X0 Y1] +          | the text ends where
              SparsePauliOp(['ZI', 'XY'], coeffs=[1.]) | 2 labels but 1 coefficients
              ~~                     | no data
          """)
  void namesThePlaceAndTheCause(String text, String message) {
    assertThatThrownBy(() -> read(text.replace('~', '\n')))
        .isInstanceOf(QfunException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"npy", "json", "csv", "tsv", "txt", "dat"})
  void whatIsSavedLoadsBackTheSame(String extension, @TempDir Path folder) {
    Path file = folder.resolve("m." + extension);
    PauliSum exact = PauliText.parse("1/3*XY - (1/7 + 2j)*ZI", OptionalInt.empty());
    List<Operator> operators =
        List.of(
            States.random(3, 3, 1),
            States.random(4, 1, 2),
            States.ghz(2),
            States.mixed(3),
            exact,
            exact.map(c -> c.times(Complex.of(1e-30))),
            PauliSum.of("II"),
            PauliSum.of("Z"));
    for (Operator operator : operators) {
      DataFiles.save(new Datum.Array(operator), file, note -> {});
      Operator loaded = ((Datum.Array) DataFiles.load(file, Loading.ANY)).operator();
      assertThat(loaded.dense().minus(operator.dense()).largestEntry()).isZero();
      assertThat(loaded.exact())
          .isEqualTo(extension.equals("json") ? operator.exact() : Optional.empty());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "tsv", "json"})
  void labelsStayText(String extension, @TempDir Path folder) throws IOException {
    List<Datum> rows = new ArrayList<>();
    for (String label :
        List.of("=1+1", "-tr(Z*rho)", "a<b & \"c\", d; e", "12", "'x", "# one", "tr(X*rho)")) {
      Map<String, Datum> row = new LinkedHashMap<>();
      row.put("target", new Datum.Text(label));
      row.put(
          "low", new Datum.Numeral(Complex.of(rows.isEmpty() ? Double.NEGATIVE_INFINITY : -0.5)));
      rows.add(new Datum.Fields(row));
    }
    Path file = folder.resolve("table." + extension);
    DataFiles.save(new Datum.Items(rows), file, note -> {});
    assertThat(Files.readAllLines(file)).noneMatch(line -> line.matches("\"?[=-].*"));
    assertThat(DataFiles.load(file, Loading.ANY)).isEqualTo(new Datum.Items(rows));
  }

  @Test
  void aFailedSaveLeavesTheOldFileAndNothingElse(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("h.csv"), "old");
    assertThatThrownBy(
            () -> DataFiles.save(new Datum.Array(PauliSum.of("Z".repeat(20))), file, note -> {}))
        .isInstanceOf(LimitException.class);
    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("h.csv");
  }
}
