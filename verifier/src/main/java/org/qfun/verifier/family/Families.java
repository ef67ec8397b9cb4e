package org.qfun.verifier.family;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.qfun.algebra.functional.Fractions;
import org.qfun.algebra.functional.Functional;
import org.qfun.algebra.functional.Monomial;
import org.qfun.algebra.functional.OperatorPolynomial;
import org.qfun.algebra.functional.Reduction;
import org.qfun.algebra.functional.Trace;
import org.qfun.algebra.number.Combination;
import org.qfun.algebra.number.ExactComplex;
import org.qfun.algebra.number.Powers;
import org.qfun.algebra.number.Rational;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.term.Compound;
import org.qfun.algebra.term.Expansion;
import org.qfun.algebra.term.Operation;
import org.qfun.algebra.term.Sort;
import org.qfun.algebra.term.Sorts;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;
import org.qfun.algebra.word.Assumptions;
import org.qfun.algebra.word.Letter;
import org.qfun.algebra.word.Relation;
import org.qfun.algebra.word.Word;
import org.qfun.verifier.claim.Claim;

/**
 * Collects like terms in an expression that may hold indices. Equal forms mean equal values, for
 * all values of the indices. Nothing large is multiplied out: a symmetric element becomes a
 * polynomial in the estimators of its products of traces, and a variance stays a symbol.
 */
public final class Families {
  private final Expansion expansion;
  private final StandIns standIns;
  private final IndexedTraces indexed;
  private final Function<Term, Term> means;
  private final Map<Term, OperatorPolynomial> known = new HashMap<>();
  private Reduction reduction;

  /**
   * @param means gives what mean(X) is, for an explicit X with an index that is no combination
   * @param commuting pairs of symmetric elements that are known to commute
   */
  public Families(Expansion expansion, Function<Term, Term> means, List<Claim.Commute> commuting) {
    this(expansion, means, new StandIns());
    Assumptions all = expansion.assumptions();
    for (Claim.Commute pair : commuting) {
      Optional<Letter> x = generator(pair.x());
      Optional<Letter> y = generator(pair.y());
      if (x.isPresent() && y.isPresent() && !x.equals(y)) {
        all = all.and(new Relation.Exchange(x.get(), y.get(), 1));
      }
    }
    reduction = new Reduction(all);
    known.clear();
  }

  private Families(Expansion expansion, Function<Term, Term> means, StandIns standIns) {
    this.expansion = expansion;
    this.means = means;
    this.standIns = standIns;
    this.indexed = new IndexedTraces(standIns);
    this.reduction = new Reduction(expansion.assumptions());
  }

  private Optional<Letter> generator(Term element) {
    OperatorPolynomial form = form(element);
    return form.terms().keySet().stream()
        .filter(word -> word.length() == 1 && form.equals(OperatorPolynomial.of(word)))
        .map(word -> word.get(0))
        .filter(letter -> standIns.asGenerator(letter).isPresent())
        .findFirst();
  }

  public Signs signs() {
    return new Signs(standIns.count(Terms.N));
  }

  public boolean areEqual(Term left, Term right) {
    return form(Terms.difference(left, right)).terms().values().stream()
        .allMatch(Fractions::isZero);
  }

  /** The form of a scalar term. An index k appears in it as 1 plus a count. */
  public Functional scalar(Term term) {
    return form(term).terms().getOrDefault(Word.EMPTY, Functional.ZERO);
  }

  /** The mean of a symmetric element that holds no product of estimators. */
  public Functional linear(Term element) {
    OperatorPolynomial form = form(element);
    Refusal.require(
        form.terms().keySet().stream().allMatch(word -> word.length() <= 1),
        "the element holds a product of estimators");
    return mean(form);
  }

  /** The same, or the form of a target, if it is the same at every n and has plain degrees. */
  public Functional steady(Term term) {
    Refusal.require(
        !term.parts().contains(Terms.N)
            && (term.sort() == Sort.SYMMETRIC || !term.dependsOnCopies()),
        "it changes with n");
    Functional mean = linear(term.sort() == Sort.SCALAR ? Terms.estimator(term) : term);
    Refusal.require(
        mean.terms().values().stream().allMatch(c -> c.constant().isPresent()),
        "it changes with n");
    mean.byStatePart().keySet().forEach(this::degrees);
    return mean;
  }

  /** The numbers that n is at least, by the hypotheses and where the claim's terms exist. */
  public List<Functional> floors(Claim claim, List<Claim> hypotheses) {
    Set<Functional> floors = new LinkedHashSet<>(List.of(Functional.ONE));
    for (Claim hypothesis : hypotheses) {
      if (hypothesis instanceof Claim.Compare sides
          && Shapes.isFloor(sides)
          && Signs.isNatural(scalar(sides.left()))) {
        floors.add(scalar(sides.left()));
      }
    }
    Set<Term> free = Terms.sum(claim.terms()).freeParts();
    // An element on fixed copies would fix them for its neighbours too, which are then not free.
    if (free.stream().noneMatch(part -> part.has(Term.Feature.FIXED))) {
      free.stream().flatMap(this::floors).forEach(floors::add);
    }
    return List.copyOf(floors);
  }

  /** How many copies of each state a product of traces holds. No power in it may be of 0. */
  public Map<Letter, Functional> degrees(Monomial traces) {
    Map<Letter, Functional> degrees = new TreeMap<>();
    for (Trace trace : traces.cycles()) {
      for (Trace.Copy copy : trace.copies()) {
        StandIns.Power power =
            standIns
                .asPower(copy.state())
                .orElseThrow(() -> new Refusal("a trace's degree is not known"));
        Refusal.require(
            Signs.isNatural(power.exponent().plus(power.exponent()).minus(Functional.ONE)),
            "an exponent can be 0");
        degrees.merge(power.state(), power.exponent(), Functional::plus);
      }
    }
    return degrees;
  }

  /** Numbers of copies below which this part of a claim does not exist. */
  public Stream<Functional> floors(Term part) {
    if (!(part.needsCopies() || (!expansion.assumptions().isEmpty() && part.rereadsCopies()))
        || part.parts().stream()
            .anyMatch(x -> x.fixedCopies().filter(Term::dependsOnCopies).isPresent())) {
      return Stream.of();
    }
    if (!part.has(Term.Feature.INDEX)) {
      return Stream.of(Functional.of(Math.max(1, expansion.of(part).leastCopies())));
    }
    Functional mean = linear(part);
    // A coefficient, such as j - 1, could vanish and take the need for copies with it.
    return mean.byStatePart().keySet().stream()
        .filter(traces -> traces.cycles().size() == 1 && mean.equals(Functional.of(traces)))
        .flatMap(traces -> degrees(traces).values().stream());
  }

  /** The product of the norms of the observables in a product of traces. */
  public Functional norms(Monomial traces) {
    return traces.cycles().stream()
        .flatMap(trace -> trace.word().letters().stream())
        .filter(letter -> !letter.isState())
        .map(letter -> scalar(Terms.norm(Terms.letter(letter))))
        .reduce(Functional.ONE, Functional::times);
  }

  private OperatorPolynomial form(Term term) {
    OperatorPolynomial form = known.get(term);
    if (form == null) {
      form = reduction.of(collect(term).mapCoefficients(reduction::of));
      known.put(term, form);
    }
    return form;
  }

  private OperatorPolynomial collect(Term term) {
    if (!(term instanceof Compound compound)) {
      return term instanceof Term.Index
          ? OperatorPolynomial.of(standIns.count(term).plus(Functional.ONE))
          : expansion.operator(term);
    }
    Term first = term.argument(0);
    boolean explicit = first.sort() == Sort.EXPLICIT;
    return switch (compound.operation()) {
      case SUM ->
          new OperatorPolynomial(
              Combination.sum(term.arguments().stream().map(t -> form(t).sum()).toList()));
      case PRODUCT -> term.arguments().stream().map(this::form).reduce(this::times).orElseThrow();
      case QUOTIENT -> form(first).mapCoefficients(scalar(term.argument(1)).reciprocal()::times);
      case POWER -> power(term);
      case DAG -> adjoint(form(first));
      case TR -> OperatorPolynomial.of(trace(term));
      case ESTIMATOR -> estimator(scalar(first));
      case SYM -> explicit ? estimator(mean(first, term.argument(1))) : form(first);
      case MEAN ->
          OperatorPolynomial.of(explicit ? mean(first, term.argument(1)) : mean(form(first)));
      case VAR, COV -> OperatorPolynomial.of(covariance(term));
      case GRADIENT ->
          term.has(Term.Feature.INDEX)
              ? new Asymptotics(
                      new Families(expansion.withoutAssumptions(), means, standIns), standIns)
                  .gradient(term)
              : expansion.operator(term);
      case LIMIT ->
          OperatorPolynomial.of(
              Asymptotics.elements(first).isEmpty()
                  ? other(compound)
                  : new Asymptotics(this, standIns).covariance(Asymptotics.elements(first)));
      default -> OperatorPolynomial.of(other(compound));
    };
  }

  private Functional other(Compound term) {
    if (Variance.in(term)
        .filter(v -> term.has(Term.Feature.INDEX) || v.copies().dependsOnCopies())
        .isPresent()) {
      return standIns.unknown(term, true);
    }
    Refusal.require(
        term.sort() == Sort.SCALAR && !term.has(Term.Feature.INDEX),
        "no rule covers " + term.operation().label() + " here");
    return expansion.functional(term);
  }

  private Functional covariance(Term term) {
    List<Term> elements = term.arguments().subList(0, term.arguments().size() - 1);
    if (Sorts.common(elements) == Sort.EXPLICIT) {
      return term.is(Operation.VAR) || term.has(Term.Feature.INDEX)
          ? standIns.unknown(term, true)
          : expansion.functional(term);
    }
    OperatorPolynomial x = form(elements.get(0));
    OperatorPolynomial y = form(elements.get(elements.size() - 1));
    return mean(times(x, y).plus(times(y, x)))
        .times(Functional.of(Rational.of(1, 2)))
        .minus(mean(x).times(mean(y)));
  }

  private OperatorPolynomial times(OperatorPolynomial x, OperatorPolynomial y) {
    return reduction.of(x.times(y));
  }

  private OperatorPolynomial power(Term term) {
    Functional exponent = scalar(term.argument(1));
    Optional<Rational> number =
        exponent.constant().filter(ExactComplex::isInteger).map(ExactComplex::re);
    Refusal.require(
        Signs.isNatural(exponent) || (number.isPresent() && term.sort() == Sort.SCALAR),
        "an exponent is not plainly a whole number from 0");
    if (term.sort() == Sort.SCALAR) {
      return OperatorPolynomial.of(
          number
              .map(e -> scalar(term.argument(0)).pow(e.numerator()))
              .orElseGet(() -> standIns.unknown(term, term.has(Term.Feature.STATE))));
    }
    if (term.argument(0) instanceof Term.Symbol symbol && symbol.letter().isState()) {
      return OperatorPolynomial.of(standIns.power(symbol.letter(), exponent));
    }
    Rational e =
        number.orElseThrow(() -> new Refusal("only a state can have an index as exponent"));
    Limit.DEGREE.check(e.doubleValue(), "this power");
    OperatorPolynomial one = OperatorPolynomial.of(Word.EMPTY);
    return Powers.of(form(term.argument(0)), e.numerator().intValueExact(), one, this::times);
  }

  private OperatorPolynomial adjoint(OperatorPolynomial form) {
    Combination.Builder<Word, Functional> sum = new Combination.Builder<>();
    form.terms()
        .forEach(
            (word, c) ->
                sum.addAll(
                    word.reversed().letters().stream()
                        .map(this::adjoint)
                        .reduce(OperatorPolynomial.of(c.adjoint()), OperatorPolynomial::times)
                        .sum()));
    return new OperatorPolynomial(sum.build());
  }

  private OperatorPolynomial adjoint(Letter letter) {
    return standIns
        .asGenerator(letter)
        .map(traces -> estimator(reduction.of(Functional.of(traces).adjoint())))
        .orElseGet(() -> OperatorPolynomial.of(Word.of(letter)));
  }

  Functional trace(OperatorPolynomial operator) {
    return reduction
        .of(operator.trace())
        .replace(
            atom ->
                atom instanceof Trace trace ? indexed.joined(trace.word()) : Functional.of(atom));
  }

  private Functional trace(Term term) {
    try {
      return trace(form(term.argument(0)));
    } catch (Refusal beyondThisForm) {
      return term.has(Term.Feature.INDEX)
          ? standIns.unknown(term, term.has(Term.Feature.STATE))
          : expansion.functional(term);
    }
  }

  private OperatorPolynomial estimator(Functional target) {
    Refusal.require(target.isTracePolynomial(), "only a polynomial in traces has an estimator");
    Combination.Builder<Word, Functional> sum = new Combination.Builder<>();
    target
        .byStatePart()
        .forEach((m, c) -> sum.add(m.isOne() ? Word.EMPTY : Word.of(standIns.generator(m)), c));
    return new OperatorPolynomial(sum.build());
  }

  private Functional mean(OperatorPolynomial element) {
    return Functional.total(
        element.terms().entrySet().stream()
            .map(t -> t.getValue().times(mean(t.getKey())))
            .toList());
  }

  private Functional mean(Word generators) {
    return switch (generators.length()) {
      case 0 -> Functional.ONE;
      case 1 -> Functional.of(standIns.asGenerator(generators.get(0)).orElseThrow());
      default ->
          indexed
              .withOneCopy(generators, reduction)
              .or(() -> indexed.withOneCopy(generators.reversed(), reduction))
              .orElseGet(() -> standIns.unknown(generators, true));
    };
  }

  /** The mean of an explicit element is linear, and conjugated by the involution. */
  private Functional mean(Term element, Term state) {
    Letter rho = ((Term.Symbol) state).letter();
    if (!element.has(Term.Feature.INDEX) || element.sort() == Sort.SCALAR) {
      return element.sort() == Sort.SCALAR
          ? scalar(element)
          : expansion.functional(Terms.mean(element, rho));
    }
    if (element.is(Operation.BLOCKS)) {
      return steady(element.argument(0));
    }
    // A part that came from a functional would give its states to the copies of the others.
    Refusal.require(
        element.parts().stream()
            .noneMatch(
                part ->
                    part.is(Operation.EXPAND)
                        || part.is(Operation.BLOCKS)
                        || part.is(Operation.ON_COPIES)),
        "no rule covers an index beside copies that came from a functional");
    Term first = element.argument(0);
    if (element.is(Operation.SUM)) {
      return Functional.total(element.arguments().stream().map(part -> mean(part, state)).toList());
    }
    if (element.is(Operation.DAG) || element.is(Operation.QUOTIENT)) {
      return element.is(Operation.DAG)
          ? mean(first, state).adjoint()
          : mean(first, state).times(scalar(element.argument(1)).reciprocal());
    }
    Map<Boolean, List<Term>> factors =
        Shapes.explicitFactors(element)
            .collect(Collectors.partitioningBy(factor -> factor.sort() == Sort.SCALAR));
    Term rest = Terms.product(factors.getOrDefault(false, List.of()));
    Functional mean =
        rest.equals(element) ? scalar(means.apply(Terms.mean(rest, rho))) : mean(rest, state);
    return mean.times(scalar(Terms.product(factors.getOrDefault(true, List.of()))));
  }
}
