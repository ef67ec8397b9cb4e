package org.qfun.experiment.shadow;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.qfun.algebra.support.Cancellation;
import org.qfun.algebra.support.QfunException;
import org.qfun.formats.shadow.ShadowData;

/**
 * How each qubit's sign s = ±1 is read: on average as contrast · s + offset. The offset matters
 * since Pauli bases, unlike Haar unitaries, do not average over the direction of an axis.
 */
final class Readout {
  /** The blocks of a calibration's settings, each of which its jackknife leaves out once. */
  static final int BLOCKS = 16;

  private static final double LEAST_CONTRAST = 0.1;

  private final double[][] values;

  private Readout(double[][] values) {
    this.values = values;
  }

  static Readout ideal(int qubits) {
    return new Readout(
        Stream.generate(() -> new double[] {3, -3}).limit(qubits).toArray(double[][]::new));
  }

  /**
   * Fits a line to the mean sign against the axis's z, which in the state |0⟩ is its true mean.
   *
   * @return the fit to all settings, and then those without each block
   */
  static List<Readout> fits(ShadowData zeros) {
    if (zeros.settings() < 2 * BLOCKS) {
      throw new QfunException("a calibration needs at least " + 2 * BLOCKS + " settings");
    }
    double[][][] values = new double[BLOCKS + 1][zeros.qubits()][];
    for (int q = 0; q < zeros.qubits(); q++) {
      Cancellation.check();
      SimpleRegression[] blocks =
          Stream.generate(SimpleRegression::new).limit(BLOCKS).toArray(SimpleRegression[]::new);
      for (int r = 0; r < zeros.settings(); r++) {
        int ones = 0;
        for (int s = zeros.start(r); s < zeros.start(r + 1); s++) {
          ones += zeros.bits(q)[s];
        }
        blocks[r % BLOCKS].addData(zeros.axes().at(q, r, 2), 1 - 2.0 * ones / zeros.shots(r));
      }
      for (int fit = 0; fit <= BLOCKS; fit++) {
        SimpleRegression line = new SimpleRegression();
        for (int block = 0; block < BLOCKS; block++) {
          if (block != fit - 1) {
            line.append(blocks[block]);
          }
        }
        values[fit][q] = inverse(line, q);
      }
    }
    return Arrays.stream(values).map(Readout::new).toList();
  }

  private static double[] inverse(SimpleRegression line, int qubit) {
    double contrast = line.getSlope();
    if (!(contrast > LEAST_CONTRAST)) {
      throw new QfunException(
          "in the calibration, the outcomes of qubit " + qubit + " do not follow the state |0⟩",
          "take it on the all-zero state, in random bases, and with bit 0 for row 0");
    }
    double offset = line.getIntercept();
    return new double[] {3 * (1 - offset) / contrast, 3 * (-1 - offset) / contrast};
  }

  /** For each bit, the v in the qubit's snapshot (1 + v n·σ)/2. The array must not be changed. */
  double[] values(int qubit) {
    return values[qubit];
  }
}
