package org.qfun.dsl.print;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.qfun.algebra.print.Notation;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.word.Letter;
import org.qfun.dsl.call.Context;
import org.qfun.dsl.call.Judged;
import org.qfun.dsl.value.ExactNumber;
import org.qfun.dsl.value.FormulaValue;
import org.qfun.dsl.value.MatrixValue;
import org.qfun.dsl.value.NumberValue;
import org.qfun.dsl.value.RecordValue;
import org.qfun.dsl.value.TermValue;
import org.qfun.dsl.value.Value;
import org.qfun.verifier.Verdict;
import org.qfun.verifier.witness.Witness;
import org.qfun.verifier.write.ClaimText;

/** A verdict as a record for programs, and as lines for people. */
public final class Verdicts {
  private Verdicts() {}

  /** The fields of a verdict in JSON. */
  public static RecordValue record(Verdict verdict) {
    RecordValue.Builder fields = RecordValue.builder().with("verdict", verdict.label());
    if (verdict instanceof Verdict.Proved proved) {
      fields.with("by", proved.proof().by());
    } else if (verdict instanceof Verdict.Refuted refuted) {
      fields.with("witness", record(refuted.witness()));
    } else if (verdict instanceof Verdict.Unknown unknown) {
      fields.with("reason", unknown.reason());
    }
    return fields.with("scope", verdict.scope()).build();
  }

  private static RecordValue record(Witness witness) {
    RecordValue.Builder fields = RecordValue.builder().with("n", ExactNumber.of(witness.n()));
    witness
        .difference()
        .ifPresent(
            difference ->
                fields
                    .with("term", Notation.TEXT.of(difference.term()))
                    .with("coefficient", Notation.TEXT.of(difference.coefficient())));
    return fields
        .with("bindings", bindings(witness))
        .with("dimension", witness.dimension())
        .with("matrices", matrices(witness))
        .with("parameters", parameters(witness))
        .with("quantity", witness.quantity())
        .with("left", new ExactNumber(witness.left()))
        .with("right", new ExactNumber(witness.right()))
        .build();
  }

  /** What follows the verdict and its claim: the scope, and the witness or the reason. */
  public static String details(Verdict verdict) {
    if (verdict instanceof Verdict.Proved proved) {
      return "by " + proved.proof().by() + ", for " + verdict.scope();
    } else if (verdict instanceof Verdict.Unknown unknown) {
      return unknown.reason()
          + unknown.remaining().map("\nwhat remains: "::concat).orElse("")
          + "\nthe claim is about "
          + verdict.scope();
    }
    Witness witness = ((Verdict.Refuted) verdict).witness();
    List<String> lines = new ArrayList<>();
    equations(bindings(witness)).ifPresent(all -> lines.add("in the case " + all));
    witness
        .difference()
        .ifPresent(
            difference ->
                lines.add(
                    "the sides differ in the term "
                        + Notation.TEXT.of(difference.term())
                        + ", by "
                        + Notation.TEXT.of(difference.coefficient())));
    lines.add(verdict.scope());
    equations(parameters(witness)).ifPresent(all -> lines.add("  " + all));
    matrices(witness)
        .fields()
        .forEach((name, m) -> lines.add("  " + name + " = " + ValuePrinter.line(m)));
    lines.add("there " + witness.quantity() + " are " + witness.left() + " and " + witness.right());
    return String.join("\n", lines);
  }

  /** The steps of a proof, or else why there is none. */
  public static FormulaValue explanation(Judged judged, Context context) {
    Verdict verdict = judged.verdict();
    Letter usual = context.defaultState();
    return new FormulaValue(
        verdict instanceof Verdict.Proved proved
            ? proved.proof().explain(Notation.TEXT).stripTrailing()
            : verdict.label() + "\n" + details(verdict).indent(2).stripTrailing(),
        () -> TexVerdicts.of(ClaimText.of(judged.claim(), usual, Notation.TEX), verdict),
        true);
  }

  private static Optional<String> equations(RecordValue values) {
    return values.fields().entrySet().stream()
        .map(field -> field.getKey() + " = " + ValuePrinter.line(field.getValue()))
        .reduce((left, right) -> left + ", " + right);
  }

  static RecordValue bindings(Witness witness) {
    return named(
        witness.bindings(),
        name -> name,
        term ->
            TermValue.of(term) instanceof NumberValue number
                ? number
                : new FormulaValue(Notation.TEXT.of(term), () -> Notation.TEX.of(term)));
  }

  static RecordValue matrices(Witness witness) {
    return named(witness.matrices(), Letter::name, MatrixValue::new);
  }

  static RecordValue parameters(Witness witness) {
    return named(witness.parameters(), Term.Parameter::name, ExactNumber::of);
  }

  /** A name that was declared twice gets a prime the second time. */
  private static <K, V> RecordValue named(
      Map<K, V> values, Function<K, String> name, Function<V, Value> value) {
    Map<String, Value> fields = new LinkedHashMap<>();
    for (Map.Entry<K, V> entry : values.entrySet()) {
      String free = name.apply(entry.getKey());
      while (fields.containsKey(free)) {
        free += "'";
      }
      fields.put(free, value.apply(entry.getValue()));
    }
    return new RecordValue(fields);
  }
}
