package org.qfun.experiment.protocol.collective;

import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qfun.experiment.simulation.Moment;
import org.qfun.experiment.simulation.Outcome;
import org.qfun.experiment.simulation.Setting;
import org.qfun.experiment.simulation.Settings;
import org.qfun.numeric.linear.Eigensystem;
import org.qfun.numeric.linear.Matrix;

/** The collective measurement from its definition, on matrices of d^n rows. */
final class DenseMeasurement {
  private DenseMeasurement() {}

  static List<Outcome> law(Setting setting, List<Moment> moments, int n) {
    List<Matrix> estimators =
        moments.stream().map(m -> estimator(Settings.operator(setting, m), m.power(), n)).toList();
    Random random = new Random(3);
    Matrix generic =
        estimators.stream()
            .map(e -> e.times(random.nextGaussian()))
            .reduce(Matrix::plus)
            .orElseThrow();
    Eigensystem basis = Eigensystem.of(generic.hermitianPart());
    List<Matrix> diagonal = estimators.stream().map(basis::inBasis).toList();
    Matrix copies =
        basis.inBasis(
            Collections.nCopies(n, setting.state().matrix()).stream()
                .reduce(Matrix::kron)
                .orElseThrow());
    double[] errors = moments.stream().mapToDouble(m -> 1e-11).toArray();
    return Outcome.merge(
        IntStream.range(0, basis.size())
            .mapToObj(
                v ->
                    new Outcome(
                        diagonal.stream().mapToDouble(e -> e.re(v, v)).toArray(),
                        errors,
                        copies.re(v, v)))
            .toList());
  }

  /**
   * The mean, over sequences of k copies, of the shift along one with the observable on its first.
   */
  private static Matrix estimator(Matrix observable, int k, int n) {
    int d = observable.rows();
    int[] place = IntStream.iterate(1, p -> p * d).limit(n + 1L).toArray();
    List<List<Integer>> sequences = sequences(k, n);
    Matrix.Builder sum = new Matrix.Builder(place[n], place[n]);
    for (List<Integer> copies : sequences) {
      for (int from = 0; from < place[n]; from++) {
        int to = from;
        for (int i = 0; i < k; i++) {
          int here = place[copies.get(i)];
          to += (from / place[copies.get((i + 1) % k)] % d - from / here % d) * here;
        }
        int first = place[copies.get(0)];
        int digit = to / first % d;
        for (int image = 0; image < d; image++) {
          sum.add(to + (image - digit) * first, from, observable.get(image, digit));
        }
      }
    }
    return sum.build().times(1.0 / sequences.size());
  }

  private static List<List<Integer>> sequences(int k, int n) {
    if (k == 0) {
      return List.of(List.of());
    }
    return sequences(k - 1, n).stream()
        .flatMap(
            start ->
                IntStream.range(0, n)
                    .filter(i -> !start.contains(i))
                    .mapToObj(i -> Stream.concat(start.stream(), Stream.of(i)).toList()))
        .toList();
  }
}
