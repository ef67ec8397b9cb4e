package org.qfun.formats.data;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.qfun.algebra.support.Cancellation;
import org.qfun.numeric.linear.Complex;
import org.qfun.numeric.linear.Matrix;

/** The Matrix Market exchange format, which SciPy, Julia and Mathematica write. */
final class MatrixMarket {
  static final Pattern MARK =
      Pattern.compile("(?im)^[ \t\"]*+%*+ ?MatrixMarket\\s++(?=matrix|vector)");
  private static final Pattern BANNER =
      Pattern.compile(
          "(?i)matrix\\s+(array|coordinate)\\s+(real|(?:unsigned-)?integer|double|complex|pattern)"
              + "\\s+(general|symmetric|skew-symmetric|hermitian)");

  private MatrixMarket() {}

  /**
   * Reads a matrix.
   *
   * @param text at the end of the {@link #MARK}
   * @param body the same text with its comments blanked
   */
  static Matrix read(Cursor text, Cursor body) {
    Matcher banner =
        text.take(BANNER)
            .orElseThrow(() -> text.error("this is not a Matrix Market matrix of numbers", null));
    boolean sparse = banner.group(1).equalsIgnoreCase("coordinate");
    String field = banner.group(2).toLowerCase(Locale.ROOT);
    body.position = text.position;
    String symmetry = banner.group(3).toLowerCase(Locale.ROOT);
    int rows = integer(body, 1, Integer.MAX_VALUE);
    int columns =
        symmetry.equals("general")
            ? integer(body, 1, Integer.MAX_VALUE)
            : integer(body, rows, rows);
    Matrix.Builder matrix = new Matrix.Builder(rows, columns);
    if (sparse) {
      for (int left = integer(body, 0, Integer.MAX_VALUE); left > 0; left--) {
        add(
            matrix,
            integer(body, 1, rows) - 1,
            integer(body, 1, columns) - 1,
            entry(body, field),
            symmetry);
      }
    }
    for (int j = 0; !sparse && j < columns; j++) {
      Cancellation.check();
      int first = symmetry.equals("general") ? 0 : symmetry.startsWith("skew") ? j + 1 : j;
      for (int i = first; i < rows; i++) {
        add(matrix, i, j, entry(body, field), symmetry);
      }
    }
    body.skip(" \t\n");
    if (!body.atEnd()) {
      throw body.error("there are more entries than the header promises", null);
    }
    return matrix.build();
  }

  private static void add(Matrix.Builder matrix, int i, int j, Complex value, String symmetry) {
    matrix.add(i, j, value);
    if (i != j && !symmetry.equals("general")) {
      matrix.add(
          j,
          i,
          symmetry.equals("hermitian")
              ? value.conjugate()
              : value.times(symmetry.equals("symmetric") ? 1 : -1));
    }
  }

  /** A pattern gives only the places of its ones. */
  private static Complex entry(Cursor in, String field) {
    return new Complex(
        field.equals("pattern") ? 1 : real(in), field.equals("complex") ? real(in) : 0);
  }

  private static int integer(Cursor in, int least, int most) {
    in.skip(" \t\n");
    Cursor start = in.over(in.position, in.limit);
    double value = real(in);
    if (value % 1 != 0 || value < least || value > most) {
      throw start.expected(
          most == Integer.MAX_VALUE ? "a size" : "an integer from " + least + " to " + most);
    }
    return (int) value;
  }

  private static double real(Cursor in) {
    in.skip(" \t\n");
    Cursor start = in.over(in.position, in.limit);
    return NumberReader.FLOATS
        .read(in, false)
        .map(NumberReader.Parsed::value)
        .filter(value -> value.isReal() && (in.atEnd() || in.sees(" \t\n")))
        .orElseThrow(() -> start.expected("a number"))
        .approximate()
        .re();
  }
}
