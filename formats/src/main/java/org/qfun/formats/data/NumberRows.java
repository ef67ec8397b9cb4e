package org.qfun.formats.data;

import java.util.Arrays;
import org.qfun.algebra.support.Cancellation;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.support.QfunException;
import org.qfun.numeric.linear.Matrix;
import org.qfun.numeric.linear.Scalar;

/** Rows of numbers as they are read, held compactly and checked to be of one length. */
final class NumberRows {
  private double[] re = new double[16];
  private double[] im = new double[16];
  private int count;
  private int rows;
  private int width;

  void add(Scalar value) {
    if (count == re.length) {
      Matrix.checkShape(rows + 1, rows == 0 ? count : width);
      re = Arrays.copyOf(re, 2 * count);
      im = Arrays.copyOf(im, 2 * count);
    }
    re[count] = value.approximate().re();
    im[count++] = value.approximate().im();
  }

  /** Ends the row that began at a place, unless it has no entry. */
  void endRow(Cursor start) {
    Cancellation.check();
    int length = count - rows * width;
    if (length == 0) {
      return;
    }
    if (rows > 0 && length != width) {
      throw start.error(
          "this row has %d %s, but the rows above have %d"
              .formatted(length, length == 1 ? "entry" : "entries", width),
          null);
    }
    width = length;
    rows++;
    // Rows this wide are those of a square matrix that will not fit: refuse before reading on.
    if (rows == 2) {
      Limit.DIMENSION.check(width, "this matrix");
    }
  }

  Matrix matrix() {
    if (rows == 0) {
      throw new QfunException("there are no numbers in this file");
    }
    Matrix.checkShape(rows, width);
    return Matrix.wrap(rows, width, Arrays.copyOf(re, count), Arrays.copyOf(im, count));
  }
}
