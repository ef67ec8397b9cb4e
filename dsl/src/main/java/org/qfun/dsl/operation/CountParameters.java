package org.qfun.dsl.operation;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.qfun.algebra.support.QfunException;
import org.qfun.algebra.term.Operation;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;
import org.qfun.dsl.call.Argument;
import org.qfun.dsl.call.Context;
import org.qfun.dsl.value.ListValue;
import org.qfun.dsl.value.RecordValue;
import org.qfun.dsl.value.TermValue;
import org.qfun.dsl.value.Value;
import org.qfun.verifier.search.ClosedForms;

/** Parameters that count, as k does in cycle(k). A term with one has no normal form. */
public final class CountParameters {
  private CountParameters() {}

  /** A length or a copy's number, which may hold parameters. */
  public static Term count(Argument k) {
    return k.value() instanceof TermValue x
            && Arithmetic.isScalar(x)
            && x.term().letters().isEmpty()
            && !parameters(x.term()).isEmpty()
            && (x.term().has(Term.Feature.INDEX) || k.asNumber().isEmpty())
        ? x.term()
        : k.count();
  }

  private static List<Term.Parameter> parameters(Term term) {
    return term.freeSymbols().stream()
        .filter(Term.Parameter.class::isInstance)
        .map(Term.Parameter.class::cast)
        .sorted(Comparator.comparingInt(Term.Parameter::id))
        .toList();
  }

  /** The position of the argument that counts, or -1. */
  private static int position(Term part) {
    return part.is(Operation.CYCLE) ? 0 : part.is(Operation.PLACE) ? 1 : -1;
  }

  /** The parameters that count in a term, in the order of declaration. */
  public static List<Term.Parameter> in(Term term) {
    return parameters(
        Terms.sum(
            term.parts().stream()
                .filter(part -> position(part) >= 0)
                .map(part -> part.argument(position(part)))
                .toList()));
  }

  /** A fresh result of {@code at}, with its values put into the counts too. */
  public static Value settled(Value value) {
    if (value instanceof ListValue list) {
      return ListValue.of(list.items().stream().map(CountParameters::settled).toList());
    } else if (value instanceof RecordValue record) {
      return record.map(CountParameters::settled);
    }
    return value instanceof TermValue x ? new TermValue(settled(x.term())) : value;
  }

  /** An expansion substitutes in a normal form, which is too late for a count. */
  public static Term settled(Term at) {
    if (!at.is(Operation.AT) || in(at).isEmpty()) {
      return at;
    }
    Map<Term, Term> images = new HashMap<>();
    for (Term part : at.argument(0).parts()) {
      int i = position(part);
      if (i >= 0 && !parameters(part.argument(i)).isEmpty()) {
        Term count = put(part.argument(i), at.substitutions());
        images.put(part, i == 0 ? Terms.cycle(count) : Terms.place(part.argument(0), count));
      }
    }
    return Terms.at(at.argument(0).replace(images), at.substitutions());
  }

  private static Term put(Term count, Map<Term, Term> values) {
    Map<Term, Term> met = new LinkedHashMap<>(values);
    met.keySet().retainAll(count.freeSymbols());
    return Terms.at(count, met);
  }

  /** The formula for a term in which these parameters count. It says what it takes them to be. */
  public static Term formula(Term term, List<Term.Parameter> counts, Context context) {
    String names = counts.stream().map(Term.Parameter::name).collect(Collectors.joining(" and "));
    Term formula =
        ClosedForms.of(term, counts, context.expansion())
            .orElseThrow(
                () ->
                    new QfunException(
                        "no exact formula for this is known for a general " + names,
                        "put in a number, as in at(e, %s=3); a claim can say 'forall %1$s'"
                            .formatted(counts.get(0).name())));
    context.noteOnce(
        names + (counts.size() == 1 ? " is" : " are") + " taken to be whole and at least 1");
    return formula;
  }
}
