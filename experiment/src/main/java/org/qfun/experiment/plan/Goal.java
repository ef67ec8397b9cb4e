package org.qfun.experiment.plan;

import java.util.List;
import java.util.OptionalDouble;
import org.qfun.experiment.targets.Quantity;
import org.qfun.experiment.targets.Target;

/**
 * What an experiment is to reach: intervals no wider than 2 eps, or else the best from so many
 * copies.
 *
 * @param delta the probability with which some interval may miss
 */
public record Goal(
    List<Target> targets, OptionalDouble eps, long copies, Bound bound, double delta) {
  public static Goal precision(List<Target> targets, double eps, Bound bound, double delta) {
    return new Goal(targets, OptionalDouble.of(eps), 0, bound, delta);
  }

  public static Goal copies(List<Target> targets, long copies, Bound bound, double delta) {
    return new Goal(targets, OptionalDouble.empty(), copies, bound, delta);
  }

  public List<Quantity> quantities() {
    return Target.quantities(targets);
  }

  /** Whether the copies that a precision takes can be told without the state. */
  public boolean isPolynomial() {
    return targets.stream().allMatch(Target::isPolynomial);
  }
}
