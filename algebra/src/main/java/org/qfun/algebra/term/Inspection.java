package org.qfun.algebra.term;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.qfun.algebra.functional.Atom;
import org.qfun.algebra.functional.Fractions;
import org.qfun.algebra.functional.Functional;
import org.qfun.algebra.functional.Monomial;
import org.qfun.algebra.functional.OperatorPolynomial;
import org.qfun.algebra.functional.Trace;
import org.qfun.algebra.number.Coefficient;
import org.qfun.algebra.number.Combination;
import org.qfun.algebra.number.ExactComplex;
import org.qfun.algebra.number.Rational;
import org.qfun.algebra.number.RationalFunction;
import org.qfun.algebra.number.StarRing;
import org.qfun.algebra.permutation.ExplicitElement;
import org.qfun.algebra.permutation.Layout;
import org.qfun.algebra.permutation.Orbit;
import org.qfun.algebra.permutation.WeightedCycleType;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.support.QfunException;
import org.qfun.algebra.symmetric.SymmetricElement;
import org.qfun.algebra.word.Letter;
import org.qfun.algebra.word.Word;

/**
 * Answers questions about normal forms. An answer is read off for generic values of n and of the
 * parameters, so it keeps a list of the terms that must exist for its answers to hold.
 */
public final class Inspection {
  private final Expansion expansion;
  private final Letter state;
  private final Set<Term> needs = new LinkedHashSet<>();
  private final List<Functional> nonzero = new ArrayList<>();
  private final Set<Term> variables = new LinkedHashSet<>();
  private int leastCopies;

  /**
   * One of many terms. Writing it out costs more than finding it, so that waits until it is read.
   */
  public record Summand(Supplier<Term> term, Functional coefficient) {}

  /** Unassigned copies are in the given state. */
  public Inspection(Expansion expansion, Letter state) {
    this.expansion = expansion;
    this.state = state;
  }

  /** What was inspected, and the reciprocal of each coefficient that was taken not to be 0. */
  public Set<Term> needs() {
    // Written out only here, since only a proof asks for them.
    nonzero.stream()
        .filter(c -> c.constant().isEmpty())
        .forEach(c -> needs.add(Terms.quotient(Terms.ONE, Reification.EXACT.of(c))));
    nonzero.clear();
    return needs;
  }

  /** The parameters by whose powers terms were told apart. No value can be put in for them. */
  public Set<Term> variables() {
    return variables;
  }

  /** The least n at which the answers mean anything. */
  public int leastCopies() {
    return leastCopies;
  }

  private Expanded read(Term term) {
    Expanded expanded = expansion.of(term);
    needs.add(term);
    leastCopies = Math.max(leastCopies, expanded.leastCopies());
    return expanded;
  }

  private void takeAsNonzero(Functional coefficient) {
    nonzero.add(coefficient);
  }

  private void needCopies(int least) {
    needs.add(Terms.from(Terms.ONE, Math.max(1, least)));
    leastCopies = Math.max(leastCopies, least);
  }

  private void takeAsVariables(Term term) {
    term.parts().stream().filter(Term.Parameter.class::isInstance).forEach(variables::add);
  }

  /** The terms with their coefficients. A functional without states is split by all its symbols. */
  public List<Summand> terms(Term whole) {
    StarRing<?> value = read(whole).pruned();
    List<Summand> terms = new ArrayList<>();
    if (value instanceof Functional f) {
      boolean hasState = f.hasState();
      f.atoms().stream()
          .filter(atom -> atom.hasState() || !hasState)
          .forEach(atom -> takeAsVariables(Reification.EXACT.monomial(Monomial.of(atom))));
      (hasState ? f.byStatePart() : monomials(f))
          .entrySet().stream()
              .sorted(Map.Entry.comparingByKey())
              .map(e -> new Summand(() -> Reification.EXACT.monomial(e.getKey()), e.getValue()))
              .forEach(terms::add);
    } else {
      Reification.coefficients(value).forEach((term, c) -> terms.add(new Summand(() -> term, c)));
    }
    terms.forEach(term -> takeAsNonzero(term.coefficient()));
    return terms;
  }

  /** The most observables that a term holds. */
  public int weight(Term whole) {
    StarRing<?> value = read(whole).pruned();
    TreeMap<Integer, Functional> byWeight = new TreeMap<>();
    BiConsumer<Integer, Functional> keep =
        (weight, c) ->
            byWeight.merge(weight, c, (old, next) -> next.constant().isPresent() ? next : old);
    if (value instanceof OperatorPolynomial operator) {
      new TreeMap<>(operator.terms()).forEach((word, c) -> keep.accept(word.weight(), c));
    } else if (value instanceof ExplicitElement element) {
      new TreeMap<>(element.terms()).forEach((term, c) -> keep.accept(term.weight(), c));
    } else {
      new TreeMap<>(Rings.symmetric(value).mean().byStatePart())
          .forEach(
              (type, c) -> keep.accept(type.cycles().stream().mapToInt(Trace::weight).sum(), c));
    }
    if (byWeight.isEmpty() || byWeight.lastKey() == 0) {
      return 0;
    }
    takeAsNonzero(byWeight.lastEntry().getValue());
    return byWeight.lastKey();
  }

  /** The coefficient of a word, a weighted permutation or a product of traces. */
  public Functional coefficient(Term whole, Term term) {
    read(whole);
    read(term);
    if (whole.sort() == Sort.OPERATOR || term.sort() == Sort.OPERATOR) {
      Sorts.common(List.of(whole, term));
      Word word = only(expansion.operator(term).terms());
      return expansion.operator(whole).terms().getOrDefault(word, Functional.ZERO);
    }
    if (term.sort() != Sort.EXPLICIT) {
      return within(mean(whole), only(monomials(mean(term))));
    }
    if (whole.sort() == Sort.SYMMETRIC) {
      return shareOfOrbit(whole, term);
    }
    // Adding zero times the other puts both on the same copies.
    ExplicitElement aligned =
        (ExplicitElement) read(Terms.sum(whole, Terms.product(Terms.ZERO, term))).value();
    return aligned.coefficient(only(expansion.explicit(term).within(aligned.layout()).terms()));
  }

  private Functional mean(Term term) {
    return expansion.functional(term.sort().isElement() ? Terms.mean(term, state) : term);
  }

  /** A symmetric element spreads each type's coefficient evenly over its orbit. */
  private Functional shareOfOrbit(Term whole, Term term) {
    SymmetricElement element = expansion.symmetric(whole);
    element.requireEqualCopies();
    WeightedCycleType type = type(term, whole.states().stream().findFirst().orElse(state));
    ExplicitElement explicit = expansion.explicit(term);
    int last =
        only(explicit.terms()).arrows().stream()
            .mapToInt(arrow -> explicit.layout().place(arrow.copy()))
            .max()
            .orElse(0);
    Functional total = within(element.mean(), type.traces());
    Optional<Rational> n = element.fixedCopies().map(Rational::of);
    if (n.isEmpty()) {
      needCopies(last);
    } else if (n.get().compareTo(Rational.of(last)) < 0) {
      return Functional.ZERO;
    }
    Functional size = orbit(type);
    return total.times(n.map(size::at).orElse(size).reciprocal());
  }

  /** What multiplies the monomial, of the terms that hold no other trace with a state. */
  private Functional within(Functional f, Monomial wanted) {
    boolean symbols = wanted.isOne() && !f.hasState();
    Predicate<Atom> counts = atom -> symbols || atom.hasState() || wanted.exponent(atom) > 0;
    takeAsVariables(symbols ? Reification.EXACT.of(f) : Reification.EXACT.monomial(wanted));
    // (p^2 + p)/(p + 1) and p are equal, but would have different coefficients.
    if (f.atoms().stream()
        .filter(atom -> wanted.exponent(atom) == 0)
        .flatMap(atom -> Fractions.denominator(atom).stream())
        .anyMatch(below -> below.terms().size() > 1 && below.atoms().stream().anyMatch(counts))) {
      throw new QfunException(
          "a quotient by a sum has no such coefficient",
          "multiply out the denominator, or use series");
    }
    return Functional.total(
        f.terms().entrySet().stream()
            .filter(term -> term.getKey().filter(counts).equals(wanted))
            .map(term -> Functional.of(term.getKey().filter(counts.negate()), term.getValue()))
            .toList());
  }

  /** The cycle type of one weighted permutation. */
  public WeightedCycleType type(Term term) {
    return type(term, state);
  }

  private WeightedCycleType type(Term term, Letter unassigned) {
    ExplicitElement element = Rings.explicit(read(term).value());
    return WeightedCycleType.of(only(element.terms()), element.layout().orElse(unassigned));
  }

  /** One weighted permutation of the type of this one, on the fewest copies. */
  public Term example(Term term) {
    WeightedCycleType type = type(term);
    List<Letter> states = term.states().isEmpty() ? List.of(state) : term.states();
    Layout least = new Layout(states, Math.max(1, type.degree()));
    return Reification.EXACT
        .withUsualState(state)
        .of(new ExplicitElement(Combination.of(type.representative(least), Functional.ONE), least));
  }

  /** How many weighted permutations of n copies have the type, where n may be any scalar. */
  public Term orbitSize(WeightedCycleType type, Term n) {
    Optional<ExactComplex> number = expansion.number(n);
    int least = Math.max(1, type.degree());
    if (number.isEmpty()) {
      Map<Term, Term> values = n.equals(Terms.N) ? Map.of() : Map.of(Terms.N, n);
      needs.add(Terms.at(Terms.from(Terms.ONE, least), values));
      return Terms.at(Reification.EXACT.of(orbit(type)), values);
    }
    read(Terms.at(Terms.from(Terms.ONE, least), Map.of(Terms.N, n)));
    Limit.DIGITS.check(number.get().re().digits() * type.traces().degree(), "this orbit");
    return Terms.number(Rational.of(Orbit.size(type, number.get().re().numerator())));
  }

  /** |τ| as a function of n: a falling factorial for each state, over the type's symmetries. */
  private static Functional orbit(WeightedCycleType type) {
    Functional placings = Functional.ONE;
    for (int copies : type.traces().degrees().values()) {
      placings = placings.times(Functional.of(Coefficient.of(RationalFunction.falling(copies))));
    }
    BigInteger n = BigInteger.valueOf(Math.max(1, type.degree()));
    Functional size = Functional.of(Rational.of(Orbit.size(type, n)));
    return placings.times(size).times(placings.at(Rational.of(n)).reciprocal());
  }

  /** Reads a functional as tr(O f(ρ)). */
  public Derivation derive(Term functional) {
    Derivation derivation = Derivation.of((Functional) read(functional).pruned(), expansion, state);
    if (derivation.degree() > 0) {
      takeAsNonzero(derivation.coefficients().get(derivation.degree()));
    }
    return derivation;
  }

  private static Map<Monomial, Functional> monomials(Functional f) {
    Map<Monomial, Functional> terms = new HashMap<>();
    f.terms().forEach((monomial, c) -> terms.put(monomial, Functional.of(c)));
    return terms;
  }

  private static <K> K only(Map<K, Functional> terms) {
    if (terms.size() != 1 || !terms.containsValue(Functional.ONE)) {
      throw new QfunException(
          "one term without a coefficient is needed here, and this "
              + (terms.size() == 1 ? "has a coefficient" : "has " + terms.size() + " terms"),
          "terms(X) lists the terms of X");
    }
    return terms.keySet().iterator().next();
  }
}
