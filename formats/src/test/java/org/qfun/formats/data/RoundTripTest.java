package org.qfun.formats.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.qfun.algebra.support.QfunException;
import org.qfun.numeric.linear.Complex;

/** Whatever is saved loads, though its names and labels look like numbers, sums or comments. */
class RoundTripTest {
  private static final List<String> WORDS =
      List.of(
          "X",
          "ZZ",
          "I",
          "i",
          "re",
          "im",
          "real",
          "coeff",
          "k",
          "moment",
          "qfun",
          "0",
          "01",
          "1e5",
          "(1)",
          "1+2j",
          "nan",
          "-inf",
          "true",
          "=1",
          "'",
          "\"",
          "a,b",
          "a;b",
          "a\tb",
          "a\n# b",
          "a\n\n",
          "|0>",
          "[1",
          "a #b",
          "%",
          "//",
          "```",
          "sep=;",
          " a",
          "−1",
          "“a”",
          "OPENQASM 3");

  private static <T> T any(List<T> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static Datum cell(Random random, int kinds) {
    return switch (random.nextInt(kinds)) {
      case 0, 1 -> new Datum.Numeral(Complex.of(any(List.of(0.0, 1.0, -0.5, 2e-30), random)));
      case 2 -> new Datum.Numeral(new Complex(random.nextGaussian(), random.nextInt(2)));
      case 3 -> new Datum.Truth(random.nextBoolean());
      default -> new Datum.Text(random.nextInt(20) == 0 ? "" : any(WORDS, random));
    };
  }

  private static Datum value(Random random, int depth) {
    List<Datum> items = new ArrayList<>();
    Map<String, Datum> fields = new LinkedHashMap<>();
    for (int left = depth == 0 ? 0 : random.nextInt(4); left > 0; left--) {
      items.add(value(random, depth - 1));
      fields.put(any(WORDS, random), items.get(items.size() - 1));
    }
    // A record of these two numbers is how JSON holds a complex one.
    fields.remove("im");
    return depth == 0
        ? cell(random, 6)
        : random.nextBoolean() ? new Datum.Items(items) : new Datum.Fields(fields);
  }

  /** Loads with the shape that a note of save asks for. */
  private static Datum again(Datum datum, String extension) throws IOException {
    Path file = Files.createTempFile("saved", "." + extension);
    try {
      List<String> notes = new ArrayList<>();
      DataFiles.save(datum, file, notes::add);
      Optional<Loading.Shape> shape = notes.stream().findAny().map(note -> Loading.Shape.TABLE);
      return DataFiles.load(file, new Loading(OptionalInt.empty(), shape, note -> {}));
    } catch (QfunException e) {
      throw new AssertionError(Files.readString(file) + e.getMessage(), e);
    } finally {
      Files.delete(file);
    }
  }

  @Property(seed = "1", tries = 200)
  void aTableComesBackTheSame(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    List<String> names =
        Stream.generate(() -> any(WORDS, random)).limit(1 + random.nextInt(3)).toList();
    int kinds = any(List.of(2, 3, 8), random);
    List<Datum> rows = new ArrayList<>();
    for (int left = random.nextInt(4); left > 0; left--) {
      Map<String, Datum> row = new LinkedHashMap<>();
      names.stream()
          .filter(name -> row.isEmpty() || random.nextInt(8) > 0)
          .forEach(name -> row.put(name, cell(random, kinds)));
      rows.add(new Datum.Fields(row));
    }
    Datum table = new Datum.Items(rows);
    assertThat(again(table, any(List.of("csv", "tsv", "txt"), random))).isEqualTo(table);
  }

  @Property(seed = "1", tries = 100)
  void anyValueKeepsItsCellsInJsonAndLoadsFromCsv(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    Datum value = value(random, random.nextInt(4));
    assertThat(cells(again(value, "json"))).isEqualTo(cells(value));
    assertThat(cells(again(value, "csv"))).containsAll(cells(value));
  }

  /** Rows of numbers come back as a matrix, so compare without the brackets. */
  private static List<Datum> cells(Datum datum) {
    return leaves(datum).toList();
  }

  private static Stream<Datum> leaves(Datum datum) {
    if (datum instanceof Datum.Array array) {
      return leaves(Loading.rows(array.operator().dense()));
    } else if (datum instanceof Datum.Fields record) {
      return record.fields().values().stream().flatMap(RoundTripTest::leaves);
    }
    return datum instanceof Datum.Items list
        ? list.items().stream().flatMap(RoundTripTest::leaves)
        : Stream.of(datum);
  }

  @ParameterizedTest
  @CsvSource({"law.csv, p", "plans.csv, qubits", "estimate.txt, truth"})
  void tablesOfAnEarlierVersionLoadWhole(String name, String last)
      throws IOException, URISyntaxException {
    Path file = Path.of(getClass().getResource("/released/" + name).toURI());
    assertThat(DataFiles.load(file, Loading.ANY).children())
        .hasSize(Files.readAllLines(file).size() - 1)
        .allSatisfy(row -> assertThat(((Datum.Fields) row).fields()).containsKey(last));
  }
}
