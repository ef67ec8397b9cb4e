package org.qfun.numeric.operator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.qfun.algebra.support.Cancellation;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.support.QfunException;
import org.qfun.algebra.support.Workers;
import org.qfun.numeric.linear.Complex;
import org.qfun.numeric.linear.Matrix;

/** A Pauli sum made ready to act on vectors, at a cost of one pass for each pattern of flips. */
final class PauliAction {
  /** A table of this many bits is small beside a vector that needs one. */
  private static final int TABLE_BITS = 10;

  /** Fewer multiplications than this take about as long as starting a thread. */
  private static final double WORTH_THREADS = 1e6;

  private final long dimension;
  private final List<Flip> flips = new ArrayList<>();

  /**
   * Strings that flip the same qubits and read the same high bits. Together they take |j⟩ to
   * ±table[low bits of j] |j ⊕ x⟩, with the sign given by the parity of the high bits.
   */
  private record Flip(int x, int highZ, double[] table, boolean imaginary) {}

  private record Key(long x, long highZ, boolean imaginary) {}

  PauliAction(PauliSum sum) {
    dimension = sum.rows();
    Limit.QUBITS.check(sum.qubits(), "a vector for this Pauli sum");
    int size = 1 << Math.min(TABLE_BITS, sum.qubits());
    Map<Key, double[]> tables = new LinkedHashMap<>();
    sum.terms()
        .forEach(
            (string, coefficient) -> {
              Complex c = PauliSum.turned(coefficient, string.ys()).approximate();
              for (boolean imaginary : new boolean[] {false, true}) {
                double part = imaginary ? c.im() : c.re();
                if (part != 0) {
                  Key key = new Key(string.x(), string.z() & -size, imaginary);
                  double[] table = tables.computeIfAbsent(key, k -> new double[size]);
                  for (int j = 0; j < size; j++) {
                    table[j] += PauliEntries.isOdd(string.z() & j) ? -part : part;
                  }
                }
              }
            });
    tables.forEach((k, table) -> flips.add(new Flip((int) k.x, (int) k.highZ, table, k.imaginary)));
  }

  /** The multiplications in one call of {@link #apply}. */
  double cost() {
    return (double) dimension * flips.size() * (isReal() ? 1 : 2);
  }

  boolean isReal() {
    return flips.stream().noneMatch(Flip::imaginary);
  }

  Matrix times(Matrix columns) {
    if (columns.rows() != dimension) {
      throw new QfunException(
          "cannot multiply a %d×%d matrix by a %s one"
              .formatted(dimension, dimension, columns.shape()));
    }
    // Whole rows are moved, since the matrix is stored by rows.
    Matrix.Builder product = new Matrix.Builder(dimension, columns.columns());
    for (int source = 0; source < dimension; source++) {
      Cancellation.check();
      for (Flip flip : flips) {
        double entry = flip.table[source & (flip.table.length - 1)];
        entry = PauliEntries.isOdd(flip.highZ & source) ? -entry : entry;
        product.addRow(
            source ^ flip.x,
            flip.imaginary ? 0 : entry,
            flip.imaginary ? entry : 0,
            columns,
            source);
      }
    }
    return product.build();
  }

  /** Sets out to H · in. A vector is its real part and, unless all is real, its imaginary part. */
  void apply(double[][] in, double[][] out) {
    int size = (int) Math.min(dimension, 1 << TABLE_BITS);
    int blocks = (int) (dimension / size);
    // Each task fills a block of its own, so the threads do not change the result.
    new Workers(cost() < WORTH_THREADS ? 1 : Workers.lent().threads(), done -> {})
        .forEach(
            out.length * blocks,
            task -> {
              int part = task / blocks;
              int start = task % blocks * size;
              Arrays.fill(out[part], start, start + size, 0);
              for (Flip flip : flips) {
                double sign = flip.imaginary && part == 0 ? -1 : 1;
                add(flip, sign, in[flip.imaginary ? 1 - part : part], out[part], start);
              }
            });
  }

  private static void add(Flip flip, double sign, double[] in, double[] out, int start) {
    double[] table = flip.table;
    int low = flip.x & (table.length - 1);
    int source = start ^ (flip.x - low);
    double factor = PauliEntries.isOdd(flip.highZ & source) ? -sign : sign;
    for (int i = 0; i < table.length; i++) {
      out[start + i] += factor * table[i ^ low] * in[source + (i ^ low)];
    }
  }
}
