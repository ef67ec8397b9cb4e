package org.qfun.experiment.shadow;

import java.util.Arrays;
import org.qfun.algebra.support.Cancellation;

/**
 * Purities and overlaps from pairs of shots within a setting. A pair gives Π(1 + v v′/3)/2, which
 * without calibration is 2^m (−2)^(−Hamming distance). The axes are never looked at.
 */
final class Hamming {
  private Hamming() {}

  /** The steps of one setting. */
  static double cost(Cycle cycle) {
    return byPairs(cycle) ? cycle.qubits() * cycle.shots() * cycle.shots() : 2 * cycle.parityCost();
  }

  private static boolean byPairs(Cycle cycle) {
    return Math.pow(2, cycle.qubits()) > Math.min(1 << 24, cycle.shots() * cycle.shots());
  }

  static UStatistic kernel(Cycle cycle, Snapshots a, Snapshots b, int places, Meter meter) {
    double[] values = new double[places];
    boolean byPairs = byPairs(cycle);
    meter.pass(
        a.pool(),
        cost(cycle),
        i ->
            values[a.pool().place(i)] =
                byPairs ? pairs(a, b, i) : Arrays.stream(terms(a, b, i)).sum() / (1 << a.qubits()));
    return UStatistic.of(a.pool(), values);
  }

  /** A term for each set of qubits. A part's value is the mean of those of its subsets. */
  static double[] terms(Snapshots a, Snapshots b, int member) {
    double[] terms = a.parities(member);
    boolean same = a.view().equals(b.view());
    double[] other = same ? a.squares(member) : b.parities(member);
    double[] thirds = UStatistic.byPlace(a.qubits() + 1, size -> Math.pow(3, -size));
    double shots = a.shots(member);
    for (int t = 0; t < terms.length; t++) {
      double pair =
          same ? (shots * terms[t] * terms[t] - other[t]) / (shots - 1) : terms[t] * other[t];
      terms[t] = pair * thirds[Integer.bitCount(t)];
    }
    return terms;
  }

  private static double pairs(Snapshots a, Snapshots b, int member) {
    boolean same = a.view().equals(b.view());
    double[][] these = a.shotValues(member);
    double[][] those = b.shotValues(member);
    double sum = 0;
    double pairs = 0;
    for (int s = 0; s < these.length; s++) {
      Cancellation.check();
      for (int t = same ? s + 1 : 0; t < those.length; t++, pairs++) {
        double product = 1;
        for (int j = 0; j < these[s].length; j++) {
          product *= 0.5 + these[s][j] * those[t][j] * (1.0 / 6);
        }
        sum += product;
      }
    }
    return sum / pairs;
  }
}
