package org.qfun.verifier.search;

import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.SingularMatrixException;

/**
 * The nearest point to a target among the positive combinations of some columns, by the method of
 * Lawson and Hanson. It uses few columns, and goes on from there when more are added.
 */
final class LeastSquares {
  private static final int MOST_STEPS = 300;
  private static final int MOST_COLUMNS = 120;

  private final Sparse target;
  private final double[] residual;
  private final Map<Integer, Double> weights = new LinkedHashMap<>();

  LeastSquares(Sparse target, int rows) {
    this.target = target;
    this.residual = new double[rows];
    target.addTo(residual, 1);
  }

  /** By the number of the column. */
  Map<Integer, Double> weights() {
    return weights;
  }

  double[] residual() {
    return residual;
  }

  /** Gives the distance that is left. */
  double improve(List<Sparse> columns) {
    Set<Integer> tried = new HashSet<>();
    for (int step = 0;
        step < MOST_STEPS && weights.size() < MOST_COLUMNS && distance() > 1e-10;
        step++) {
      int best = -1;
      double steepest = 1e-7 * distance();
      for (int j = 0; j < columns.size(); j++) {
        double slope = columns.get(j).dot(residual);
        // Of two that are as good the earlier is the simpler.
        if (slope > steepest * (1 + 1e-9) && !weights.containsKey(j) && !tried.contains(j)) {
          best = j;
          steepest = slope;
        }
      }
      if (best < 0) {
        break;
      }
      weights.put(best, 0.0);
      settle(columns, best);
      if (!weights.containsKey(best)) {
        tried.add(best);
      }
      Arrays.fill(residual, 0);
      target.addTo(residual, 1);
      weights.forEach((j, weight) -> columns.get(j).addTo(residual, -weight));
    }
    return distance();
  }

  private double distance() {
    return Math.sqrt(Arrays.stream(residual).map(x -> x * x).sum());
  }

  /** Moves towards the best weights of the columns in use, and drops each that reaches 0. */
  private void settle(List<Sparse> columns, int newest) {
    for (double reach = 0; reach < 1 && !weights.isEmpty(); ) {
      List<Integer> used = List.copyOf(weights.keySet());
      double[] best;
      try {
        best = solve(used.stream().map(columns::get).toList());
      } catch (SingularMatrixException dependent) {
        weights.remove(newest);
        return;
      }
      reach = 1;
      for (int i = 0; i < best.length; i++) {
        double now = weights.getOrDefault(used.get(i), 0.0);
        reach = best[i] <= 0 && now > best[i] ? Math.min(reach, now / (now - best[i])) : reach;
      }
      for (int i = 0; i < best.length; i++) {
        double now = weights.getOrDefault(used.get(i), 0.0);
        weights.put(used.get(i), now + reach * (best[i] - now));
      }
      weights.values().removeIf(weight -> weight < 1e-12);
    }
  }

  private double[] solve(List<Sparse> used) {
    double[][] gram = new double[used.size()][];
    double[] right = new double[used.size()];
    double[] dense = new double[residual.length];
    for (int i = 0; i < gram.length; i++) {
      used.get(i).addTo(dense, 1);
      gram[i] = used.stream().mapToDouble(column -> column.dot(dense)).toArray();
      right[i] = target.dot(dense);
      used.get(i).addTo(dense, -1);
    }
    return new LUDecomposition(new Array2DRowRealMatrix(gram, false), 1e-14)
        .getSolver()
        .solve(new ArrayRealVector(right, false))
        .toArray();
  }
}
