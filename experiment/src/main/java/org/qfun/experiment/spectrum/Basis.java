package org.qfun.experiment.spectrum;

import java.util.Arrays;

/** A basis of the revised simplex method, held by its inverse. It starts as the identity. */
final class Basis {
  private final double[][] inverse;
  private final double[] weights;
  private final double[] costs;

  Basis(double[] rightSide) {
    weights = rightSide.clone();
    costs = new double[weights.length];
    inverse = new double[weights.length][weights.length];
    for (int i = 0; i < weights.length; i++) {
      inverse[i][i] = 1;
    }
  }

  double weight(int place) {
    return weights[place];
  }

  double objective() {
    return dot(weights, costs);
  }

  double[] duals() {
    double[] duals = new double[weights.length];
    for (int i = 0; i < weights.length; i++) {
      for (int j = 0; j < weights.length && costs[i] != 0; j++) {
        duals[j] += costs[i] * inverse[i][j];
      }
    }
    return duals;
  }

  /** Brings in a column by the ratio test. Returns its place, or -1 if rounding leaves it none. */
  int enter(double[] column, double cost) {
    double[] rates = rates(column);
    int place = -1;
    double shortest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < rates.length; i++) {
      double length = Math.max(0, weights[i]) / rates[i];
      if (rates[i] > 1e-14 * size(inverse[i], column) && length < shortest) {
        shortest = length;
        place = i;
      }
    }
    if (place >= 0) {
      pivot(place, rates, cost);
    }
    return place;
  }

  /** Puts a column in a given place. */
  void put(int place, double[] column, double cost) {
    pivot(place, rates(column), cost);
  }

  private void pivot(int place, double[] rates, double cost) {
    costs[place] = cost;
    weights[place] /= rates[place];
    for (int j = 0; j < weights.length; j++) {
      inverse[place][j] /= rates[place];
    }
    for (int i = 0; i < weights.length; i++) {
      if (i != place && rates[i] != 0) {
        weights[i] -= rates[i] * weights[place];
        for (int j = 0; j < weights.length; j++) {
          inverse[i][j] -= rates[i] * inverse[place][j];
        }
      }
    }
  }

  private double[] rates(double[] column) {
    double[] rates = new double[weights.length];
    Arrays.setAll(rates, i -> dot(inverse[i], column));
    return rates;
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  private static double size(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += Math.abs(a[i] * b[i]);
    }
    return sum;
  }
}
