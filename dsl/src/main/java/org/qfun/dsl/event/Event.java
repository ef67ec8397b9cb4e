package org.qfun.dsl.event;

import java.util.Optional;
import java.util.function.Supplier;
import org.qfun.dsl.syntax.Statement;
import org.qfun.dsl.value.Value;
import org.qfun.formats.plot.Picture;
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
   * @param tex the claim for math mode, if it is an exact one
   */
  record Decided(
      Statement statement,
      Statement.Verb verb,
      Verdict verdict,
      String claim,
      boolean isDerived,
      Supplier<Optional<String>> tex)
      implements Event {
    @Override
    public boolean isFailure() {
      return verb != Statement.Verb.REFUTE
          ? !(verdict instanceof Verdict.Proved)
          : !(verdict instanceof Verdict.Refuted);
    }
  }

  /**
   * A plot, for a {@linkplain Listener#isRich rich} listener.
   *
   * @param file where it was saved, or an empty text
   */
  record Drawn(Statement statement, Picture picture, String file) implements Event {}

  /** A remark for standard error. */
  record Noted(Statement statement, String message) implements Event {}

  /** Whether the script must end with status 1. */
  default boolean isFailure() {
    return false;
  }
}
