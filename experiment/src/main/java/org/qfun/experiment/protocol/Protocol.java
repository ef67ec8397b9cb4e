package org.qfun.experiment.protocol;

import org.qfun.experiment.plan.Goal;
import org.qfun.experiment.plan.Plan;
import org.qfun.experiment.targets.Quantity;
import org.qfun.experiment.targets.Targets;

/**
 * One way to measure copies of states. Each has a package of its own, and a line in {@code
 * Protocols}.
 */
public interface Protocol {
  /** The value of {@code method=}. */
  String name();

  boolean measures(Quantity quantity);

  /** Whether its simulated outcomes come from an approximate law. */
  default boolean isApproximate() {
    return false;
  }

  /** The copies that reach a precision in every state. */
  Plan plan(Goal goal);

  /**
   * Prepares an experiment. It may take pilot shots, but must not look at a state.
   *
   * @param rival the cost of the best offer so far, beside which a pilot should be small
   */
  Offer offer(Goal goal, Laboratory laboratory, double rival);

  /** The raw outcomes of independent experiments on n copies each. */
  Sample sample(Targets targets, long n, long runs, Laboratory laboratory);
}
