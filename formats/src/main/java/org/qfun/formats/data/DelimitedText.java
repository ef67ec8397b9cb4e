package org.qfun.formats.data;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.qfun.algebra.support.LimitException;
import org.qfun.algebra.support.QfunException;
import org.qfun.numeric.linear.Complex;
import org.qfun.numeric.linear.Matrix;
import org.qfun.numeric.operator.Operator;

/** Rows of numbers, one a line, under any title and header: CSV, TSV and what savetxt writes. */
final class DelimitedText {
  private static final Pattern WORD = Pattern.compile("\\p{L}{3}");
  private static final Pattern NO_NUMBER =
      Pattern.compile("(?i)[\\s\"(+-]*+(?:(?:nan|inf|infinity|na|n/a|null|none)\\b|#).*");
  private static final Pattern STATED_SHAPE = Pattern.compile("(?i)QuTiP: (\\d{1,9})x(\\d{1,9})");

  private final Dialect dialect;
  private final List<Cursor> titles;
  private final List<Cursor> rows;

  private DelimitedText(List<Cursor> lines) {
    Cursor sample = lines.get(lines.size() - 1);
    for (int k = lines.size() - 1; k > 0 && isProse(sample); k--) {
      sample = lines.get(k - 1);
    }
    dialect = Dialect.of((isProse(sample) ? lines.get(lines.size() - 1) : sample).rest());
    int first = 0;
    while (first < lines.size() && !isData(lines.get(first))) {
      first++;
    }
    titles = lines.subList(0, first);
    rows = lines.subList(first, lines.size());
  }

  /**
   * Reads a matrix, a vector or a table.
   *
   * @param original the text with its comments, where QuTiP states the shape
   */
  static Datum read(Cursor text, String original) {
    List<Cursor> lines = text.lines();
    if (lines.isEmpty()) {
      throw text.error("there is no data in this file", null);
    }
    DelimitedText table = new DelimitedText(lines);
    Optional<Datum> labelled = TableReader.read(lines, table.dialect);
    if (labelled.isPresent()) {
      return labelled.get();
    }
    if (table.rows.isEmpty()) {
      Cursor last = lines.get(lines.size() - 1);
      table.numbers(List.of(last), 0);
      throw last.expected("a row of numbers");
    }
    Matrix matrix = table.matrix(text);
    Matcher stated = STATED_SHAPE.matcher(original).region(0, Math.min(original.length(), 200));
    if (stated.find() && !matrix.shape().equals(stated.group(1) + "×" + stated.group(2))) {
      throw text.error(
          "the header promises a %s×%s matrix, but the file holds a %s one"
              .formatted(stated.group(1), stated.group(2), matrix.shape()),
          "it may have been cut short");
    }
    boolean flat = (matrix.rows() == 1) != (matrix.columns() == 1);
    return flat ? Datum.vector(matrix) : new Datum.Array(Operator.of(matrix));
  }

  private static boolean isProse(Cursor line) {
    return WORD.matcher(line.text).region(line.position, line.limit).find();
  }

  /** A line that starts like a number and has no word is no title: to drop it would lose data. */
  private static boolean startsAsData(Cursor line) {
    String start = line.text.substring(line.position, Math.min(line.limit, line.position + 40));
    return NO_NUMBER.matcher(start).matches()
        || (start.matches("[\\s\"(+-]*+\\.?\\d[^/:]*")
            && !start.matches("\\d{4}-\\d\\d-\\d\\d.*")
            && !isProse(line));
  }

  /** A row of numbers, perhaps after a label. */
  private boolean isData(Cursor line) {
    if (startsAsData(line)) {
      return true;
    }
    try {
      return numbers(List.of(line), 0).columns() > 0;
    } catch (LimitException e) {
      throw e;
    } catch (QfunException notAllNumbers) {
      List<Cursor> cells = dialect.cells(line);
      return dialect.separator() != ' '
          && cells.size() > 2
          && cells.stream().skip(1).allMatch(dialect::isNumber)
          && !Dialect.textOf(cells.get(0)).isEmpty();
    }
  }

  private Matrix matrix(Cursor text) {
    List<Cursor> header =
        titles.isEmpty() ? List.of() : dialect.cells(titles.get(titles.size() - 1));
    int width = dialect.cells(rows.get(0)).size();
    // An empty corner, as pandas and R write, or one column too many for a square, marks labels.
    boolean corner = header.size() == width && Dialect.textOf(header.get(0)).isEmpty();
    boolean labels =
        corner
            || (width == rows.size() + 1
                && rows.stream().noneMatch(row -> dialect.isNumber(dialect.cells(row).get(0))));
    Matrix matrix = numbers(rows, labels && dialect.separator() != ' ' ? 1 : 0);
    if (matrix.columns() == 2 && TableReader.namesParts(header)) {
      return Matrix.of(matrix.rows(), 1, (i, j) -> new Complex(matrix.re(i, 0), matrix.re(i, 1)));
    }
    if (dialect.separator() == ','
        && matrix.columns() == 2
        && matrix.rows() > 1
        && !matrix.isZero(0, 1)
        && rows.stream().allMatch(row -> row.rest().strip().matches("-?0,\\d++"))) {
      throw text.error("a comma here may be a decimal mark or a separator", "write decimal points");
    }
    if (matrix.rows() == matrix.columns()) {
      return matrix;
    }
    if (!corner && header.size() == width && header.stream().anyMatch(dialect::isNumber)) {
      // What passed for a title is the first row, with a slip in it.
      numbers(titles.subList(titles.size() - 1, titles.size()), 0);
    }

    return withoutNumberedHeader(matrix);
  }

  /** Without its index, pandas still heads the columns 0, 1, 2, … */
  private static Matrix withoutNumberedHeader(Matrix matrix) {
    int d = matrix.columns();
    boolean numbered =
        d > 1
            && matrix.rows() == d + 1
            && IntStream.range(0, d).allMatch(j -> matrix.get(0, j).equals(Complex.of(j)));
    return numbered ? Matrix.of(d, d, (i, j) -> matrix.get(i + 1, j)) : matrix;
  }

  private Matrix numbers(List<Cursor> lines, int labels) {
    if (dialect.separator() == ' ') {
      Cursor all = lines.get(0).over(lines.get(0).position, lines.get(lines.size() - 1).limit);
      return Spacing.settle(all, dialect.numbers(), false, spacing -> spaced(lines, spacing));
    }
    Grid grid = new Grid();
    for (Cursor line : lines) {
      List<Cursor> cells = dialect.cells(withoutSemicolon(line));
      for (Cursor cell : cells.subList(Math.min(labels, cells.size()), cells.size())) {
        cell.skip(" \t");
        grid.add(dialect.numbers().whole(cell).orElseThrow(() -> cell.expected("a number")));
      }
      grid.endRow(line);
    }
    return grid.matrix();
  }

  private static Matrix spaced(List<Cursor> lines, Spacing spacing) {
    Grid grid = new Grid();
    for (Cursor line : lines) {
      Cursor in = withoutSemicolon(line);
      for (in.skip(" \t\""); !in.atEnd(); in.skip(" \t\"")) {
        grid.add(spacing.entry(in, " \t\""));
      }
      grid.endRow(line);
    }
    return grid.matrix();
  }

  private static Cursor withoutSemicolon(Cursor line) {
    int end = line.limit;
    while (end > line.position && "; \t".indexOf(line.text.charAt(end - 1)) >= 0) {
      end--;
    }
    return line.over(line.position, end);
  }
}
