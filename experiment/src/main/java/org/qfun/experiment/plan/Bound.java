package org.qfun.experiment.plan;

/** Whose constants decide the number of copies. */
public enum Bound {
  /** The best rigorous bounds that are known here. */
  TIGHT,
  /** Those in the proof of the paper's upper bound. */
  PAPER
}
