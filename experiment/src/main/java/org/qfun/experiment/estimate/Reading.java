package org.qfun.experiment.estimate;

import org.qfun.experiment.targets.Approximant;
import org.qfun.numeric.interval.Interval;

/** An estimate with its interval, as the outcomes give them, before what is known of any state. */
public record Reading(double value, Interval interval) {

  /** The reading of a quantity from that of its approximant's sum. */
  public Reading through(Approximant approximant) {
    return new Reading(
        value + approximant.offset(),
        interval.plus(Interval.around(approximant.offset(), approximant.bias())));
  }

  /**
   * The part of the interval that some state can have. If there is none the outcomes were very
   * unlikely, and no cause for confidence: the interval then keeps its width, at the nearest end.
   */
  Interval within(Interval range) {
    return interval
        .intersect(range)
        .orElseGet(() -> Interval.around(range.clamp(value), interval.width()).clampTo(range));
  }
}
