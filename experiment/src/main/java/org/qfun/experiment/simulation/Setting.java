package org.qfun.experiment.simulation;

import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.qfun.algebra.support.Lazy;
import org.qfun.algebra.support.QfunException;
import org.qfun.numeric.linear.Complex;
import org.qfun.numeric.linear.Matrix;
import org.qfun.numeric.state.Observable;
import org.qfun.numeric.state.State;

/**
 * A state and commuting observables as a simulator needs them: the spectra, and the overlaps of
 * their eigenvectors. A level is a tuple of joint eigenvalues. Each part is computed at its first
 * use, so build one setting and share it. Callers must not change its arrays.
 */
public final class Setting {
  private final State state;
  private final List<Observable> observables;
  private final Lazy<LevelLaw> readings;
  private final Lazy<JointBasis> basis = new Lazy<>(this::findBasis);

  private Setting(State state, List<Observable> observables) {
    this.state = state;
    this.observables = observables;
    this.readings = new Lazy<>(() -> LevelLaw.of(state.support(), observables));
  }

  /** A state, with the identity for an observable. */
  public static Setting of(State state) {
    return of(state, List.of());
  }

  /** A state and an observable of its dimension. */
  public static Setting of(State state, Observable observable) {
    return of(state, List.of(observable));
  }

  /** A state and any number of observables, of which {@link JointBasis#admits} each in turn. */
  public static Setting of(State state, List<Observable> commuting) {
    for (int i = 0; i < commuting.size(); i++) {
      Observable observable = commuting.get(i);
      if (observable.operator().rows() != state.dimension()) {
        throw new QfunException(
            "the observable is "
                + observable.operator().shape()
                + " but the state is "
                + state.operator().shape());
      }
      if (!JointBasis.admits(commuting.subList(0, i), observable)) {
        throw new QfunException(
            "these observables cannot be measured together",
            "they must commute, and past dimension 256 be Pauli sums that agree qubit by qubit");
      }
    }
    return new Setting(state, List.copyOf(commuting));
  }

  /** This setting, without its observables if no moment uses any. */
  public Setting forMoments(List<Moment> moments) {
    return moments.stream().anyMatch(Moment::observed) ? this : of(state);
  }

  public State state() {
    return state;
  }

  public List<Observable> observables() {
    return observables;
  }

  /** The only observable, unless there is none. */
  public Optional<Observable> observable() {
    if (observables.size() > 1) {
      throw new IllegalStateException("this setting has several observables");
    }
    return observables.stream().findFirst();
  }

  /** The state's positive eigenvalues, descending. */
  public double[] spectrum() {
    return state.support().weights();
  }

  /** The state's rank. */
  public int rank() {
    return spectrum().length;
  }

  public int levelCount() {
    return readings.get().levels().length;
  }

  /** What the observable at this place reads at a level. The place -1 is the identity's. */
  public double reading(int level, int observable) {
    return observable < 0 ? 1 : readings.get().levels()[level][observable];
  }

  /** The only observable's distinct eigenvalues, ascending. */
  public double[] levels() {
    int place = observable().isPresent() ? 0 : -1;
    return IntStream.range(0, levelCount()).mapToDouble(o -> reading(o, place)).toArray();
  }

  /** The only observable's norm. */
  public double norm() {
    double[] levels = levels();
    return Math.max(-levels[0], levels[levels.length - 1]);
  }

  /** The state's eigenvectors in a joint eigenbasis, or in a part of one that spans them. */
  public JointBasis basis() {
    return basis.get();
  }

  private JointBasis findBasis() {
    double[][] levels = readings.get().levels();
    if (levels.length == 1) {
      return new JointBasis(Matrix.identity(rank()), levels, new int[rank()]);
    }
    if (rank() == 1) {
      // A pure state needs just its own projection on each level.
      Matrix lengths = Matrix.of(levels.length, 1, (o, c) -> Complex.of(Math.sqrt(jointLaw(o)[0])));
      return new JointBasis(lengths, levels, IntStream.range(0, levels.length).toArray());
    }
    return JointBasis.of(observables, state.support().vectors());
  }

  /** For each eigenvector of the state, the chance that a copy is that one and reads this level. */
  public double[] jointLaw(int level) {
    return readings.get().jointLaw()[level];
  }

  /** The true value of a moment. */
  public double value(Moment moment) {
    double[] parts = levelMoments(moment.power());
    return IntStream.range(0, parts.length)
        .mapToDouble(o -> reading(o, moment.observable()) * parts[o])
        .sum();
  }

  /** tr(E rho^power) for the projector E of each level. */
  public double[] levelMoments(int power) {
    double[] factors = DoubleStream.of(spectrum()).map(p -> Math.pow(p, power - 1)).toArray();
    double[] moments = new double[levelCount()];
    for (int o = 0; o < moments.length; o++) {
      double[] law = jointLaw(o);
      for (int c = 0; c < factors.length; c++) {
        moments[o] += law[c] * factors[c];
      }
    }
    return moments;
  }
}
