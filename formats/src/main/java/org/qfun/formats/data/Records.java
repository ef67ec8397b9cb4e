package org.qfun.formats.data;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.qfun.algebra.number.ExactComplex;
import org.qfun.algebra.number.Rational;
import org.qfun.algebra.support.Cancellation;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.support.QfunException;
import org.qfun.numeric.linear.Complex;
import org.qfun.numeric.linear.Matrix;
import org.qfun.numeric.linear.Scalar;

/**
 * Reads a table with every cell as it stands. An empty cell leaves its field out.
 *
 * @param original the text before its signs were made plain, from which labels are taken
 */
record Records(Dialect dialect, Cursor original, Loading loading) {
  private static final String KEEP = "shape=\"table\" keeps every cell as it stands";
  private static final Pattern BITS = Pattern.compile("0\\d++");
  private static final Pattern INFINITE = Pattern.compile("(?i)-?inf(inity)?");
  private static final Pattern LONG_INTEGER = Pattern.compile("-?[1-9]\\d{15,9999}+");

  /** The table, if {@link CsvWriter} marked this text as one. */
  static Optional<Datum> marked(Cursor text) {
    if (text.text.equals("\"\"\n")) {
      return Optional.of(new Datum.Items(List.of()));
    }
    List<Cursor> lines = text.peek() == '"' ? text.lines("") : List.of();
    for (char separator : lines.size() < 2 ? new char[0] : new char[] {',', '\t'}) {
      Records table = new Records(new Dialect(separator, NumberReader.FLOATS), text, Loading.ANY);
      List<Cursor> head = table.dialect.allCells(lines.get(0));
      List<String> names = head.stream().map(table::label).toList();
      List<Cursor> rows = lines.subList(1, lines.size());
      boolean lone =
          rows.get(0).peek() == '"'
              && rows.stream()
                  .skip(1)
                  .noneMatch(row -> row.peek() == '"' && table.datum(row) instanceof Datum.Numeral);
      if (CsvWriter.header(names, separator, true).equals(lines.get(0).rest())
          && Set.copyOf(names).size() == names.size()
          && !names.contains("")
          && (names.size() > 1 || lone)
          && rows.stream().allMatch(row -> table.dialect.allCells(row).size() == names.size())) {
        return Optional.of(table.read(lines.get(0), rows));
      }
    }
    return Optional.empty();
  }

  /** The cells of a row, which must be as many as its header has. */
  static List<Cursor> cells(Cursor row, int width, Dialect dialect) {
    Cancellation.check();
    List<Cursor> cells = dialect.allCells(row);
    if (cells.size() < width
        || cells.stream().skip(width).anyMatch(cell -> !Dialect.textOf(cell).isEmpty())) {
      throw row.error(
          "this row has %d cells, but the header has %d".formatted(cells.size(), width), null);
    }
    return cells.subList(0, width);
  }

  /** A list of records. Of a first column without a name, only the usual count is dropped. */
  Datum read(Cursor header, List<Cursor> rows) {
    List<String> names = new ArrayList<>(dialect.cells(header).stream().map(this::label).toList());
    int width = names.size();
    Limit.ENTRIES.check((double) rows.size() * width, "this table");
    boolean counted =
        names.get(0).isEmpty()
            && DelimitedText.counts(rows.size(), i -> dialect.allCells(rows.get(i)).get(0));
    if (names.get(0).isEmpty() && !names.contains("index")) {
      names.set(0, "index");
    }
    // One 0011 makes a column of bit strings, in which 1100 is no number either.
    boolean[] bits = new boolean[width];
    for (Cursor row : rows) {
      List<Cursor> cells = cells(row, width, dialect);
      IntStream.range(0, width).forEach(j -> bits[j] |= isBits(cells.get(j)));
    }
    List<Map<String, Datum>> records = new ArrayList<>();
    for (Cursor row : rows) {
      List<Cursor> cells = cells(row, width, dialect);
      Map<String, Datum> fields = new LinkedHashMap<>();
      for (int j = counted ? 1 : 0; j < width; j++) {
        if (!cells.get(j).rest().isBlank()) {
          fields.put(
              names.get(j), bits[j] ? new Datum.Text(label(cells.get(j))) : datum(cells.get(j)));
        }
      }
      records.add(fields);
    }
    names.forEach(name -> noteWords(name, records, rows));
    return new Datum.Items(records.stream().<Datum>map(Datum.Fields::new).toList());
  }

  /** Text in a column of numbers may be a slip, a unit or a mark of thousands. */
  private void noteWords(String name, List<Map<String, Datum>> records, List<Cursor> rows) {
    if (records.stream().anyMatch(record -> record.get(name) instanceof Datum.Numeral)) {
      IntStream.range(0, rows.size())
          .filter(i -> records.get(i).get(name) instanceof Datum.Text)
          .findFirst()
          .ifPresent(
              i ->
                  loading.chose(
                      rows.get(i),
                      "the column '"
                          + name
                          + "' has numbers, but here text, which was kept as text"));
    }
  }

  /** A list of rows, for cells under no header. */
  Datum lists(List<Cursor> rows) {
    List<Datum> lists = new ArrayList<>();
    int width = dialect.cells(rows.get(0)).size();
    Limit.ENTRIES.check((double) rows.size() * width, "this table");
    for (Cursor row : rows) {
      lists.add(new Datum.Items(cells(row, width, dialect).stream().map(this::datum).toList()));
    }
    return new Datum.Items(lists);
  }

  private static boolean isBits(Cursor cell) {
    return BITS.matcher(Dialect.textOf(cell)).matches();
  }

  private static boolean isInfinite(Cursor cell) {
    return INFINITE.matcher(Dialect.textOf(cell)).matches();
  }

  /**
   * Whether a column after the labels is one of text. One that mixes words and numbers is more
   * likely part of a damaged matrix.
   */
  boolean holdsWords(List<Cursor> rows, int labels, int width) {
    BitSet numbers = new BitSet();
    BitSet words = new BitSet();
    for (Cursor row : rows) {
      List<Cursor> cells = cells(row, width, dialect);
      for (int j = labels; j < width; j++) {
        Cursor cell = cells.get(j);
        if (isBits(cell)) {
          return true;
        } else if (!numbers.get(j) && !Dialect.textOf(cell).matches("(?i)|nan")) {
          (datum(cell) instanceof Datum.Numeral ? numbers : words).set(j);
        }
      }
    }
    words.andNot(numbers);
    return !words.isEmpty();
  }

  /** The numbers after the labels, of which none may be missing. */
  Matrix matrix(List<Cursor> rows, int labels, int width) {
    requireNumbers(rows.subList(0, 1), labels, width);
    try {
      return dialect.matrix(rows, labels);
    } catch (QfunException e) {
      throw e.hint().isPresent() ? e : new QfunException(e.getMessage(), KEEP);
    }
  }

  void requireNumbers(List<Cursor> rows, int labels, int width) {
    for (Cursor row : rows) {
      for (Cursor cell : cells(row, width, dialect).subList(labels, width)) {
        if (!dialect.isNumber(cell) && !isInfinite(cell)) {
          throw new QfunException(cell.expected("a number").getMessage(), KEEP);
        }
      }
    }
  }

  private Datum datum(Cursor cell) {
    String text = Dialect.textOf(cell);
    if (text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false")) {
      return new Datum.Truth(Boolean.parseBoolean(text));
    } else if (isInfinite(cell)) {
      return new Datum.Numeral(
          Complex.of((text.startsWith("-") ? -1 : 1) * Double.POSITIVE_INFINITY));
    } else if (LONG_INTEGER.matcher(text).matches()) {
      // A float would lose digits of a seed.
      return new Datum.Numeral(Scalar.of(ExactComplex.of(Rational.of(new BigInteger(text)))));
    }
    Optional<Scalar> number =
        text.startsWith("'") || text.equals("I") ? Optional.empty() : dialect.numbers().whole(cell);
    return number.<Datum>map(Datum.Numeral::new).orElseGet(() -> new Datum.Text(label(cell)));
  }

  /** Drops the apostrophe that keeps a spreadsheet from taking text for a formula. */
  private String label(Cursor cell) {
    Cursor written = original.over(cell.position, cell.limit);
    boolean curly =
        cell.rest().strip().startsWith("\"") && !written.rest().strip().startsWith("\"");
    String text = Dialect.textOf(curly ? cell : written);
    return text.startsWith("'") ? text.substring(1) : text;
  }
}
