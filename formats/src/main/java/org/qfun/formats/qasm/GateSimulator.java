package org.qfun.formats.qasm;

import java.util.List;
import org.qfun.algebra.support.Cancellation;
import org.qfun.algebra.support.QfunException;
import org.qfun.numeric.linear.Matrix;
import org.qfun.numeric.operator.Operator;
import org.qfun.numeric.operator.Projector;

/**
 * Applies gates to a vector or, with noise, to a density matrix. The matrix is held as a vector on
 * twice the qubits: a gate acts on the bits of the row, and its conjugate on those of the column.
 */
final class GateSimulator {
  private final int qubits;
  private final int[] bits;
  private final double noise;
  private final double[] re;
  private final double[] im;

  /** {@code order} lists all the qubits, from the leftmost factor on. */
  GateSimulator(int[] order, double noise) {
    this.noise = noise;
    qubits = order.length;
    int width = noise > 0 ? 2 * qubits : qubits;
    if (width >= Integer.SIZE - 1) {
      throw new QfunException("the state of " + qubits + " qubits does not fit in an array");
    }
    bits = new int[qubits];
    for (int i = 0; i < qubits; i++) {
      bits[order[i]] = 1 << (qubits - 1 - i);
    }
    re = new double[1 << width];
    im = new double[1 << width];
    re[0] = 1;
  }

  Operator state() {
    int rows = 1 << qubits;
    if (noise == 0) {
      return Projector.onto(Matrix.wrap(rows, 1, re, im));
    }
    // Rounding leaves it not quite Hermitian. It is mended in place, since it may fill the heap.
    for (int row = 0; row < rows; row++) {
      im[row * rows + row] = 0;
      for (int column = 0; column < row; column++) {
        re[column * rows + row] = re[row * rows + column];
        im[column * rows + row] = -im[row * rows + column];
      }
    }
    return Operator.of(Matrix.wrap(rows, rows, re, im));
  }

  void apply(AppliedGate operation) {
    if (noise == 0) {
      act(operation, 0, false);
      return;
    }
    for (AppliedGate part : operation.inPairs()) {
      act(part, qubits, false);
      act(part, 0, true);
      if (part.qubits().size() == 2) {
        depolarize(bits[part.qubits().get(0)], bits[part.qubits().get(1)]);
      }
    }
  }

  private void act(AppliedGate operation, int shift, boolean conjugate) {
    Cancellation.check();
    List<Integer> wires = operation.qubits();
    int mask = 0;
    int ones = 0;
    for (int i = 0; i < wires.size(); i++) {
      int bit = bits[wires.get(i)] << shift;
      mask |= bit;
      ones |= i >= operation.controls().size() || operation.controls().get(i) ? bit : 0;
    }
    int last = bits[wires.get(wires.size() - 1)] << shift;
    if (Rotation.base(operation).equals("swap")) {
      int other = bits[wires.get(wires.size() - 2)] << shift;
      mix(mask, ones - last, ones - other, Rotation.X.entries());
    } else {
      Rotation rotation = Rotation.of(operation);
      mix(mask, ones - last, ones, (conjugate ? rotation.conjugate() : rotation).entries());
    }
  }

  /** Multiplies by m each pair of entries whose bits under the mask are first and second. */
  private void mix(int mask, int first, int second, double[] m) {
    for (int rest = 0; rest < re.length; rest = next(rest, mask)) {
      int i = rest | first;
      int j = rest | second;
      double ar = re[i];
      double ai = im[i];
      double br = re[j];
      double bi = im[j];
      re[i] = m[0] * ar - m[1] * ai + m[2] * br - m[3] * bi;
      im[i] = m[0] * ai + m[1] * ar + m[2] * bi + m[3] * br;
      re[j] = m[4] * ar - m[5] * ai + m[6] * br - m[7] * bi;
      im[j] = m[4] * ai + m[5] * ar + m[6] * bi + m[7] * br;
    }
  }

  /** ρ becomes (1 − p) ρ + p I/4 ⊗ tr_ab ρ. */
  private void depolarize(int a, int b) {
    int[] values = {0, a, b, a | b};
    int mask = (a | b) << qubits | a | b;
    for (double[] part : new double[][] {re, im}) {
      for (int rest = 0; rest < part.length; rest = next(rest, mask)) {
        double trace = 0;
        for (int row : values) {
          trace += part[rest | row << qubits | row];
          for (int column : values) {
            part[rest | row << qubits | column] *= 1 - noise;
          }
        }
        for (int row : values) {
          part[rest | row << qubits | row] += noise * trace / 4;
        }
      }
    }
  }

  /** The next index that has no bit under the mask. */
  private static int next(int index, int mask) {
    return ((index | mask) + 1) & ~mask;
  }
}
