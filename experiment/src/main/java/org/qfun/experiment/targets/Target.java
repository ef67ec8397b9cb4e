package org.qfun.experiment.targets;

import java.util.List;
import org.qfun.numeric.interval.RealFunction;

/** A functional to estimate, with the text that names it. */
public record Target(String name, TraceExpression expression) {
  /** The quantities of some targets, each once. */
  public static List<Quantity> quantities(List<Target> targets) {
    return targets.stream().flatMap(target -> target.expression.quantities()).distinct().toList();
  }

  /** Whether it is made of its quantities by sums and products alone. */
  public boolean isPolynomial() {
    return expression.walk().noneMatch(Target::isBeyondPolynomials);
  }

  private static boolean isBeyondPolynomials(TraceExpression part) {
    if (part instanceof TraceExpression.Applied applied) {
      return !(applied.function() instanceof RealFunction.Power power
          && power.exponent() > 0
          && power.exponent() % 1 == 0);
    }
    return part instanceof TraceExpression.Cooled;
  }
}
