package org.qfun.experiment.covariance;

import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.qfun.algebra.support.Cancellation;

/**
 * A matrix of covariances.
 *
 * @param errors for each entry, a bound on its distance from the true value
 */
public record Covariance(double[][] values, double[][] errors) {
  /** That of so many constants. */
  static Covariance zero(int size) {
    return new Covariance(new double[size][size], new double[size][size]);
  }

  /** That of the sum of two independent vectors. */
  Covariance plus(Covariance other) {
    Covariance sum = zero(values.length);
    for (int i = 0; i < values.length; i++) {
      for (int j = 0; j < values.length; j++) {
        sum.values[i][j] = values[i][j] + other.values[i][j];
        sum.errors[i][j] =
            errors[i][j] + other.errors[i][j] + Math.ulp(1.0) * Math.abs(sum.values[i][j]);
      }
    }
    return sum;
  }

  /** The covariances of linear combinations: row t of {@code weights} gives the new variable t. */
  Covariance combine(double[][] weights) {
    double[][] sizes =
        Stream.of(weights)
            .map(row -> DoubleStream.of(row).map(Math::abs).toArray())
            .toArray(double[][]::new);
    double rounding = 4 * (values.length + 1) * Math.ulp(1.0);
    double[][] slack = new double[values.length][values.length];
    for (int i = 0; i < values.length; i++) {
      for (int j = 0; j < values.length; j++) {
        slack[i][j] = errors[i][j] + rounding * (Math.abs(values[i][j]) + errors[i][j]);
      }
    }
    return new Covariance(sandwich(weights, values), sandwich(sizes, slack));
  }

  private static double[][] sandwich(double[][] outer, double[][] inner) {
    double[][] result = new double[outer.length][outer.length];
    for (int s = 0; s < outer.length; s++) {
      Cancellation.check();
      double[] left = outer[s];
      double[] row = Stream.of(inner).mapToDouble(column -> dot(left, column)).toArray();
      for (int t = 0; t <= s; t++) {
        result[s][t] = dot(row, outer[t]);
        result[t][s] = result[s][t];
      }
    }
    return result;
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
