package org.qfun.formats.data;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.qfun.numeric.linear.Matrix;
import org.qfun.numeric.operator.Operator;

/** A matrix or a vector in brackets, as Python, Julia, MATLAB and Mathematica print it. */
final class BracketedText {
  /** The first bracket, after a lead-in such as {@code rho = np.array(} that changes no entry. */
  private static final Pattern OPENING =
      Pattern.compile(
          "(?m)^[ \t]*+(?:Out\\[\\d++\\][:=] *+)?+([\\p{L}\\w.]++ *+[=:]"
              + " *+)?((?:[A-Za-z][\\w.]*+\\(?){0,3}+) *+"
              + "(?=[\\[{][\\[{\\s(\"'+-]*+(?:\\.?\\d|[iI]\\b|nan|inf|np\\.))");

  private static final Pattern CONSTRUCTORS =
      Pattern.compile(
          "(?i)(?:[\\w.]*(?:array|matrix|mat|tensor|Qobj|Statevector|Operator|Hermitian|complex)\\()*[\\w.]*");
  private static final Pattern CLOSING =
      Pattern.compile(
          "(?:[ )]*+,\\s*+(?:\\w++ *+=[\\w.'\" <>:]*+(?:[(\\[][\\d,()\\[\\] ]*[)\\]])?"
              + "|[\\w.]*(?:complex|float)\\d*+)){0,6}+[ \t,;)]*+(?:// *+MatrixForm)?");

  /** NumPy breaks the lines of a vector near 75 characters. */
  private static final int WRAPPED = 50;

  private static final String SEPARATORS = " \t\n,;]}\"'";

  private final Cursor in;
  private final Spacing spacing;
  private final NumberRows grid = new NumberRows();

  private BracketedText(Cursor in, Spacing spacing) {
    this.in = in;
    this.spacing = spacing;
  }

  /** What the text holds, if it is of this kind. */
  static Optional<Datum> read(Cursor text, Loading loading) {
    Matcher opening = OPENING.matcher(text.text);
    if ((text.text.indexOf('[') < 0 && text.text.indexOf('{') < 0) || !opening.find()) {
      return Optional.empty();
    }
    if (opening.group(2).length() > 200 || !CONSTRUCTORS.matcher(opening.group(2)).matches()) {
      throw text.over(opening.start(2), opening.end(2))
          .error("this calls a function, and load computes nothing", "save its result");
    }
    loading.skip(text.over(0, opening.start()).lines());
    Cursor body = text.over(opening.end(), text.limit);
    boolean nested = isNested(body);
    boolean byLines = !nested && linesAreRows(body, opening.group(1) != null, loading);
    Cursor in = body.over(body.position, body.limit);
    Matrix matrix =
        Spacing.settle(
            body,
            NumberReader.FLOATS,
            true,
            spacing -> {
              in.position = body.position;
              return new BracketedText(in, spacing).matrix(byLines);
            });
    in.take(CLOSING);
    List<Cursor> after = in.lines();
    for (Cursor line : after) {
      if (line.position == in.position || !line.rest().strip().matches("(?s)\\p{L}[^\\[{]*+")) {
        throw line.error(
            "there is more after the end of the matrix",
            "keep one matrix in a file, and nothing to compute");
      }
    }
    loading.skip(after);
    boolean single = matrix.rows() * matrix.columns() == 1;
    return Optional.of(
        nested
            ? new Datum.Array(Operator.of(matrix))
            : single ? Datum.vector(matrix) : loading.vectorOrMatrix(matrix));
  }

  private static boolean isNested(Cursor body) {
    Cursor probe = body.over(body.position + 1, body.limit);
    probe.skip(" \t\n");
    return probe.sees("[{");
  }

  private Matrix matrix(boolean byLines) {
    if (isNested(in)) {
      char close = open();
      while (in.sees("[{")) {
        row(false);
        in.skip(" \t\n,;");
      }
      close(close);
    } else {
      row(byLines);
    }
    return grid.matrix();
  }

  /** MATLAB ends a row with a line, but NumPy wraps a long vector into lines of one length. */
  private static boolean linesAreRows(Cursor body, boolean named, Loading loading) {
    int end = body.text.indexOf(']', body.position);
    List<String> lines =
        body.over(body.position + 1, end < 0 ? body.limit : end).lines().stream()
            .map(Cursor::rest)
            .toList();
    if (body.peek() != '[' || lines.size() < 2 || lines.get(0).strip().matches("(?s).*[,;]")) {
      return false;
    } else if (loading.shape().isPresent()) {
      return !loading.wants(Loading.Shape.VECTOR);
    }
    int width = lines.get(0).strip().split("[\\s,;]+", 0).length;
    boolean even =
        lines.stream().allMatch(line -> line.strip().split("[\\s,;]+", 0).length == width);
    boolean wrapped =
        !named
            && lines.get(0).length() >= WRAPPED
            && !lines.get(0).contains(",")
            && lines.stream().skip(1).allMatch(line -> line.startsWith(" "));
    boolean square = even && width == lines.size();
    if (even && width > 1 && square == wrapped) {
      loading.chose(body, "read as one vector; shape=\"matrix\" takes each line as a row");
    }
    return square && !wrapped;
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
