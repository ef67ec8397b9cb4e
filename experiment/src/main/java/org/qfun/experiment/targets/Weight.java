package org.qfun.experiment.targets;

import java.util.Optional;
import org.qfun.algebra.support.Lazy;
import org.qfun.numeric.interval.Interval;
import org.qfun.numeric.operator.PauliSum;
import org.qfun.numeric.operator.Projector;
import org.qfun.numeric.state.Observable;
import org.qfun.numeric.state.Part;

/** The known operator O in tr(O f(rho)). Two weights are the same only if they are one object. */
public final class Weight {
  /** The identity, of whatever dimension. */
  public static final Weight IDENTITY = new Weight("I", Observable.of(PauliSum.of("I")));

  /** What rounding may have done to an eigenvalue, relative to the norm. */
  private static final double ROUNDING = 1e-12;

  private final String name;
  private final Observable observable;
  private final Lazy<Double> meanSquare = new Lazy<>(this::findMeanSquare);

  public Weight(String name, Observable observable) {
    this.name = name;
    this.observable = observable;
  }

  public boolean isIdentity() {
    return this == IDENTITY;
  }

  /** Its matrix. That of {@link #IDENTITY} is a qubit's. */
  public Observable observable() {
    return observable;
  }

  /** At least the operator norm, and nearly always equal to it. */
  public double norm() {
    return observable.enclosure().magnitude();
  }

  /** The norm of what is measured for it beside a state, which is transposed where that is. */
  public double normOn(Optional<Part> part) {
    return part.filter(p -> !isIdentity() && !p.transposed().isEmpty())
        .map(p -> Observable.of(p.transpose(observable.operator())).enclosure().magnitude())
        .orElseGet(this::norm);
  }

  /** Holds the spectrum, in spite of rounding. */
  public Interval range() {
    return observable.enclosure().plus(Interval.around(0, ROUNDING * norm()));
  }

  /** The mean of its eigenvalues. */
  public double mean() {
    return observable.operator().trace().approximate().re() / (double) observable.operator().rows();
  }

  /**
   * Whether every eigenvalue is at one end of an interval that holds them all. Just then the mean
   * of (o - low)(high - o) is 0, which takes no diagonalization to see.
   */
  public boolean liesAtEndsOf(Interval ends) {
    double inside =
        (ends.low() + ends.high()) * mean() - ends.low() * ends.high() - meanSquare.get();
    return inside <= 4 * ROUNDING * norm() * norm();
  }

  private double findMeanSquare() {
    if (observable.operator() instanceof PauliSum sum) {
      return sum.terms().values().stream()
          .mapToDouble(c -> Math.pow(c.approximate().abs(), 2))
          .sum();
    }
    if (observable.operator() instanceof Projector) {
      return mean();
    }
    return observable.matrix().inner(observable.matrix()).re() / observable.dimension();
  }

  @Override
  public String toString() {
    return name;
  }
}
