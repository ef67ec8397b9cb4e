package org.qfun.verifier.checker;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * Collects like terms in expressions that may hold indices, without multiplying estimators out.
 * Equal forms mean equal values. The form of a symmetric element is a sum of words in estimators,
 * that of an operator a sum of words in letters, and that of a scalar a multiple of the empty word.
 * Terms must have been admitted.
 */
final class Forms {
  private final Evaluator evaluator;
  private final Algebra algebra;
  private final Term.Table table;
  private final StandIns standIns;
  private final int version;
  private final Map<Term, Operator> known = new HashMap<>();
  private Predicate<Term> cycles = mean -> false;
  private Rewriter estimators = new Rewriter(new Relations());

  /** Version 1 keeps each variance as a symbol, and works each covariance out in full. */
  Forms(Evaluator evaluator, Term.Table table, int version) {
    this(evaluator, table, version, new StandIns());
  }

  private Forms(Evaluator evaluator, Term.Table table, int version, StandIns standIns) {
    this.standIns = standIns;
    this.evaluator = evaluator;
    this.algebra = evaluator.algebra();
    this.table = table;
    this.version = version;
  }

  /** The same forms without the assumptions. */
  Forms plain() {
    Forms plain = new Forms(evaluator.plain(), table, version, standIns);
    plain.allowCycles(cycles);
    return plain;
  }

  Evaluator evaluator() {
    return evaluator;
  }

  Term.Table table() {
    return table;
  }

  StandIns standIns() {
    return standIns;
  }

  /** From now on these means are taken to be their traces. */
  void allowCycles(Predicate<Term> means) {
    cycles = means;
  }

  /** Of some claims commute(X, Y), uses those in which X and Y are single estimators. */
  void letCommute(List<Claim> pairs) {
    Relations relations = new Relations();
    for (Claim pair : pairs) {
      if (Rejection.holds(() -> pair.terms().stream().allMatch(this::isOneEstimator))) {
        Operator x = form(pair.left());
        Operator y = form(pair.right());
        Optional.of(x.times(y).minus(y.times(x)))
            .filter(c -> !c.isZero())
            .ifPresent(relations::assume);
      }
    }
    estimators = new Rewriter(relations);
    known.clear();
  }

  private boolean isOneEstimator(Term term) {
    return term.sort() == Sort.SYMMETRIC
        && form(term).terms().keySet().stream()
            .anyMatch(word -> word.length() == 1 && form(term).minus(Operator.word(word)).isZero());
  }

  boolean areEqual(Term x, Term y) {
    return form(x).minus(form(y)).isZero();
  }

  Scalar scalar(Term term) {
    Rejection.unless(term.sort() == Sort.SCALAR, "expected a scalar");
    return form(term).terms().getOrDefault("", Scalar.ZERO);
  }

  /** The mean of a symmetric element that is a combination of single estimators. */
  Scalar linear(Term element) {
    Rejection.unless(
        form(element).terms().keySet().stream().allMatch(word -> word.length() <= 1),
        "the element holds a product of estimators");
    return mean(form(element));
  }

  /** tr(W ρ^k), for the mean of a k-cycle that is alone or has W on one of its copies. */
  Term traceOfCycle(Term mean) {
    Term element = mean.argument(0);
    List<Term> factors =
        new ArrayList<>(element.is(Op.PRODUCT) ? element.arguments() : List.of(element));
    factors.sort(Comparator.comparing(factor -> !factor.is(Op.CYCLE)));
    Rejection.unless(
        Set.of(List.of(Op.CYCLE), List.of(Op.CYCLE, Op.PLACE))
            .contains(factors.stream().map(Term::op).toList()),
        "this is not one cycle with at most one operator");
    Term length = factors.get(0).last();
    Term word = table.of(Op.POWER, List.of(mean.last(), length));
    if (factors.size() == 2) {
      Term placed = factors.get(1);
      Rejection.unless(
          Signs.isWhole(scalar(length).minus(scalar(placed.last())), 0),
          "the operator can be off the cycle");
      word = table.of(Op.PRODUCT, List.of(placed.argument(0), word));
    }
    return table.of(Op.TR, List.of(word));
  }

  Operator form(Term term) {
    Operator form = known.get(term);
    if (form == null) {
      Rejection.unless(term.sort() != Sort.EXPLICIT, "the rule does not cover explicit elements");
      form = simplified(collect(term), term.sort());
      known.put(term, form);
    }
    return form;
  }

  private Operator simplified(Operator form, Sort sort) {
    return sort == Sort.SYMMETRIC ? estimators.inWords(form) : (Operator) algebra.simplified(form);
  }

  private Operator times(Operator x, Operator y, Sort sort) {
    return simplified(x.times(y), sort);
  }

  private Operator collect(Term term) {
    List<Term> parts = term.arguments();
    return switch (term.op()) {
      case INDEX ->
          Operator.of(Scalar.ONE.plus(Substitution.itself(new Atom(Atom.Kind.COUNT, term.text()))));
      case SUM -> Operator.sum(parts.stream().map(this::form).toList());
      case PRODUCT ->
          parts.stream().map(this::form).reduce((x, y) -> times(x, y, term.sort())).orElseThrow();
      case QUOTIENT -> form(parts.get(0)).mapScalars(scalar(term.last()).inverse()::times);
      case POWER -> power(term, scalar(term.last()));
      case DAG -> adjoint(form(parts.get(0)), term.sort());
      case TR -> Operator.of(trace(term));
      case ESTIMATOR -> estimator(scalar(parts.get(0)));
      case SYM ->
          isExplicit(parts.get(0))
              ? estimator(mean(parts.get(0), term.last()))
              : form(parts.get(0));
      case MEAN -> Operator.of(mean(parts.get(0), term.last()));
      case VAR, COV -> Operator.of(covariance(term));
      case GRADIENT, LIMIT -> new Slopes(this).form(term);
      case ESTIMATOR_ON -> throw new Rejection("the rule does not cover estimator_on");
      default -> {
        Rejection.unless(term.sort() != Sort.SYMMETRIC, "the rule does not cover at of an element");
        boolean open =
            version > 1 && term.isVarianceAt() && (term.hasIndex() || term.last().holds(Op.N));
        yield Operator.of(open ? standIns.unknown(term, true) : evaluator.value(term));
      }
    };
  }

  private Scalar covariance(Term term) {
    Term first = term.argument(0);
    Term second = term.argument(term.arguments().size() - 2);
    if (version == 1 && term.is(Op.COV)) {
      return evaluator.scalar(term);
    }
    if (isExplicit(first) || isExplicit(second)) {
      return standIns.unknown(List.of(Set.copyOf(List.of(first, second)), term.last()), true);
    }
    return version == 1
        ? standIns.unknown(form(first).mapScalars(Scalar::cancelled), true)
        : covariance(first, second);
  }

  /** For elements that are not explicit. */
  Scalar covariance(Term first, Term second) {
    Operator x = form(first);
    Operator y = form(second);
    Scalar both = mean(times(x, y, Sort.SYMMETRIC)).plus(mean(times(y, x, Sort.SYMMETRIC)));
    return both.times(Scalar.HALF).minus(mean(x).times(mean(y)));
  }

  private static boolean isExplicit(Term term) {
    return term.sort() == Sort.EXPLICIT;
  }

  private Operator power(Term term, Scalar exponent) {
    Term base = term.argument(0);
    Optional<BigInteger> number = exponent.number().map(Exact::re);
    if (term.sort() == Sort.SCALAR) {
      return Operator.of(
          number
              .map(e -> scalar(base).pow(e))
              .orElseGet(() -> standIns.unknown(term, term.hasState())));
    }
    if (base.is(Op.STATE)) {
      return Operator.word(standIns.word(Words.letter(base), exponent));
    }
    return Powers.of(
        form(base),
        number.orElseThrow(
            () -> new Rejection("only a state or a scalar can have an index as exponent")),
        Operator.word(""),
        (x, y) -> times(x, y, term.sort()));
  }

  private Scalar conjugate(Scalar scalar) {
    return (Scalar) algebra.adjoint(scalar);
  }

  private Operator adjoint(Operator form, Sort sort) {
    if (sort != Sort.SYMMETRIC) {
      return (Operator) algebra.adjoint(form);
    }
    return new Operator(
        Linear.flatMap(form.reversed().mapScalars(this::conjugate).terms(), this::adjoints));
  }

  /** The product of the adjoints of some estimators, in their order. */
  private Map<String, Scalar> adjoints(String word) {
    return word.chars()
        .mapToObj(letter -> estimator(conjugate(Scalar.of(standIns.type((char) letter)))))
        .reduce(Operator.word(""), Operator::times)
        .terms();
  }

  private Scalar trace(Term term) {
    return Rejection.attempt(() -> form(term.argument(0)))
        .map(this::trace)
        .orElseGet(
            () ->
                term.hasIndex() ? standIns.unknown(term, term.hasState()) : evaluator.scalar(term));
  }

  Scalar trace(Operator form) {
    return new Substitution(this::joined).of((Scalar) algebra.simplified(form.trace()));
  }

  private Scalar joined(Atom atom) {
    return atom.isCycle()
        ? Scalar.of(Monomial.traces(List.of(standIns.joined(atom.key()))))
        : Substitution.itself(atom);
  }

  private Operator estimator(Scalar target) {
    return new Operator(
        Linear.map(Symmetric.of(target).mean().byType(), standIns::estimator, c -> c));
  }

  private Scalar mean(Operator element) {
    List<Scalar> parts = new ArrayList<>();
    element.terms().forEach((word, c) -> parts.add(c.times(mean(word))));
    return Scalar.sum(parts);
  }

  private Scalar mean(String estimators) {
    return switch (estimators.length()) {
      case 0 -> Scalar.ONE;
      case 1 -> Scalar.of(standIns.type(estimators.charAt(0)));
      case 2 ->
          meanBesideMoment(estimators)
              .or(() -> meanBesideMoment(Words.reversed(estimators)))
              .orElseGet(() -> standIns.unknown(estimators, true));
      default -> standIns.unknown(estimators, true);
    };
  }

  /** For the estimators of tr(Wρ) and tr(ρ^k). The copy of W is on the cycle with chance k/n. */
  private Optional<Scalar> meanBesideMoment(String pair) {
    List<String> single = standIns.type(pair.charAt(0)).cycles();
    String moment = String.join("", standIns.type(pair.charAt(1)).cycles());
    if (single.size() != 1 || moment.length() != 1) {
      return Optional.empty();
    }
    String word = Words.endingInState(single.get(0));
    return standIns
        .power(moment.charAt(0))
        .filter(power -> Words.states(word).equals(String.valueOf(power.state())))
        .map(StandIns.Power::exponent)
        .filter(k -> Signs.isWhole(k, 1))
        .map(
            k -> {
              Scalar apart = Scalar.of(Monomial.traces(List.of(word, moment)));
              Scalar met = Operator.word(word.substring(0, word.length() - 1) + moment).trace();
              return apart.plus(met.minus(apart).times(k).times(Scalar.N.inverse()));
            });
  }

  private Scalar mean(Term element, Term state) {
    if (!isExplicit(element)) {
      return mean(form(element));
    }
    Term mean = table.of(Op.MEAN, List.of(element, state));
    if (!element.hasIndex()) {
      return evaluator.scalar(mean);
    }
    // A part whose copies have states would pass them on to the parts whose copies have none.
    Set<Op> assigning = Set.of(Op.ON_COPIES, Op.EXPAND, Op.BLOCKS);
    Set<Op> bare = Set.of(Op.CYCLE, Op.SHIFT, Op.PERM, Op.PLACE);
    List<Op> ops =
        Term.parts(List.of(element), part -> isExplicit(part) && !assigning.contains(part.op()))
            .stream()
            .map(Term::op)
            .toList();
    Rejection.unless(
        ops.stream().noneMatch(assigning::contains) || ops.stream().noneMatch(bare::contains),
        "an index stands beside copies that have their states");
    Function<Term, Scalar> of = part -> scalar(table.of(Op.MEAN, List.of(part, state)));
    return switch (element.op()) {
      case SUM -> Scalar.sum(element.arguments().stream().map(of).toList());
      case BLOCKS -> scalar(element.argument(0));
      case DAG -> conjugate(of.apply(element.last()));
      case QUOTIENT -> of.apply(element.argument(0)).times(scalar(element.last()).inverse());
      default -> meanOfProduct(mean, of);
    };
  }

  /** Scalar factors come out, and what is left in the end must be a cycle that a premise gives. */
  private Scalar meanOfProduct(Term mean, Function<Term, Scalar> meanOf) {
    List<Term> factors = new ArrayList<>();
    flatten(mean.argument(0), factors);
    List<Term> explicit = factors.stream().filter(Forms::isExplicit).toList();
    Term rest = explicit.size() == 1 ? explicit.get(0) : table.of(Op.PRODUCT, explicit);
    if (rest.equals(mean.argument(0))) {
      Rejection.unless(cycles.test(mean), "no premise gives the mean of a cycle");
      return scalar(traceOfCycle(mean));
    }
    return factors.stream()
        .filter(factor -> !isExplicit(factor))
        .map(this::scalar)
        .reduce(meanOf.apply(rest), Scalar::times);
  }

  private static void flatten(Term term, List<Term> factors) {
    Budget.spend(Linear.TERM);
    if (term.is(Op.PRODUCT) && isExplicit(term)) {
      term.arguments().forEach(factor -> flatten(factor, factors));
    } else {
      factors.add(term);
    }
  }
}
