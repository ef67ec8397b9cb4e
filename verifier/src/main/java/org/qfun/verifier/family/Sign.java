package org.qfun.verifier.family;

/** What is known of a scalar or an operator. */
public enum Sign {
  ZERO,
  POSITIVE,
  AT_LEAST_ZERO,
  UNKNOWN;

  public boolean implies(Sign other) {
    return this == other || (other == AT_LEAST_ZERO && this != UNKNOWN);
  }
}
