package org.qfun.verifier.kernel;

import static org.qfun.verifier.family.Refusal.require;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.qfun.algebra.functional.Fractions;
import org.qfun.algebra.functional.Functional;
import org.qfun.algebra.functional.Monomial;
import org.qfun.algebra.functional.Substitution;
import org.qfun.algebra.number.Rational;
import org.qfun.algebra.term.Expansion;
import org.qfun.algebra.term.Operation;
import org.qfun.algebra.term.Sort;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;
import org.qfun.algebra.word.Letter;
import org.qfun.algebra.word.Relation;
import org.qfun.verifier.claim.Claim;
import org.qfun.verifier.family.Families;
import org.qfun.verifier.family.Refusal;
import org.qfun.verifier.family.Signs;
import org.qfun.verifier.family.Variance;

/**
 * The side conditions of the rules about variances.
 *
 * @param floors numbers that n is at least
 */
record VarianceRules(
    Expansion expansion,
    Families families,
    Claim.Compare claim,
    Supplier<List<Functional>> floors,
    Consumer<Term> hermitian) {

  VarianceRules {
    require(claim.order() == Claim.Order.AT_MOST, "the rule gives a claim with <=");
  }

  void variance() {
    require(claim.left().equals(Terms.ZERO), "it is not 0 <= var(X)");
    element(claim.right());
  }

  void cauchySchwarz() {
    Term cov =
        claim.left().parts().stream()
            .filter(part -> part.is(Operation.COV))
            .findFirst()
            .orElseThrow(() -> new Refusal("there is no covariance"));
    Letter state = ((Term.Symbol) cov.argument(2)).letter();
    List<Term> variances =
        cov.arguments().subList(0, 2).stream().map(x -> Terms.variance(x, state)).toList();
    variances.forEach(this::symmetric);
    require(
        families.areEqual(claim.left(), Terms.power(cov, 2))
            && families.areEqual(claim.right(), Terms.product(variances)),
        "the sides are not the rule's");
  }

  void hoeffding(Term degree) {

    Functional mean = families.linear(symmetric(claim.left()));
    Map<Monomial, Functional> terms = mean.byStatePart();
    terms.remove(Monomial.ONE);
    Functional size = Functional.ZERO;
    for (Map.Entry<Monomial, Functional> term : terms.entrySet()) {
      for (Functional copies : families.degrees(term.getKey()).values()) {
        require(
            isAtLeastZero(families.scalar(degree).minus(copies)), "a term can need more copies");
      }
      Functional c = terms.size() == 1 ? real(term.getValue()) : absolute(term.getValue());
      size = size.plus(c.times(families.norms(term.getKey())));
    }
    Functional bound = families.scalar(Terms.quotient(degree, Terms.N)).times(size.pow(2));
    if (claim.left().is(Operation.AT)) {
      require(
          families.scalar(claim.left().argument(2)).constant().isPresent(),
          "n is not put to a number");
      bound = bound.at(families.scalar(claim.left().argument(2)).constant().orElseThrow().re());
    }
    require(
        Fractions.isZero(families.scalar(claim.right()).minus(bound)),
        "the bound is not the rule's");
  }

  void averaging() {
    Functional mean = families.steady(symmetric(claim.left()));
    Term y = Variance.of(claim.right()).element();
    Term fewer = Variance.of(claim.right()).copies();
    if (y.is(Operation.BLOCKS)) {
      require(
          Fractions.isZero(families.steady(target(y, expansion)).minus(mean)), "the means differ");
      fewer = y.argument(1);
    } else if (y.sort() == Sort.EXPLICIT) {
      require(!y.has(Term.Feature.INDEX) && !y.parts().contains(Terms.N), "it holds n or an index");
      hermitian.accept(y);
      Term own = Terms.mean(y, ((Term.Symbol) claim.right().argument(1)).letter());
      require(Fractions.isZero(families.scalar(own).minus(mean)), "the means differ");
      fewer = Terms.number(expansion.explicit(y).degree());
    } else {
      require(y.equals(Variance.of(claim.left()).element()), "the elements differ");
    }
    Functional spare = families.scalar(Terms.difference(Variance.of(claim.left()).copies(), fewer));
    boolean grows =
        Variance.of(claim.left()).copies().dependsOnCopies() && !fewer.dependsOnCopies();
    require(
        grows
            ? floors.get().stream()
                .anyMatch(
                    n -> Signs.isNatural(new Substitution(Optional.of(n), Map.of()).apply(spare)))
            : Signs.isNatural(spare),
        "the left side can have fewer copies");
  }

  void blocks(Term count) {
    Term blocks = Variance.of(claim.left()).element();
    require(blocks.is(Operation.BLOCKS), "it is no variance of blocks");
    hermitian.accept(target(blocks, expansion));
    Map<Monomial, Functional> terms = families.steady(blocks.argument(0)).byStatePart();
    terms.remove(Monomial.ONE);
    require(terms.size() == 1, "it has more than one product of traces");
    Map.Entry<Monomial, Functional> term = terms.entrySet().iterator().next();
    Collection<Functional> degrees = families.degrees(term.getKey()).values();
    require(degrees.size() == 1, "it has more than one state");
    Functional k = degrees.iterator().next();
    Functional b = families.scalar(count);
    Functional m = families.scalar(blocks.argument(1));
    require(
        (Signs.isNatural(b.minus(Functional.ONE)) && Signs.isNatural(m.minus(b.times(k))))
            || Fractions.isZero(b.times(k.plus(k).minus(Functional.ONE)).minus(m)),
        "there can be fewer blocks");
    Functional size = real(term.getValue()).times(families.norms(term.getKey()));
    require(
        Fractions.isZero(families.scalar(claim.right()).times(b).minus(size.pow(2))),
        "the bound is not the rule's");
  }

  /**
   * The F of blocks(F, n). Where letters can be exchanged, a real F can give blocks that are not
   * Hermitian.
   */
  static Term target(Term blocks, Expansion expansion) {
    require(
        expansion.assumptions().about(blocks.letters()).relations().stream()
            .noneMatch(Relation.Exchange.class::isInstance),
        "two of its observables are assumed to commute or anticommute");
    return blocks.argument(0);
  }

  private Term symmetric(Term variance) {
    require(
        Variance.of(variance).element().sort() == Sort.SYMMETRIC,
        "it is no variance of a symmetric element");
    return element(variance);
  }

  /** The Hermitian X of var(X), or of at(var(X), n=..). */
  private Term element(Term term) {
    Variance variance = Variance.of(term);
    hermitian.accept(variance.element());
    // A denominator may have cancelled the factor that let the element exist on few copies.
    if (!term.has(Term.Feature.INDEX) && !variance.copies().dependsOnCopies()) {
      Rational least = Rational.of(expansion.symmetric(variance.element()).leastCopies());
      require(
          expansion.number(variance.copies()).orElseThrow().re().compareTo(least) >= 0,
          "the element does not exist at this n");
    }
    return variance.element();
  }

  private static Functional real(Functional c) {
    require(c.equals(c.adjoint()), "a coefficient is not real");
    return c;
  }

  private Functional absolute(Functional c) {
    require(
        isAtLeastZero(c) || isAtLeastZero(c.negate()), "the sign of a coefficient is not plain");
    return isAtLeastZero(c) ? c : c.negate();
  }

  private boolean isAtLeastZero(Functional f) {
    return families.signs().isAtLeastZero(f, Functional.ONE);
  }
}
