package org.qfun.dsl.event;

import java.util.Optional;
import org.qfun.dsl.syntax.Statement;
import org.qfun.dsl.value.Value;
import org.qfun.verifier.Verdict;

/** One thing that a statement has to say. */
public sealed interface Event {
  Statement statement();

  /**
   * The result of {@code show}.
   *
   * @param value with its symbolic parts expanded, to numbers where they are and else to formulas
   */
  record Shown(Statement statement, Value value, String text) implements Event {}

  /**
   * The outcome of {@code assert}.
   *
   * @param detail the comparison that failed, with its numbers put in
   */
  record Asserted(Statement statement, boolean holds, Optional<String> detail) implements Event {
    @Override
    public boolean isFailure() {
      return !holds;
    }
  }

  /**
   * The outcome of {@code prove}, {@code lemma} or {@code refute}.
   *
   * @param verb which of them it was
   * @param claim what was decided, written back from the terms
   * @param isDerived whether that is more than the script's words with definitions filled in
   */
  record Decided(
      Statement statement, Statement.Verb verb, Verdict verdict, String claim, boolean isDerived)
      implements Event {
    @Override
    public boolean isFailure() {
      return verb != Statement.Verb.REFUTE
          ? !(verdict instanceof Verdict.Proved)
          : !(verdict instanceof Verdict.Refuted);
    }
  }

  /** A remark for standard error. */
  record Noted(Statement statement, String message) implements Event {}

  /** Whether the script must end with status 1. */
  default boolean isFailure() {
    return false;
  }
}
