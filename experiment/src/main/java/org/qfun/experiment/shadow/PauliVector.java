package org.qfun.experiment.shadow;

import java.util.Arrays;
import org.qfun.numeric.linear.Matrix;

/**
 * A Hermitian matrix H as the 4^m numbers tr(P H). Adding a snapshot, or taking a trace with one,
 * is then one multiplication for each, where a product of matrices would take 2^m.
 *
 * <p>A string's digits in base 4 are I, X, Y and Z. Those of the first qubits pick a row, and the
 * rest a column, so that the inner loops run over whole arrays and are vectorized.
 */
final class PauliVector {
  private final int qubits;
  private final int high;
  private final double[][] rows;

  /** The strings on some qubits that a setting sees: each with its support and its weight Π n. */
  private static final class Strings {
    final int[] index;
    final int[] support;
    final double[] weight;
    int size = 1;

    Strings(Snapshots snapshots, int member, int from, int to) {
      int most = 1 << ((snapshots.view().data().axes().isPauli() ? 1 : 2) * (to - from));
      index = new int[most];
      support = new int[most];
      weight = new double[most];
      weight[0] = 1;
      for (int bit = 0; bit < to - from; bit++) {
        int before = size;
        for (int c = 0; c < 3; c++) {
          double n = snapshots.axis(member, to - 1 - bit, c);
          for (int k = 0; n != 0 && k < before; k++, size++) {
            index[size] = index[k] | ((c + 1) << (2 * bit));
            support[size] = support[k] | (1 << bit);
            weight[size] = weight[k] * n;
          }
        }
      }
    }

    void spread(double[] parities, int from, double[] row) {
      for (int k = 0; k < size; k++) {
        row[index[k]] = weight[k] * parities[from + support[k]];
      }
    }

    void gather(double[] row, double[] parities, int from) {
      for (int k = 0; k < size; k++) {
        parities[from + support[k]] += weight[k] * row[index[k]];
      }
    }
  }

  PauliVector(int qubits) {
    this.qubits = qubits;
    this.high = qubits / 2;
    this.rows = new double[1 << (2 * high)][1 << (2 * (qubits - high))];
  }

  /** Adds a multiple of the matrix that has these parities along a member's axes. */
  void add(Snapshots axes, int member, double[] parities, double factor) {
    Strings first = new Strings(axes, member, 0, high);
    Strings last = new Strings(axes, member, high, qubits);
    double[] row = new double[rows[0].length];
    for (int support = 0; support < 1 << high; support++) {
      last.spread(parities, support << (qubits - high), row);
      for (int k = 0; k < first.size; k++) {
        if (first.support[k] == support) {
          add(rows[first.index[k]], factor * first.weight[k], row);
        }
      }
    }
  }

  private static void add(double[] y, double factor, double[] x) {
    for (int k = 0; k < y.length; k++) {
      y[k] += factor * x[k];
    }
  }

  /** For each set T of qubits, tr(H ⊗_T n·σ) along a member's axes. */
  double[] parities(Snapshots axes, int member) {
    Strings first = new Strings(axes, member, 0, high);
    Strings last = new Strings(axes, member, high, qubits);
    double[] parities = new double[1 << qubits];
    double[] row = new double[rows[0].length];
    for (int support = 0; support < 1 << high; support++) {
      Arrays.fill(row, 0);
      for (int k = 0; k < first.size; k++) {
        if (first.support[k] == support) {
          add(row, first.weight[k], rows[first.index[k]]);
        }
      }
      last.gather(row, parities, support << (qubits - high));
    }
    return parities;
  }

  /**
   * Of a matrix's Hermitian part. That is symmetric plus i times antisymmetric, so the sum of its
   * real and imaginary parts keeps all of it, and the transform needs no complex number.
   */
  static PauliVector of(Matrix matrix) {
    int d = matrix.rows();
    PauliVector vector = new PauliVector(Integer.numberOfTrailingZeros(d));
    double[] x = new double[d * d];
    int[] spread = spread(d);
    for (int i = 0; i < d; i++) {
      for (int j = 0; j < d; j++) {
        x[2 * spread[i] + spread[j]] =
            (matrix.re(i, j) + matrix.re(j, i) + matrix.im(i, j) - matrix.im(j, i)) / 2;
      }
    }
    transform(x, -1);
    turn(x);
    int width = vector.rows[0].length;
    Arrays.setAll(vector.rows, row -> Arrays.copyOfRange(x, row * width, (row + 1) * width));
    return vector;
  }

  Matrix matrix() {
    int d = 1 << qubits;
    double[] x = new double[d * d];
    for (int row = 0; row < rows.length; row++) {
      System.arraycopy(rows[row], 0, x, row * rows[row].length, rows[row].length);
    }
    turn(x);
    transform(x, 1);
    int[] spread = spread(d);
    double[] re = new double[d * d];
    double[] im = new double[d * d];
    for (int i = 0; i < d; i++) {
      for (int j = 0; j < d; j++) {
        double entry = x[2 * spread[i] + spread[j]] / (2 * d);
        double mirrored = x[2 * spread[j] + spread[i]] / (2 * d);
        re[i * d + j] = entry + mirrored;
        im[i * d + j] = entry - mirrored;
      }
    }
    return Matrix.wrap(d, d, re, im);
  }

  /** Each index with its bits moved to the even places. */
  private static int[] spread(int d) {
    int[] spread = new int[d];
    for (int i = 1; i < d; i++) {
      spread[i] = 4 * spread[i / 2] + i % 2;
    }
    return spread;
  }

  /** Between the entries and the real basis 1, X, −iY, Z. The sign −1 goes towards the basis. */
  private static void transform(double[] x, int sign) {
    for (int step = 1; step < x.length; step *= 4) {
      for (int i = 0; i < x.length; i = (i + 3 * step + 1) & ~(3 * step)) {
        double a = x[i];
        double b = x[i + step];
        double c = x[i + 2 * step];
        double d = x[i + 3 * step];
        x[i] = a + d;
        x[i + step] = b - sign * c;
        x[i + 2 * step] = c + sign * b;
        x[i + 3 * step] = a - d;
      }
    }
  }

  /** A string with y factors Y is i^y times a real one. */
  private static void turn(double[] x) {
    for (int k = 0; k < x.length; k++) {
      x[k] *= 1 - (Integer.bitCount((k >> 1) & ~k & 0x55555555) & 2);
    }
  }
}
