package org.qfun.verifier.checker;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The rules that compare a claim with given terms. These must exist wherever the claim does. */
record Squares(Forms forms, Certificate.Step step, Premises premises, Domain domain) {
  private static final int MAX_DIMENSION = 6;

  void squares() {
    Claim claim = step.claim();
    Term sum = step.hint(0);
    Term gap = forms.table().minus(claim.right(), claim.left());
    Rejection.unless(
        !gap.sort().isElement() && !sum.sort().isElement(), "the rule does not cover elements");
    if (claim.kind() == Claim.Kind.AT_MOST || claim.kind() == Claim.Kind.BELOW) {
      premises.requireHermitian(claim.left());
    }
    List<Term> gaps =
        claim.kind() == Claim.Kind.DIFFERENT
            ? List.of(gap, forms.table().minus(claim.left(), claim.right()))
            : List.of(gap);
    Rejection.unless(
        gaps.stream().anyMatch(x -> Rejection.holds(() -> forms.areEqual(x, sum)))
            || gaps.stream().anyMatch(x -> expandsToZero(forms.table().minus(x, sum))),
        "S is not the difference of the sides");
    requireSigns(
        List.of(sum),
        positives ->
            switch (claim.kind()) {
              case EQUAL -> positives.isZero(sum);
              case AT_MOST -> positives.isAtLeastZero(sum);
              default -> positives.isPositive(sum);
            });
  }

  private boolean expandsToZero(Term term) {
    return !term.hasIndex() && forms.evaluator().value(term).isZero();
  }

  /** One floor must give the signs, and show that the terms exist. */
  private void requireSigns(List<Term> terms, Predicate<Positives> test) {
    domain.requireNoFixedElement(terms);
    Predicate<Positives> exists = positives -> domain.covers(terms, positives);
    if (positives().noneMatch(test.and(exists))) {
      Rejection.unless(positives().anyMatch(test), "a sign cannot be read off");
      throw new Rejection(Checker.MAY_NOT_EXIST);
    }
  }

  private Stream<Positives> positives() {
    return domain.floors().map(signs -> new Positives(forms, premises, signs));
  }

  void cauchySchwarz() {
    if (step.hints().isEmpty()) {
      covariances();
      return;
    }
    Term a = step.hint(0);
    Term b = step.hint(1);
    Term mixed = inner(a, b);
    Rejection.unless(
        sidesAre(
            product(mixed, forms.table().of(Op.DAG, mixed)), product(inner(a, a), inner(b, b))),
        "the sides are not those that the rule gives");
    requireSigns(
        step.hints(),
        positives ->
            positives.isAtLeastZero(step.hint(2)) && positives.isAtLeastZero(step.hint(3)));
  }

  private Term inner(Term a, Term b) {
    Term.Table table = forms.table();
    return table.of(Op.TR, product(a, step.hint(2), table.of(Op.DAG, b), step.hint(3)));
  }

  /** X and Y are two of the symmetric elements that the premises call Hermitian. */
  private void covariances() {
    List<Term> elements =
        premises.of(Claim.Kind.HERMITIAN).stream()
            .map(Claim::left)
            .filter(term -> term.sort() == Sort.SYMMETRIC)
            .toList();
    List<Term> pair =
        elements.stream()
            .flatMap(x -> elements.stream().map(y -> List.of(x, y)))
            .filter(both -> Rejection.holds(() -> sidesAreCovariances(both.get(0), both.get(1))))
            .findFirst()
            .orElseThrow(() -> new Rejection("no two Hermitian elements give these sides"));
    requireSigns(pair, positives -> true);
  }

  private boolean sidesAreCovariances(Term x, Term y) {
    Scalar left = forms.covariance(x, y).pow(2);
    Scalar right = forms.covariance(x, x).times(forms.covariance(y, y));
    return forms.scalar(step.claim().left()).minus(left).isZero()
        && forms.scalar(step.claim().right()).minus(right).isZero();
  }

  private boolean sidesAre(Term left, Term right) {
    return forms.areEqual(step.claim().left(), left) && forms.areEqual(step.claim().right(), right);
  }

  private Term product(Term... factors) {
    return forms.table().of(Op.PRODUCT, factors);
  }

  void dimension() {
    Term.Table table = forms.table();
    int dimension = step.hints().size() - 1;
    Rejection.unless(
        1 <= dimension && dimension <= MAX_DIMENSION, "the rule takes from 2 to 7 operators");
    List<Term> sides = List.of(table.of(Op.TR, table.number(1)), table.number(dimension));
    Rejection.unless(
        premises.contains(new Claim(Claim.Kind.EQUAL, sides)),
        "no premise gives a dimension below the number of operators");
    Scalar gap = forms.scalar(table.minus(step.claim().left(), step.claim().right()));
    Rejection.unless(
        gap.minus(alternating(step.hints(), new HashMap<>())).isZero(),
        "the difference is not the sum over permutations");
    requireSigns(step.hints(), positives -> true);
  }

  void pure() {
    Term.Table table = forms.table();
    Term rho = step.hint(0);
    List<Term> idempotent = List.of(table.of(Op.POWER, rho, table.number(2)), rho);
    Rejection.unless(
        rho.is(Op.STATE) && premises.contains(new Claim(Claim.Kind.EQUAL, idempotent)),
        "no premise makes the state pure");
    Term a = product(rho, step.hint(1));
    Term b = product(rho, step.hint(2));
    Rejection.unless(
        sidesAre(table.of(Op.TR, product(a, b)), product(table.of(Op.TR, a), table.of(Op.TR, b))),
        "the sides are not the trace and its two halves");
    requireSigns(step.hints(), positives -> true);
  }

  void antisymmetric() {
    List<Term> operators = step.hints();
    Rejection.unless(operators.size() <= MAX_DIMENSION + 1, "the rule takes at most 7 operators");
    Rejection.unless(step.claim().left().isNumber("0"), "the left side is not 0");
    Rejection.unless(
        forms.scalar(step.claim().right()).minus(alternating(operators, new HashMap<>())).isZero(),
        "the right side is not the sum over permutations");
    requireSigns(operators, positives -> operators.stream().allMatch(positives::isAtLeastZero));
  }

  /** The signed sum over permutations, split by the cycle through the first operator. */
  private Scalar alternating(List<Term> operators, Map<List<Term>, Scalar> known) {
    Scalar sum = operators.isEmpty() ? Scalar.ONE : known.get(operators);
    if (sum == null) {
      sum = continued(operators.get(0), operators.subList(1, operators.size()), known);
      known.put(operators, sum);
    }
    return sum;
  }

  /** A cycle that starts with this word ends here, or takes one more operator and a sign. */
  private Scalar continued(Term word, List<Term> rest, Map<List<Term>, Scalar> known) {
    List<Scalar> parts = new ArrayList<>();
    parts.add(forms.scalar(forms.table().of(Op.TR, word)).times(alternating(rest, known)));
    for (int i = 0; i < rest.size(); i++) {
      List<Term> others = new ArrayList<>(rest);
      Term longer = product(word, others.remove(i));
      parts.add(continued(longer, others, known).times(Scalar.MINUS_ONE));
    }
    return Scalar.sum(parts);
  }
}
