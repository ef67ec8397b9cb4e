package org.qfun.bench;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.qfun.algebra.support.Workers;
import org.qfun.experiment.Protocols;
import org.qfun.experiment.random.Seed;
import org.qfun.experiment.shadow.Ensemble;
import org.qfun.experiment.simulation.Moment;
import org.qfun.experiment.simulation.Setting;
import org.qfun.formats.shadow.ShadowData;
import org.qfun.numeric.linear.Complex;
import org.qfun.numeric.linear.Matrix;
import org.qfun.numeric.operator.Operator;
import org.qfun.numeric.state.Observable;
import org.qfun.numeric.state.State;
import org.qfun.numeric.state.States;

/** The states and observables that the benchmarks' scripts use too. */
final class Inputs {
  private Inputs() {}

  static Setting qubit() {
    return setting(
        Matrix.wrap(2, 2, new double[] {0.7, 0.1, 0.1, 0.3}, new double[] {0, -0.2, 0.2, 0}),
        Matrix.wrap(2, 2, new double[] {0.5, 1, 1, -0.5}, null));
  }

  /** Sixteen eigenvalues in this ratio, with Z on the first qubit. */
  static Setting geometric(double ratio) {
    return setting(
        state(ratio),
        Matrix.diagonal(IntStream.range(0, 16).mapToDouble(i -> i < 8 ? 1 : -1).toArray()));
  }

  /** The same state with an observable of sixteen levels, none of which commutes with it. */
  static Setting hopping(double ratio) {
    return setting(
        state(ratio), Matrix.of(16, 16, (i, j) -> Complex.of(Math.abs(i - j) == 1 ? 0.5 : 0)));
  }

  static List<Moment> moments(int degree, boolean observed) {
    return IntStream.rangeClosed(1, degree)
        .mapToObj(k -> new Moment(k, observed ? 0 : -1))
        .toList();
  }

  /** 500 Haar settings of 150 shots. The time to analyse them does not depend on the state. */
  static ShadowData shadows(int qubits) {
    Seed seed = new Seed(1);
    return Protocols.shadows(
        State.of(States.ghz(qubits)),
        Ensemble.HAAR.draw(qubits, 500, seed),
        150,
        seed,
        Workers.SERIAL);
  }

  private static Matrix state(double ratio) {
    Matrix weights = Matrix.diagonal(DoubleStream.iterate(1, w -> w * ratio).limit(16).toArray());
    return weights.times(1 / weights.trace().re());
  }

  private static Setting setting(Matrix state, Matrix observable) {
    return Setting.of(State.of(Operator.of(state)), Observable.of(Operator.of(observable)));
  }
}
