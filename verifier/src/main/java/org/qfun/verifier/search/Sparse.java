package org.qfun.verifier.search;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.qfun.algebra.number.Rational;

/** A vector of floats, most of which are 0. */
final class Sparse {
  private final int[] rows;
  private final double[] values;
  private final double scale;

  private Sparse(int[] rows, double[] values, double scale) {
    this.rows = rows;
    this.values = values;
    this.scale = scale;
  }

  static Sparse of(Map<Integer, Rational> entries) {
    Map<Integer, Double> floats = new HashMap<>();
    entries.forEach((row, x) -> floats.put(row, x.doubleValue()));
    return ofFloats(floats);
  }

  static Sparse ofFloats(Map<Integer, Double> entries) {
    return new Sparse(
        entries.keySet().stream().mapToInt(row -> row).toArray(),
        entries.values().stream().mapToDouble(x -> x).toArray(),
        1);
  }

  /** The same direction, of length 1. */
  Sparse unit() {
    double length = Math.sqrt(Arrays.stream(values).map(x -> x * x).sum());
    return new Sparse(
        rows, Arrays.stream(values).map(x -> length == 0 ? 0 : x / length).toArray(), length);
  }

  /** The length before {@link #unit}. */
  double scale() {
    return scale;
  }

  double dot(double[] dense) {
    double sum = 0;
    for (int i = 0; i < rows.length; i++) {
      sum += values[i] * dense[rows[i]];
    }
    return sum;
  }

  void addTo(double[] dense, double factor) {
    for (int i = 0; i < rows.length; i++) {
      dense[rows[i]] += factor * values[i];
    }
  }

  void addTo(Map<Integer, Double> sum, double factor) {
    for (int i = 0; i < rows.length; i++) {
      sum.merge(rows[i], factor * values[i], Double::sum);
    }
  }
}
