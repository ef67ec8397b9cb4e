package org.qfun.experiment.target;

import java.util.Arrays;
import java.util.OptionalInt;
import org.qfun.algebra.support.QfunException;
import org.qfun.algebra.word.Letter;
import org.qfun.numeric.interval.Interval;

/** One state with one observable: all moments tr(O rho^k) of a source are measured together. */
public record Source(Letter state, Weight weight, OptionalInt dimension) {
  /** The source of the moments tr(rho^k). */
  public Source unweighted() {
    return new Source(state, Weight.IDENTITY, dimension);
  }

  /** Where tr(O rho^k) lies for every state: it is tr(rho^k) times a mean of O. */
  Interval rangeOfMoment(int k) {
    double least = dimension.isPresent() ? Math.pow(dimension.getAsInt(), 1 - k) : k == 1 ? 1 : 0;
    return weight.range().times(new Interval(least, 1));
  }

  /** tr(O). */
  double trace() {
    return knownDimension() * weight.mean();
  }

  /** tr|O|, which is at most the dimension times the norm. */
  double traceNorm() {
    if (weight.isIdentity()) {
      return knownDimension();
    }
    return Arrays.stream(weight.observable().eigensystem().values()).map(Math::abs).sum()
        * (1 + 1e-12);
  }

  /** The dimension, which a target that is no polynomial needs. */
  public int knownDimension() {
    return dimension.orElseThrow(
        () ->
            new QfunException(
                "a target that is no polynomial needs the dimension of " + state,
                "add dim= (in from_counts, qubits=), or give " + state + " a value"));
  }
}
