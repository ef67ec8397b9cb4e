package org.qfun.experiment.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.qfun.algebra.support.Workers;
import org.qfun.experiment.protocol.chain.PowerChain;
import org.qfun.experiment.protocol.collective.Collective;
import org.qfun.experiment.random.Seed;
import org.qfun.numeric.linear.Complex;
import org.qfun.numeric.linear.Eigensystem;
import org.qfun.numeric.linear.Matrix;
import org.qfun.numeric.operator.Operator;
import org.qfun.numeric.state.GroundState;
import org.qfun.numeric.state.Observable;
import org.qfun.numeric.state.State;

/** One matrix, held with two bases of its degenerate level, must give one result. */
class EigenspacesTest {
  private static final List<Moment> MOMENTS = List.of(Settings.observed(2), Settings.plain(3));

  private static Matrix unitary(int d, long seed) {
    Random random = new Random(seed);
    Matrix g = Matrix.of(d, d, (i, j) -> new Complex(random.nextGaussian(), random.nextGaussian()));
    return Eigensystem.of(g.hermitianPart()).vectors();
  }

  private static Operator degenerate(long matrix, long basis) {
    Matrix turn = unitary(2, basis);
    Matrix inside =
        Matrix.of(3, 3, (i, j) -> i < 2 && j < 2 ? turn.get(i, j) : new Complex(0, i == j ? 1 : 0));
    return Operator.of(
        Eigensystem.of(new double[] {0.125, 0.125, 0.75}, unitary(3, matrix).times(inside)));
  }

  private static Setting setting(long basis) {
    return Setting.of(State.of(degenerate(1, basis)), Observable.of(degenerate(2, basis + 10)));
  }

  private static double[] draws(long basis) {
    Setting setting = setting(basis);
    return DoubleStream.concat(
            new PowerChain(setting, MOMENTS)
                .run(100_000, new Seed(1), Workers.SERIAL).stream().mapToDouble(h -> h.mean(0)),
            new Collective(setting, MOMENTS, 5)
                .sample(50, new Seed(1), Workers.SERIAL).stream().flatMapToDouble(DoubleStream::of))
        .toArray();
  }

  @Test
  void drawsDoNotDependOnTheBasis() {
    assertThat(draws(3)).containsExactly(draws(4), within(1e-12));
  }

  @Test
  void norDoesTheGroundState() {
    Matrix a = GroundState.of(Observable.of(degenerate(1, 3))).state().vector();
    Matrix b = GroundState.of(Observable.of(degenerate(1, 4))).state().vector();
    assertThat(a.minus(b).length()).isLessThan(1e-12);
  }
}
