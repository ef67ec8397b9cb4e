package org.qfun.formats.data;

import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.qfun.formats.data.Loading.Shape;
import org.qfun.numeric.linear.Matrix;

/** Rows of numbers under no header of names: CSV, TSV and what savetxt writes. */
final class DelimitedText {
  private static final Pattern INTEGER = Pattern.compile("[ \"]*+-?\\d++[ \"]*+");

  private final Dialect dialect;
  private final Loading loading;
  private final List<Cursor> rows;

  private DelimitedText(Dialect dialect, Loading loading, List<Cursor> rows) {
    this.dialect = dialect;
    this.loading = loading;
    this.rows = rows;
  }

  static Datum read(List<Cursor> lines, Dialect dialect, Loading loading) {
    int first = 0;
    while (first < lines.size() && !isData(lines.get(first), dialect)) {
      first++;
    }
    if (first == lines.size()) {
      Cursor last = lines.get(first - 1);
      dialect.matrix(List.of(last), 0);
      throw last.expected("a row of numbers");
    }
    List<Cursor> rows = lines.subList(first, lines.size());
    int width = dialect.cells(rows.get(0)).size();
    // Between spaces, the empty corner of a numbered frame cannot be seen.
    if (dialect.separator() == ' '
        && rows.size() > 2
        && width > 0
        && counts(width, dialect.cells(rows.get(0))::get)
        && counts(rows.size() - 1, i -> dialect.allCells(rows.get(i + 1)).get(0))) {
      Matrix inner = dialect.matrix(rows.subList(1, rows.size()), 1);
      if (inner.columns() == width) {
        loading.skip(lines.subList(0, first));
        return loading.vectorOrMatrix(inner);
      }
    }
    boolean labels =
        width == rows.size() + 1
            && width > 2
            && rows.stream().allMatch(row -> isLabel(dialect.allCells(row).get(0), dialect));
    Matrix matrix = dialect.matrix(rows, labels ? 1 : 0);
    List<Cursor> above = first == 0 ? List.of() : dialect.cells(lines.get(first - 1));
    if (matrix.rows() != matrix.columns()
        && above.size() == width
        && above.stream().anyMatch(dialect::isNumber)) {
      // What passed for a title is the first row, with a slip in it.
      dialect.matrix(lines.subList(first - 1, first), 0);
    }
    loading.skip(lines.subList(0, first));
    if (dialect.separator() == ','
        && rows.size() > 1
        && !loading.wants(Shape.MATRIX)
        && rows.stream().allMatch(row -> row.rest().strip().matches("-?0,\\d++;*+"))
        && !matrix.isZero(0, 1)) {
      if (loading.wants(Shape.VECTOR)) {
        return Datum.vector(new Dialect(';', dialect.numbers()).matrix(rows, 0));
      }
      throw rows.get(0)
          .error(
              "a comma here may be a decimal mark or a separator",
              "add shape=\"vector\" for decimal commas, or shape=\"matrix\" for two columns");
    }
    return loading.vectorOrMatrix(
        labels ? matrix : new DelimitedText(dialect, loading, rows).withoutCounters(matrix));
  }

  private static boolean isLabel(Cursor cell, Dialect dialect) {
    return !dialect.isNumber(cell) && !Dialect.startsAsData(cell) && !cell.rest().isBlank();
  }

  /** A row of numbers, perhaps after a label. */
  private static boolean isData(Cursor line, Dialect dialect) {
    List<Cursor> cells = dialect.cells(line);
    int labels = cells.size() > 2 && dialect.separator() != ' ' ? 1 : 0;
    return Dialect.startsAsData(line)
        || cells.stream()
            .skip(labels)
            .allMatch(cell -> dialect.isNumber(cell) || cell.rest().strip().matches("[+-]?;?"));
  }

  /** pandas numbers its rows and columns, and without a corner cell those pass for entries. */
  private Matrix withoutCounters(Matrix all) {
    int height = all.rows();
    int width = all.columns();
    if (height == 1 || (isHermitian(all) && !loading.wants(Shape.VECTOR))) {
      return all;
    }
    List<Cursor> head = dialect.cells(rows.get(0));
    boolean top = head.size() == width && counts(head.size(), head::get);
    boolean left = width > 1 && counts(height, i -> dialect.allCells(rows.get(i)).get(0));
    if (!top && !left) {
      return all;
    }
    // Counters are written as integers, which shows if no entry is. From 1 they need that proof.
    boolean marked =
        rows.stream()
            .skip(top ? 1 : 0)
            .flatMap(row -> dialect.cells(row).stream().skip(left ? 1 : 0))
            .noneMatch(cell -> INTEGER.matcher(cell.rest()).matches());
    if (!all.isZero(0, 0) && (!marked || width == height)) {
      return all;
    }
    if (top && width > 1 && (height == width + 1 || head.get(0).rest().contains("00"))) {
      loading.notes().accept(rows.get(0).describe("skipped the header " + rows.get(0).quoted()));
      return less(all, 1, 0);
    }
    boolean index = left && width == height + 1;
    if (loading.wants(Shape.VECTOR) && width > 1) {
      return left && width == 2 ? less(all, 0, 1) : top && height == 2 ? less(all, 1, 0) : all;
    } else if (loading.shape().isPresent()) {
      return index ? less(all, 0, 1) : all;
    }
    String doubt =
        left
            ? "the first column may number the rows, as pandas does"
            : "the first line may number the columns, as pandas does";
    if (index) {
      throw rows.get(0)
          .error(doubt, "add shape=\"matrix\" to drop it, or shape=\"table\" to keep every cell");
    } else if (marked && left && width == height) {
      throw rows.get(0)
          .error(
              doubt,
              "add shape=\"matrix\" to keep it"
                  + (width == 2 ? ", or shape=\"vector\" to drop it" : ""));
    }
    boolean qubits = width == 1 && height > 2 && Integer.bitCount(height - 1) == 1;
    if (marked && qubits) {
      loading.chose(
          rows.get(0),
          "skipped the header '0' that pandas writes; shape=\"vector\" keeps it as an entry");
      return less(all, 1, 0);
    } else if (marked || qubits) {
      String keep = width == 1 ? "vector" : "matrix";
      loading.chose(
          rows.get(0), doubt + "; it was read as entries, as shape=\"" + keep + "\" does");
    }
    return all;
  }

  private static Matrix less(Matrix all, int top, int left) {
    return Matrix.of(all.rows() - top, all.columns() - left, (i, j) -> all.get(i + top, j + left));
  }

  /** Whether cells read 0, 1, 2, .., or 1, 2, 3, .., or 00, 01, 10, .. */
  static boolean counts(int size, IntFunction<Cursor> cell) {
    String first = Dialect.textOf(cell.apply(0));
    int start = first.equals("1") && size > 1 ? 1 : 0;
    int radix = first.matches("00++") ? 2 : 10;
    return IntStream.range(0, size)
        .allMatch(
            k ->
                Dialect.textOf(cell.apply(k))
                    .replaceFirst("^0+(?=.)", "")
                    .equals(Integer.toString(k + start, radix)));
  }

  /** To the digits that a printed state has. Such a square is no table and has no counters. */
  static boolean isHermitian(Matrix matrix) {
    if (matrix.rows() != matrix.columns()) {
      return false;
    }
    double tolerance = 1e-6 * matrix.largestEntry();
    for (int i = 0; i < matrix.rows(); i++) {
      for (int j = 0; j <= i; j++) {
        if (Math.abs(matrix.re(i, j) - matrix.re(j, i))
                + Math.abs(matrix.im(i, j) + matrix.im(j, i))
            > tolerance) {
          return false;
        }
      }
    }
    return true;
  }
}
