package org.qfun.experiment.protocol.shadow;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.apache.commons.rng.UniformRandomProvider;
import org.qfun.algebra.support.Cancellation;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.support.QfunException;
import org.qfun.algebra.support.Workers;
import org.qfun.experiment.random.Binomial;
import org.qfun.experiment.random.Seed;
import org.qfun.experiment.shadow.Ensemble;
import org.qfun.formats.shadow.Axes;
import org.qfun.formats.shadow.ShadowData;
import org.qfun.numeric.linear.Matrix;
import org.qfun.numeric.state.State;

/**
 * Draws outcomes by Born's rule. Each shot picks an eigenvector of the state, and its qubits are
 * then measured one by one. Shots share the work for as long as their outcomes agree.
 */
public final class ShadowSimulator {
  private static final int SETTINGS_IN_A_TASK = 64;

  private final Axes axes;
  private final byte[][] bits;
  private final UniformRandomProvider random;

  /** After so many qubits, the amplitudes of the rest: real and imaginary parts in turn. */
  private final double[][] amplitudes;

  private ShadowSimulator(Axes axes, byte[][] bits, Seed seed) {
    this.axes = axes;
    this.bits = bits;
    this.random = seed.stream();
    this.amplitudes = new double[bits.length + 1][];
    Arrays.setAll(amplitudes, done -> new double[done == 0 ? 0 : 2 << (bits.length - done)]);
  }

  /** About the steps of one setting. */
  static double cost(int qubits, int shots) {
    return 200.0 * qubits + 16 * Math.pow(2, qubits) * Math.min(shots, Math.pow(2, qubits));
  }

  /** Two states with one seed get independent outcomes, as an overlap needs. */
  public static ShadowData measure(State state, Axes axes, int shots, Seed seed, Workers workers) {
    if (Ensemble.qubits(state.dimension()) != axes.qubits()) {
      throw new QfunException(
          "the settings are for %d qubits, but the state has dimension %d"
              .formatted(axes.qubits(), state.dimension()));
    }
    double[] weights = state.support().weights();
    Limit.SIMULATION.check(
        axes.settings() * cost(axes.qubits(), Math.min(shots, weights.length * axes.qubits())),
        "this data set",
        "use fewer settings or shots, or a part of the state");
    byte[][] bits = ShadowData.columns(axes.qubits(), (double) axes.settings() * shots);
    Matrix columns = state.support().vectors();
    double[][] vectors = new double[weights.length][2 * state.dimension()];
    for (int v = 0; v < weights.length; v++) {
      for (int i = 0; i < state.dimension(); i++) {
        vectors[v][2 * i] = columns.re(i, v);
        vectors[v][2 * i + 1] = columns.im(i, v);
      }
    }
    Seed own = seed.child(1).child(fingerprint(weights, vectors));
    workers.forEach(
        (axes.settings() - 1) / SETTINGS_IN_A_TASK + 1,
        task -> {
          ShadowSimulator simulator = new ShadowSimulator(axes, bits, own.child(task));
          int from = task * SETTINGS_IN_A_TASK;
          for (int r = from; r < Math.min(axes.settings(), from + SETTINGS_IN_A_TASK); r++) {
            Cancellation.check();
            long[] picked = Binomial.multinomial(simulator.random, shots, weights);
            int first = r * shots;
            for (int v = 0; v < picked.length; v++) {
              simulator.descend(vectors[v], 0, r, first, (int) picked[v]);
              first += (int) picked[v];
            }
          }
        });
    return ShadowData.of(axes, bits);
  }

  /** The state's overlap with an arbitrary fixed vector, coarse enough to ignore rounding. */
  private static long fingerprint(double[] weights, double[][] vectors) {
    double[] probe = new SplittableRandom(0).doubles(vectors[0].length, -1, 1).toArray();
    double overlap = 0;
    for (int v = 0; v < weights.length; v++) {
      double re = 0;
      double im = 0;
      for (int i = 0; i < probe.length; i += 2) {
        re += probe[i] * vectors[v][i] + probe[i + 1] * vectors[v][i + 1];
        im += probe[i] * vectors[v][i + 1] - probe[i + 1] * vectors[v][i];
      }
      overlap += weights[v] * (re * re + im * im);
    }
    return Math.round(1e7 * overlap);
  }

  /** Measures the qubits from one on, in shots that have all left them in the same vector. */
  private void descend(double[] vector, int qubit, int setting, int first, int shots) {
    if (shots == 0 || qubit == bits.length) {
      return;
    }
    double norm = 0;
    for (double part : vector) {
      norm += part * part;
    }
    double[] rest = amplitudes[qubit + 1];
    int zeros = (int) Binomial.draw(random, shots, project(vector, qubit, setting, 1, rest) / norm);
    descend(rest, qubit + 1, setting, first, zeros);
    if (zeros < shots) {
      Arrays.fill(bits[qubit], first + zeros, first + shots, (byte) 1);
      project(vector, qubit, setting, -1, rest);
      descend(rest, qubit + 1, setting, first + zeros, shots - zeros);
    }
  }

  /** Applies ⟨±n| to the vector's first qubit, and gives the squared length of what is left. */
  private double project(double[] vector, int qubit, int setting, int sign, double[] rest) {
    double x = sign * axes.at(qubit, setting, 0);
    double y = sign * axes.at(qubit, setting, 1);
    double z = sign * axes.at(qubit, setting, 2);
    double across = Math.sqrt(x * x + y * y);
    double upper = Math.sqrt(Math.max(0, 1 + z) / 2);
    double lower = Math.sqrt(Math.max(0, 1 - z) / 2);
    double re = across == 0 ? lower : lower * x / across;
    double im = across == 0 ? 0 : -lower * y / across;
    double length = 0;
    for (int i = 0; i < rest.length; i += 2) {
      int j = i + rest.length;
      rest[i] = upper * vector[i] + re * vector[j] - im * vector[j + 1];
      rest[i + 1] = upper * vector[i + 1] + re * vector[j + 1] + im * vector[j];
      length += rest[i] * rest[i] + rest[i + 1] * rest[i + 1];
    }
    return length;
  }
}
