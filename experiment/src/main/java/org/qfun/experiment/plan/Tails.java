package org.qfun.experiment.plan;

import org.qfun.experiment.confidence.BoundedMean;
import org.qfun.experiment.confidence.MedianOfRepeats;
import org.qfun.experiment.confidence.Tail;
import org.qfun.experiment.target.MomentSum;
import org.qfun.experiment.target.Weight;
import org.qfun.numeric.interval.Interval;

/** What each protocol guarantees about the outcome of a form, for every state. */
public final class Tails {
  private Tails() {}

  public static Tail of(MomentSum form, Method method) {
    Weight weight = form.source().weight();
    // On one copy at a time, even the collective measurement is a mean of independent draws.
    if (!method.isJoint() || form.degree() == 1) {
      return ofShots(form, method == Method.SWAP);
    }
    if (weight.isIdentity()) {
      return BoundedMean.within(rangeOfShot(form), form.degree());
    }
    // Var P(k) <= k |O|^2 / n, and standard deviations add at worst.
    double weighted =
        form.coefficients().entrySet().stream()
            .mapToDouble(term -> Math.abs(term.getValue()) * Math.sqrt(term.getKey()))
            .sum();
    return new MedianOfRepeats(weighted * weight.norm());
  }

  private static Tail ofShots(MomentSum form, boolean independent) {
    Weight weight = form.source().weight();
    Interval range = rangeOfShot(form);
    if (form.coefficients().size() == 1
        && weight.liesAtEndsOf(rangeOfShot(weight, form.degree()))) {
      return BoundedMean.twoValued(range);
    }
    if (!independent) {
      return BoundedMean.within(range, 1);
    }
    double spread =
        form.coefficients().entrySet().stream()
            .mapToDouble(term -> term.getValue() * rangeOfShot(weight, term.getKey()).width())
            .reduce(0, Math::hypot);
    return new BoundedMean(range, spread / 2, 1, false);
  }

  private static Interval rangeOfShot(MomentSum form) {
    return form.enclose(k -> rangeOfShot(form.source().weight(), k));
  }

  /** A shot gives an eigenvalue of O times, past the first power, a sign. */
  private static Interval rangeOfShot(Weight weight, int k) {
    return k == 1 ? weight.range() : weight.range().hull(weight.range().negate());
  }
}
