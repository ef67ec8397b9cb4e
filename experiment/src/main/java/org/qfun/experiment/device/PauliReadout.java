package org.qfun.experiment.device;

import java.math.BigInteger;
import java.util.Map;
import org.qfun.numeric.interval.Interval;
import org.qfun.numeric.operator.PauliString;

/**
 * The terms of an observable that one circuit reads.
 *
 * @param constant its share of the identity's coefficient
 * @param qubits the length of a string
 */
public record PauliReadout(double constant, Map<PauliString, Double> strings, int qubits) {
  /** Its value on the qubits whose bits start at a place in the register. */
  public double at(BigInteger bits, int first) {
    // In a Pauli string's masks the first qubit is the highest bit.
    long flipped = 0;
    for (int i = 0; i < qubits && !strings.isEmpty(); i++) {
      flipped = flipped << 1 | (bits.testBit(first + i) ? 1 : 0);
    }
    double reading = constant;
    for (Map.Entry<PauliString, Double> term : strings.entrySet()) {
      boolean even = Long.bitCount(flipped & Bases.support(term.getKey())) % 2 == 0;
      reading += even ? term.getValue() : -term.getValue();
    }
    return reading;
  }

  /** Where that lies, whatever the device does. */
  Interval range() {
    double size = strings.values().stream().mapToDouble(Math::abs).sum();
    return Interval.around(constant, size * (1 + 1e-12));
  }

  int terms() {
    return strings.size() + (constant == 0 ? 0 : 1);
  }
}
