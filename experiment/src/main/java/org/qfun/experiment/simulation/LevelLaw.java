package org.qfun.experiment.simulation;

import java.util.Arrays;
import java.util.List;
import org.qfun.numeric.linear.Eigenspaces;
import org.qfun.numeric.linear.Eigensystem;
import org.qfun.numeric.linear.Matrix;
import org.qfun.numeric.operator.Operator;
import org.qfun.numeric.operator.PauliString;
import org.qfun.numeric.operator.PauliSum;
import org.qfun.numeric.operator.Projector;
import org.qfun.numeric.state.Observable;
import org.qfun.numeric.state.State;

/**
 * What measuring the observable on one copy can give.
 *
 * @param levels the distinct eigenvalues, ascending
 * @param jointLaw by level and eigenvector of the state, the chance of both
 */
record LevelLaw(double[] levels, double[][] jointLaw) {
  static LevelLaw of(State state) {
    return new LevelLaw(new double[] {1}, new double[][] {state.support().weights()});
  }

  static LevelLaw of(State state, Observable observable) {
    State.Support support = state.support();
    LevelLaw readings =
        hasTwoLevelsAtMost(observable.operator())
            ? ofTwoLevels(support, observable)
            : ofEigensystem(support, observable.eigensystem());
    // Only the sum over a degenerate level shows in outcomes; its parts depend on the solver's
    // basis.
    for (int[] level : Eigenspaces.levels(support.weights())) {
      double weight = Arrays.stream(level).mapToDouble(c -> support.weights()[c]).sum();
      for (int o = 0; level.length > 1 && o < readings.jointLaw.length; o++) {
        double[] law = readings.jointLaw[o];
        double chance = Arrays.stream(level).mapToDouble(c -> law[c]).sum() / weight;
        Arrays.stream(level).forEach(c -> law[c] = chance * support.weights()[c]);
      }
    }
    return readings;
  }

  private static boolean hasTwoLevelsAtMost(Operator operator) {
    return operator instanceof Projector
        || (operator instanceof PauliSum sum
            && sum.terms().keySet().stream()
                    .filter(string -> !string.equals(PauliString.IDENTITY))
                    .count()
                <= 1);
  }

  /** Each projector is linear in the observable, so no dense matrix is needed. */
  private static LevelLaw ofTwoLevels(State.Support support, Observable observable) {
    double[] levels = {observable.lowest(), observable.highest()};
    if (levels[0] == levels[1]) {
      return new LevelLaw(new double[] {levels[0]}, new double[][] {support.weights()});
    }
    Matrix applied = observable.operator().times(support.vectors());
    double[][] law = new double[2][support.weights().length];
    for (int o = 0; o < 2; o++) {
      Matrix part =
          applied.plus(support.vectors(), -levels[1 - o]).times(1 / (levels[1] - levels[0]));
      for (int i = 0; i < part.rows(); i++) {
        addSquares(law[o], part, i, support.weights());
      }
    }
    return new LevelLaw(levels, law);
  }

  private static LevelLaw ofEigensystem(State.Support support, Eigensystem system) {
    Matrix overlaps = system.vectors().adjoint().times(support.vectors());
    List<int[]> levels = Eigenspaces.levels(system.values());
    double[][] law = new double[levels.size()][support.weights().length];
    for (int o = 0; o < law.length; o++) {
      for (int i : levels.get(o)) {
        addSquares(law[o], overlaps, i, support.weights());
      }
    }
    return new LevelLaw(
        levels.stream().mapToDouble(level -> system.value(level[0])).toArray(), law);
  }

  private static void addSquares(double[] sums, Matrix amplitudes, int row, double[] weights) {
    for (int c = 0; c < sums.length; c++) {
      double re = amplitudes.re(row, c);
      double im = amplitudes.im(row, c);
      sums[c] += weights[c] * (re * re + im * im);
    }
  }
}
