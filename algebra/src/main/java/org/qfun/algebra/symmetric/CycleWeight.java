package org.qfun.algebra.symmetric;

import java.math.BigInteger;
import java.util.function.BiFunction;

/**
 * A homogeneous polynomial in w, h and q, of weights 1, 1 and 2, and even in h. It is cut off past
 * some powers of h and q. The power of w follows from the degree, which the caller knows.
 *
 * @param entries the coefficient of h^2b q^g at [b][g]
 */
record CycleWeight(BigInteger[][] entries) {

  static CycleWeight of(int rows, int columns, BiFunction<Integer, Integer, BigInteger> entry) {
    BigInteger[][] entries = new BigInteger[rows][columns];
    for (int b = 0; b < rows; b++) {
      for (int g = 0; g < columns; g++) {
        entries[b][g] = entry.apply(b, g);
      }
    }
    return new CycleWeight(entries);
  }

  int rows() {
    return entries.length;
  }

  int columns() {
    return entries[0].length;
  }

  BigInteger get(int b, int g) {
    return b < rows() && g >= 0 && g < columns() ? entries[b][g] : BigInteger.ZERO;
  }

  /** This plus q^power times another. */
  CycleWeight plus(CycleWeight other, int power) {
    return of(
        Math.max(rows(), other.rows()),
        Math.max(columns(), other.columns() + power),
        (b, g) -> get(b, g).add(other.get(b, g - power)));
  }

  /** The product, up to h^room, and up to the power depth of h and q together. */
  CycleWeight times(CycleWeight other, int room, int depth) {
    int rows = Math.min(room / 2 + 1, rows() + other.rows() - 1);
    int columns = Math.min(depth + 1, columns() + other.columns() - 1);
    return of(
        rows, columns, (b, g) -> 2 * b + g <= depth ? convolve(other, b, g) : BigInteger.ZERO);
  }

  private BigInteger convolve(CycleWeight other, int row, int column) {
    DotProduct sum = new DotProduct();
    for (int b = Math.max(0, row + 1 - rows()); b <= Math.min(row, other.rows() - 1); b++) {
      int last = Math.min(column, other.columns() - 1);
      for (int g = Math.max(0, column + 1 - columns()); g <= last; g++) {
        if (other.entries[b][g].signum() != 0 && entries[row - b][column - g].signum() != 0) {
          sum.add(other.entries[b][g], entries[row - b][column - g]);
        }
      }
    }
    return sum.value();
  }
}
