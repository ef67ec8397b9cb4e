package org.qfun.verifier;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.qfun.algebra.print.Notation;
import org.qfun.algebra.support.Cancellation;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.support.QfunException;
import org.qfun.algebra.word.Assumptions;
import org.qfun.verifier.checker.Checker;
import org.qfun.verifier.kernel.Rule;
import org.qfun.verifier.kernel.Theorem;
import org.qfun.verifier.write.CertificateWriter;
import org.qfun.verifier.write.Explanation;

/** Theorems for all the simple parts of a claim. */
public final class Proof {
  /** About a second of the checker's work. */
  private static final long QUICK_REPLAY = 50_000_000;

  private final List<Theorem> conclusions;
  private final List<Theorem> steps;
  private final Assumptions assumptions;
  private final String scope;
  private final boolean computation;

  Proof(List<Theorem> conclusions, Assumptions assumptions, String scope, boolean computation) {
    this.computation = computation;
    this.conclusions = conclusions.stream().distinct().toList();
    Set<Theorem> ordered = new LinkedHashSet<>();
    this.conclusions.forEach(theorem -> collect(theorem, ordered));
    this.steps = List.copyOf(ordered);
    this.assumptions = assumptions;
    this.scope = scope;
  }

  private static void collect(Theorem theorem, Set<Theorem> ordered) {
    if (!ordered.contains(theorem)) {
      theorem.premises().forEach(premise -> collect(premise, ordered));
      ordered.add(theorem);
    }
  }

  /** The assumptions about the claim's letters. */
  public Assumptions assumptions() {
    return assumptions;
  }

  public String scope() {
    return scope;
  }

  /** "exact computation" for a closed claim on matrices; else "expansion" or "rules". */
  public String by() {
    if (computation) {
      return "exact computation";
    }
    return steps.stream().allMatch(step -> step.rule() == Rule.Plain.EXPANSION)
        ? "expansion"
        : "rules";
  }

  /** Numbered steps, for people. */
  public String explain(Notation notation) {
    return new Explanation(steps, notation).of(scope);
  }

  /**
   * The text of a file that the independent checker has replayed.
   *
   * @throws QfunException if it does not replay, as when it is past the checker's limits
   */
  public String certificate() {
    return certificate(Optional.empty());
  }

  /** The same, with the statement as the user wrote it. */
  public String certificate(String statement) {
    return certificate(Optional.of(statement));
  }

  /**
   * Why the checker rejects a sum of squares. That rule has the most side conditions, so both
   * implementations must accept it, as far as a quick replay can tell.
   */
  Optional<String> objection() {
    if (steps.stream().noneMatch(step -> step.rule().label().equals("squares"))) {
      return Optional.empty();
    }
    String text = new CertificateWriter(steps, assumptions).write(conclusions, Optional.empty());
    Checker.Result result = Checker.check(text, QUICK_REPLAY);
    Cancellation.check();
    // The checker knows fewer denominators to be nonzero than the kernel does.
    return result instanceof Checker.Rejected rejected
            && !rejected.isTooLarge()
            && !rejected.cause().equals(Checker.MAY_NOT_EXIST)
        ? Optional.of("the independent checker does not confirm the proof: " + rejected.cause())
        : Optional.empty();
  }

  private String certificate(Optional<String> statement) {
    String text = new CertificateWriter(steps, assumptions).write(conclusions, statement);
    if (Checker.check(text, Limit.REPLAY.value()) instanceof Checker.Rejected rejected) {
      throw new QfunException(
          "there is no certificate, as the checker would reject it: " + rejected.cause(),
          rejected.cause().contains("more work")
              ? "raise the limit with --limit replay=VALUE"
              : null);
    }
    return text;
  }
}
