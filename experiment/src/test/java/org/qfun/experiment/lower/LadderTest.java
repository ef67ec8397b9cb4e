package org.qfun.experiment.lower;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.NonNegativeConstraint;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.junit.jupiter.api.Test;

class LadderTest {
  private static final class Coins implements StatePath {
    @Override
    public StateFamily family() {
      throw new UnsupportedOperationException();
    }

    @Override
    public PlaneState at(double position) {
      throw new UnsupportedOperationException();
    }

    @Override
    public double end(int direction) {
      throw new UnsupportedOperationException();
    }

    @Override
    public double miss(double n, double low, double high, double alarm) {
      return Coin.miss(n, low, high, alarm);
    }
  }

  @Test
  void itExcludesJustWhatTheBestRuleCannotDo() {
    Random random = new Random(1);
    for (int trial = 0; trial < 100; trial++) {
      int n = 1 + random.nextInt(8);
      List<Double> rungs = random.doubles(2 + trial % 3, 0.2, 1.37).sorted().boxed().toList();
      double delta = leastError(n, rungs);
      Ladder ladder = new Ladder(new Coins(), rungs);
      assertThat(ladder.excludes(n, delta + 1e-6)).isFalse();
      assertThat(ladder.excludes(n, delta - 1e-6)).isTrue();
    }
  }

  @Test
  void aCertainCoinIsMissedOnlyIfNoHeadShows() {
    double angle = Math.asin(Math.sqrt(1e-20));
    assertThat(Coin.miss(1e20, 0, angle, 0.1) * Math.E).isBetween(0.9 - 1e-9, 0.9 + 1e-9);
  }

  @Test
  void normalTailsStayBelowTheExactTest() {
    Random random = new Random(2);
    for (int trial = 0; trial < 2000; trial++) {
      double n = Math.floor(Math.pow(4e5, random.nextDouble()));
      double low = 1.5 * random.nextDouble();
      double high = Math.min(Math.PI / 2, low + 3 * random.nextDouble() / Math.sqrt(n));
      double alarm = Math.pow(1e-6, random.nextDouble());
      assertThat(Coin.byNormalTails(n, low, high, alarm))
          .isLessThanOrEqualTo(Coin.miss(n, low, high, alarm) + 1e-12);
    }
  }

  @Test
  void manyTossesGiveTheNormalQuantile() {
    double step = Math.scalb(1.0, -49);
    double copies = new Ladder(new Coins(), List.of(0.5, 0.5 + step)).mostExcluded(0, 0.05);
    assertThat(Math.sqrt(copies) * step).isBetween(1.64485, 1.64486);
  }

  /** The least worst error of any random rule from counts to rungs, by a linear program. */
  private static double leastError(int n, List<Double> rungs) {
    int m = rungs.size();
    int size = m * (n + 1) + 1;
    List<LinearConstraint> constraints = new ArrayList<>();
    for (int k = 0; k <= n; k++) {
      double[] row = new double[size];
      Arrays.fill(row, k * m, (k + 1) * m, 1);
      constraints.add(new LinearConstraint(row, Relationship.LEQ, 1));
    }
    for (int i = 0; i < m; i++) {
      var law = new BinomialDistribution(n, Math.pow(Math.sin(rungs.get(i)), 2));
      double[] row = new double[size];
      for (int k = 0; k <= n; k++) {
        row[k * m + i] = -law.probability(k);
      }
      row[size - 1] = 1;
      constraints.add(new LinearConstraint(row, Relationship.LEQ, 0));
    }
    double[] success = new double[size];
    success[size - 1] = 1;
    return 1
        - new SimplexSolver(1e-10, 10, 1e-13)
            .optimize(
                new LinearObjectiveFunction(success, 0),
                new LinearConstraintSet(constraints),
                new NonNegativeConstraint(true),
                GoalType.MAXIMIZE)
            .getValue();
  }
}
