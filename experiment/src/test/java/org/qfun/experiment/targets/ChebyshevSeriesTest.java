package org.qfun.experiment.targets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChebyshevSeriesTest {
  private static final int NODES = 100_000;

  /** By quadrature, which knows nothing of the closed forms. */
  private static double coefficient(DoubleUnaryOperator g, int k) {
    double sum = 0;
    for (int i = 0; i < NODES; i++) {
      double angle = (i + 0.5) * Math.PI / NODES;
      sum += g.applyAsDouble(Math.pow(Math.cos(angle / 2), 2)) * Math.cos(k * angle);
    }
    return sum * (k == 0 ? 1 : 2) / NODES;
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 1, 1.3, 2.5})
  void boundsTheErrorAndTheNormOfAPartialSum(double order) {
    DoubleUnaryOperator g = x -> order == 1 ? x * Math.log(x) : Math.pow(x, order);
    double atZero = 0;
    double atMinusOne = 0;
    for (int k = 0; k <= 9; k++) {
      double signed = coefficient(g, k) * (k % 2 == 0 ? 1 : -1);
      atZero += signed;
      atMinusOne += signed * Math.cosh(k * Math.log(3 + Math.sqrt(8)));
    }
    ChebyshevSeries series = new ChebyshevSeries(order);
    // All terms of the tail have one sign at 0, where g vanishes.
    assertThat(Math.exp(series.logTail(9)) / Math.abs(atZero)).isCloseTo(1, within(1e-4));
    assertThat(Math.exp(series.logNorm(9)) / Math.abs(atMinusOne - atZero)).isBetween(1.0, 5.0);
  }
}
