package org.qfun.experiment.tableau;

import java.math.BigInteger;
import java.util.Arrays;
import org.qfun.algebra.support.Cancellation;
import org.qfun.algebra.support.Limit;

/**
 * Frobenius's formula for the character of a k-cycle. Its terms cancel badly, so it is evaluated in
 * integers.
 */
public final class CycleCharacter {
  private final int k;

  /** The coefficients of (1 - u)(1 - 2u)...(1 - (k-1)u), up to u^(k+1). */
  private final BigInteger[] falling;

  /** For cycles of length k, at least 1. */
  public CycleCharacter(int k) {
    this.k = k;
    this.falling = new BigInteger[k + 2];
    Arrays.fill(falling, BigInteger.ZERO);
    falling[0] = BigInteger.ONE;
    for (int i = 1; i < k; i++) {
      Cancellation.check();
      multiply(falling, i);
    }
  }

  /** The steps that one value takes, in the unit of {@link Limit#SIMULATION}. */
  public static double cost(int k, double height, long boxes) {
    return 2 * height * (k + 1) * (40 + k * Math.log((double) boxes + k) / 16);
  }

  /**
   * Σ_k: n↓k times the character over the dimension. With h the rows' first hook lengths, it is
   * minus 1/k times the coefficient of 1/z in z↓k ∏ (z - k - h) / (z - h).
   */
  public BigInteger at(Shape shape) {
    BigInteger[] series = falling.clone();
    for (int row = 0; row < shape.height(); row++) {
      Cancellation.check();
      long hook = shape.row(row) + shape.height() - 1 - row;
      multiply(series, hook + k);
      divide(series, hook);
    }
    return series[k + 1].divide(BigInteger.valueOf(-k));
  }

  /** Multiplies a series in u = 1/z by 1 - root u. */
  private static void multiply(BigInteger[] series, long root) {
    BigInteger factor = BigInteger.valueOf(root);
    for (int i = series.length - 1; i > 0; i--) {
      series[i] = series[i].subtract(series[i - 1].multiply(factor));
    }
  }

  private static void divide(BigInteger[] series, long root) {
    BigInteger factor = BigInteger.valueOf(root);
    for (int i = 1; i < series.length; i++) {
      series[i] = series[i].add(series[i - 1].multiply(factor));
    }
  }
}
