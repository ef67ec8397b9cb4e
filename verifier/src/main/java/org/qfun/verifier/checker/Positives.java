package org.qfun.verifier.checker;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** Reads the sign of a scalar or an operator off its syntax, wherever the term exists. */
final class Positives {
  private static final Set<Op> ARITHMETIC = Set.of(Op.NUMBER, Op.SUM, Op.PRODUCT, Op.QUOTIENT);

  private final Forms forms;
  private final Term.Table table;
  private final Premises premises;
  private final Signs signs;
  private final Map<Term, Boolean> zero = new HashMap<>();
  private final Map<Term, Boolean> atLeastZero = new HashMap<>();
  private final Map<Term, Boolean> positive = new HashMap<>();

  Positives(Forms forms, Premises premises, Signs signs) {
    this.forms = forms;
    this.table = forms.table();
    this.premises = premises;
    this.signs = signs;
  }

  Signs signs() {
    return signs;
  }

  boolean isZero(Term term) {
    return recall(zero, term, t -> isGap(t, Claim.Kind.EQUAL) || isBuiltZero(t));
  }

  boolean isAtLeastZero(Term term) {
    return recall(
        atLeastZero,
        term,
        t ->
            isZero(t)
                || isGap(t, Claim.Kind.AT_MOST)
                || isGap(t, Claim.Kind.BELOW)
                || isBuiltAtLeastZero(t)
                || isPlain(t, signs::isAtLeastZero));
  }

  boolean isPositive(Term term) {
    return term.sort() == Sort.SCALAR
        && recall(
            positive,
            term,
            t -> isGap(t, Claim.Kind.BELOW) || isBuiltPositive(t) || isPlain(t, signs::isPositive));
  }

  private static boolean recall(Map<Term, Boolean> known, Term term, Predicate<Term> test) {
    Budget.spend(Linear.TERM);
    Boolean holds = known.get(term);
    if (holds == null) {
      holds = test.test(term);
      known.put(term, holds);
    }
    return holds;
  }

  private boolean isPlain(Term term, Predicate<Scalar> test) {
    return term.sort() == Sort.SCALAR && Rejection.holds(() -> test.test(forms.scalar(term)));
  }

  /** Whether it is the right side less the left of a premise of this kind. */
  private boolean isGap(Term term, Claim.Kind kind) {
    return premises.of(kind).stream().anyMatch(premise -> isGap(term, premise));
  }

  private boolean isGap(Term term, Claim premise) {
    Term c = premise.left();
    if (!term.is(Op.SUM, 2) || !term.argument(0).equals(premise.right())) {
      return c.isNumber("0") && term.equals(premise.right());
    }
    return isNegated(term.last(), c::equals)
        || (isConstant(c)
            && isConstant(term.last())
            && forms.scalar(c).plus(forms.scalar(term.last())).isZero());
  }

  /** A fraction or a complex number is written with operations. */
  private static boolean isConstant(Term term) {
    return Term.parts(List.of(term), part -> ARITHMETIC.contains(part.op())).stream()
        .allMatch(part -> ARITHMETIC.contains(part.op()));
  }

  private static boolean isNegated(Term term, Predicate<Term> test) {
    return term.is(Op.PRODUCT, 2) && term.argument(0).isNumber("-1") && test.test(term.last());
  }

  private boolean isBuiltZero(Term term) {
    return switch (term.op()) {
      case SUM -> term.arguments().stream().allMatch(this::isZero);
      case PRODUCT -> term.arguments().stream().anyMatch(this::isZero);
      case TR, DAG, QUOTIENT -> isZero(term.argument(0));
      default -> term.isNumber("0");
    };
  }

  private boolean isBuiltAtLeastZero(Term term) {
    return switch (term.op()) {
      case STATE -> true;
      case SUM -> isSpectralBound(term) || areAtLeastZero(term);
      case PRODUCT -> isSandwich(term) || (areAtLeastZero(term) && factorsCommute(term));
      case POWER -> isSquare(term) || isAtLeastZero(term.argument(0));
      case QUOTIENT -> areAtLeastZero(term);
      case TR ->
          (term.last().is(Op.PRODUCT, 2) && areAtLeastZero(term.last()))
              || isAtLeastZero(term.last());
      default -> false;
    };
  }

  private boolean isBuiltPositive(Term term) {
    return switch (term.op()) {
      case SUM -> areAtLeastZero(term) && term.arguments().stream().anyMatch(this::isPositive);
      case PRODUCT -> term.arguments().stream().allMatch(this::isPositive);
      case POWER -> isPositive(term.argument(0));
      case QUOTIENT -> isPositive(term.argument(0)) && isAtLeastZero(term.last());
      default -> false;
    };
  }

  private boolean areAtLeastZero(Term term) {
    return term.arguments().stream().allMatch(this::isAtLeastZero);
  }

  /** 1 − ρ^k, ‖O‖ ± O and tr(1) − 1. */
  private static boolean isSpectralBound(Term sum) {
    if (!sum.is(Op.SUM, 2)) {
      return false;
    }
    Term first = sum.argument(0);
    Term second = sum.last();
    return switch (first.op()) {
      case NORM ->
          first.last().is(Op.OBSERVABLE)
              && (second.equals(first.last()) || isNegated(second, first.last()::equals));
      case TR -> first.last().isNumber("1") && second.isNumber("-1");
      default ->
          first.isNumber("1")
              && isNegated(second, x -> (x.is(Op.POWER) ? x.argument(0) : x).is(Op.STATE));
    };
  }

  /** W W† and W P W†. */
  private boolean isSandwich(Term product) {
    return product.last().is(Op.DAG)
        && product.last().last().equals(product.argument(0))
        && (product.is(Op.PRODUCT, 2)
            || (product.is(Op.PRODUCT, 3) && isAtLeastZero(product.argument(1))));
  }

  private boolean isSquare(Term power) {
    Term base = power.argument(0);
    return power.last().isNumber("2")
        && Rejection.holds(() -> forms.areEqual(base, table.of(Op.DAG, base)));
  }

  private static boolean factorsCommute(Term product) {
    Predicate<Term> isOperator = term -> term.sort() == Sort.OPERATOR;
    if (product.arguments().stream().filter(isOperator).count() <= 1) {
      return true;
    }
    // A gradient makes operators of the letters in a scalar.
    Set<Term> parts = Term.parts(List.of(product), isOperator);
    return parts.stream().noneMatch(part -> part.is(Op.GRADIENT))
        && parts.stream().filter(part -> part.is(Op.STATE) || part.is(Op.OBSERVABLE)).count() == 1;
  }
}
