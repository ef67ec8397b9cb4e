package org.qfun.experiment.simulation;

import java.util.Arrays;
import java.util.List;
import org.qfun.numeric.linear.Eigenspaces;
import org.qfun.numeric.linear.Matrix;
import org.qfun.numeric.operator.Operator;
import org.qfun.numeric.operator.PauliString;
import org.qfun.numeric.operator.PauliSum;
import org.qfun.numeric.operator.Projector;
import org.qfun.numeric.state.Observable;
import org.qfun.numeric.state.State;

/**
 * What measuring the observables on one copy can give.
 *
 * @param levels the distinct tuples of eigenvalues, in lexicographic order
 * @param jointLaw by level and eigenvector of the state, the chance of both
 */
record LevelLaw(double[][] levels, double[][] jointLaw) {
  static LevelLaw of(State.Support support, List<Observable> observables) {
    if (observables.isEmpty()) {
      return new LevelLaw(new double[][] {{}}, new double[][] {support.weights()});
    }
    LevelLaw readings =
        observables.size() == 1 && hasTwoLevelsAtMost(observables.get(0).operator())
            ? ofTwoLevels(support, observables.get(0))
            : ofBasis(support, JointBasis.of(observables, support.vectors()));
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
      return new LevelLaw(new double[][] {{levels[0]}}, new double[][] {support.weights()});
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
    return new LevelLaw(new double[][] {{levels[0]}, {levels[1]}}, law);
  }

  private static LevelLaw ofBasis(State.Support support, JointBasis basis) {
    double[][] law = new double[basis.levels().length][support.weights().length];
    for (int v = 0; v < basis.levelOf().length; v++) {
      addSquares(law[basis.levelOf()[v]], basis.amplitudes(), v, support.weights());
    }
    return new LevelLaw(basis.levels(), law);
  }

  private static void addSquares(double[] sums, Matrix amplitudes, int row, double[] weights) {
    for (int c = 0; c < sums.length; c++) {
      double re = amplitudes.re(row, c);
      double im = amplitudes.im(row, c);
      sums[c] += weights[c] * (re * re + im * im);
    }
  }
}
