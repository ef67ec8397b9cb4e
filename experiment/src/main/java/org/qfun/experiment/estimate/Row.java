package org.qfun.experiment.estimate;

import java.util.Optional;
import org.qfun.experiment.target.Target;
import org.qfun.numeric.interval.Interval;

/**
 * One target's result.
 *
 * @param estimate a point of the interval
 * @param warning why the estimate cannot be taken at face value, if it cannot
 */
public record Row(Target target, double estimate, Interval interval, Optional<String> warning) {}
