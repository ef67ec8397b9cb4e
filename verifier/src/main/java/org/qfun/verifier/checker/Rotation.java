package org.qfun.verifier.checker;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The rule that compares two powers of one cycle. */
final class Rotation {
  private final Forms forms;
  private final Map<Term, Scalar> exponents = new HashMap<>();

  Rotation(Forms forms) {
    this.forms = forms;
  }

  void check(Claim claim, Term hint) {
    List<Term> cycles =
        Term.parts(claim.terms(), part -> true).stream().filter(part -> part.is(Op.CYCLE)).toList();
    Rejection.unless(cycles.size() <= 1, "the cycles differ");
    Scalar length = cycles.isEmpty() ? Scalar.ZERO : forms.scalar(cycles.get(0).last());
    Scalar turns = forms.scalar(hint);
    Rejection.unless(Signs.isWhole(turns), "q is no polynomial with whole coefficients");
    Rejection.unless(
        exponent(claim.left()).minus(exponent(claim.right())).minus(turns.times(length)).isZero(),
        "the exponents do not differ by q turns");
  }

  private Scalar exponent(Term term) {
    Scalar exponent = exponents.get(term);
    if (exponent == null) {
      exponent =
          switch (term.op()) {
            case CYCLE -> Scalar.ONE;
            case PRODUCT -> Scalar.sum(term.arguments().stream().map(this::exponent).toList());
            case POWER -> exponent(term.argument(0)).times(forms.scalar(term.last()));
            case DAG -> exponent(term.last()).times(Scalar.MINUS_ONE);
            default -> {
              Rejection.unless(term.isNumber("1"), "a side is no power of a cycle");
              yield Scalar.ZERO;
            }
          };
      exponents.put(term, exponent);
    }
    return exponent;
  }
}
