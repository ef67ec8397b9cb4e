package org.qfun.experiment.simulation;

import java.util.List;
import java.util.Optional;
import org.qfun.algebra.support.Cancellation;
import org.qfun.numeric.linear.Matrix;
import org.qfun.numeric.operator.PauliString;
import org.qfun.numeric.operator.PauliSum;
import org.qfun.numeric.state.Observable;

/** One axis for each qubit, as the masks of a {@link PauliString}. It needs no dense matrix. */
record QubitAxes(long x, long z) {
  /** The axes that read every term, if these are Pauli sums that agree qubit by qubit. */
  static Optional<QubitAxes> of(List<Observable> observables) {
    long x = 0;
    long z = 0;
    for (Observable observable : observables) {
      if (!(observable.operator() instanceof PauliSum sum)) {
        return Optional.empty();
      }
      for (PauliString term : sum.terms().keySet()) {
        if ((((x ^ term.x()) | (z ^ term.z())) & (x | z) & (term.x() | term.z())) != 0) {
          return Optional.empty();
        }
        x |= term.x();
        z |= term.z();
      }
    }
    return Optional.of(new QubitAxes(x, z));
  }

  /** The eigenvalue of such a sum for each string of bits that is read along the axes. */
  static double[] diagonal(Observable observable) {
    double[] values = new double[observable.dimension()];
    ((PauliSum) observable.operator())
        .terms()
        .forEach(
            (term, coefficient) -> {
              Cancellation.check();
              long qubits = term.x() | term.z();
              double weight = coefficient.approximate().re();
              for (int bits = 0; bits < values.length; bits++) {
                values[bits] += Long.bitCount(bits & qubits) % 2 == 0 ? weight : -weight;
              }
            });
    return values;
  }

  /** Turns each axis to Z in every column: by H for X, and by S† and then H for Y. */
  Matrix rotate(Matrix vectors) {
    int width = vectors.columns();
    double[] re = new double[vectors.rows() * width];
    double[] im = new double[re.length];
    for (int k = 0; k < re.length; k++) {
      re[k] = vectors.re(k / width, k % width);
      im[k] = vectors.im(k / width, k % width);
    }
    for (long left = x; left != 0; left &= left - 1) {
      Cancellation.check();
      long qubit = Long.lowestOneBit(left);
      turn(re, im, (int) qubit * width, (z & qubit) != 0);
    }
    return Matrix.wrap(vectors.rows(), width, re, im);
  }

  private static void turn(double[] re, double[] im, int stride, boolean fromY) {
    double scale = Math.sqrt(0.5);
    for (int start = 0; start < re.length; start += 2 * stride) {
      for (int up = start; up < start + stride; up++) {
        int down = up + stride;
        double real = fromY ? im[down] : re[down];
        double imaginary = fromY ? -re[down] : im[down];
        re[down] = scale * (re[up] - real);
        im[down] = scale * (im[up] - imaginary);
        re[up] = scale * (re[up] + real);
        im[up] = scale * (im[up] + imaginary);
      }
    }
  }
}
