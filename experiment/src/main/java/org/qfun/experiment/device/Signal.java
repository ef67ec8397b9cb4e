package org.qfun.experiment.device;

import java.math.BigInteger;

/**
 * A function of a shot's bits, between −1 and 1, whose mean noise is taken to shrink by a factor
 * that does not depend on the state. A calibration measures equal signals once.
 */
public interface Signal {
  /** Bit i of {@code bits} is c[i]. */
  double value(BigInteger bits);

  /** The axes of the reference circuits in which it would always be 1. */
  default String references() {
    return Calibration.AXES;
  }
}
