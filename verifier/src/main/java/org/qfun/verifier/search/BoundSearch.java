package org.qfun.verifier.search;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.qfun.algebra.functional.Functional;
import org.qfun.algebra.functional.Monomial;
import org.qfun.algebra.number.Rational;
import org.qfun.algebra.term.Compound;
import org.qfun.algebra.term.Operation;
import org.qfun.algebra.term.Sort;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;
import org.qfun.algebra.word.Letter;
import org.qfun.verifier.claim.Claim;
import org.qfun.verifier.family.Families;
import org.qfun.verifier.family.Positivity;
import org.qfun.verifier.family.Refusal;
import org.qfun.verifier.family.Variance;
import org.qfun.verifier.kernel.Rule;
import org.qfun.verifier.kernel.Theorem;

/** Proves a comparison by putting bounds in the place of the variances in it. */
final class BoundSearch {
  private final Steps steps;
  private final Function<Term, Optional<Theorem>> hermitian;

  BoundSearch(Steps steps, Function<Term, Optional<Theorem>> hermitian) {
    this.steps = steps;
    this.hermitian = hermitian;
  }

  Optional<Theorem> prove(Claim.Compare claim) {
    Term gap = Terms.difference(claim.right(), claim.left());
    List<Theorem> premises = new ArrayList<>();
    List<Term> used = new ArrayList<>();
    for (Term variance : gap.freeParts().stream().filter(BoundSearch::isVariance).toList()) {
      Term coefficient = coefficient(gap, variance);
      Optional<Boolean> above =
          steps.attempt(() -> isAtLeastZero(steps.families(cycle -> {}), coefficient));
      Optional<Theorem> bound = above.flatMap(helps -> helps ? lower(variance) : upper(variance));
      if (bound.isEmpty() || bound.get().claim().equals(claim)) {
        return bound;
      }
      premises.add(bound.get());
      Term multiplier = above.orElseThrow() ? coefficient : Terms.negate(coefficient);
      used.add(
          Polynomials.product(
              IndexedTerms.tidy(steps.expansion(), multiplier),
              Positivity.gap(bound.get().claim())));
    }
    Term rest = used.isEmpty() ? gap : Terms.difference(gap, Terms.sum(used));
    used.add(
        steps.attempt(() -> IndexedTerms.tidied(steps.families(cycle -> {}), rest)).orElse(rest));
    return hermitian
        .apply(claim.left())
        .flatMap(
            real ->
                steps.applyWithCycles(
                    new Rule.Squares(Terms.sum(used)),
                    claim,
                    Stream.concat(premises.stream(), Stream.of(real)).toList()));
  }

  /** What the rules say about the variances in a term, and about the estimators in them. */
  List<Theorem> facts(Term term) {
    Set<Term> variances = new LinkedHashSet<>();
    List<Theorem> facts = new ArrayList<>();
    for (Term part : term.freeParts()) {
      if (Variance.in(part).isPresent()) {
        variances.add(part);
      } else if (part.is(Operation.COV)) {
        Letter state = ((Term.Symbol) part.argument(2)).letter();
        List<Term> pair =
            part.arguments().subList(0, 2).stream().map(x -> Terms.variance(x, state)).toList();
        variances.addAll(pair);
        apply(
                Rule.Plain.CAUCHY_SCHWARZ,
                Terms.power(part, 2),
                Terms.product(pair),
                part.arguments().subList(0, 2))
            .ifPresent(facts::add);
      }
    }
    for (Term left : List.copyOf(variances)) {
      for (Term right : variances) {
        Term y = element(right);
        if (!left.equals(right) && isVariance(left)) {
          List<Term> hermitians =
              y.sort() == Sort.EXPLICIT && !y.is(Operation.BLOCKS)
                  ? List.of(element(left), y)
                  : List.of(element(left));
          apply(Rule.Plain.AVERAGING, left, right, hermitians).ifPresent(facts::add);
        }
      }
    }
    estimators(term)
        .forEach(
            x ->
                x.states().stream()
                    .limit(1)
                    .forEach(state -> variances.add(Terms.variance(x, state))));
    for (Term variance : variances) {
      lower(variance).ifPresent(facts::add);
      facts.addAll(
          element(variance).is(Operation.BLOCKS)
              ? blocks(variance)
              : upper(variance).stream().toList());
    }
    return facts;
  }

  static List<Term> estimators(Term term) {
    return term.freeParts().stream()
        .filter(Term::needsCopies)
        .filter(part -> part.sort() == Sort.SYMMETRIC)
        .toList();
  }

  private Optional<Theorem> apply(Rule rule, Term left, Term right, List<Term> hermitians) {
    List<Theorem> premises =
        hermitians.stream().flatMap(x -> hermitian.apply(x).stream()).distinct().toList();
    return steps.applyWithCycles(
        rule, new Claim.Compare(left, Claim.Order.AT_MOST, right), premises);
  }

  /** For the number of blocks if that can be told, and for a fraction that is never more. */
  private List<Theorem> blocks(Term variance) {
    Term target = element(variance).argument(0);
    Term m = element(variance).argument(1);
    Families families = steps.families(cycle -> {});
    IndexedTerms writer = new IndexedTerms(families, variance);
    List<Theorem> bounds = new ArrayList<>();
    steps
        .attempt(() -> families.steady(target).byStatePart())
        .orElse(Map.of())
        .forEach(
            (traces, c) -> {
              for (Functional k : families.degrees(traces).values()) {
                Functional whole = Polynomials.quotient(families.scalar(m), k);
                Term count =
                    whole
                        .constant()
                        .map(x -> Terms.number(Rational.of(x.re().floor())))
                        .orElseGet(() -> writer.term(whole));
                Term size = writer.term(c.times(families.norms(traces)).pow(2));
                for (Term b :
                    List.of(
                        count, Terms.quotient(m, writer.term(k.plus(k).minus(Functional.ONE))))) {
                  if (!b.equals(Terms.ZERO)) {
                    apply(new Rule.Blocks(b), variance, Terms.quotient(size, b), List.of(target))
                        .ifPresent(bounds::add);
                  }
                }
              }
            });
    return bounds;
  }

  private static boolean isVariance(Term term) {
    return Variance.in(term)
        .filter(variance -> variance.element().sort() == Sort.SYMMETRIC)
        .isPresent();
  }

  private static Term element(Term variance) {
    return Variance.of(variance).element();
  }

  /** The factor of a variance in a term that is linear in it. The kernel sees if it is not. */
  private static Term coefficient(Term term, Term variance) {
    if (term.equals(variance) || !term.freeParts().contains(variance)) {
      return term.equals(variance) ? Terms.ONE : Terms.ZERO;
    }
    List<Term> parts = new ArrayList<>(term.arguments());
    if (term.is(Operation.SUM)) {
      return Terms.sum(parts.stream().map(part -> coefficient(part, variance)).toList());
    }
    if (!term.is(Operation.PRODUCT) && !term.is(Operation.QUOTIENT)) {
      return Terms.ZERO;
    }
    parts.replaceAll(
        part -> part.freeParts().contains(variance) ? coefficient(part, variance) : part);
    return Compound.of(((Compound) term).operation(), parts);
  }

  private static boolean isAtLeastZero(Families families, Term term) {
    return families.signs().isAtLeastZero(families.scalar(term), Functional.ONE);
  }

  private Optional<Theorem> lower(Term variance) {
    Claim claim = new Claim.Compare(Terms.ZERO, Claim.Order.AT_MOST, variance);
    return hermitian
        .apply(element(variance))
        .flatMap(premise -> steps.apply(Rule.Plain.VARIANCE, claim, List.of(premise)));
  }

  private Optional<Theorem> upper(Term variance) {
    return hermitian
        .apply(element(variance))
        .flatMap(
            premise -> steps.applyWithCycles(families -> hoeffding(families, variance, premise)));
  }

  private Steps.Proposal hoeffding(Families families, Term variance, Theorem premise) {
    Map<Monomial, Functional> terms = families.linear(element(variance)).byStatePart();
    terms.remove(Monomial.ONE);
    Functional degree = Functional.ZERO;
    Functional size = Functional.ZERO;
    for (Map.Entry<Monomial, Functional> term : terms.entrySet()) {
      Functional c = term.getValue();
      Functional absolute = families.signs().isAtLeastZero(c, Functional.ONE) ? c : c.negate();
      degree = families.degrees(term.getKey()).values().stream().reduce(degree, BoundSearch::above);
      size = size.plus(absolute.times(families.norms(term.getKey())));
    }
    IndexedTerms writer = new IndexedTerms(families, variance);
    Term n = Variance.of(variance).copies();
    Refusal.require(
        !variance.is(Operation.AT) || !(n.has(Term.Feature.INDEX) || n.dependsOnCopies()),
        "n is not put to a number");
    Term bound = Terms.quotient(writer.term(degree.times(size.pow(2))), n);
    bound = variance.is(Operation.AT) ? Terms.atCopies(bound, n) : bound;
    Claim claim =
        new Claim.Compare(
            variance, Claim.Order.AT_MOST, IndexedTerms.tidy(steps.expansion(), bound));
    return new Steps.Proposal(new Rule.Hoeffding(writer.term(degree)), claim, List.of(premise));
  }

  /** A polynomial in counts that is at least both: the larger of each pair of coefficients. */
  private static Functional above(Functional a, Functional b) {
    List<Functional> parts = new ArrayList<>(List.of(a));
    b.minus(a)
        .terms()
        .forEach(
            (m, c) ->
                parts.add(
                    c.at(Rational.ONE).re().signum() > 0 ? Functional.of(m, c) : Functional.ZERO));
    return Functional.total(parts);
  }
}
