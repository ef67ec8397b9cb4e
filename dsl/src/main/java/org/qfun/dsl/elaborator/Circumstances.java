package org.qfun.dsl.elaborator;

import java.util.List;
import java.util.Map;
import org.qfun.algebra.word.Assumptions;
import org.qfun.algebra.word.Letter;
import org.qfun.dsl.value.Value;

/**
 * What a statement's meaning depends on besides its names.
 *
 * @param fallbackState for a call that sees no state
 * @param files what the statement read, by request
 * @param restrictsCopies whether a hypothesis speaks of n, and so can exclude a case of a forall
 */
public record Circumstances(
    Assumptions assumptions,
    Letter fallbackState,
    Map<List<?>, Value> files,
    boolean restrictsCopies) {
  public Circumstances(Assumptions assumptions, Letter fallbackState, Map<List<?>, Value> files) {
    this(assumptions, fallbackState, files, false);
  }

  /** A definition keeps its own moment, but serves under the hypotheses of its use. */
  Circumstances usedAt(Circumstances use) {
    return new Circumstances(assumptions, fallbackState, files, use.restrictsCopies);
  }
}
