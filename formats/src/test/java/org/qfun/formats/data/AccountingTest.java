package org.qfun.formats.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.qfun.algebra.support.QfunException;
import org.qfun.numeric.operator.PauliSum;

/** Every line and cell of a file is read, named in a note, or the cause of a refusal. */
class AccountingTest {
  static byte[] resource(String name) throws IOException {
    try (InputStream in = AccountingTest.class.getResourceAsStream(name)) {
      return in.readAllBytes();
    }
  }

  /** The input is a resource, or text with ~ for a line end. A refusal has no value. */
  @ParameterizedTest
  @CsvFileSource(resources = "/readings.txt", delimiter = '¦', quoteCharacter = '`')
  void givesItsValueOrSaysWhyNot(String input, String shape, String value, String message)
      throws IOException {
    boolean file = input.startsWith("/");
    byte[] bytes =
        file ? resource(input) : input.replace('~', '\n').getBytes(StandardCharsets.UTF_8);
    List<String> said = new ArrayList<>();
    Loading loading =
        new Loading(
            OptionalInt.empty(),
            Optional.ofNullable(shape).map(s -> Loading.Shape.valueOf(s.toUpperCase(Locale.ROOT))),
            said::add);
    String loaded = null;
    try {
      loaded = show(DataFiles.read(bytes, file ? input : "data.txt", loading));
    } catch (QfunException e) {
      said.add(e.getMessage() + "; " + e.hint().orElse(""));
    }
    assertThat(loaded).as("%s, with %s", input, said).isEqualTo(value);
    if (message == null) {
      assertThat(said).as(input).isEmpty();
    } else {
      assertThat(String.join("\n", said)).as(input).contains(message);
    }
  }

  /** A matrix is in MATLAB's notation, to tell it from a list of lists. */
  static String show(Datum datum) {
    if (datum instanceof Datum.Array array) {
      return array.operator() instanceof PauliSum sum
          ? sum.toString()
          : Loading.rows(array.operator().dense()).children().stream()
              .map(row -> show(row).replaceAll("[\\[\\],]", ""))
              .collect(Collectors.joining("; ", "(", ")"));
    } else if (datum instanceof Datum.Items list) {
      return list.items().stream().map(AccountingTest::show).toList().toString();
    } else if (datum instanceof Datum.Fields record) {
      return record.fields().entrySet().stream()
          .map(field -> field.getKey() + ": " + show(field.getValue()))
          .collect(Collectors.joining(", ", "{", "}"));
    } else if (datum instanceof Datum.Numeral number) {
      return number.value().toString().replaceAll("\\.0(?!\\d)", "");
    }
    return datum instanceof Datum.Text text
        ? "'" + text.text().replace('\n', '~') + "'"
        : String.valueOf(((Datum.Truth) datum).holds());
  }

  @Test
  void aSparseListCountsItsQubitsFromTheRight() {
    byte[] list =
        "[('ZX', [2, 0], np.complex128(0.5+0j)), ('', [], 2.0)]".getBytes(StandardCharsets.UTF_8);
    assertThat(show(DataFiles.read(list, "h.txt", Loading.of(OptionalInt.of(4)))))
        .isEqualTo("0.5*IZIX + 2.0*IIII");
    assertThatThrownBy(() -> DataFiles.read(list, "h.txt", Loading.of(OptionalInt.of(2))))
        .hasMessageContaining("qubit 2");
  }
}
