package org.qfun.verifier.kernel;

import static org.qfun.verifier.family.Refusal.require;

import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.qfun.algebra.functional.Functional;
import org.qfun.algebra.term.Expanded;
import org.qfun.algebra.term.Expansion;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;
import org.qfun.verifier.claim.Claim;
import org.qfun.verifier.family.Families;
import org.qfun.verifier.family.Positivity;
import org.qfun.verifier.family.Refusal;
import org.qfun.verifier.family.Sign;
import org.qfun.verifier.family.Signs;

/** The side conditions of the rules about scalars: signs, squares and the dimension. */
record TraceRules(
    Expansion expansion,
    Families families,
    Claim claim,
    List<Claim> hypotheses,
    Set<Claim> premises) {

  private static final int MOST_OPERATORS = 7;

  void expand() {
    Claim.Compare sides = (Claim.Compare) claim;
    Expanded gap = expansion.of(Terms.difference(sides.right(), sides.left()));
    Expanded imaginary = expansion.of(Terms.difference(sides.left(), Terms.dag(sides.left())));
    require(
        imaginary.isZero() || sides.order() == Claim.Order.DIFFERENT, "the left side is not real");
    Stream<Functional> given =
        families.floors(Claim.of(true), hypotheses).stream()
            .filter(floor -> floor.atoms().isEmpty());
    require(
        Stream.concat(Stream.of(Functional.of(Math.max(1, gap.leastCopies()))), given)
            .anyMatch(floor -> isOrdered((Functional) gap.value(), sides.order(), floor)),
        "the sign of the difference is not plain");
  }

  private boolean isOrdered(Functional gap, Claim.Order order, Functional floor) {
    Signs signs = families.signs();
    return switch (order) {
      case AT_MOST -> signs.isAtLeastZero(gap, floor);
      case BELOW -> signs.isPositive(gap, floor);
      case DIFFERENT ->
          Stream.of(gap.times(gap.adjoint()), gap, gap.negate())
              .anyMatch(f -> signs.isPositive(f, floor));
    };
  }

  void squares(Term sum, Consumer<Term> real) {
    require(
        claim instanceof Claim.Equal || claim instanceof Claim.Compare,
        "this rule gives another kind of claim");
    Term gap = Terms.difference(claim.terms().get(1), claim.terms().get(0));
    require(!Terms.sum(gap, sum).sort().isElement(), "it is about elements");
    Claim.Order order = claim instanceof Claim.Compare sides ? sides.order() : null;
    if (order == Claim.Order.AT_MOST || order == Claim.Order.BELOW) {
      real.accept(claim.terms().get(0));
    }
    require(
        areEqual(gap, sum) || (order == Claim.Order.DIFFERENT && areEqual(Terms.negate(gap), sum)),
        "the sum is not the difference of the sides");
    Sign wanted =
        order == null
            ? Sign.ZERO
            : order == Claim.Order.AT_MOST ? Sign.AT_LEAST_ZERO : Sign.POSITIVE;
    require(
        families.floors(claim, hypotheses).stream()
            .map(floor -> new Positivity(expansion, families, premises, floor))
            .anyMatch(signs -> signs.of(sum).implies(wanted) && signs.existsWherever(sum, gap)),
        "the sign of the sum is not plain, or it may not exist");
  }

  private boolean areEqual(Term x, Term y) {
    Term gap = Terms.difference(x, y);
    try {
      if (families.areEqual(x, y)) {
        return true;
      }
    } catch (Refusal noForm) {
      require(!gap.has(Term.Feature.INDEX), String.valueOf(noForm.getMessage()));
    }
    return !gap.has(Term.Feature.INDEX) && expansion.of(gap).isZero();
  }

  void cauchySchwarz(Rule.InnerProduct rule) {
    ofPositive(List.of(rule.p(), rule.q()), rule.conclusion());
  }

  void antisymmetric(Rule.Antisymmetric rule) {
    require(rule.data().size() <= MOST_OPERATORS, "there are too many operators");
    ofPositive(rule.data(), rule.conclusion());
  }

  private void ofPositive(List<Term> operators, Claim conclusion) {
    Positivity signs = new Positivity(expansion, families, premises, Functional.ONE);
    require(
        operators.stream().allMatch(x -> signs.of(x).implies(Sign.AT_LEAST_ZERO)),
        "an operator is not plainly positive");
    require(claim.equals(conclusion), "the sides are not the rule's");
  }

  void pure(Rule.Pure rule) {
    require(
        rule.state().isState() && premises.contains(rule.premise()),
        "the state is not known to be pure");
    require(claim.equals(rule.conclusion()), "the sides are not the rule's");
  }

  void dimension(List<Term> operators) {
    Claim dimension = new Claim.Equal(Terms.tr(Terms.ONE), Terms.number(operators.size() - 1L));
    require(
        operators.size() >= 2 && operators.size() <= MOST_OPERATORS && premises.contains(dimension),
        "the dimension is not known");
    require(
        claim.equals(new Claim.Equal(Terms.antisymmetrized(operators), Terms.ZERO)),
        "the sides are not the rule's");
  }
}
