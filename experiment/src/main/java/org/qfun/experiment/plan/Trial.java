package org.qfun.experiment.plan;

import java.math.BigInteger;
import org.qfun.experiment.confidence.Size;

/**
 * One group, and how much of it is measured.
 *
 * @param delta its share of the probability of failure
 */
public record Trial(Group group, Method method, Size size, double delta) {
  /** The copies of one repeat. */
  public BigInteger copiesPerRepeat() {
    return size.units().multiply(BigInteger.valueOf(group.copiesPerUnit(method)));
  }

  /** The qubits held at once: those of the copies and, for a swap test, its control. */
  BigInteger qubits() {
    int perCopy = BigInteger.valueOf(group.source().knownDimension() - 1L).bitLength();
    int degree = group.degree();
    if (degree == 1) {
      return BigInteger.valueOf(perCopy);
    }
    return method.isJoint()
        ? copiesPerRepeat().multiply(BigInteger.valueOf(perCopy))
        : BigInteger.valueOf((method == Method.CHAIN ? 2L : degree) * perCopy + 1);
  }

  /** The probability of failure that each of the group's forms is allowed, in their order. */
  public double[] shares() {
    return group.unionBound(method, delta).shares(size);
  }
}
