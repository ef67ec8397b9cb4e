package org.qfun.formats.data;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.qfun.algebra.support.Limit;
import org.qfun.numeric.linear.Matrix;
import org.qfun.numeric.linear.Scalar;

/** How the lines of a file split into cells. A space stands for any run of spaces and tabs. */
record Dialect(char separator, NumberReader numbers) {
  private static final Pattern DECIMAL_COMMA = Pattern.compile("\\d,\\d");
  private static final Pattern SPACED_ENTRIES =
      Pattern.compile("[\\d.ijIJ)] ++(?:[\\d(]|-\\d++,\\d++(?![\\d,ijIJ]))");
  private static final Pattern WORD = Pattern.compile("\\p{L}{3}");
  private static final Pattern NO_NUMBER =
      Pattern.compile("(?is)[\\s\"(+-]*+(?:(?:nan|inf|infinity|na|n/a|null|none)\\b|#).*");
  private static final Pattern NUMBER_FIRST =
      Pattern.compile("(?!\\d{4}-\\d\\d-\\d\\d)[\\s\"(+-]*+\\.?\\d[^/:]*");

  /** Judged from the last line without a word, or else from the last two. */
  static Dialect of(List<Cursor> lines) {
    int last = lines.size() - 1;
    int k = last;
    while (k > 0 && isProse(lines.get(k))) {
      k--;
    }
    String line = lines.get(isProse(lines.get(k)) ? last : k).rest().strip();
    String unquoted = line.replaceAll("\"[^\"]*+\"", "\"\"");
    // MATLAB users end rows with a semicolon that separates nothing.
    String inner =
        unquoted.replaceFirst("(?<!;);$", line.contains(",") || line.contains(" ") ? "" : ";");
    // Beside a decimal point, the comma in 1,000 is no decimal mark.
    boolean points = line.contains(".") && !line.matches("(?s).*\\b0,\\d.*");
    NumberReader numbers = new NumberReader(false, !points, true);
    // A sign that only a label holds, as in |0>, is not on every line.
    String above = lines.get(isProse(lines.get(last)) ? 0 : last).rest();
    for (char separator : new char[] {';', '|'}) {
      boolean label =
          (separator == '|' && inner.matches("(?s).*[>⟩].*"))
              || (above.indexOf(separator) < 0 && above.contains(",") && inner.contains(","));
      if (inner.indexOf(separator) >= 0 && !label) {
        return new Dialect(separator, numbers);
      }
    }
    boolean looseComma = DECIMAL_COMMA.matcher(inner).replaceAll("0").contains(",");
    if (unquoted.indexOf('\t') >= 0 && !looseComma) {
      return new Dialect('\t', numbers);
    }
    boolean spaced = !looseComma && !inner.contains(".") && SPACED_ENTRIES.matcher(inner).find();
    return new Dialect(inner.indexOf(',') >= 0 && !spaced ? ',' : ' ', numbers);
  }

  private static boolean isProse(Cursor line) {
    return WORD.matcher(line.text).region(line.position, line.limit).find();
  }

  /** Text that starts like a number and has no word is no title: to drop it would lose data. */
  static boolean startsAsData(Cursor line) {
    String start = line.text.substring(line.position, Math.min(line.limit, line.position + 40));
    return NO_NUMBER.matcher(start).matches()
        || (NUMBER_FIRST.matcher(start).matches() && !isProse(line));
  }

  /** The cells of a line, less the empty ones at its end. Quotes are still on them. */
  List<Cursor> cells(Cursor line) {
    List<Cursor> cells = allCells(line);
    while (!cells.isEmpty() && textOf(cells.get(cells.size() - 1)).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    return cells;
  }

  List<Cursor> allCells(Cursor line) {
    List<Cursor> cells = new ArrayList<>();
    int start = line.position;
    boolean quoted = false;
    for (int k = start; k <= line.limit; k++) {
      char c = k < line.limit ? line.text.charAt(k) : separator;
      quoted ^= c == '"';
      boolean splits = c == separator || (separator == ' ' && c == '\t');
      if (k == line.limit || (splits && !quoted)) {
        if (separator != ' ' || k > start) {
          Limit.ENTRIES.check(cells.size() + 1, "this row");
          cells.add(line.over(start, k));
        }
        start = k + 1;
      }
    }
    return cells;
  }

  /** What a cell says, without its quotes. */
  static String textOf(Cursor cell) {
    String text = cell.rest().strip();
    boolean quoted = text.length() > 1 && text.startsWith("\"") && text.endsWith("\"");
    return quoted ? text.substring(1, text.length() - 1).replace("\"\"", "\"") : text;
  }

  boolean isNumber(Cursor cell) {
    return numbers.whole(cell).isPresent();
  }

  Scalar number(Cursor cell) {
    cell.skip(" \t");
    return numbers.whole(cell).orElseThrow(() -> cell.expected("a number"));
  }

  /** The numbers on some lines, after a number of labels on each. */
  Matrix matrix(List<Cursor> lines, int labels) {
    if (separator == ' ') {
      Cursor all = lines.get(0).over(lines.get(0).position, lines.get(lines.size() - 1).limit);
      return Spacing.settle(all, numbers, false, spacing -> spaced(lines, labels, spacing));
    }
    NumberRows grid = new NumberRows();
    for (Cursor line : lines) {
      List<Cursor> cells = cells(withoutSemicolon(line));
      if (cells.size() <= labels) {
        throw line.over(line.limit, line.limit).error("a number is missing", null);
      }
      cells.subList(labels, cells.size()).forEach(cell -> grid.add(number(cell)));
      grid.endRow(line);
    }
    return grid.matrix();
  }

  private Matrix spaced(List<Cursor> lines, int labels, Spacing spacing) {
    NumberRows grid = new NumberRows();
    for (Cursor line : lines) {
      Cursor in = withoutSemicolon(line);
      in.position = labels == 0 ? in.position : allCells(line).get(labels - 1).limit;
      in.skip(" \t\"");
      do {
        grid.add(spacing.entry(in, " \t\""));
        in.skip(" \t\"");
      } while (!in.atEnd());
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
