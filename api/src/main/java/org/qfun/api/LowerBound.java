package org.qfun.api;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import org.qfun.algebra.word.Letter;
import org.qfun.numeric.operator.Operator;

/**
 * A number of copies with fewer than which no protocol estimates the targets, in every state. It
 * rests on a ladder of states that are very alike, and whose values of one target are far apart.
 */
public final class LowerBound {
  private final org.qfun.experiment.lower.LowerBound bound;

  LowerBound(org.qfun.experiment.lower.LowerBound bound) {
    this.bound = bound;
  }

  /** The bound, which is 0 if no ladder was found. */
  public BigInteger copies() {
    return bound.copies();
  }

  /** Two neighbours from the ladder, or none. */
  public List<Matrix> states() {
    return Requests.answer(bound::states).stream().map(LowerBound::matrix).toList();
  }

  /** The whole ladder, in order, unless its states are too large to list. */
  public Optional<List<Matrix>> ladder() {
    return Requests.answer(bound::ladder).map(all -> all.stream().map(LowerBound::matrix).toList());
  }

  /** The name of the state or part that the ladder gives values to. */
  public Optional<String> varied() {
    return bound.state().map(Letter::name);
  }

  /** The value of the target's other states, unless they are maximally mixed. */
  public Optional<Matrix> others() {
    return Requests.answer(bound::others).map(LowerBound::matrix);
  }

  private static Matrix matrix(org.qfun.numeric.linear.Matrix entries) {
    return new Matrix(() -> Operator.of(entries));
  }
}
