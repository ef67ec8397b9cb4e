package org.qfun.formats.data;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.qfun.numeric.linear.Matrix;
import org.qfun.numeric.operator.Operator;

/** A matrix or a vector in brackets, as Python, Julia, MATLAB and Mathematica print it. */
final class BracketedText {
  /** The first bracket, after a lead-in such as {@code rho = np.array(}. */
  private static final Pattern OPENING =
      Pattern.compile(
          "(?m)^[ \t]*+(?:[\\p{L}\\w.]++ *+[=:] *+)?(?:[A-Za-z][\\w.]*+\\(?){0,3}+ *+"
              + "(?=[\\[{][\\[{\\s(\"'+-]*+(?:\\.?\\d|[iI]\\b|nan|inf))");

  private static final Pattern MORE =
      Pattern.compile("(?m)^[ \t]*+[\\[{\\]}\\d.+-]|\\A[ \t,]*+[\\[{\\]}]");
  private static final String SEPARATORS = " \t\n,;]}\"'";

  private final Cursor in;
  private final Spacing spacing;
  private final Grid grid = new Grid();

  private BracketedText(Cursor in, Spacing spacing) {
    this.in = in;
    this.spacing = spacing;
  }

  /** What the text holds, if it is of this kind. */
  static Optional<Datum> read(Cursor text) {
    Matcher opening = OPENING.matcher(text.text);
    if ((text.text.indexOf('[') < 0 && text.text.indexOf('{') < 0) || !opening.find()) {
      return Optional.empty();
    }
    Cursor body = text.over(opening.end(), text.limit);
    Matrix matrix =
        Spacing.settle(
            body,
            NumberReader.FLOATS,
            true,
            spacing -> new BracketedText(body.over(body.position, body.limit), spacing).matrix());
    boolean flat = !isNested(body) && (matrix.rows() == 1 || matrix.columns() == 1);
    return Optional.of(flat ? Datum.vector(matrix) : new Datum.Array(Operator.of(matrix)));
  }

  private static boolean isNested(Cursor body) {
    Cursor probe = body.over(body.position + 1, body.limit);
    probe.skip(" \t\n");
    return probe.sees("[{");
  }

  private Matrix matrix() {
    if (isNested(in)) {
      char close = open();
      while (in.sees("[{")) {
        row(false);
        in.skip(" \t\n,;");
      }
      close(close);
    } else {
      // MATLAB ends a row with a line too, but NumPy wraps a long vector.
      row(in.peek() == '[' && isSquareByLines());
    }
    Matcher more = MORE.matcher(in.text).region(in.position, in.limit).useAnchoringBounds(true);
    if (more.find()) {
      throw in.over(more.end() - 1, in.limit)
          .error("there is more after the end of the matrix", "keep one matrix in a file");
    }
    return grid.matrix();
  }

  /** Whether lines hold as many entries as there are lines, with no comma to carry one on. */
  private boolean isSquareByLines() {
    int end = in.text.indexOf(']', in.position);
    List<Cursor> lines = in.over(in.position + 1, end < 0 ? in.limit : end).lines();
    return lines.size() > 1
        && lines.stream()
            .map(line -> line.rest().strip())
            .allMatch(
                line -> !line.endsWith(",") && line.split("[\\s,;]+", 0).length == lines.size());
  }

  private void row(boolean linesEndRows) {
    Cursor start = in.over(in.position, in.limit);
    char close = open();
    while (!in.sees("]}") && !in.atEnd()) {
      in.skip("\"'");
      grid.add(spacing.entry(in, SEPARATORS));
      in.skip(" \t\"'");
      boolean comma = in.take(',');
      boolean newLine = in.peek() == '\n' && !comma;
      in.skip(" \t\n");
      if (in.take(';') || (linesEndRows && newLine)) {
        grid.endRow(start);
        in.skip(" \t\n");
        start = in.over(in.position, in.limit);
      }
    }
    close(close);
    grid.endRow(start);
  }

  private char open() {
    char close = in.peek() == '[' ? ']' : '}';
    in.position++;
    in.skip(" \t\n");
    return close;
  }

  private void close(char bracket) {
    if (!in.take(bracket)) {
      throw in.expected("'" + bracket + "'");
    }
  }
}
