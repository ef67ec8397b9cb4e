package org.qfun.experiment.unitary;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Several complex vectors side by side, with a row for each basis vector. A row holds the real
 * parts and then the imaginary ones, so a real matrix acts by loops that vectorize. Zero rows are
 * absent.
 */
public final class Amplitudes {
  private final int columns;
  private final double[] @Nullable [] rows;

  /** Column c is {@code lengths[c]} times the basis vector {@code starts[c]}. */
  Amplitudes(int dimension, int[] starts, double[] lengths) {
    this.columns = starts.length;
    this.rows = new double[dimension][];
    for (int c = 0; c < columns; c++) {
      double[] row = new double[2 * columns];
      row[c] = lengths[c];
      rows[starts[c]] = row;
    }
  }

  /** The squared overlap of one column with a real vector that lives on these basis vectors. */
  public double overlap(int[] members, double[] vector, int column) {
    double re = 0;
    double im = 0;
    for (int j = 0; j < members.length; j++) {
      double[] row = rows[members[j]];
      if (row != null) {
        re += vector[j] * row[column];
        im += vector[j] * row[columns + column];
      }
    }
    return re * re + im * im;
  }

  /** The sum of {@link #overlap} over the columns. */
  public double totalOverlap(int[] members, double[] vector) {
    double sum = 0;
    for (double part : combination(members, vector)) {
      sum += part * part;
    }
    return sum;
  }

  /** The squared length of one column on these basis vectors. */
  public double weight(int[] members, int column) {
    double sum = 0;
    for (int member : members) {
      double[] row = rows[member];
      if (row != null) {
        sum += row[column] * row[column] + row[columns + column] * row[columns + column];
      }
    }
    return sum;
  }

  boolean isZeroOn(int[] members) {
    for (int member : members) {
      if (rows[member] != null) {
        return false;
      }
    }
    return true;
  }

  /** Applies a real matrix to these basis vectors. */
  void apply(int[] members, double[][] matrix) {
    double[][] results = new double[members.length][];
    Arrays.setAll(results, i -> combination(members, matrix[i]));
    for (int i = 0; i < members.length; i++) {
      rows[members[i]] = results[i];
    }
  }

  /** Multiplies one row by a phase. */
  void turn(int member, double cos, double sin) {
    double[] row = rows[member];
    for (int c = 0; row != null && c < columns; c++) {
      double re = row[c];
      row[c] = cos * re - sin * row[columns + c];
      row[columns + c] = sin * re + cos * row[columns + c];
    }
  }

  private double[] combination(int[] members, double[] factors) {
    double[] sum = new double[2 * columns];
    for (int j = 0; j < members.length; j++) {
      double[] row = rows[members[j]];
      if (row != null) {
        addMultiple(sum, factors[j], row);
      }
    }
    return sum;
  }

  static void addMultiple(double[] sum, double factor, double[] row) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * row[i];
    }
  }
}
