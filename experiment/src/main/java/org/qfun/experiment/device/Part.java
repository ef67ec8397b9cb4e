package org.qfun.experiment.device;

import java.math.BigInteger;
import java.util.Map;
import org.qfun.algebra.support.Cancellation;
import org.qfun.experiment.target.MomentSum;
import org.qfun.formats.counts.Counts;
import org.qfun.numeric.interval.Interval;
import org.qfun.numeric.operator.PauliString;

/**
 * The terms of an observable that one circuit reads.
 *
 * @param constant its share of the identity's coefficient
 */
record Part(double constant, Map<PauliString, Double> strings) {
  /** The mean over a circuit's shots of what each gives for the form. */
  double mean(MomentSum form, Counts counts, ChainDesign design) {
    int swaps = design.copies() - 1;
    double sum = 0;
    for (Map.Entry<BigInteger, Long> entry : counts.byOutcome().entrySet()) {
      Cancellation.check();
      BigInteger bits = entry.getKey();
      int all = bits.shiftRight(swaps).bitCount();
      // The power j goes with the last j - 1 swap outcomes.
      double signs = form.combine(j -> sign(bits.shiftRight(swaps - j + 1).bitCount() - all));
      sum += (double) entry.getValue() * signs * reading(bits.shiftRight(swaps), design);
    }
    return sum / (double) counts.shots();
  }

  /** Where one shot's value lies, whatever the device does. */
  Interval range(MomentSum form) {
    double size = strings.values().stream().mapToDouble(Math::abs).sum();
    Interval reading = Interval.around(constant, size * (1 + 1e-12));
    return reading.times(form.enclose(j -> j == 1 ? Interval.ONE : new Interval(-1, 1)));
  }

  /** Whether a shot gives one end of its range or the other. */
  boolean isTwoValued(MomentSum form) {
    return form.coefficients().size() == 1 && strings.size() + (constant == 0 ? 0 : 1) == 1;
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
