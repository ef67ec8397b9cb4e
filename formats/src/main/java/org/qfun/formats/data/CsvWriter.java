package org.qfun.formats.data;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qfun.algebra.number.ExactComplex;
import org.qfun.algebra.support.Cancellation;
import org.qfun.algebra.support.QfunException;
import org.qfun.formats.io.TextFiles;
import org.qfun.numeric.linear.Matrix;

/** Writes a matrix or a table, a row to a line. */
record CsvWriter(Writer out, char separator) {
  void matrix(Matrix matrix) throws IOException {
    for (int i = 0; i < matrix.rows(); i++) {
      Cancellation.check();
      int row = i;
      // With both parts in every entry, NumPy and MATLAB read the whole file as complex.
      line(
          IntStream.range(0, matrix.columns())
              .mapToObj(j -> matrix.get(row, j))
              .map(z -> z + (z.isReal() && !matrix.isReal() ? "+0.0j" : "")));
    }
  }

  /**
   * A list of records, under a header. A list in a field is spread over numbered columns.
   *
   * @param marked whether to quote the first name alone, and in a single column the first cell.
   *     Other programs pass over that and never write it, so it tells a table from a matrix or a
   *     sum.
   */
  void table(List<Datum> records, boolean marked) throws IOException {
    List<Map<String, String>> rows = new ArrayList<>();
    Set<String> names = new LinkedHashSet<>();
    for (Datum record : records) {
      Map<String, String> row = new LinkedHashMap<>();
      spread(record instanceof Datum.Fields ? "" : "value", record, row);
      names.addAll(row.keySet());
      rows.add(row);
    }
    if (names.isEmpty()) {
      out.write("\"\"\n");
      return;
    }
    out.write(header(List.copyOf(names), separator, marked) + "\n");
    if (marked && names.size() == 1) {
      rows.stream()
          .filter(row -> !row.isEmpty())
          .limit(1)
          .forEach(row -> row.replaceAll((name, cell) -> quoted(cell)));
    }
    for (Map<String, String> row : rows) {
      Cancellation.check();
      line(names.stream().map(name -> row.getOrDefault(name, "")));
    }
  }

  static String header(List<String> names, char separator, boolean marked) {
    return IntStream.range(0, names.size())
        .mapToObj(j -> marked && j == 0 ? quoted(text(names.get(j))) : text(names.get(j)))
        .collect(Collectors.joining(String.valueOf(separator)));
  }

  private static String quoted(String cell) {
    return cell.startsWith("\"") ? cell : '"' + cell + '"';
  }

  private void spread(String name, Datum datum, Map<String, String> row) {
    if (datum instanceof Datum.Fields record) {
      record
          .fields()
          .forEach((key, value) -> spread(name.isEmpty() ? key : name + "." + key, value, row));
    } else if (datum instanceof Datum.Items list) {
      for (int k = 0; k < list.items().size(); k++) {
        spread(name + "[" + k + "]", list.items().get(k), row);
      }
    } else if (datum instanceof Datum.Numeral numeral) {
      boolean whole = numeral.value().exact().filter(ExactComplex::isInteger).isPresent();
      row.put(
          name,
          (whole ? numeral.value() : numeral.value().approximate())
              .toString()
              .replace("Infinity", "inf"));
    } else if (datum instanceof Datum.Text text) {
      row.put(name, text(text.text()));
    } else if (datum instanceof Datum.Truth truth) {
      row.put(name, Boolean.toString(truth.holds()));
    } else {
      throw new QfunException("a cell of a table cannot hold a matrix", "save it as .json");
    }
  }

  /** An apostrophe keeps a spreadsheet from running the text as a formula or reading a number. */
  private static String text(String label) {
    boolean active =
        label.matches(
                "(?s)\\s*+(?:[=+\\-@'#%`]|//).*|[\t\r].*|\\s*+(?i:true|false|inf|infinity)\\s*+")
            || label.matches("[\\d.,eE+/ ]++|[ijIJ]")
            || isNumber(label);
    String safe = active ? "'" + label : label;
    boolean plain =
        !safe.isEmpty()
            && safe.strip().equals(safe)
            && safe.chars().noneMatch(c -> "\",;|\t\n\r#%".indexOf(c) >= 0);
    return plain ? safe : '"' + safe.replace("\"", "\"\"") + '"';
  }

  private static boolean isNumber(String label) {
    try {
      return new NumberReader(false, true, true)
          .whole(new Cursor(TextFiles.plain(label), ""))
          .isPresent();
    } catch (QfunException tooLarge) {
      return true;
    }
  }

  private void line(Stream<String> cells) throws IOException {
    out.write(cells.collect(Collectors.joining(String.valueOf(separator), "", "\n")));
  }
}
