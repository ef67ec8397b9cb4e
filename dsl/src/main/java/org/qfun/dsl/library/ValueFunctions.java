package org.qfun.dsl.library;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.qfun.algebra.permutation.ExplicitElement;
import org.qfun.algebra.permutation.Layout;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.term.Sort;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;
import org.qfun.algebra.word.Assumptions;
import org.qfun.algebra.word.Letter;
import org.qfun.algebra.word.Relation;
import org.qfun.dsl.call.Argument;
import org.qfun.dsl.call.Builtin;
import org.qfun.dsl.call.Call;
import org.qfun.dsl.call.Context;
import org.qfun.dsl.call.Topic;
import org.qfun.dsl.elaborator.Assignment;
import org.qfun.dsl.operation.CountParameters;
import org.qfun.dsl.operation.Matrices;
import org.qfun.dsl.operation.NormalFormCheck;
import org.qfun.dsl.operation.Variances;
import org.qfun.dsl.value.ClaimValue;
import org.qfun.dsl.value.FunctionValue;
import org.qfun.dsl.value.ListValue;
import org.qfun.dsl.value.MatrixValue;
import org.qfun.dsl.value.NumberValue;
import org.qfun.dsl.value.RecordValue;
import org.qfun.dsl.value.TermValue;
import org.qfun.dsl.value.Value;
import org.qfun.numeric.linear.Scalar;
import org.qfun.numeric.operator.Operator;
import org.qfun.numeric.value.AssumptionCheck;
import org.qfun.numeric.value.Bindings;
import org.qfun.numeric.value.Valuation;

/** From symbols to numbers, through the matrices behind the letters. */
final class ValueFunctions {
  static final Topic TOPIC =
      Topic.of(
          "Values",
          Builtin.function("value(e, n=, name=..)")
              .help(
                  "The number that a functional takes, or the matrix of a polynomial in letters,"
                      + " from the matrices behind the letters. It is exact when they are, unless"
                      + " it is irrational. It maps over lists and records, and `n` gives the"
                      + " number of copies. Any other name gives a parameter a number, or a letter"
                      + " a matrix, for this call alone and whatever was declared or assumed of"
                      + " it.")
              .example(
                  "observable O = Z",
                  "state rho = diag([3/4, 1/4])",
                  "assert value(tr(O*rho^2)) == 1/2",
                  "assert value(tr(O*rho^2), rho=pure([0, 1])) == -1")
              .exactly(call -> new ValueFunctions(call).value(call.get("e"))),
          Builtin.function("matrix(X, n=, dim=)")
              .help(
                  "μ(X), the matrix of an element on `n` copies; copy 1 is the leftmost factor. An"
                      + " explicit element needs no `n`. The dimension is that of its observables,"
                      + " or `dim`, or that of the first state declared.")
              .example(
                  "observable O = Z", "assert matrix(sym(O@1), n=2) == (kron(Z, I) + kron(I, Z))/2")
              .exactly(ValueFunctions::matrix));

  private final Context context;
  private final Assumptions assumed;
  private final Map<Term, Term> numbers = new LinkedHashMap<>();
  private final Map<Set<Letter>, Valuation> valuations = new HashMap<>();

  private ValueFunctions(Call call) {
    Assignment assignment =
        Assignment.of(
            Map.of("e", call.get("e").value(), "name", call.get("name").value()),
            call.context()::lookUp);
    context = ReplacedMatrices.of(assignment, call.context());
    assumed = call.context().assumptions();
    call.find("n").ifPresent(n -> numbers.put(Terms.N, n.count()));
    assignment.parameters().forEach((p, x) -> numbers.put(p, real((Term.Parameter) p, x, call)));
  }

  private static Term real(Term.Parameter p, Value value, Call call) {
    Argument x = new Argument(value, "'" + p.name() + "' of value", call.context());
    if (!x.number().isReal()) {
      throw x.mustBe("a real number");
    }
    return TermValue.termOf(x.number()).orElseThrow();
  }

  private Value value(Argument e) {
    if (e.isList()) {
      return ListValue.of(e.list().stream().map(this::value).toList());
    }
    if (e.value() instanceof RecordValue record) {
      return record.map(field -> isElement(field) ? field : value(e.holding(field)));
    }
    if (!(e.value() instanceof TermValue symbolic)) {
      if (e.value() instanceof FunctionValue || e.value() instanceof ClaimValue) {
        throw e.mustBe("a functional or an operator");
      }
      return e.value();
    }
    if (isElement(symbolic)) {
      throw e.mustBe(
          "a functional or an operator",
          "value(mean(X)) is its expectation, and matrix(X, n=3) its matrix");
    }
    Term term = CountParameters.settled(Terms.at(symbolic.term(), numbers));
    // A result of calculus has used what is assumed of these letters, whatever replaces them.
    Set<Letter> reduced =
        Terms.sum(term.conditions().stream().filter(Term.Symbol.class::isInstance).toList())
            .letters();
    for (Relation relation : assumed.about(reduced).relations()) {
      AssumptionCheck.requireMet(
          Assumptions.NONE.and(relation),
          letter -> context.matrixOf(letter).map(MatrixValue::operator));
    }
    Matrices.requireOneDimension(term, context);
    Valuation valuation =
        valuations.computeIfAbsent(term.letters(), letters -> Matrices.valuation(letters, context));
    if (term.sort() == Sort.OPERATOR) {
      return like(term, context, valuation, valuation.of(context.expansion().operator(term)));
    }
    Scalar number = valuation.of(context.expansion().functional(term));
    Variances.noteIfNotHermitian(term, context);
    boolean exact =
        new NormalFormCheck(context, valuation).isExact(term, number instanceof Scalar.Exact);
    return NumberValue.of(exact ? number : number.approximate());
  }

  private static boolean isElement(Value value) {
    return value instanceof TermValue symbolic && symbolic.term().sort().isElement();
  }

  private static Term atCopies(Term term, Call call) {
    return call.has("n") ? Terms.at(term, Map.of(Terms.N, call.get("n").count())) : term;
  }

  private static Value like(Term term, Context context, Valuation valuation, Operator matrix) {
    return new MatrixValue(new NormalFormCheck(context, valuation).like(term, matrix));
  }

  private static Value matrix(Call call) {
    Argument x = call.get("X");
    Context context = call.context();
    boolean operator =
        x.value() instanceof TermValue symbolic && symbolic.term().sort() == Sort.OPERATOR;
    if (operator && call.has("n")) {
      throw x.mustBe("an element", "O@1 puts an operator on a copy");
    }
    if (operator || x.isList() || x.value() instanceof MatrixValue) {
      return new MatrixValue(Matrices.operator(x, context));
    }
    Term term = x.term();
    Bindings bindings = Matrices.bindings(context);
    List<Letter> sized =
        term.letters().stream()
            .filter(letter -> !letter.isState() || context.matrixOf(letter).isPresent())
            .toList();
    long d =
        call.has("dim")
            ? call.get("dim").intAtLeast(1)
            : bindings.dimension(sized).orElseGet(() -> Matrices.defaultDimension(context));
    if (call.has("n")) {
      // Refuse before the element is written out, which takes n! steps.
      Limit.DIMENSION.check(Math.pow((double) d, call.get("n").intAtLeast(1)), "this matrix");
    }
    Term explicit =
        term.sort() == Sort.SYMMETRIC
            ? Terms.expand(term, call.get("n").count())
            : atCopies(term, call);
    ExplicitElement element = context.expansion().explicit(explicit);
    Layout layout = element.layout();
    int each = call.has("n") ? call.get("n").intAtLeast(1) : layout.n();
    int copies =
        each == 0 ? Math.max(1, element.degree()) : each * Math.max(1, layout.states().size());
    Valuation valuation = new Valuation(bindings, () -> d, context::note);
    return like(explicit, context, valuation, valuation.of(element, copies));
  }
}
