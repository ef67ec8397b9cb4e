package org.qfun.experiment.protocol.shadow;
import org.qfun.experiment.confidence.Bisection;
import org.qfun.experiment.plan.Goal;
import java.util.Map;
import org.qfun.experiment.target.MomentSum;
import org.qfun.numeric.operator.PauliSum;
import org.qfun.experiment.target.Quantity;
import org.qfun.experiment.target.Source;
import org.qfun.experiment.plan.Tolerances;
import org.apache.commons.math3.special.Erf;

/**
 * Forecasts the settings that a precision takes. A trace of k copies has about the variance Σ_j
 * C(k, j)² j! ζ_j/N^j, where j snapshots of m qubits leave ζ_j ≈ (2 · 2.5^(j−1))^m beside a pure
 * state, and (2.5^k + 0.75)^m if they fill the trace. More shots in a setting are not counted on.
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
              Bisection.least(
                  1, Double.MAX_VALUE, n -> reach * error(sum, n) <= entry.getValue()));
    }
    return Math.ceil(most);
  }

  static double error(MomentSum sum, double settings) {
    Source source = sum.source();
    int qubits = source.qubits();
    double error = 0;
    for (Map.Entry<Integer, Double> term : sum.coefficients().entrySet()) {
      int k = term.getKey() * source.word().size();
      double variance = 0;
      double ways = 1;
      for (int j = 1; j <= k; j++) {
        ways *= (k - j + 1.0) * (k - j + 1.0) / (j * settings);
        variance += ways * Math.pow(j < k ? 0.8 * Math.pow(2.5, j) : Math.pow(2.5, k) + 0.75, qubits);
      }
      double deviation =
          k == 1 && source.weight().observable().operator() instanceof PauliSum strings
              ? Math.sqrt(variance(strings) / settings)
              : source.weight().norm() * Math.sqrt(variance);
      error += Math.abs(term.getValue()) * deviation;
    }
    return error;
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
