package org.qfun.experiment.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qfun.numeric.linear.Eigenspaces;
import org.qfun.numeric.linear.Eigensystem;
import org.qfun.numeric.linear.Matrix;
import org.qfun.numeric.state.Observable;

/**
 * Some vectors, written in a basis in which commuting observables are all diagonal.
 *
 * @param amplitudes a row for each basis vector, and a column for each given vector
 * @param levels the distinct tuples of eigenvalues, in lexicographic order
 * @param levelOf for each basis vector, the place of its tuple
 */
public record JointBasis(Matrix amplitudes, double[][] levels, int[] levelOf) {
  private static final int LARGEST_DENSE = 256;
  private static final double ROUNDING = 1e-13;

  /**
   * A small gap leaves eigenvectors uncertain, so every observable splits at its wide gaps before
   * any splits at narrow ones.
   */
  private static final double[] GAPS = {1e-3, 1e-8, ROUNDING};

  /** Whether a group that has a joint basis still has one, within reach, with one more member. */
  public static boolean admits(List<Observable> group, Observable next) {
    long dimension = next.operator().rows();
    if (group.stream().anyMatch(member -> member.operator().rows() != dimension)) {
      return false;
    }
    return group.isEmpty()
        || QubitAxes.of(Stream.concat(group.stream(), Stream.of(next)).toList()).isPresent()
        || (dimension <= LARGEST_DENSE && group.stream().allMatch(member -> commute(member, next)));
  }

  private static boolean commute(Observable a, Observable b) {
    if (a.norm() == 0 || b.norm() == 0) {
      return true;
    }
    Matrix product = a.matrix().times(1 / a.norm()).times(b.matrix().times(1 / b.norm()));
    return product.minus(product.adjoint()).largestEntry() <= ROUNDING;
  }

  /** There is at least one observable, and each was admitted by those before it. */
  static JointBasis of(List<Observable> observables, Matrix vectors) {
    return QubitAxes.of(observables)
        .map(
            axes ->
                grouped(
                    axes.rotate(vectors), observables.stream().map(QubitAxes::diagonal).toList()))
        .orElseGet(() -> dense(observables, vectors));
  }

  private static JointBasis dense(List<Observable> observables, Matrix vectors) {
    if (observables.size() == 1) {
      Eigensystem system = observables.get(0).eigensystem();
      return grouped(system.vectors().adjoint().times(vectors), List.of(system.values()));
    }
    int d = vectors.rows();
    List<Matrix> spaces = List.of(Matrix.identity(d));
    for (double gap : GAPS) {
      for (Observable observable : observables) {
        Matrix matrix = observable.matrix();
        spaces =
            spaces.stream()
                .flatMap(space -> split(space, matrix, gap * observable.norm()))
                .toList();
      }
    }
    List<Matrix> columns =
        spaces.stream().flatMap(s -> IntStream.range(0, s.columns()).mapToObj(s::column)).toList();
    Matrix basis = Matrix.of(d, d, (i, j) -> columns.get(j).get(i, 0));
    return grouped(
        basis.adjoint().times(vectors), observables.stream().map(o -> diagonal(o, basis)).toList());
  }

  /** Cuts an invariant space wherever neighbouring eigenvalues differ by more than the gap. */
  private static Stream<Matrix> split(Matrix space, Matrix observable, double gap) {
    if (space.columns() == 1) {
      return Stream.of(space);
    }
    Eigensystem inside =
        Eigensystem.of(space.adjoint().times(observable).times(space).hermitianPart());
    Matrix turned = space.times(inside.vectors());
    int[] rows = IntStream.range(0, space.rows()).toArray();
    List<Matrix> parts = new ArrayList<>();
    int start = 0;
    for (int end = 1; end <= inside.size(); end++) {
      if (end == inside.size() || inside.value(end) - inside.value(end - 1) > gap) {
        parts.add(turned.select(rows, IntStream.range(start, end).toArray()));
        start = end;
      }
    }
    return parts.stream();
  }

  /** Rounding must not put a reading outside the range that intervals rely on. */
  private static double[] diagonal(Observable observable, Matrix basis) {
    return Stream.of(basis.innerByColumn(observable.operator().times(basis)))
        .mapToDouble(z -> Math.max(observable.lowest(), Math.min(observable.highest(), z.re())))
        .toArray();
  }

  private static JointBasis grouped(Matrix amplitudes, List<double[]> diagonals) {
    List<double[]> rounded = diagonals.stream().map(JointBasis::merged).toList();
    double[][] tuples = new double[amplitudes.rows()][];
    Arrays.setAll(tuples, v -> rounded.stream().mapToDouble(values -> values[v]).toArray());
    List<double[]> levels = new ArrayList<>();
    int[] levelOf = new int[tuples.length];
    for (int v : order(tuples.length, (a, b) -> Arrays.compare(tuples[a], tuples[b]))) {
      if (levels.isEmpty() || !Arrays.equals(tuples[v], levels.get(levels.size() - 1))) {
        levels.add(tuples[v]);
      }
      levelOf[v] = levels.size() - 1;
    }
    return new JointBasis(amplitudes, levels.toArray(double[][]::new), levelOf);
  }

  /** Makes equal the eigenvalues that differ by rounding alone. */
  private static double[] merged(double[] values) {
    int[] order = order(values.length, Comparator.comparingDouble(v -> values[v]));
    double[] sorted = IntStream.of(order).mapToDouble(v -> values[v]).toArray();
    double[] merged = new double[values.length];
    for (int[] level : Eigenspaces.levels(sorted)) {
      IntStream.of(level).forEach(k -> merged[order[k]] = sorted[level[0]]);
    }
    return merged;
  }

  private static int[] order(int size, Comparator<Integer> comparator) {
    return IntStream.range(0, size).boxed().sorted(comparator).mapToInt(v -> v).toArray();
  }
}
