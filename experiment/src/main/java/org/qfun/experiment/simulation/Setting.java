package org.qfun.experiment.simulation;

import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.qfun.algebra.support.QfunException;
import org.qfun.numeric.linear.Lazy;
import org.qfun.numeric.state.Observable;
import org.qfun.numeric.state.State;

/**
 * A state and an observable as a simulator needs them: both spectra, and the overlaps of their
 * eigenvectors. Each part is computed at its first use, so build one for each pair and share it.
 * Callers must not change its arrays.
 */
public final class Setting {
  private final State state;
  private final @Nullable Observable observable;
  private final Lazy<LevelLaw> readings;

  private Setting(State state, @Nullable Observable observable) {
    this.state = state;
    this.observable = observable;
    this.readings =
        new Lazy<>(() -> observable == null ? LevelLaw.of(state) : LevelLaw.of(state, observable));
  }

  /** A state, with the identity for an observable. */
  public static Setting of(State state) {
    return new Setting(state, null);
  }

  /** A state and an observable of its dimension. */
  public static Setting of(State state, Observable observable) {
    if (observable.operator().rows() != state.dimension()) {
      throw new QfunException(
          "the observable is "
              + observable.operator().shape()
              + " but the state is "
              + state.operator().shape());
    }
    return new Setting(state, observable);
  }

  /** This setting, without its observable if no moment uses it. */
  public Setting forMoments(List<Moment> moments) {
    return moments.stream().anyMatch(Moment::observed) ? this : of(state);
  }

  public State state() {
    return state;
  }

  /** The observable, unless it is left out. */
  public Optional<Observable> observable() {
    return Optional.ofNullable(observable);
  }

  /** The state's positive eigenvalues, descending. */
  public double[] spectrum() {
    return state.support().weights();
  }

  /** The state's rank. */
  public int rank() {
    return spectrum().length;
  }

  /** The observable's distinct eigenvalues, ascending. */
  public double[] levels() {
    return readings.get().levels();
  }

  /** The observable's norm. */
  public double norm() {
    return Math.max(-levels()[0], levels()[levels().length - 1]);
  }

  /** For each eigenvector of the state, the chance that a copy is that one and reads this level. */
  public double[] jointLaw(int level) {
    return readings.get().jointLaw()[level];
  }

  /** The true value of a moment. */
  public double value(Moment moment) {
    double[] parts = levelMoments(moment.power());
    return IntStream.range(0, parts.length)
        .mapToDouble(o -> (moment.observed() ? levels()[o] : 1) * parts[o])
        .sum();
  }

  /** tr(E rho^power) for the projector E of each level. */
  public double[] levelMoments(int power) {
    double[] factors = DoubleStream.of(spectrum()).map(p -> Math.pow(p, power - 1)).toArray();
    double[] moments = new double[levels().length];
    for (int o = 0; o < moments.length; o++) {
      double[] law = jointLaw(o);
      for (int c = 0; c < factors.length; c++) {
        moments[o] += law[c] * factors[c];
      }
    }
    return moments;
  }
}
