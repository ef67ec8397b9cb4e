package org.qfun.experiment.shadow;

import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.qfun.algebra.support.Cancellation;
import org.qfun.algebra.support.QfunException;
import org.qfun.experiment.random.Seed;
import org.qfun.formats.shadow.Axes;
import org.qfun.formats.shadow.ShadowData;

/** The law of each qubit's axis. Both have E[n nᵀ] = 1/3, and the estimators need no more. */
public enum Ensemble {
  /** X, Y or Z. */
  PAULI,
  /** Uniform on the sphere. */
  HAAR;

  /** Those of a state. */
  public static int qubits(int dimension) {
    if (dimension < 2 || Integer.bitCount(dimension) != 1) {
      throw new QfunException(
          "randomized measurements need qubits, but a state has dimension " + dimension);
    }
    return Integer.numberOfTrailingZeros(dimension);
  }

  /** A qubit's axis in a setting does not depend on how many qubits and settings there are. */
  public Axes draw(int qubits, int settings, Seed seed) {
    byte[][] letters = ShadowData.columns(this == PAULI ? qubits : 0, settings);
    double[][] vectors = ShadowData.vectors(this == HAAR ? qubits : 0, settings);
    for (int q = 0; q < qubits; q++) {
      Cancellation.check();
      UniformRandomProvider random = seed.child(0).child(q).stream();
      for (int r = 0; r < settings; r++) {
        if (this == PAULI) {
          letters[q][r] = (byte) random.nextInt(3);
        } else {
          double z = 2 * random.nextDouble() - 1;
          double angle = 2 * Math.PI * random.nextDouble();
          vectors[q][3 * r] = Math.sqrt(1 - z * z) * StrictMath.cos(angle);
          vectors[q][3 * r + 1] = Math.sqrt(1 - z * z) * StrictMath.sin(angle);
          vectors[q][3 * r + 2] = z;
        }
      }
    }
    return this == PAULI ? Axes.of(letters) : Axes.of(vectors);
  }

  /** Why a qubit's axes cannot have been drawn at random, if that is plain. */
  static Optional<String> flaw(Axes axes, int qubit) {
    int settings = axes.settings();
    double[] moments = new double[9];
    if (axes.isPauli()) {
      for (byte letter : axes.letters(qubit)) {
        moments[4 * letter]++;
      }
    } else {
      for (int k = 0; k < 9 * settings; k++) {
        moments[k % 9] += axes.at(qubit, k / 9, k % 3) * axes.at(qubit, k / 9, k / 3 % 3);
      }
    }
    // Each term has a standard deviation of 1/2 at most.
    if (IntStream.range(0, 9)
        .anyMatch(
            k ->
                Math.abs(moments[k] - (k % 4 == 0 ? settings / 3.0 : 0))
                    > 3 * Math.sqrt(settings))) {
      return Optional.of("the axes of qubit " + qubit + " are not spread evenly");
    }
    return qubit > 0 && settings >= Pool.EVIDENT && axes.agree(qubit, axes, qubit - 1)
        ? Optional.of("qubits " + (qubit - 1) + " and " + qubit + " always share their axis")
        : Optional.empty();
  }
}
