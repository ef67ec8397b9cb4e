package org.qfun.experiment.plan;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.qfun.algebra.support.Cancellation;
import org.qfun.algebra.support.QfunException;
import org.qfun.experiment.confidence.Bisection;
import org.qfun.experiment.targets.Quantity;
import org.qfun.experiment.targets.Target;
import org.qfun.experiment.targets.TraceExpression;
import org.qfun.numeric.interval.Interval;

/** How precisely each quantity must be known, so that no target's interval is wider than 2 eps. */
public final class Tolerances {
  /** In units of a quantity's scale. A coarser tolerance than this saves nothing. */
  private static final double COARSEST = 1e3;

  private Tolerances() {}

  /**
   * Tolerances that suffice whatever the state is.
   *
   * @throws QfunException if a target is too steep for that, as 1/tr(O rho) is
   */
  public static Map<Quantity, Double> forEveryState(List<Target> targets, double eps) {
    for (Target target : targets) {
      if (Double.isInfinite(target.expression().width(Quantity::range, q -> Double.MIN_NORMAL))) {
        target.expression().quantities().forEach(quantity -> quantity.source().knownDimension());
        throw new QfunException(
            "no number of copies suffices for "
                + target.name()
                + " in every state, since it is unbounded or its denominator can be 0",
            "estimate(.., eps=) finds the copies that one state needs as it goes");
      }
    }
    return inside(Quantity::range, targets, eps);
  }

  /** A guess for a state of which nothing is known, by the middle of each range. */
  public static Map<Quantity, Double> roughly(List<Target> targets, double eps) {
    Map<Quantity, Double> tolerances = inside(q -> Interval.of(q.range().middle()), targets, eps);
    // At a pole no tolerance suffices.
    tolerances.replaceAll(
        (q, tolerance) -> tolerance > 1e-6 * eps * q.scale() ? tolerance : eps * q.scale());
    return tolerances;
  }

  /** Tolerances that suffice as long as the quantities' intervals stay inside {@code box}. */
  public static Map<Quantity, Double> inside(
      Function<Quantity, Interval> box, List<Target> targets, double eps) {
    Map<Quantity, Double> tolerances = new LinkedHashMap<>();
    for (Target target : targets) {
      Cancellation.check();
      TraceExpression expression = target.expression();
      double relative =
          Bisection.least(
              0, COARSEST, t -> expression.width(box, q -> t * q.scale() * 2) >= 2 * eps);
      expression.quantities().forEach(q -> tolerances.merge(q, relative * q.scale(), Math::min));
    }
    return tolerances;
  }
}
