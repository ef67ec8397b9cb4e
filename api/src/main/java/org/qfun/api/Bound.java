package org.qfun.api;

/** What decides the number of copies. */
public enum Bound {
  /** The spread of the outcomes, as they come in. For a plan it is the same as {@link #TIGHT}. */
  ADAPTIVE,
  /** The best bounds known to qfun that hold for every state. */
  TIGHT,
  /** The constants in the proof of the paper's upper bound. */
  PAPER
}
