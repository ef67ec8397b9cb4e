package org.qfun.algebra.term;

import java.math.BigInteger;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.qfun.algebra.functional.Applied;
import org.qfun.algebra.functional.Atom;
import org.qfun.algebra.functional.Fractions;
import org.qfun.algebra.functional.Functional;
import org.qfun.algebra.functional.Gradient;
import org.qfun.algebra.functional.LargeN;
import org.qfun.algebra.functional.OperatorPolynomial;
import org.qfun.algebra.functional.Substitution;
import org.qfun.algebra.number.ExactComplex;
import org.qfun.algebra.number.Powers;
import org.qfun.algebra.number.Rational;
import org.qfun.algebra.number.StarRing;
import org.qfun.algebra.permutation.BlockEstimator;
import org.qfun.algebra.permutation.ExplicitElement;
import org.qfun.algebra.permutation.Layout;
import org.qfun.algebra.permutation.WeightedPermutation;
import org.qfun.algebra.support.Cancellation;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.support.LimitException;
import org.qfun.algebra.support.QfunException;
import org.qfun.algebra.symmetric.SymmetricElement;
import org.qfun.algebra.symmetric.Symmetrization;
import org.qfun.algebra.word.Letter;

/** The meaning of one operation, in terms of the normal forms of its arguments. */
final class Step {
  private final Expansion expansion;
  private final Compound term;

  /** The least n at which the arguments read so far exist. */
  private int leastCopies;

  private final Set<Guard> guards = new LinkedHashSet<>();

  Step(Expansion expansion, Compound term) {
    this.expansion = expansion;
    this.term = term;
  }

  Expanded result() {
    Cancellation.check();
    StarRing<?> value = expansion.reduced(evaluate());
    if (value instanceof SymmetricElement element) {
      element.fixedCopies().map(Rational::of).ifPresent(this::requireCopies);
    }
    return new Expanded(value, leastCopies, guards.isEmpty() ? Set.of() : guards);
  }

  /** Takes some guards over, with values put in. */
  private void keep(Collection<Guard> others, UnaryOperator<Functional> change) {
    for (Guard guard : List.copyOf(others)) {
      guard.after(f -> (Functional) expansion.reduced(change.apply(f))).ifPresent(guards::add);
    }
  }

  private StarRing<?> evaluate() {
    return switch (term.operation()) {
      case SUM -> Rings.sum(term.sort(), values());
      case PRODUCT -> values().stream().reduce(this::times).orElseThrow();
      case QUOTIENT -> times(value(0), scalar(1).reciprocal());
      case POWER -> power();
      case DAG -> value(0).adjoint();
      case TR -> new SpectralTrace(expansion, this::read).of(term.argument(0));
      case NORM -> Atom.Norm.of(Rings.operator(value(0)));
      case CYCLE ->
          ExplicitElement.of(WeightedPermutation.cycle(count(0, "the length of a cycle")));
      case SHIFT -> ExplicitElement.of(WeightedPermutation.cycle(copies()));
      case PERM -> ExplicitElement.of(WeightedPermutation.oneLine(copies()));
      case PLACE -> ExplicitElement.place(Rings.operator(value(0)), count(1, "a copy's number"));
      case ON_COPIES -> new ExplicitElement(Rings.explicit(value(0)).sum(), layout());
      case SYM -> sym();
      case ESTIMATOR -> existing(SymmetricElement.estimator(scalar(0)));
      case EXPAND ->
          Symmetrization.expand(fixed(Rings.symmetric(value(0))), count(1, "n"), term.states());
      case BLOCKS -> blocks();
      case MEAN -> mean(value(0));
      case VAR, COV -> covariance(value(0), value(term.arguments().size() - 2));
      case AT -> at();
      case FROM -> from();
      case PUT -> put();
      case MATRIX -> throw new QfunException("a matrix with symbols can only be put for a letter");
      case GRADIENT -> gradient();
      case LIMIT -> limit();
      case ESTIMATOR_ON -> onCounts(SymmetricElement.estimator(scalar(0)));
      case RENYI, TSALLIS -> EntropyExpansion.of(term, scalar(1), this::read);
      case SQRT, EXP, LOG, SIN, COS, ABS, MIN, MAX ->
          Applied.of(term.operation().function().orElseThrow(), scalars());
      case UNVERIFIED -> value(0);
    };
  }

  private StarRing<?> times(StarRing<?> x, StarRing<?> y) {
    return x instanceof Functional a && y instanceof Functional b
        ? a.times(b)
        : expansion.reduced(Rings.times(term.sort(), x, y));
  }

  private StarRing<?> power() {
    if (term.sort() == Sort.SCALAR) {
      return Applied.of(Applied.Function.POWER, scalars());
    }
    int exponent = integer(1, 0, "the exponent of " + term.sort().description());
    Limit.DEGREE.check(exponent, "this power");
    StarRing<?> base = value(0);
    if (base instanceof SymmetricElement element) {
      return element.pow(exponent, power -> (SymmetricElement) expansion.reduced(power));
    }
    // Adding zero times the base keeps its copies.
    StarRing<?> one =
        Rings.sum(
            term.sort(), List.of(Functional.ONE, Rings.mapScalars(base, Functional.ZERO::times)));
    return Powers.<StarRing<?>>of(base, exponent, one, this::times);
  }

  private SymmetricElement sym() {
    return value(0) instanceof ExplicitElement element
        ? existing(Symmetrization.of(element, lastState()))
        : Rings.symmetric(value(0));
  }

  /** Under O² = 1, tr(O²ρ) is 1, and has lost the gradient that it has for every O. */
  private OperatorPolynomial gradient() {
    scalar(0);
    Expanded subject = expansion.withoutAssumptions().of(term.argument(0));
    leastCopies = Math.max(leastCopies, subject.leastCopies());
    keep(subject.guards(), f -> f);
    return new Gradient(lastState(), trace -> Optional.empty()).of((Functional) subject.value());
  }

  private Functional limit() {
    Expanded subject = expansion.of(term.argument(0));
    Functional f = (Functional) subject.value();
    Functional limit = LargeN.of(f).limit();
    subject.guards().forEach(guard -> guard.forLargeN().ifPresent(guards::add));
    keep(LargeN.leadsBelow(f).map(c -> new Guard(Guard.Kind.NONZERO, c)).toList(), c -> c);
    return limit;
  }

  private StarRing<?> put() {
    if (!Collections.disjoint(term.argument(0).conditions(), term.pairs().keySet())) {
      throw new QfunException(
          "this result of calculus has used what is assumed of the letter that is replaced",
          "substitute first, as in simplify(at(e, O=A))");
    }
    Expanded subject = expansion.withoutAssumptions().of(term.argument(0));
    leastCopies = subject.leastCopies();
    LetterValues values = new LetterValues(term, expansion, this::read);
    requireConditions();
    keep(subject.guards(), values::in);
    keep(values.guards(), f -> f);
    for (Term below : Denominators.of(List.of(term.argument(0)), expansion.withoutAssumptions())) {
      if (below.sort() == Sort.SCALAR
          && Fractions.isZero(
              (Functional)
                  expansion.reduced(values.in(expansion.withoutAssumptions().functional(below))))) {
        throw new QfunException("division by zero");
      }
    }
    return subject.value() instanceof Functional f
        ? values.in(f)
        : values.in((OperatorPolynomial) subject.value());
  }

  private SymmetricElement onCounts(SymmetricElement element) {
    Map<Letter, Functional> counts = new TreeMap<>();
    term.pairs()
        .forEach((state, m) -> counts.put(state.letters().first(), expansion.functional(m)));
    SymmetricElement counted = existing(element.on(counts));
    counts.forEach(
        (state, m) ->
            guards.add(
                new Guard(Guard.Kind.NATURAL, m.minus(Functional.of(element.degree(state))))));
    return counted;
  }

  private Functional from() {
    leastCopies = count(1, "n");
    return scalar(0);
  }

  private SymmetricElement existing(SymmetricElement element) {
    leastCopies = Math.max(leastCopies, element.leastCopies());
    return element;
  }

  /** The element on the number of copies that the second argument gives. */
  private SymmetricElement fixed(SymmetricElement element) {
    element.requireEqualCopies();
    int n = count(1, "n");
    Limit.ENTRIES.check(n, "this number of copies");
    requireCopies(Rational.of(n));
    return element.at(BigInteger.valueOf(n));
  }

  private void requireCopies(Rational n) {
    new Expanded(Functional.ZERO, leastCopies).requireCopies(n);
    leastCopies = 0;
    keep(guards, new Substitution(Optional.of(Functional.of(n)), Map.of())::apply);
  }

  private ExplicitElement blocks() {
    Functional target = fixed(existing(SymmetricElement.estimator(scalar(0)))).mean();
    return BlockEstimator.of(target, layout());
  }

  private Functional mean(StarRing<?> element) {
    return element instanceof ExplicitElement explicit
        ? explicit.mean(lastState())
        : Rings.symmetric(element).mean();
  }

  private Functional covariance(StarRing<?> first, StarRing<?> second) {
    Sort sort = Sorts.common(term.arguments().subList(0, term.arguments().size() - 1));
    // Adding zero times the other puts both on the same copies.
    StarRing<?> x =
        Rings.sum(sort, List.of(first, Rings.mapScalars(second, Functional.ZERO::times)));
    StarRing<?> y =
        Rings.sum(sort, List.of(second, Rings.mapScalars(first, Functional.ZERO::times)));
    if (x instanceof SymmetricElement element) {
      element.fixedCopies().map(Rational::of).ifPresent(this::requireCopies);
    }
    Functional moment = mean(Rings.times(sort, x, y));
    if (!x.equals(y)) {
      moment = moment.plus(mean(Rings.times(sort, y, x))).times(Functional.of(Rational.of(1, 2)));
    }
    return moment.minus(mean(x).times(mean(y)));
  }

  private void requireConditions() {
    try {
      term.conditions().forEach(expansion::of);
    } catch (LimitException tooLarge) {
      throw tooLarge;
    } catch (QfunException e) {
      throw new QfunException(
          "this limit or series was found for general values, and may not hold at these",
          "substitute first, as in limit(at(e, p=0), n, inf)");
    }
  }

  private StarRing<?> at() {
    StarRing<?> value = value(0);
    List<Guard> inside = List.copyOf(guards);
    guards.clear();
    requireConditions();
    Optional<Functional> copies = Optional.empty();
    Map<Atom.Variable, Functional> values = new HashMap<>();
    for (int i = 1; i < term.arguments().size(); i += 2) {
      if (term.argument(i) instanceof Term.Parameter parameter) {
        requireReal(parameter, term.argument(i + 1));
        values.put(parameter.variable(), scalar(i + 1));
      } else {
        copies = Optional.of(scalar(i + 1));
      }
    }
    Optional<ExactComplex> number = copies.flatMap(Functional::constant);
    if (number.isPresent() && !number.get().isReal()) {
      throw new QfunException("n counts copies, so it cannot be " + number.get());
    }
    keep(inside, new Substitution(copies, values)::apply);
    if (value instanceof SymmetricElement element) {
      element = element.substituted(new Substitution(Optional.empty(), values)::apply);
      if (copies.isEmpty()) {
        return element.fixedCopies().map(element::at).orElse(element);
      }
      leastCopies = Math.max(leastCopies, 1);
      Rational n =
          number.orElseThrow(() -> new QfunException("an element needs a number for n")).re();
      requireCopies(n);
      return element.at(n.numerator());
    }
    number.map(ExactComplex::re).ifPresent(this::requireCopies);
    return Rings.mapScalars(value, new Substitution(copies, values)::apply);
  }

  /** Conjugation has left the parameter alone by now. A root or a logarithm is taken on trust. */
  private void requireReal(Term.Parameter parameter, Term value) {
    boolean rational =
        expansion.functional(value).atoms().stream()
            .allMatch(
                atom -> !(atom instanceof Applied) || Fractions.denominator(atom).isPresent());
    if (rational && !expansion.of(Terms.difference(value, Terms.dag(value))).isZero()) {
      throw new QfunException(
          "the parameter " + parameter.name() + " is real, and this value for it is not",
          "write a complex number with two parameters, as in p + 1i*q");
    }
  }

  private StarRing<?> read(Term argument) {
    Expanded expanded = expansion.of(argument);
    leastCopies = Math.max(leastCopies, expanded.leastCopies());
    guards.addAll(expanded.guards());
    return expanded.value();
  }

  private StarRing<?> value(int index) {
    return read(term.argument(index));
  }

  private List<StarRing<?>> values() {
    return term.arguments().stream().<StarRing<?>>map(this::read).toList();
  }

  private Functional scalar(int index) {
    if (value(index) instanceof Functional f) {
      return f;
    }
    throw SpectralTrace.outsideTrace();
  }

  private List<Functional> scalars() {
    return IntStream.range(0, term.arguments().size()).mapToObj(this::scalar).toList();
  }

  private int count(int index, String what) {
    return integer(index, 1, what);
  }

  private int integer(int index, int least, String what) {
    Optional<ExactComplex> number = scalar(index).constant();
    if (number.filter(x -> x.isInteger() && x.re().compareTo(Rational.of(least)) >= 0).isEmpty()) {
      throw new QfunException(
          "%s must be a whole number from %d, not %s"
              .formatted(what, least, number.map(ExactComplex::toString).orElse("a symbol")));
    }
    BigInteger value = number.orElseThrow().re().numerator();
    if (value.bitLength() >= Integer.SIZE - 1) {
      throw Limit.DEGREE.exceeded(value.doubleValue(), what);
    }
    return value.intValue();
  }

  private List<Integer> copies() {
    return IntStream.range(0, term.arguments().size())
        .mapToObj(i -> count(i, "a copy's number"))
        .toList();
  }

  /** A single state takes all the copies that are named, even by terms that cancel. */
  private Layout layout() {
    boolean takesAll = term.is(Operation.ON_COPIES) && term.states().size() == 1;
    int named = takesAll ? lastNamed(term.argument(0), new HashSet<>()) : 0;
    return new Layout(term.states(), Math.max(named, count(1, "n")));
  }

  private int lastNamed(Term element, Set<Term> seen) {
    if (element.sort() != Sort.EXPLICIT || !seen.add(element)) {
      return 0;
    }
    Step step = new Step(expansion, (Compound) element);
    return switch (step.term.operation()) {
      case CYCLE, SHIFT, PERM -> Collections.max(step.copies());
      case PLACE -> step.count(1, "a copy's number");
      default -> {
        Layout layout = expansion.explicit(element).layout();
        yield element.arguments().stream()
            .mapToInt(part -> lastNamed(part, seen))
            .reduce(layout.n() * layout.states().size(), Math::max);
      }
    };
  }

  private Letter lastState() {
    return ((Term.Symbol) term.argument(term.arguments().size() - 1)).letter();
  }
}
