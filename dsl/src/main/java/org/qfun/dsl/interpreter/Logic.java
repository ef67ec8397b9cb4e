package org.qfun.dsl.interpreter;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.qfun.dsl.call.Argument;
import org.qfun.dsl.operation.Comparisons;
import org.qfun.dsl.operation.MatrixCalculator;
import org.qfun.dsl.print.Display;
import org.qfun.dsl.print.ValuePrinter;
import org.qfun.dsl.syntax.Expr;
import org.qfun.dsl.value.ClaimValue;
import org.qfun.dsl.value.FloatNumber;
import org.qfun.dsl.value.Infix;
import org.qfun.dsl.value.MatrixValue;
import org.qfun.dsl.value.Value;
import org.qfun.verifier.claim.Claim;

/** Evaluates comparisons, {@code and}, {@code or} and {@code not}. */
final class Logic {
  private final Evaluator evaluator;
  private final Run run;
  private final Comparisons comparisons;
  private @Nullable Failure failure;

  /** A comparison of numbers that came out false. */
  private record Failure(ClaimValue result, Value left, Infix operator, Value right) {}

  Logic(Evaluator evaluator, Run run) {
    this.evaluator = evaluator;
    this.run = run;
    this.comparisons = new MatrixCalculator(run).comparisons();
  }

  boolean holds(Expr condition, Scope scope, String role) {
    return evaluator.read(condition, scope, role, Argument::truth);
  }

  /** The values that made a claim false, if it is the last comparison that failed. */
  Optional<String> whyFalse(ClaimValue claim) {
    Failure last = failure;
    if (last == null || !isPartOf(last.result().claim(), claim.claim())) {
      return Optional.empty();
    }
    return Optional.of(
        "it comes to " + brief(last.left()) + " " + last.operator() + " " + brief(last.right()));
  }

  @SuppressWarnings("ReferenceEquality") // An equal claim may have been made of other values.
  private static boolean isPartOf(Claim part, Claim whole) {
    return part == whole
        || (whole instanceof Claim.Case single && isPartOf(part, single.claim()))
        || (whole instanceof Claim.All all
            && !all.parts().isEmpty()
            && isPartOf(part, all.parts().get(all.parts().size() - 1)));
  }

  private String brief(Value value) {
    if (value instanceof FloatNumber number) {
      // The digits that show leaves out may be the ones that differ.
      return number.toString(number.re() == (float) number.re() ? 12 : 17);
    }
    boolean large = value.entries() > 100 || value instanceof MatrixValue;
    String text = large ? value.kind() : ValuePrinter.line(Display.of(value, run));
    return text.length() > 200 ? text.substring(0, 200) + " …" : text;
  }

  /** In {@code a < b < c}, each neighbouring pair is compared. */
  Value compare(Expr.Chain chain, Scope scope) {
    List<ClaimValue> parts = new ArrayList<>(1);
    Value left = evaluator.evaluate(chain.operands().get(0), scope);
    for (int i = 0; i < chain.operators().size(); i++) {
      Value right = evaluator.evaluate(chain.operands().get(i + 1), scope);
      ClaimValue part = compare(chain.operators().get(i), left, right);
      if (part.isKnownFalse()) {
        failure = new Failure(part, left, chain.operators().get(i), right);
        return part;
      }
      parts.add(part);
      left = right;
    }
    return ClaimValue.all(parts);
  }

  private ClaimValue compare(Infix operator, Value left, Value right) {
    run.twins().read(left);
    run.twins().read(right);
    return run.parts()
        .undecidable(List.of(left, right))
        .orElseGet(() -> comparisons.compare(operator, left, right));
  }

  Value and(Expr.Chain chain, Scope scope) {
    return ClaimValue.all(
        chain.operands(), x -> evaluator.read(x, scope, "each side of 'and'", Argument::claim));
  }

  /** The first part that holds stands for the whole, so that a proof is about that part. */
  Value or(Expr.Chain chain, Scope scope) {
    for (Expr operand : chain.operands()) {
      ClaimValue part = evaluator.read(operand, scope, "each side of 'or'", Argument::claim);
      if (run.decide(part)) {
        return ClaimValue.settled(part.claim(), true);
      }
    }
    return ClaimValue.of(false);
  }

  Value not(Expr.Not not, Scope scope) {
    return ClaimValue.of(!holds(not.operand(), scope, "what follows 'not'"));
  }
}
