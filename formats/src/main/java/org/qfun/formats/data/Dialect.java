package org.qfun.formats.data;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** How the lines of a file split into cells. A space stands for any run of spaces and tabs. */
record Dialect(char separator, NumberReader numbers) {
  private static final Pattern DECIMAL_COMMA = Pattern.compile("\\d,\\d");
  private static final Pattern SPACED_ENTRIES =
      Pattern.compile("[\\d.ijIJ)] ++(?:[\\d(]|-\\d++,\\d++(?![\\d,ijIJ]))");

  /** Judged from a line of data. */
  static Dialect of(String sample) {
    String line = sample.strip();
    String unquoted = line.replaceAll("\"[^\"]*+\"", "\"\"");
    // MATLAB users end rows with a semicolon that separates nothing.
    String inner = unquoted.endsWith(";") ? unquoted.substring(0, unquoted.length() - 1) : unquoted;
    NumberReader commas = new NumberReader(false, true, true);
    for (char separator : new char[] {';', '|'}) {
      if (inner.indexOf(separator) >= 0) {
        return new Dialect(separator, commas);
      }
    }
    boolean looseComma = DECIMAL_COMMA.matcher(inner).replaceAll("0").contains(",");
    if (inner.indexOf('\t') >= 0 && !looseComma) {
      return new Dialect('\t', commas);
    }
    boolean spaced = !looseComma && !inner.contains(".") && SPACED_ENTRIES.matcher(inner).find();
    return new Dialect(inner.indexOf(',') >= 0 && !spaced ? ',' : ' ', commas);
  }

  /** The cells of a line, less the empty ones at its end. Quotes are still on them. */
  List<Cursor> cells(Cursor line) {
    List<Cursor> cells = new ArrayList<>();
    int start = line.position;
    boolean quoted = false;
    for (int k = start; k <= line.limit; k++) {
      char c = k < line.limit ? line.text.charAt(k) : separator;
      quoted ^= c == '"';
      boolean splits = c == separator || (separator == ' ' && c == '\t');
      if (k == line.limit || (splits && !quoted)) {
        if (separator != ' ' || k > start) {
          cells.add(line.over(start, k));
        }
        start = k + 1;
      }
    }
    while (!cells.isEmpty() && textOf(cells.get(cells.size() - 1)).isEmpty()) {
      cells.remove(cells.size() - 1);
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
}
