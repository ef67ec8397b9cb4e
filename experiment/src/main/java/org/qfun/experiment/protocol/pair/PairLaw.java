package org.qfun.experiment.protocol.pair;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.qfun.algebra.support.Cancellation;
import org.qfun.experiment.device.BlochAxis;
import org.qfun.numeric.linear.Matrix;

/**
 * The joint law of the outcomes of all pairs. Each projector of a pair is a short sum of products
 * of one-qubit operators, so the law follows pair by pair from the Pauli coefficients of the two
 * states, and the matrix of both copies is never formed.
 */
final class PairLaw {
  private final List<Optional<BlochAxis>> axes;

  /**
   * @param axes for each pair, from the left, the axis on which an observable is read
   */
  PairLaw(List<Optional<BlochAxis>> axes) {
    this.axes = axes;
  }

  /** The outcomes that differ in what they give for a trace. */
  double outcomes() {
    return axes.stream().mapToDouble(axis -> axis.isPresent() ? 4 : 2).reduce(1, (a, b) -> a * b);
  }

  double steps() {
    return axes.stream().mapToDouble(axis -> axis.isPresent() ? 6 : 4).reduce(100, (a, b) -> a * b);
  }

  /** The two bits of a pair in an outcome, as the circuit reads them, with the first the lower. */
  int[] readings(int outcome) {
    int[] readings = new int[axes.size()];
    int rest = outcome;
    for (int pair = readings.length - 1; pair >= 0; pair--) {
      boolean read = axes.get(pair).isPresent();
      readings[pair] = read ? rest % 4 : 3 * (rest % 2);
      rest /= read ? 4 : 2;
    }
    return readings;
  }

  /** The probability of each outcome. Qubit i of one state meets qubit i of the other. */
  double[] of(Matrix first, Matrix second) {
    return DoubleStream.of(law(0, paulis(first), paulis(second)))
        .map(p -> Math.max(0, p))
        .toArray();
  }

  /** The law of the pairs from one on. It is bilinear, so its arguments need not be states. */
  private double[] law(int pair, double[] a, double[] b) {
    if (pair == axes.size()) {
      return new double[] {a[0] * b[0]};
    } else if (a.length > 256) {
      Cancellation.check();
    }
    Function<double[], double[]> both = on -> law(pair + 1, traced(a, on), traced(b, on));
    double[] all = both.apply(new double[] {1, 0, 0, 0});
    double[] x = both.apply(new double[] {0, 1, 0, 0});
    double[] y = both.apply(new double[] {0, 0, 1, 0});
    double[] z = both.apply(new double[] {0, 0, 0, 1});
    // The cells are: both along the axis, both against it, the rest of the triplet, the singlet.
    List<double[]> cells = new ArrayList<>();
    axes.get(pair)
        .ifPresent(
            n -> {
              cells.add(both.apply(new double[] {0.5, n.x() / 2, n.y() / 2, n.z() / 2}));
              cells.add(both.apply(new double[] {0.5, -n.x() / 2, -n.y() / 2, -n.z() / 2}));
            });
    int size = all.length;
    double[] law = new double[(cells.size() + 2) * size];
    for (int i = 0; i < size; i++) {
      double singlet = (all[i] - x[i] - y[i] - z[i]) / 4;
      double rest = all[i] - singlet;
      for (int cell = 0; cell < cells.size(); cell++) {
        law[cell * size + i] = cells.get(cell)[i];
        rest -= cells.get(cell)[i];
      }
      law[cells.size() * size + i] = rest;
      law[(cells.size() + 1) * size + i] = singlet;
    }
    return law;
  }

  /** Traces out the first qubit against a combination of I, X, Y and Z. */
  private static double[] traced(double[] paulis, double[] operator) {
    double[] rest = new double[paulis.length / 4];
    for (int letter = 0; letter < 4; letter++) {
      for (int i = 0; i < rest.length && operator[letter] != 0; i++) {
        rest[i] += operator[letter] * paulis[letter * rest.length + i];
      }
    }
    return rest;
  }

  /** tr(Pρ) for each string P, read as a number in base 4 with the digits I, X, Y and Z. */
  private static double[] paulis(Matrix state) {
    int d = state.rows();
    double[] re = new double[d * d];
    double[] im = new double[d * d];
    for (int i = 0; i < re.length; i++) {
      int row = 0;
      int column = 0;
      for (int bit = 0; 1 << bit < d; bit++) {
        row |= (i >> (2 * bit + 1) & 1) << bit;
        column |= (i >> (2 * bit) & 1) << bit;
      }
      re[i] = state.re(row, column);
      im[i] = state.im(row, column);
    }
    for (int step = 1; step < re.length; step *= 4) {
      Cancellation.check();
      for (int i = 0; i < re.length; i++) {
        if ((i & (3 * step)) == 0) {
          for (double[] part : List.of(re, im)) {
            butterfly(part, i, i + 3 * step);
            butterfly(part, i + step, i + 2 * step);
          }
          double real = re[i + 2 * step];
          re[i + 2 * step] = -im[i + 2 * step];
          im[i + 2 * step] = real;
        }
      }
    }
    return re;
  }

  private static void butterfly(double[] values, int sum, int difference) {
    double first = values[sum];
    values[sum] = first + values[difference];
    values[difference] = first - values[difference];
  }
}
