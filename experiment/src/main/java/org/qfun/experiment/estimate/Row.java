package org.qfun.experiment.estimate;

import java.util.Optional;
import org.qfun.numeric.interval.Interval;

/**
 * One target's result.
 *
 * @param estimate a point of the interval
 * @param error its standard error, which carries no guarantee
 * @param warning why the estimate cannot be taken at face value, if it cannot
 */
public record Row(
    String target, double estimate, Interval interval, double error, Optional<String> warning) {}
