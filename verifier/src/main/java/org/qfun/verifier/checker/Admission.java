package org.qfun.verifier.checker;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Checks that terms exist for all values of their indices. The rules other than expansion need
 * this, as they do not work their terms out.
 */
final class Admission {
  private final Evaluator evaluator;
  private final Forms forms;
  private final Types types;
  private final Set<Term> admitted = new HashSet<>();

  /** The admitted terms that hold a log, or a state in a denominator. */
  private final Set<Term> noPolynomials = new HashSet<>();

  /** The admitted elements that are made of an estimator_on, and their moments. */
  private final Set<Term> counted = new HashSet<>();

  Admission(Forms forms) {
    this.evaluator = forms.evaluator();
    this.forms = forms;
    this.types = new Types(forms);
    forms.allowCycles(mean -> true);
  }

  void admit(Term term) {
    if (admitted.contains(term)) {
      return;
    }
    if (term.is(Op.PUT)) {
      put(term);
      return;
    }
    Sort.noMatrix(term).arguments().forEach(this::admit);
    if (term.is(Op.LOG) || term.arguments().stream().anyMatch(noPolynomials::contains)) {
      noPolynomials.add(term);
    }
    Rejection.unless(
        !term.sort().isElement() || !noPolynomials.contains(term),
        "only a polynomial in traces has an estimator");
    if (term.is(Op.ESTIMATOR_ON)
        || term.arguments().stream().anyMatch(x -> x.sort().isElement() && counted.contains(x))) {
      counted.add(term);
    }
    switch (term.op()) {
      case CYCLE, PLACE ->
          Rejection.unless(
              Signs.isWhole(forms.scalar(term.last()), 1),
              "a cycle or a copy is not plainly at least 1");
      case QUOTIENT -> denominator(term.last(), term);
      case POWER -> power(term);
      case SHIFT, PERM, ON_COPIES, EXPAND, LOG, ESTIMATOR_ON -> evaluator.value(term);
      case BLOCKS, AT -> fixed(term);
      case GRADIENT, LIMIT -> forms.form(term);
      case MEAN, VAR, COV -> {
        if (counted.contains(term)) {
          evaluator.value(term);
        }
      }
      default -> {}
    }
    admitted.add(term);
  }

  /** Its parts do not show what it is: a value can bring a state into a denominator. */
  private void put(Term term) {
    for (Scalar c : Operator.of(evaluator.value(term)).terms().values()) {
      if (!Rejection.holds(() -> Symmetric.of(c).copies().isEmpty())) {
        noPolynomials.add(term);
      }
    }
    admitted.add(term);
  }

  /** The T of each hypothesis {@code T <= n} that gives a least number of copies. */
  List<Term> floors(Set<Claim> hypotheses) {
    return hypotheses.stream()
        .filter(claim -> claim.kind() == Claim.Kind.AT_MOST && claim.right().is(Op.N))
        .map(Claim::left)
        .filter(floor -> Stream.of(Op.N, Op.STATE, Op.PARAM).noneMatch(floor::holds))
        .filter(floor -> Rejection.holds(() -> isWhole(floor)))
        .toList();
  }

  private boolean isWhole(Term term) {
    admit(term);
    return Signs.isWhole(forms.scalar(term));
  }

  private void fixed(Term term) {
    boolean open = term.hasIndex() && (term.is(Op.BLOCKS) || term.isVarianceAt());
    if (open) {
      types.requireFit(term);
    } else if (!term.isVarianceAt() || !term.last().holds(Op.N) || !types.fits(term)) {
      evaluator.value(term);
    }
  }

  private void power(Term term) {
    Scalar exponent = forms.scalar(term.last());
    if (!Signs.isWhole(exponent, 0)) {
      Rejection.unless(
          term.sort() == Sort.SCALAR && exponent.number().filter(Exact::isWhole).isPresent(),
          "an exponent is not plainly a whole number from 0");
      denominator(term.argument(0), term);
    }
  }

  private void denominator(Term term, Term whole) {
    Rejection.unless(
        term.hasIndex()
            ? Signs.ALWAYS.isNeverZero(forms.scalar(term))
            : !evaluator.scalar(term).isZero(),
        "a denominator can be 0");
    if (term.hasState()) {
      noPolynomials.add(whole);
    }
  }
}
