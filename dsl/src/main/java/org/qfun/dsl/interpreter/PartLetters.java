package org.qfun.dsl.interpreter;

import java.util.Collection;
import java.util.Optional;
import java.util.stream.Stream;
import org.qfun.algebra.support.QfunException;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;
import org.qfun.dsl.value.ClaimValue;
import org.qfun.dsl.value.ListValue;
import org.qfun.dsl.value.RecordValue;
import org.qfun.dsl.value.TermValue;
import org.qfun.dsl.value.Value;
import org.qfun.experiment.targets.PartTerms;
import org.qfun.numeric.state.Part;
import org.qfun.verifier.claim.Claim;

/**
 * Keeps the letters of parts in their place. The algebra would take one for a state of its own, but
 * it depends on its whole, and a transposed one is not positive. The elaborator never makes one.
 */
final class PartLetters {
  private final Run run;
  private final Workspace workspace;
  private final PartTerms rules;

  PartLetters(Run run) {
    this.run = run;
    this.workspace = run.workspace();
    this.rules =
        new PartTerms(
            run::partOf, term -> run.number(term).map(number -> number.scalar().approximate()));
  }

  Value letter(Part part) {
    return new TermValue(Terms.letter(part.isWhole() ? part.whole() : workspace.letterFor(part)));
  }

  /** The first part that has its letter in some values. */
  Optional<Part> in(Collection<Value> values) {
    return workspace.hasParts()
        ? values.stream().flatMap(PartLetters::terms).flatMap(rules::in).findFirst()
        : Optional.empty();
  }

  /** What takes the place of any claim about these values, if they hold a part. */
  Optional<ClaimValue> undecidable(Collection<Value> values) {
    return in(values).map(part -> ClaimValue.open(new Claim.Undecidable(onlyTargets(part))));
  }

  /** Fails if some values hold a part. */
  void refuse(Collection<Value> values, String user) {
    Optional<Part> part = in(values);
    if (part.isPresent()) {
      throw new QfunException(
          user + " cannot take this: " + onlyTargets(part.get()),
          "give it one where it is declared: state " + part.get().whole() + " = ..");
    }
  }

  private static String onlyTargets(Part part) {
    return "%s can only be measured, since %s has no matrix behind it"
        .formatted(part.name(), part.whole());
  }

  /** The result of arithmetic, which must not take a transposed part to be positive. */
  Value checked(Value result) {
    if (workspace.hasParts()) {
      terms(result).filter(term -> rules.in(term).findAny().isPresent()).forEach(rules::check);
    }
    return result;
  }

  /** A trace, with the dimension of its part in the place of tr(1). */
  Value sized(Value trace) {
    return workspace.hasParts() && trace instanceof TermValue value
        ? rules.sized(value.term(), run.expansion()).<Value>map(TermValue::new).orElse(trace)
        : trace;
  }

  private static Stream<Term> terms(Value value) {
    return leaves(value).filter(TermValue.class::isInstance).map(x -> ((TermValue) x).term());
  }

  /** All that a value holds at any depth, or itself. */
  static Stream<Value> leaves(Value value) {
    if (value instanceof ListValue list) {
      return list.items().stream().flatMap(PartLetters::leaves);
    }
    return value instanceof RecordValue record
        ? record.fields().values().stream().flatMap(PartLetters::leaves)
        : Stream.of(value);
  }
}
