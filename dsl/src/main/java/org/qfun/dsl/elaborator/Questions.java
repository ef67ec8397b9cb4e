package org.qfun.dsl.elaborator;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import org.qfun.algebra.functional.Functional;
import org.qfun.algebra.support.QfunException;
import org.qfun.algebra.term.Derivation;
import org.qfun.algebra.term.Inspection;
import org.qfun.algebra.term.Operation;
import org.qfun.algebra.term.Reification;
import org.qfun.algebra.term.Sort;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;
import org.qfun.dsl.operation.Arithmetic;
import org.qfun.dsl.operation.Elementary;
import org.qfun.dsl.value.CycleTypeValue;
import org.qfun.dsl.value.ExactNumber;
import org.qfun.dsl.value.Infix;
import org.qfun.dsl.value.ListValue;
import org.qfun.dsl.value.NumberValue;
import org.qfun.dsl.value.RecordValue;
import org.qfun.dsl.value.TermValue;
import org.qfun.dsl.value.Value;

/**
 * The built-ins that look inside a normal form, for the elaborator and the interpreter alike.
 *
 * @param given the arguments, by parameter
 * @param write makes a value of a coefficient, given the term that it was read off
 */
public record Questions(
    Inspection inspection, Map<String, Value> given, BiFunction<Functional, Term, Value> write) {
  static final List<String> NAMES =
      List.of("terms", "coeff", "weight", "cycle_type", "orbit_size", "derive");

  public Value answer(String name, Arithmetic arithmetic) {
    return switch (name) {
      case "terms" -> terms(term("X"));
      case "coeff" -> write.apply(inspection.coefficient(term("X"), wanted()), term("X"));
      case "weight" -> ExactNumber.of(inspection.weight(term("X")));
      case "cycle_type" -> type();
      case "orbit_size" ->
          TermValue.of(
              inspection.orbitSize(type().type(), given.containsKey("n") ? term("n") : Terms.N));
      default -> derive(term("F"), arithmetic);
    };
  }

  private Term term(String name) {
    Value value = Objects.requireNonNull(given.get(name));
    return TermValue.termOf(value).orElseThrow(() -> Site.needs("a term", value));
  }

  private Term wanted() {
    return given.get("t") instanceof CycleTypeValue type
        ? Reification.EXACT.monomial(type.type().traces())
        : term("t");
  }

  private CycleTypeValue type() {
    if (given.get("X") instanceof CycleTypeValue type) {
      return type;
    }
    Term term = term("X");
    if (term.sort() != Sort.EXPLICIT && term.sort() != Sort.SCALAR) {
      throw new QfunException(
          "one weighted permutation is needed here, and this is " + term.sort().description());
    }
    return new CycleTypeValue(inspection.type(term), inspection.example(term));
  }

  private Value terms(Term whole) {
    List<Inspection.Summand> terms = inspection.terms(whole);
    return ListValue.onDemand(
        terms.size(),
        2,
        k ->
            RecordValue.builder()
                .with("coefficient", write.apply(terms.get(k).coefficient(), whole))
                .with("term", TermValue.of(terms.get(k).term().get()))
                .build());
  }

  private Value derive(Term whole, Arithmetic arithmetic) {
    Term estimator = Terms.estimator(whole);
    Derivation derivation = inspection.derive(whole);
    List<Value> all = derivation.coefficients().stream().map(c -> write.apply(c, whole)).toList();
    List<Value> coefficients = all.subList(1, all.size());
    Value l1 = arithmetic.total(Infix.PLUS, coefficients.stream().map(Questions::size).toList());
    Term size =
        Terms.product(TermValue.termOf(l1).orElseThrow(), Terms.norm(derivation.observable()));
    Term bound = Terms.product(Terms.number(derivation.degree()), Terms.power(size, 2));
    return RecordValue.builder()
        .with("coefficients", ListValue.of(coefficients))
        .with("constant", all.get(0))
        .with("degree", derivation.degree())
        .with("l1", l1)
        .with("estimator", new TermValue(estimator))
        .with("variance_bound", new TermValue(Terms.quotient(bound, Terms.N)))
        .build();
  }

  private static Value size(Value c) {
    return c instanceof NumberValue number
        ? Elementary.abs(number)
        : new TermValue(Terms.apply(Operation.ABS, ((TermValue) c).term()));
  }
}
