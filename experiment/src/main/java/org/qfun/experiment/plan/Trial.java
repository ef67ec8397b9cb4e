package org.qfun.experiment.plan;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Locale;
import org.qfun.algebra.support.QfunException;
import org.qfun.experiment.confidence.Size;

/**
 * One group, and how much of it is measured.
 *
 * @param size its units are copies if the measurement is joint, and else shots
 * @param delta its share of the probability of failure
 */
public record Trial(Group group, Measurement measurement, Size size, double delta) {
  /** The copies of one repeat. */
  public BigInteger copiesPerRepeat() {
    return measurement.isJoint() ? size.units() : size.units().multiply(length());
  }

  private BigInteger length() {
    return measurement.isJoint()
        ? size.units()
        : BigInteger.valueOf(measurement.copiesPerShot(group));
  }

  BigInteger qubits() {
    return measurement.qubits(group, length());
  }

  /** All its shots, unless they are too many to simulate. */
  public Batch batch() {
    if (size.total().bitLength() > 62) {
      throw new QfunException(
          String.format(
              Locale.ROOT,
              "this precision needs %.3g copies, and a simulation takes at most 4.6e+18 shots",
              new BigDecimal(copiesPerRepeat()).multiply(BigDecimal.valueOf(size.repeats()))),
          "use a larger eps; plan(..) counts copies without simulating them");
    }
    return new Batch(
        group,
        length().longValue(),
        measurement.isJoint() ? size.repeats() : size.total().longValue());
  }

  /** The probability of failure that each of the group's sums is allowed, in their order. */
  public double[] shares() {
    return group.unionBound(measurement, delta).shares(size);
  }
}
