package org.qfun.experiment.shadow;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.qfun.numeric.linear.Matrix;
import org.qfun.numeric.operator.PauliString;

/**
 * Each setting's estimate S of a part's matrix: the mean over its shots of ⊗(1 + v n·σ)/2. So S is
 * the sum over sets T of qubits of parity[T] ⊗_T n·σ / 2^m. The first qubit is the highest bit of
 * T.
 */
final class Snapshots {
  private final CopyQubits view;
  private final Pool pool;
  private final int[] qubits;
  private final byte[][] bits;
  private final double[][] values;
  private final double[] signsOfY;

  Snapshots(CopyQubits view, Pool pool, Readout readout) {
    this.view = view;
    this.pool = pool;
    this.qubits = view.qubits().stream().mapToInt(q -> q).toArray();
    this.bits = IntStream.of(qubits).mapToObj(view.data()::bits).toArray(byte[][]::new);
    this.values = IntStream.of(qubits).mapToObj(readout::values).toArray(double[][]::new);
    this.signsOfY = UStatistic.byPlace(qubits.length, j -> view.isTransposed(j) ? -1 : 1);
  }

  CopyQubits view() {
    return view;
  }

  Pool pool() {
    return pool;
  }

  int qubits() {
    return qubits.length;
  }

  int shots(int member) {
    return view.data().shots(pool.settings()[member]);
  }

  private int start(int member) {
    return view.data().start(pool.settings()[member]);
  }

  /** The v of each shot of a member, by shot and then by factor. */
  double[][] shotValues(int member) {
    double[][] shots = new double[shots(member)][];
    int start = start(member);
    Arrays.setAll(shots, s -> UStatistic.byPlace(qubits(), j -> values[j][bits[j][start + s]]));
    return shots;
  }

  double axis(int member, int factor, int component) {
    double n = view.data().axes().at(qubits[factor], pool.settings()[member], component);
    return component == 1 ? signsOfY[factor] * n : n;
  }

  /** For each set of qubits, the mean over a member's shots of the product of their v. */
  double[] parities(int member) {
    return means(member, false);
  }

  /** The same for v². */
  double[] squares(int member) {
    return means(member, true);
  }

  private double[] means(int member, boolean squared) {
    double[] means = new double[1 << qubits()];
    int start = start(member);
    int end = start + shots(member);
    double share = 1.0 / (end - start);
    for (int s = start; s < end; s++) {
      int outcome = 0;
      for (byte[] column : bits) {
        outcome = outcome << 1 | column[s];
      }
      means[outcome] += share;
    }
    for (int j = 0; j < qubits(); j++) {
      double zero = values[j][0] * (squared ? values[j][0] : 1);
      double one = values[j][1] * (squared ? values[j][1] : 1);
      butterfly(means, means.length >> (j + 1), zero, one);
    }
    return means;
  }

  private static void butterfly(double[] x, int bit, double zero, double one) {
    for (int i = 0; i < x.length; i = (i + bit + 1) & ~bit) {
      double low = x[i];
      double high = x[i + bit];
      x[i] = low + high;
      x[i + bit] = zero * low + one * high;
    }
  }

  /** The parities of a product of snapshots that share their axes. */
  static double[] parities(List<Snapshots> factors, int member) {
    double[] product = factors.get(0).parities(member);
    if (factors.size() == 1) {
      return product;
    }
    double[] first = walsh(product).clone();
    for (Snapshots factor : factors.subList(1, factors.size())) {
      double[] levels =
          factor.view.equals(factors.get(0).view) ? first : walsh(factor.parities(member));
      for (int b = 0; b < product.length; b++) {
        product[b] *= levels[b] / product.length;
      }
    }
    for (int b = 0; b < product.length; b++) {
      product[b] /= product.length;
    }
    return walsh(product);
  }

  private static double[] walsh(double[] x) {
    for (int bit = 1; bit < x.length; bit <<= 1) {
      butterfly(x, bit, 1, -1);
    }
    return x;
  }

  Matrix matrix(int member) {
    PauliVector vector = new PauliVector(qubits());
    vector.add(this, member, parities(member), 1);
    return vector.matrix();
  }

  /**
   * Adds a multiple of tr(P S) at each place. It costs nothing for the qubits that P leaves out.
   */
  void addMeans(PauliString string, double coefficient, double[] byPlace) {
    int[] support =
        IntStream.range(0, qubits()).filter(j -> string.letter(j, qubits()) != 'I').toArray();
    int[] components = IntStream.of(support).map(j -> string.letter(j, qubits()) - 'X').toArray();
    for (int i = 0; i < pool.size(); i++) {
      double overlap = coefficient;
      for (int k = 0; k < support.length && overlap != 0; k++) {
        overlap *= axis(i, support[k], components[k]);
      }
      for (int s = 0; overlap != 0 && s < shots(i); s++) {
        double term = overlap / shots(i);
        for (int j : support) {
          term *= values[j][bits[j][start(i) + s]];
        }
        byPlace[pool.place(i)] += term;
      }
    }
  }
}
