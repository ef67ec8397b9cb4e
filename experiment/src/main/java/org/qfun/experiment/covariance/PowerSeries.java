package org.qfun.experiment.covariance;

import java.util.Arrays;
import org.qfun.algebra.support.Cancellation;

/**
 * A power series in which z counts the copies that two cycles share, and x and y the private copies
 * of each. It keeps the terms z^r x^a y^b whose cycles, of r + a and r + b copies, fit the degree.
 */
final class PowerSeries {
  private final double[][][] terms;

  /** Zero, with room for overlaps up to {@code overlap}. */
  PowerSeries(int degree, int overlap) {
    this.terms = new double[overlap + 1][][];
    Arrays.setAll(terms, r -> new double[degree - r + 1][degree - r + 1]);
  }

  /** The coefficients of z^r, by the powers of x and y. The caller may change them. */
  double[][] layer(int r) {
    return terms[r];
  }

  /** A zero series of the same size. */
  PowerSeries blank() {
    return new PowerSeries(terms[0].length - 1, terms.length - 1);
  }

  /** Becomes {@code source / ((1 - p x)(1 - p y) - c z)}. The source may be this series. */
  PowerSeries setQuotient(PowerSeries source, double p, double c) {
    for (int r = 0; r < terms.length; r++) {
      for (int a = 0; a < terms[r].length; a++) {
        double[] row = terms[r][a];
        System.arraycopy(source.terms[r][a], 0, row, 0, row.length);
        if (r > 0) {
          addMultiple(row, c, terms[r - 1][a]);
        }
      }
      divideByY(terms[r], p);
      divideByX(terms[r], p);
    }
    return this;
  }

  /** Divides by 1 - p x, or else by 1 - p y. */
  PowerSeries divide(double p, boolean byX) {
    for (double[][] layer : terms) {
      if (byX) {
        divideByX(layer, p);
      } else {
        divideByY(layer, p);
      }
    }
    return this;
  }

  /** Adds {@code factor z^shift other}. */
  void add(double factor, int shift, PowerSeries other) {
    for (int r = shift; r < terms.length; r++) {
      add(terms[r], factor, other.terms[r - shift]);
    }
  }

  /** Adds a multiple of as much of a layer as fits. */
  static void add(double[][] sum, double factor, double[][] layer) {
    for (int a = 0; a < sum.length; a++) {
      addMultiple(sum[a], factor, layer[a]);
    }
  }

  /** Adds as much of the product of two layers as fits. */
  static void addProduct(double[][] sum, double[][] left, double[][] right) {
    int size = sum.length;
    double[] shifted = new double[size];
    for (int a = 0; a < size; a++) {
      Cancellation.check();
      Arrays.fill(shifted, 0);
      for (int b = 0; b < size; b++) {
        // Shifting a copy lets the inner loop use one index, and so vectorize.
        System.arraycopy(right[a], 0, shifted, b, size - b);
        Arrays.fill(shifted, 0, b, 0);
        for (int i = 0; a + i < size; i++) {
          addMultiple(sum[a + i], left[i][b], shifted);
        }
      }
    }
  }

  private static void divideByX(double[][] layer, double p) {
    for (int a = 1; a < layer.length; a++) {
      addMultiple(layer[a], p, layer[a - 1]);
    }
  }

  private static void divideByY(double[][] layer, double p) {
    for (double[] row : layer) {
      double carried = 0;
      for (int b = 0; b < row.length; b++) {
        carried = row[b] + p * carried;
        row[b] = carried;
      }
    }
  }

  private static void addMultiple(double[] sum, double factor, double[] row) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * row[i];
    }
  }
}
