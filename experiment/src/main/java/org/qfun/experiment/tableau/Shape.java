package org.qfun.experiment.tableau;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.apache.commons.math3.special.Gamma;
import org.jspecify.annotations.Nullable;

/** A partition: the lengths of a Young diagram's rows, descending. Rows count from 0. */
public final class Shape {
  private final long[] rows;

  private Shape(long[] rows) {
    this.rows = rows;
  }

  /** From row lengths that do not increase. Empty rows are dropped. */
  public static Shape of(long... rows) {
    int height = rows.length;
    while (height > 0 && rows[height - 1] == 0) {
      height--;
    }
    return new Shape(Arrays.copyOf(rows, height));
  }

  /** Every shape with this many boxes and at most this many rows. */
  public static List<Shape> all(int boxes, int height) {
    List<Shape> shapes = new ArrayList<>();
    collect(new long[Math.min(boxes, height)], 0, boxes, shapes);
    return shapes;
  }

  private static void collect(long[] rows, int row, long left, List<Shape> shapes) {
    if (left == 0) {
      shapes.add(new Shape(Arrays.copyOf(rows, row)));
      return;
    }
    long longest = row == 0 ? left : Math.min(left, rows[row - 1]);
    for (long length = longest; length * (rows.length - row) >= left; length--) {
      rows[row] = length;
      collect(rows, row + 1, left - length, shapes);
    }
  }

  /** The number of rows that are not empty. */
  public int height() {
    return rows.length;
  }

  /** The length of a row, which is 0 below the last. */
  public long row(int index) {
    return index < rows.length ? rows[index] : 0;
  }

  /** The number of boxes. */
  public long size() {
    return LongStream.of(rows).sum();
  }

  /** Whether one more box in this row leaves a partition. */
  public boolean canGrow(int row) {
    return row == 0 || row(row) < row(row - 1);
  }

  /** With one more box in a row that {@link #canGrow}. */
  public Shape grow(int row) {
    long[] grown = Arrays.copyOf(rows, Math.max(rows.length, row + 1));
    grown[row]++;
    return new Shape(grown);
  }

  /** The logarithm of the number of standard tableaux: the dimension of the irreducible of S_n. */
  public double logStandardTableaux() {
    double sum = Gamma.logGamma((double) size() + 1);
    for (int i = 0; i < rows.length; i++) {
      sum -= Gamma.logGamma((double) (rows[i] + rows.length - i));
      for (int j = i + 1; j < rows.length; j++) {
        sum += Math.log((double) (rows[i] - rows[j] + j - i));
      }
    }
    return sum;
  }

  /** The dimension of the irreducible of GL(d), by Weyl's formula. It needs d rows at least. */
  public double dimension(int d) {
    double product = 1;
    for (int i = 0; i < rows.length; i++) {
      for (int j = i + 1; j < d; j++) {
        product *= (double) (rows[i] - row(j) + j - i) / (j - i);
      }
    }
    return Math.rint(product);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Shape shape && Arrays.equals(rows, shape.rows);
  }

  @Override
  public int hashCode() {
    int hash = 0;
    for (long row : rows) {
      hash = (hash + Long.hashCode(row)) * 0x9E3779B1;
    }
    return hash;
  }

  @Override
  public String toString() {
    return Arrays.toString(rows);
  }
}
