package org.qfun.verifier.checker;

import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/** Checks a certificate: reads it, replays each step, and says what it has shown. */
public final class Checker {
  /** The work that one certificate may take, in units of about one operation on small numbers. */
  public static final long WORK = 2_000_000_000L;

  /** The cause of a rejection where the checker cannot see that no denominator is 0. */
  public static final String MAY_NOT_EXIST = "a given term need not exist where the claim does";

  /** Room for terms of the greatest depth allowed. Pages that are never touched cost nothing. */
  private static final long STACK_BYTES = 512L << 20;

  private Checker() {}

  /** What came of a check. */
  public sealed interface Result {}

  /**
   * Every step holds.
   *
   * @param text the quantifiers, assumptions, definitions and claims, as the checker read them
   * @param statement what the author says the claims are. It is not checked, and can hold any
   *     character
   */
  public record Accepted(String text, Optional<String> statement) implements Result {}

  /**
   * The certificate shows nothing. Its claims may still be true.
   *
   * @param line the line at fault, from 1
   * @param step the number of the step on that line, if it holds one
   */
  public record Rejected(int line, OptionalInt step, String cause) implements Result {
    /** Whether the check stopped at a limit, and so found no fault. */
    public boolean isTooLarge() {
      return cause.startsWith(Rejection.TOO_LARGE);
    }
  }

  /** Never throws, and ends after a bounded amount of work. */
  public static Result check(String text) {
    return check(text, WORK);
  }

  /** The same, with another bound on the work. */
  public static Result check(String text, long work) {
    FutureTask<Result> task = new FutureTask<>(() -> replay(text, work));
    Thread thread = new Thread(null, task, "qfun-checker", STACK_BYTES);
    thread.setDaemon(true);
    thread.start();
    try {
      return task.get();
    } catch (InterruptedException e) {
      task.cancel(true);
      Thread.currentThread().interrupt();
      return new Rejected(1, OptionalInt.empty(), "the check was interrupted");
    } catch (ExecutionException e) {
      return new Rejected(1, OptionalInt.empty(), "a fault in the checker: " + e.getCause());
    }
  }

  /** The check itself, on this thread. */
  static Result replay(String text, long work) {
    Budget.start(work);
    Place place = new Place();
    try {
      Certificate certificate = new Reader(place).read(text);
      replay(certificate, place);
      return new Accepted(new Summary(certificate).text(), certificate.statement());
    } catch (Rejection e) {
      return place.rejected(String.valueOf(e.getMessage()));
    } catch (OutOfMemoryError | StackOverflowError e) {
      return place.rejected("too large: the check ran out of memory");
    }
  }

  private static void replay(Certificate certificate, Place place) {
    Relations relations = new Relations();
    for (Certificate.Stated assumption : certificate.assumptions()) {
      place.moveTo(assumption.line());
      relations.assume(new Evaluator(new Relations()).relation(assumption.claim()));
    }
    Evaluator evaluator = new Evaluator(relations);
    Admission admission =
        new Admission(new Forms(evaluator, certificate.table(), certificate.version()));
    Set<Map.Entry<Claim, Set<Claim>>> shown = new HashSet<>();
    for (Certificate.Step step : certificate.steps()) {
      place.moveTo(step.line());
      place.enterStep(step.number());
      if (step.rule() != Rule.EXPANSION) {
        step.claim().terms().forEach(admission::admit);
        step.hints().forEach(admission::admit);
      }
      Forms forms = new Forms(evaluator, certificate.table(), certificate.version());
      new Rules(forms, step, admission.floors(step.hypotheses())).check();
      shown.add(Map.entry(step.claim(), step.hypotheses()));
    }
    for (Certificate.Stated claim : certificate.claims()) {
      place.moveTo(claim.line());
      Rejection.unless(
          shown.contains(Map.entry(claim.claim(), claim.hypotheses())),
          "no step concludes this claim with the same hypotheses");
    }
  }
}
