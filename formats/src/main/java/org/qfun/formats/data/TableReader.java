package org.qfun.formats.data;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.qfun.algebra.support.Limit;
import org.qfun.numeric.linear.Complex;
import org.qfun.numeric.linear.Scalar;

/**
 * A table with named columns. Numbers under a header are a matrix instead if they form a square.
 */
final class TableReader {
  private TableReader() {}

  static Optional<Datum> read(List<Cursor> lines, Dialect dialect) {
    List<Cursor> header = dialect.cells(lines.get(0));
    List<String> names = header.stream().map(TableReader::label).toList();
    int rows = lines.size() - 1;
    if (dialect.separator() == ' '
        || names.size() < 2
        || rows == 0
        || namesParts(header)
        || names.contains("")
        || Set.copyOf(names).size() < names.size()
        || header.stream().anyMatch(dialect::isNumber)) {
      return Optional.empty();
    }
    List<List<Datum>> cells = new ArrayList<>();
    for (Cursor line : lines.subList(1, lines.size())) {
      List<Datum> row =
          new ArrayList<>(dialect.cells(line).stream().map(cell -> datum(cell, dialect)).toList());
      if (row.size() != names.size()) {
        return Optional.empty();
      }
      Limit.ENTRIES.check((double) rows * names.size(), "this table");
      cells.add(row);
    }
    return isTable(cells) ? Optional.of(records(names, cells)) : Optional.empty();
  }

  /** Whether a header is that of real and imaginary parts. */
  static boolean namesParts(List<Cursor> header) {
    return header.stream()
        .map(Dialect::textOf)
        .collect(Collectors.joining(" "))
        .matches("(?i)re(al)? im(ag(inary)?)?");
  }

  /** A column that mixes words and numbers is more likely a damaged matrix. */
  private static boolean isTable(List<List<Datum>> cells) {
    int width = cells.get(0).size();
    int numeric = 0;
    for (int j = 0; j < width; j++) {
      int column = j;
      long numbers = cells.stream().filter(row -> row.get(column) instanceof Datum.Numeral).count();
      if (numbers != 0 && numbers != cells.size()) {
        return false;
      }
      numeric += numbers == 0 ? 0 : 1;
    }
    return numeric < width || numeric != cells.size();
  }

  private static Datum records(List<String> names, List<List<Datum>> cells) {
    List<Datum> records = new ArrayList<>();
    for (List<Datum> row : cells) {
      Map<String, Datum> fields = new LinkedHashMap<>();
      for (int j = 0; j < names.size(); j++) {
        fields.put(names.get(j), row.get(j));
      }
      records.add(new Datum.Fields(fields));
    }
    return new Datum.Items(records);
  }

  private static Datum datum(Cursor cell, Dialect dialect) {
    String text = Dialect.textOf(cell);
    if (text.matches("(?i)true|false")) {
      return new Datum.Truth(Boolean.parseBoolean(text));
    }
    if (text.matches("(?i)-?inf")) {
      return new Datum.Numeral(
          Complex.of(text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY));
    }
    Optional<Scalar> number =
        text.startsWith("'") ? Optional.empty() : dialect.numbers().whole(cell);
    return number.<Datum>map(Datum.Numeral::new).orElseGet(() -> new Datum.Text(label(cell)));
  }

  /** Drops the apostrophe that keeps a spreadsheet from taking text for a formula. */
  private static String label(Cursor cell) {
    String text = Dialect.textOf(cell);
    return text.startsWith("'") ? text.substring(1) : text;
  }
}
