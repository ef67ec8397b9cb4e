package org.qfun.experiment.plan;

import java.util.Locale;

/** A protocol. */
public enum Method {
  /** The paper's joint measurement of all copies. */
  COLLECTIVE,
  /** Sequential swap tests on two registers. */
  CHAIN,
  /** One generalized SWAP test for each moment. */
  SWAP,
  /** The large-n limit of the collective measurement. It is an approximation. */
  GAUSSIAN,
  /** Collective where an exact simulation is in reach, and else chain. */
  AUTO;

  /** Whether the copies of a repeat are measured at once, and not in shots. */
  public boolean isJoint() {
    return this != CHAIN && this != SWAP;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
