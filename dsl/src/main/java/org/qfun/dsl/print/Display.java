package org.qfun.dsl.print;

import java.util.List;
import java.util.Optional;
import org.qfun.algebra.functional.Functional;
import org.qfun.algebra.print.Notation;
import org.qfun.algebra.support.Cancellation;
import org.qfun.algebra.term.Expanded;
import org.qfun.algebra.term.Operation;
import org.qfun.algebra.term.Reification;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.word.Letter;
import org.qfun.dsl.call.Context;
import org.qfun.dsl.operation.CountParameters;
import org.qfun.dsl.operation.Variances;
import org.qfun.dsl.value.ClaimValue;
import org.qfun.dsl.value.CycleTypeValue;
import org.qfun.dsl.value.FormulaValue;
import org.qfun.dsl.value.ListValue;
import org.qfun.dsl.value.NumberValue;
import org.qfun.dsl.value.RecordValue;
import org.qfun.dsl.value.TermValue;
import org.qfun.dsl.value.TruthValue;
import org.qfun.dsl.value.Value;
import org.qfun.verifier.write.ClaimText;

/** Works out the symbolic parts of a value, so that it can be printed or saved. */
public final class Display {
  private final Context context;
  private final boolean writesClaims;

  private Display(Context context, boolean writesClaims) {
    this.writesClaims = writesClaims;
    this.context = context;
  }

  /** The value with numbers or formulas for its terms, and truth values for its claims. */
  public static Value of(Value value, Context context) {
    return new Display(context, false).resolve(value);
  }

  /** The same, but a claim about symbols is written out, and not decided. */
  public static Value forTex(Value value, Context context) {
    return new Display(context, true).resolve(value);
  }

  private Value resolve(Value value) {
    Cancellation.check();
    if (value instanceof TermValue symbolic) {
      return context.captionOf(symbolic).orElseGet(() -> resolve(symbolic));
    } else if (value instanceof ClaimValue claim) {
      return resolve(claim);
    } else if (value instanceof CycleTypeValue type) {
      FormulaValue example = formula(type.example(), false);
      return new FormulaValue(
          "cycle_type(" + example.text() + ")",
          () -> "\\tau\\left(" + example.tex().get() + "\\right)");
    } else if (value instanceof ListValue list
        && !list.items().stream().allMatch(NumberValue.class::isInstance)) {
      return ListValue.of(list.items().stream().map(this::resolve).toList()).marked(list.mark());
    } else if (value instanceof RecordValue record) {
      return record.map(this::resolve);
    }
    return value;
  }

  private Value resolve(ClaimValue claim) {
    if (claim.known().isPresent()) {
      return new TruthValue(claim.known().get());
    }
    Namesakes.note(claim.claim(), context);
    Optional<String> tex =
        writesClaims
            ? ClaimText.of(claim.claim(), context.defaultState(), Notation.TEX)
            : Optional.empty();
    return tex.isPresent()
        ? new FormulaValue(tex.get(), tex::get)
        : new TruthValue(context.decide(claim));
  }

  private Value resolve(TermValue symbolic) {
    Term term = symbolic.term();
    if (symbolic.keepsForm() && !term.has(Term.Feature.INDEX)) {
      return formula(term.is(Operation.UNVERIFIED) ? term.argument(0) : term, false);
    }
    List<Term.Parameter> counts = CountParameters.in(term);
    if (!counts.isEmpty()) {
      Term closed = CountParameters.formula(term, counts, context);
      return TermValue.of(closed) instanceof NumberValue plain ? plain : formula(closed, true);
    }
    Optional<NumberValue> number = context.number(term);
    Variances.noteIfNotHermitian(term, context);
    if (number.isPresent()) {
      return number.get();
    }
    Expanded expanded = context.expansion().of(term);
    Reification style = Reification.like(term).withUsualState(context.defaultState());
    Term written = style.of(expanded.isZero() ? Functional.ZERO : expanded.value());
    // A multiple of the identity is written as that multiple.
    Term inside = written.is(Operation.ESTIMATOR) ? written.argument(0) : written;
    return TermValue.of(inside) instanceof NumberValue plain ? plain : formula(written, true);
  }

  private FormulaValue formula(Term term, boolean isNormalForm) {
    Namesakes.note(term.parts().stream(), context);
    Letter usual = context.defaultState();
    return new FormulaValue(
        Notation.TEXT.of(term, Optional.of(usual)),
        () -> ClaimText.tex(isNormalForm ? PowersOfN.falling(term) : term, usual));
  }
}
