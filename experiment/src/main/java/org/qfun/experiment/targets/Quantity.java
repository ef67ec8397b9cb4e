package org.qfun.experiment.targets;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.qfun.numeric.interval.Interval;

/** tr(O g(rho)) in one source: what gets an interval straight from the outcomes. */
public sealed interface Quantity extends TraceExpression permits MomentSum, Spectral {
  Source source();

  /** g, at an eigenvalue of the state. */
  double function(double x);

  /** Where it lies for every state. */
  Interval range();

  /** Its natural unit of error, so that errors are shared fairly among quantities. */
  double scale();

  /** The cheapest stand-in whose bias leaves room in this tolerance for noise. */
  Approximant approximantWithin(double tolerance);

  /**
   * The stand-in with the least sum of bias and noise.
   *
   * @param noise the statistical error of tr(O rho), in units of the norm of O
   * @param degree the highest power that can be measured
   */
  Approximant approximantAgainst(double noise, int degree);

  @Override
  default double at(ToDoubleFunction<Quantity> point) {
    return point.applyAsDouble(this);
  }

  @Override
  default Interval over(Function<Quantity, Interval> box) {
    return box.apply(this);
  }

  @Override
  default double width(Function<Quantity, Interval> box, ToDoubleFunction<Quantity> widths) {
    return widths.applyAsDouble(this);
  }

  @Override
  default List<TraceExpression> parts() {
    return List.of();
  }
}
