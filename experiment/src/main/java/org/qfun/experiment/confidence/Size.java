package org.qfun.experiment.confidence;

import java.math.BigInteger;

/**
 * How much to measure.
 *
 * @param units the copies or shots of one repeat
 */
public record Size(BigInteger units, int repeats) {
  /** The units of all repeats. */
  public BigInteger total() {
    return units.multiply(BigInteger.valueOf(repeats));
  }
}
