package org.qfun.experiment.estimate;

import java.util.Optional;
import java.util.OptionalDouble;
import org.qfun.numeric.interval.Interval;

/**
 * One target's result.
 *
 * @param estimate a point of the interval
 * @param error its standard error, which carries no guarantee
 * @param warning why the estimate cannot be taken at face value, if it cannot
 * @param raw the estimate before a calibration, if there was one
 */
public record Row(
    String target,
    double estimate,
    Interval interval,
    double error,
    Optional<String> warning,
    OptionalDouble raw) {

  public Row(
      String target, double estimate, Interval interval, double error, Optional<String> warning) {
    this(target, estimate, interval, error, warning, OptionalDouble.empty());
  }

  /** This row as the correction of another. */
  public Row correcting(Row plain) {
    return new Row(target, estimate, interval, error, warning, OptionalDouble.of(plain.estimate));
  }
}
