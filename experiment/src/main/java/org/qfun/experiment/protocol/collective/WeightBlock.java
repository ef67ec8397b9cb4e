package org.qfun.experiment.protocol.collective;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.qfun.algebra.support.Cancellation;
import org.qfun.experiment.tableau.Shape;
import org.qfun.experiment.unitary.ClebschGordan;
import org.qfun.experiment.unitary.GelfandPattern;
import org.qfun.numeric.linear.Eigensystem;
import org.qfun.numeric.linear.Matrix;

/**
 * The joint eigenvectors of the estimators on one weight space of one shape, in the Gelfand-Tsetlin
 * basis of the observable's eigenvectors.
 *
 * @param vectors the eigenvectors, over the patterns of the space
 * @param eigenvalues for each eigenvector and row r, the eigenvalue of tr_0(O_0 Π_r)
 */
record WeightBlock(double[][] vectors, double[][] eigenvalues) {
  /**
   * Diagonalizes one generic combination of the commuting operators.
   *
   * @param observable the eigenvalue of each letter
   */
  static WeightBlock of(List<GelfandPattern> patterns, double[] observable) {
    int size = patterns.size();
    double[][][] operators = operators(patterns, observable);
    double[] mixture =
        IntStream.range(0, operators.length)
            .mapToDouble(r -> r == 0 ? 0 : Math.sin(r) * r)
            .toArray();
    Matrix.Builder generic = new Matrix.Builder(size, size);
    for (int r = 0; r < operators.length; r++) {
      for (int i = 0; i < size * size; i++) {
        generic.add(i / size, i % size, mixture[r] * operators[r][i / size][i % size], 0);
      }
    }
    Matrix basis = Eigensystem.of(generic.build()).vectors();
    double[][] vectors = new double[size][size];
    double[][] eigenvalues = new double[size][operators.length];
    for (int v = 0; v < size; v++) {
      double[] vector = vectors[v];
      int column = v;
      Arrays.setAll(vector, i -> basis.re(i, column));
      Arrays.setAll(eigenvalues[v], r -> expectation(operators[r], vector));
    }
    return new WeightBlock(vectors, eigenvalues);
  }

  /** Π_r is the sum of the projectors on the patterns whose shape has one more box in row r. */
  private static double[][][] operators(List<GelfandPattern> patterns, double[] observable) {
    int size = patterns.size();
    Shape shape = patterns.get(0).shape();
    double[][][] operators =
        new double[Math.min(observable.length, shape.height() + 1)][size][size];
    for (int letter = 0; letter < observable.length; letter++) {
      Cancellation.check();
      Map<GelfandPattern, List<Coupling>> columns = new LinkedHashMap<>();
      for (int i = 0; i < size; i++) {
        for (Map.Entry<GelfandPattern, Double> term :
            ClebschGordan.couple(patterns.get(i), letter).entrySet()) {
          columns
              .computeIfAbsent(term.getKey(), p -> new ArrayList<>())
              .add(new Coupling(i, term.getValue()));
        }
      }
      for (Map.Entry<GelfandPattern, List<Coupling>> column : columns.entrySet()) {
        double[][] operator = operators[grownRow(shape, column.getKey().shape())];
        for (Coupling a : column.getValue()) {
          for (Coupling b : column.getValue()) {
            operator[a.index][b.index] += observable[letter] * (a.value * b.value);
          }
        }
      }
    }
    return operators;
  }

  private record Coupling(int index, double value) {}

  private static int grownRow(Shape before, Shape after) {
    int row = 0;
    while (before.row(row) == after.row(row)) {
      row++;
    }
    return row;
  }

  private static double expectation(double[][] operator, double[] vector) {
    double sum = 0;
    for (int i = 0; i < vector.length; i++) {
      for (int j = 0; j < vector.length; j++) {
        sum += vector[i] * operator[i][j] * vector[j];
      }
    }
    return sum;
  }
}
