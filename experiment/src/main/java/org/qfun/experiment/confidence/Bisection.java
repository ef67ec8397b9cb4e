package org.qfun.experiment.confidence;

import java.util.function.DoublePredicate;

/** Finds where a monotone condition starts to hold. */
public final class Bisection {
  private Bisection() {}

  /**
   * The least double in (low, high] that passes, or {@code high} if none does. Non-negative doubles
   * sort as their bits do, so this is exact after 63 tests, whatever the scale.
   */
  public static double least(double low, double high, DoublePredicate passes) {
    long failing = Double.doubleToLongBits(low + 0.0);
    long passing = Double.doubleToLongBits(high);
    while (passing - failing > 1) {
      long middle = (failing + passing) >>> 1;
      if (passes.test(Double.longBitsToDouble(middle))) {
        passing = middle;
      } else {
        failing = middle;
      }
    }
    return Double.longBitsToDouble(passing);
  }

  /** The least positive double that passes, or infinity. */
  public static double least(DoublePredicate passes) {
    return least(0, Double.POSITIVE_INFINITY, passes);
  }
}
