package org.qfun.experiment.device;

import java.math.BigInteger;
import java.util.Map;
import org.qfun.algebra.support.Cancellation;
import org.qfun.experiment.estimate.Shots;
import org.qfun.experiment.target.MomentSum;
import org.qfun.numeric.interval.Interval;
import org.qfun.numeric.operator.PauliString;

/**
 * The terms of an observable that one circuit reads.
 *
 * @param constant its share of the identity's coefficient
 */
record Part(double constant, Map<PauliString, Double> strings) {
  /** What a shot gives for a power, which goes with the last power − 1 swap outcomes. */
  double value(int power, BigInteger bits, ChainDesign design) {
    Cancellation.check();
    int swaps = design.copies() - 1;
    BigInteger system = bits.shiftRight(swaps);
    return sign(bits.shiftRight(swaps - power + 1).bitCount() - system.bitCount())
        * reading(system, design);
  }

  /** Where that lies, whatever the device does. */
  Shots.Column column(MomentSum moment) {
    double size = strings.values().stream().mapToDouble(Math::abs).sum();
    Interval reading = Interval.around(constant, size * (1 + 1e-12));
    Interval range = moment.degree() == 1 ? reading : reading.hull(reading.negate());
    return new Shots.Column(
        moment, range, strings.size() + (constant == 0 ? 0 : 1) == 1, range.width() / 2);
  }

  private double reading(BigInteger system, ChainDesign design) {
    // In a Pauli string's masks the first qubit is the highest bit.
    long flipped = Long.reverse(system.longValue()) >>> (Long.SIZE - design.qubits().orElse(1));
    double reading = constant;
    for (Map.Entry<PauliString, Double> term : strings.entrySet()) {
      reading += term.getValue() * sign(Long.bitCount(flipped & Bases.support(term.getKey())));
    }
    return reading;
  }

  private static int sign(int ones) {
    return ones % 2 == 0 ? 1 : -1;
  }
}
