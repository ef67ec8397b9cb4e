package org.qfun.api;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;

/** What an experiment costs. */
public final class Plan {
  private final org.qfun.experiment.plan.Plan plan;

  Plan(org.qfun.experiment.plan.Plan plan) {
    this.plan = plan;
  }

  /** The protocol that was planned, never {@link Protocol#AUTO}. */
  public Protocol protocol() {
    return Protocol.named(plan.method());
  }

  /** All the copies. */
  public BigInteger copies() {
    return plan.copies();
  }

  /** Whether the copies are only a forecast, and not enough for every state with certainty. */
  public boolean isApproximate() {
    return plan.approximate();
  }

  /** How many equal repeats share the copies. */
  public int repeats() {
    return plan.repeats();
  }

  /** Into how many sets of copies the targets are split. */
  public int groups() {
    return plan.groups();
  }

  /** The most qubits that it holds at one time, if the dimension is known. */
  public Optional<BigInteger> qubits() {
    return plan.qubits();
  }

  /** What a reader should know. */
  public List<String> notes() {
    return List.copyOf(plan.notes());
  }
}
