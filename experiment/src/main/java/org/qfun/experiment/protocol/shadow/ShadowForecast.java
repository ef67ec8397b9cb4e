package org.qfun.experiment.protocol.shadow;

import java.util.Map;
import org.apache.commons.math3.special.Erf;
import org.qfun.experiment.confidence.Bisection;
import org.qfun.experiment.plan.Goal;
import org.qfun.experiment.plan.Tolerances;
import org.qfun.experiment.targets.MomentSum;
import org.qfun.experiment.targets.Quantity;
import org.qfun.experiment.targets.Source;
import org.qfun.numeric.operator.PauliSum;

/**
 * Forecasts the settings that a precision takes. A trace of k copies has about the variance Σ_j
 * C(k, j)² j! ζ_j/N^j, where ζ_j is that of j snapshots among k − j copies of the state. These are
 * taken for a pure product state, and more shots in a setting are not counted on.
 */
final class ShadowForecast {
  private ShadowForecast() {}

  static double forecast(Goal goal) {
    double eps = goal.eps().orElseThrow();
    double reach =
        Bisection.least(
            0, 40, z -> Erf.erfc(z / Math.sqrt(2)) <= goal.delta() / goal.targets().size());
    double most = 1;
    for (Map.Entry<Quantity, Double> entry : Tolerances.roughly(goal.targets(), eps).entrySet()) {
      MomentSum sum = (MomentSum) entry.getKey();
      most =
          Math.max(
              most,
              Bisection.least(1, Double.MAX_VALUE, n -> reach * error(sum, n) <= entry.getValue()));
    }
    return Math.ceil(most);
  }

  static double error(MomentSum sum, double settings) {
    Source source = sum.source();
    double error = 0;
    for (Map.Entry<Integer, Double> term : sum.coefficients().entrySet()) {
      int k = term.getKey() * source.word().size();
      double variance = 0;
      double ways = 1;
      for (int j = 1; j <= k; j++) {
        ways *= (k - j + 1.0) * (k - j + 1.0) / (j * settings);
        variance += ways * zeta(j, k, source);
      }
      double deviation =
          k == 1 && source.weight().observable().operator() instanceof PauliSum strings
              ? Math.sqrt(variance(strings) / settings)
              : source.weight().norm() * Math.sqrt(variance);
      error += Math.abs(term.getValue()) * deviation;
    }
    return error;
  }

  /**
   * On each qubit, the mean of S ⊗ S with one factor transposed has the eigenvalues 5/2 and −1/2.
   */
  private static double zeta(int j, int k, Source source) {
    int m = source.qubits();
    if (j == k) {
      return Math.pow(Math.pow(2.5, k) + 0.75, m);
    } else if (j > 1) {
      return Math.pow(0.6 * Math.pow(2.5, j), m);
    }
    // An observable also lets in the noise between the state and its image.
    return Math.pow(1.5, m) - 1 + (source.isSpectral() ? 0 : Math.pow(2, m) / k / k);
  }

  /** A string on w qubits is seen once in 3^w settings. */
  private static double variance(PauliSum sum) {
    return sum.terms().entrySet().stream()
        .mapToDouble(
            term ->
                Math.pow(term.getValue().approximate().abs(), 2)
                    * Math.pow(3, Long.bitCount(term.getKey().x() | term.getKey().z())))
        .sum();
  }
}
