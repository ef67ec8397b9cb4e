package org.qfun.dsl.elaborator;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.qfun.algebra.number.Rational;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.term.Inspection;
import org.qfun.algebra.term.Operation;
import org.qfun.algebra.term.Reification;
import org.qfun.algebra.term.Sort;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;
import org.qfun.algebra.word.Letter;
import org.qfun.dsl.operation.Arithmetic;
import org.qfun.dsl.operation.Comparisons;
import org.qfun.dsl.operation.Counting;
import org.qfun.dsl.operation.Numbers;
import org.qfun.dsl.value.ClaimValue;
import org.qfun.dsl.value.ExactNumber;
import org.qfun.dsl.value.FunctionValue;
import org.qfun.dsl.value.Infix;
import org.qfun.dsl.value.ListValue;
import org.qfun.dsl.value.NumberValue;
import org.qfun.dsl.value.RecordValue;
import org.qfun.dsl.value.TermValue;
import org.qfun.dsl.value.Value;
import org.qfun.verifier.claim.Claim;
import org.qfun.verifier.claim.Condition;

/**
 * The exact meaning of each built-in that has one for terms. Any other takes part in a proof only
 * by exact computation on closed values, and only if its declaration says that it may.
 */
public final class Meanings {
  /** With these a script puts the matrices, and maybe a number for n, into a term. */
  public static final Set<String> VALUES = Set.of("value", "matrix");

  /** These put values into their first argument, and so into what it rests on. */
  private static final Set<String> SUBSTITUTIONS = Set.of("at", "expand", "blocks");

  private static final Map<String, Function<Arguments, Value>> BY_NAME = new HashMap<>();

  static {
    elements();
    functionals();
    claims();
    numbers();
    lists();
    for (String name : Questions.NAMES) {
      BY_NAME.put(name, call -> ask(name, call));
    }
  }

  private Meanings() {}

  /** The built-ins that have a meaning for terms. */
  public static Set<String> names() {
    return Collections.unmodifiableSet(BY_NAME.keySet());
  }

  static Value of(FunctionValue builtin, Arguments call) {
    String name = builtin.signature().name();
    Specializations.requireLetters(name, call);
    if (VALUES.contains(name)) {
      Assignment.substitute(call);
    } else if (!SUBSTITUTIONS.contains(name)) {
      call.substitute(Map.of());
    }
    Optional<Value> withParameters = call.matrices().call(name, call.given());
    if (withParameters.isPresent()) {
      return withParameters.get();
    }
    Function<Arguments, Value> meaning = BY_NAME.get(name);
    if (meaning == null) {
      return compute(builtin, call.given(), call.site());
    }
    try {
      return meaning.apply(call);
    } catch (Inadmissible notTerms) {
      if (!call.site().elaborator().host().isExact(builtin)) {
        throw notTerms;
      }
      return compute(builtin, call.given(), call.site());
    }
  }

  private static Value compute(FunctionValue builtin, Map<String, Value> given, Site site) {
    if (!site.elaborator().host().isExact(builtin)) {
      throw new Inadmissible(
          "it rests on %s, which has no exact meaning: it may use floats, computer algebra or files"
              .formatted(builtin.signature().name()));
    }

    site.ledger().conditions().add(Condition.COMPUTED);
    site.ledger().absorb();
    return site.elaborator().host().compute(builtin, given, site);
  }

  private static void term(String name, Function<Arguments, Term> meaning) {
    BY_NAME.put(name, call -> new TermValue(meaning.apply(call)));
  }

  private static void elements() {
    term("n", call -> Terms.N);
    term(
        "cycle",
        call ->
            call.get("k") instanceof ListValue
                ? Terms.cycle(call.counts("k"))
                : Terms.cycle(call.count("k")));
    term("perm", Meanings::perm);
    term("sym", call -> Terms.sym(call.element("X"), call.state()));
    term("estimator", Specializations::estimator);
    term("expand", call -> Terms.expand(call.term("X"), call.copies()));
    term("blocks", call -> Terms.blocks(call.scalar("F"), call.copies()));
    term(
        "on_copies",
        call -> Terms.onCopies(call.term("X"), states(call.get("states")), call.count("n")));
    BY_NAME.put(
        "dag",
        call ->
            call.get("X") instanceof ExactNumber z
                ? Numbers.conjugate(z)
                : new TermValue(Terms.dag(call.term("X"))));
    BY_NAME.put("commutator", call -> call.arithmetic().commutator(call.get("X"), call.get("Y")));
  }

  private static List<Letter> states(Value states) {
    return (states instanceof ListValue list ? list.items() : List.of(states))
        .stream().map(Arguments::state).toList();
  }

  private static Term perm(Arguments call) {
    List<Term> images = call.counts("images");
    List<Term> factors = new ArrayList<>(List.of(Terms.perm(images)));
    if (call.has("observable") || call.has("weights")) {
      List<Value> weights = call.items("weights");
      if (weights.size() != images.size()) {
        throw new Inadmissible("each copy needs one weight");
      }
      // Among weights that are operators, 1 is the identity.
      boolean operators =
          !call.has("observable") && weights.stream().anyMatch(Arithmetic::isOperator);
      for (Value weight : weights) {
        Term w =
            weight instanceof ExactNumber
                ? Terms.number(call.site().natural(weight))
                : Site.term(weight);
        if (w.equals(Terms.ZERO) || (w.equals(Terms.ONE) && operators)) {
          w = Terms.ONE;
        } else if (w.sort() == Sort.SCALAR) {
          w =
              w.equals(Terms.ONE)
                  ? call.term("observable")
                  : Terms.power(call.term("observable"), w);
        }
        factors.add(Terms.place(w, Terms.number(factors.size())));
      }
    }
    return Terms.product(factors);
  }

  private static void functionals() {
    term("tr", call -> Terms.tr(call.term("X")));
    term("norm", call -> Terms.norm(symbolic(call.get("O"))));
    term("var", call -> Terms.variance(call.element("X"), call.state()));
    term("cov", call -> Terms.covariance(call.element("X"), call.element("Y"), call.state()));
    term(
        "purity", call -> Terms.tr(Terms.power(Terms.letter(Arguments.state(call.get("rho"))), 2)));
    term("entropy", call -> Terms.renyi(Arguments.state(call.get("rho")), Terms.ONE));
    term(
        "renyi", call -> entropy(call, Terms::renyi, moment -> Terms.apply(Operation.LOG, moment)));
    term(
        "tsallis",
        call -> entropy(call, Terms::tsallis, moment -> Terms.difference(moment, Terms.ONE)));
    term(
        "central_moment",
        call ->
            Terms.centralMoment(
                call.element("X"), call.site().natural(call.get("r")), call.state()));
    term("gradient", call -> Terms.gradient(call.scalar("e"), Arguments.state(call.get("rho"))));
    term("limit", Specializations::limit);
    BY_NAME.put("inf", call -> new Specializations.Infinity());
    BY_NAME.put("mean", Meanings::mean);
    BY_NAME.put("at", Specializations::at);
  }

  /** At a whole order from 2 it is written with its moment, of which proofs know. */
  private static Term entropy(
      Arguments call, BiFunction<Letter, Term, Term> entropy, UnaryOperator<Term> ofMoment) {
    Letter rho = Arguments.state(call.get("rho"));
    Term order = call.scalar("a");
    return order instanceof Term.Constant a
            && a.value().isInteger()
            && a.value().re().compareTo(Rational.ONE) > 0
        ? Terms.quotient(
            ofMoment.apply(Terms.tr(Terms.power(Terms.letter(rho), order))),
            Terms.number(Rational.ONE.minus(a.value().re())))
        : entropy.apply(rho, order);
  }

  private static Term symbolic(Value value) {
    if (value instanceof TermValue x) {
      return x.term();
    }
    throw Site.needs("a term", value);
  }

  private static Value mean(Arguments call) {
    if (!(call.get("X") instanceof ListValue list)) {
      return new TermValue(Terms.mean(call.element("X"), call.state()));
    }
    list.items().forEach(Site::term);
    Value sum = call.arithmetic().total(Infix.PLUS, list.items());
    return call.arithmetic().apply(Infix.DIVIDE, sum, ExactNumber.of(list.size()));
  }

  private static Value ask(String name, Arguments call) {
    Site site = call.site();
    if (name.equals("cycle_type")
        && call.get("X") instanceof TermValue x
        && x.term().has(Term.Feature.INDEX)
        && isSingle(x.term())) {
      // Two weighted permutations have one type just if they have one average.
      return RecordValue.builder()
          .with("cycle type", new TermValue(Terms.sym(x.term(), site.defaultState())))
          .build();
    }
    call.given()
        .values()
        .forEach(value -> Ledger.forEachTerm(Inadmissible.unlessExact(value), site::admitted));
    Inspection inspection = new Inspection(site.expansion(), site.defaultState());
    Value answer =
        new Questions(inspection, call.given(), (c, whole) -> TermValue.of(Reification.EXACT.of(c)))
            .answer(name, call.arithmetic());
    inspection.needs().forEach(site.ledger()::need);
    inspection.variables().forEach(p -> site.require(Condition.Kind.VARIABLE, p));
    return answer;
  }

  /** Whether it is written as one weighted permutation. */
  private static boolean isSingle(Term term) {
    boolean joins = term.is(Operation.PRODUCT) || term.is(Operation.DAG);
    return term instanceof Term.Symbol
        || term.is(Operation.CYCLE)
        || (joins && term.arguments().stream().allMatch(Meanings::isSingle))
        || ((term.is(Operation.PLACE) || term.is(Operation.POWER)) && isSingle(term.argument(0)));
  }

  private static void claims() {
    BY_NAME.put("hermitian", call -> ClaimValue.open(new Claim.Hermitian(call.term("X"))));
    BY_NAME.put(
        "unbiased",
        call -> ClaimValue.open(Claim.unbiased(call.element("X"), call.scalar("F"), call.state())));
    BY_NAME.put(
        "commute",
        call -> {
          // A list of one entry makes no pair.
          call.site().ledger().made(call.get("X"));
          return new Comparisons(call.site())
              .commute(call.has("Y") ? List.of(call.get("X"), call.get("Y")) : call.items("X"));
        });
  }

  private static void numbers() {
    for (Operation f :
        List.of(Operation.SQRT, Operation.EXP, Operation.LOG, Operation.SIN, Operation.COS)) {
      each(f.label(), (x, site) -> new TermValue(Terms.apply(f, symbolic(x))));
    }
    each(
        "abs",
        (x, site) ->
            x instanceof ExactNumber z && z.isReal()
                ? ExactNumber.of(z.value().re().abs())
                : new TermValue(Terms.apply(Operation.ABS, symbolic(x))));
    each(
        "re",
        (x, site) ->
            x instanceof ExactNumber z
                ? ExactNumber.of(z.value().re())
                : new TermValue(Terms.re(symbolic(x))));
    each(
        "im",
        (x, site) ->
            x instanceof ExactNumber z
                ? ExactNumber.of(z.value().im())
                : new TermValue(Terms.im(symbolic(x))));
    each("floor", (x, site) -> Numbers.floor(site.number(x)));
    each("ceil", (x, site) -> Numbers.ceil(site.number(x)));
    BY_NAME.put("mod", call -> Numbers.mod(call.number("a"), call.number("b")));
    BY_NAME.put("factorial", call -> Counting.factorial(call.site().natural(call.get("k"))));
    BY_NAME.put(
        "falling",
        call ->
            Counting.falling(
                TermValue.of(call.scalar("x")),
                call.site().natural(call.get("k")),
                call.arithmetic()));
    BY_NAME.put(
        "binomial",
        call ->
            Counting.binomial(
                TermValue.of(call.scalar("x")),
                call.site().integer(call.get("k")),
                call.arithmetic()));
    BY_NAME.put("min", call -> extreme(call, -1));
    BY_NAME.put("max", call -> extreme(call, 1));
  }

  /** A function of one value, or of each entry of a flat list. */
  private static void each(String name, BiFunction<Value, Site, Value> meaning) {
    BY_NAME.put(
        name,
        call ->
            call.get("x") instanceof ListValue list
                ? ListValue.of(
                    list.items().stream().map(x -> meaning.apply(x, call.site())).toList())
                : meaning.apply(call.get("x"), call.site()));
  }

  private static Value extreme(Arguments call, int sign) {
    List<Value> given = call.items("xs");
    List<Value> all =
        given.size() == 1 && given.get(0) instanceof ListValue list ? list.items() : given;
    if (all.isEmpty()) {
      throw new Inadmissible("an empty list has no extreme");
    }
    List<NumberValue> numbers =
        all.stream().<NumberValue>flatMap(x -> call.site().asNumber(x).stream()).toList();
    return numbers.size() == all.size()
        ? Numbers.extreme(numbers, sign)
        : new TermValue(
            Terms.apply(
                sign < 0 ? Operation.MIN : Operation.MAX,
                all.stream().map(Site::term).toArray(Term[]::new)));
  }

  private static void lists() {
    BY_NAME.put("length", call -> ExactNumber.of(call.items("xs").size()));
    BY_NAME.put("sum", call -> call.arithmetic().total(Infix.PLUS, call.items("xs")));
    BY_NAME.put("prod", call -> call.arithmetic().total(Infix.TIMES, call.items("xs")));
    BY_NAME.put(
        "sort",
        call ->
            ListValue.of(
                call.items("xs").stream()
                    .map(call.site()::number)
                    .sorted(Numbers::compare)
                    .toList()));
    BY_NAME.put("reverse", call -> ListValue.reversed(call.items("xs")));
    BY_NAME.put(
        "concat",
        call -> {
          Limit.ENTRIES.check((double) call.get("lists").entries(), "this list");
          return ListValue.of(
              call.items("lists").stream().flatMap(xs -> Site.items(xs).stream()).toList());
        });
  }
}
