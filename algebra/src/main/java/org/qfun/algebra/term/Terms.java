package org.qfun.algebra.term;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.qfun.algebra.number.ExactComplex;
import org.qfun.algebra.number.Rational;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.support.QfunException;
import org.qfun.algebra.word.Letter;

/** Builds terms, under the names that the language gives them. Nothing is worked out here. */
public final class Terms {
  public static final Term ZERO = number(0);
  public static final Term ONE = number(1);
  public static final Term N = new Term.Copies();

  /** Exactly, as −i log(−1). */
  public static final Term PI =
      product(number(ExactComplex.I.negate()), apply(Operation.LOG, number(-1)));

  private Terms() {}

  private static Term make(Operation operation, Term... arguments) {
    return Compound.of(operation, List.of(arguments));
  }

  public static Term number(long value) {
    return number(Rational.of(value));
  }

  public static Term number(Rational value) {
    return number(ExactComplex.of(value));
  }

  public static Term number(ExactComplex value) {
    return new Term.Constant(value);
  }

  public static Term letter(Letter letter) {
    return new Term.Symbol(letter);
  }

  public static Term sum(Term... terms) {
    return sum(List.of(terms));
  }

  public static Term sum(List<Term> terms) {
    return terms.size() > 1
        ? Compound.of(Operation.SUM, terms)
        : terms.isEmpty() ? ZERO : terms.get(0);
  }

  public static Term product(Term... factors) {
    return product(List.of(factors));
  }

  public static Term product(List<Term> factors) {
    return factors.size() > 1
        ? Compound.of(Operation.PRODUCT, factors)
        : factors.isEmpty() ? ONE : factors.get(0);
  }

  public static Term negate(Term term) {
    return term instanceof Term.Constant c ? number(c.value().negate()) : product(number(-1), term);
  }

  public static Term difference(Term left, Term right) {
    return sum(left, negate(right));
  }

  public static Term quotient(Term numerator, Term denominator) {
    return make(Operation.QUOTIENT, numerator, denominator);
  }

  public static Term power(Term base, Term exponent) {
    return make(Operation.POWER, base, exponent);
  }

  public static Term power(Term base, int exponent) {
    return exponent == 1 ? base : power(base, number(exponent));
  }

  public static Term dag(Term term) {
    return make(Operation.DAG, term);
  }

  public static Term re(Term z) {
    return quotient(sum(z, dag(z)), number(2));
  }

  public static Term im(Term z) {
    return quotient(difference(z, dag(z)), number(ExactComplex.of(2).times(ExactComplex.I)));
  }

  public static Term tr(Term operator) {
    return make(Operation.TR, operator);
  }

  /** The trace of A₁ ⊗ A₂ ⊗ .. against the signed sum of all permutations. */
  public static Term antisymmetrized(List<Term> operators) {
    if (operators.isEmpty()) {
      return ONE;
    }
    // The last operator is a cycle by itself, or follows one of the others.
    Term last = operators.get(operators.size() - 1);
    List<Term> rest = operators.subList(0, operators.size() - 1);
    List<Term> terms = new ArrayList<>(List.of(product(tr(last), antisymmetrized(rest))));
    for (int i = 0; i < rest.size(); i++) {
      List<Term> joined = new ArrayList<>(rest);
      joined.set(i, product(rest.get(i), last));
      terms.add(negate(antisymmetrized(joined)));
    }
    return sum(terms);
  }

  public static Term norm(Term operator) {
    return make(Operation.NORM, operator);
  }

  /** The cyclic shift s_k. */
  public static Term cycle(Term length) {
    return make(Operation.CYCLE, length);
  }

  /** The cyclic shift s_J along some copies. */
  public static Term cycle(List<Term> copies) {
    return copies.isEmpty() ? cycle(ONE) : Compound.of(Operation.SHIFT, copies);
  }

  /** A permutation in one-line form. For weights, multiply on the right by {@link #place}. */
  public static Term perm(List<Term> images) {
    return images.isEmpty() ? cycle(ONE) : Compound.of(Operation.PERM, images);
  }

  /** operator@copy. */
  public static Term place(Term operator, Term copy) {
    return make(Operation.PLACE, operator, copy);
  }

  /**
   * An explicit element whose copies are n of each of these states, in the order of declaration.
   */
  public static Term onCopies(Term element, List<Letter> states, Term n) {
    if (states.isEmpty()) {
      throw new QfunException("on_copies needs at least one state");
    }
    List<Term> arguments = new ArrayList<>(List.of(element, n));
    states.forEach(state -> arguments.add(state(state)));
    return Compound.of(Operation.ON_COPIES, arguments);
  }

  /** Φ(X). Copies that did not come from a functional are in the given state. */
  public static Term sym(Term element, Letter state) {
    return make(Operation.SYM, element, state(state));
  }

  /** Φ(X) with every copy in the given state, wherever the element came from. */
  public static Term symOn(Term element, Letter state) {
    return sym(inState(element, state), state);
  }

  /** The element with none of its copies in another state. A symmetric one cannot be moved. */
  public static Term inState(Term element, Letter state) {
    if (!element.sort().isElement() || element.states().stream().allMatch(state::equals)) {
      return element;
    }
    if (element.sort() != Sort.EXPLICIT) {
      throw new QfunException(
          "this element is already symmetric, on copies of another state",
          "name the state where the element is made, as in sym(X, state=" + state + ")");
    }
    return onCopies(element, List.of(state), ONE);
  }

  public static Term estimator(Term functional) {
    return make(Operation.ESTIMATOR, functional);
  }

  public static Term expand(Term element, Term n) {
    return make(Operation.EXPAND, element, n);
  }

  public static Term blocks(Term functional, Term n) {
    return make(Operation.BLOCKS, functional, n);
  }

  public static Term mean(Term element, Letter state) {
    return make(Operation.MEAN, element, state(state));
  }

  public static Term variance(Term element, Letter state) {
    return make(Operation.VAR, element, state(state));
  }

  public static Term covariance(Term x, Term y, Letter state) {
    return make(Operation.COV, x, y, state(state));
  }

  /** Substitutes, all at once, for {@link #N} and for parameters. */
  public static Term at(Term term, Map<Term, Term> values) {
    List<Term> arguments = new ArrayList<>(List.of(term));
    values.forEach(
        (symbol, value) -> {
          if (!(symbol instanceof Term.Copies || symbol instanceof Term.Parameter)) {
            throw new QfunException("at substitutes only for n and for parameters");
          }
          arguments.addAll(List.of(symbol, value));
        });
    return values.isEmpty() ? term : Compound.of(Operation.AT, arguments);
  }

  /** Puts operators, or matrices, in the place of letters, all at once. */
  public static Term put(Term term, Map<Term, Term> values) {
    return withPairs(Operation.PUT, term, values);
  }

  /** The estimator, with other numbers of copies than n for some states. */
  public static Term estimator(Term functional, Map<Term, Term> copies) {
    return copies.isEmpty()
        ? estimator(functional)
        : withPairs(Operation.ESTIMATOR_ON, functional, copies);
  }

  private static Term withPairs(Operation operation, Term term, Map<Term, Term> pairs) {
    List<Term> arguments = new ArrayList<>(List.of(term));
    pairs.forEach((key, value) -> arguments.addAll(List.of(key, value)));
    return pairs.isEmpty() ? term : Compound.of(operation, arguments);
  }

  /** A square matrix of scalars, by rows. */
  public static Term matrix(List<List<Term>> rows) {
    return Compound.of(
        Operation.MATRIX,
        Stream.concat(Stream.of(number(rows.size())), rows.stream().flatMap(List::stream))
            .toList());
  }

  public static Term gradient(Term functional, Letter state) {
    return make(Operation.GRADIENT, functional, state(state));
  }

  /** For large n. */
  public static Term limit(Term scalar) {
    return make(Operation.LIMIT, scalar);
  }

  /** E[(X − E X)^r], by the binomial theorem, since no coefficient of an element holds a state. */
  public static Term centralMoment(Term element, int order, Letter state) {
    Limit.DEGREE.check(order, "this moment");
    List<Term> terms = new ArrayList<>();
    Rational ways = Rational.ONE;
    for (int j = 0; j <= order; j++) {
      terms.add(
          product(
              number(ways),
              power(mean(element, state), j),
              mean(power(element, order - j), state)));
      ways = ways.times(Rational.of(j - order, j + 1));
    }
    return sum(terms);
  }

  /** The term at a number of copies; one that is the same at every n stays as it is. */
  public static Term atCopies(Term term, Term n) {
    return term.dependsOnCopies() ? at(term, Map.of(N, n)) : term;
  }

  /** A scalar that exists only for whole n from the least on. */
  public static Term from(Term scalar, int least) {
    return make(Operation.FROM, scalar, number(least));
  }

  /** One of SQRT to MAX, of scalars or of operators in one state. */
  public static Term apply(Operation function, Term... arguments) {
    if (function.function().isEmpty()) {
      throw new IllegalArgumentException(function + " is not a function of numbers");
    }
    return make(function, arguments);
  }

  /** The Rényi entropy, which at order 1 is the von Neumann entropy. */
  public static Term renyi(Letter state, Term order) {
    return make(Operation.RENYI, state(state), order);
  }

  public static Term tsallis(Letter state, Term order) {
    return make(Operation.TSALLIS, state(state), order);
  }

  /** Marks a result of calculus, which holds only where some other terms exist. */
  public static Term unverified(Term term, Collection<Term> conditions) {
    return Compound.of(
        Operation.UNVERIFIED, Stream.concat(Stream.of(term), conditions.stream()).toList());
  }

  private static Term state(Letter state) {
    if (!state.isState()) {
      throw new QfunException(state + " is an observable, where a state is needed");
    }
    return letter(state);
  }
}
