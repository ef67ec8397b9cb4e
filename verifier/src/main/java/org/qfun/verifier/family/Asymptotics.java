package org.qfun.verifier.family;

import java.util.List;
import java.util.Optional;
import org.qfun.algebra.functional.Functional;
import org.qfun.algebra.functional.Gradient;
import org.qfun.algebra.functional.OperatorPolynomial;
import org.qfun.algebra.functional.Trace;
import org.qfun.algebra.number.Rational;
import org.qfun.algebra.term.Operation;
import org.qfun.algebra.term.Sort;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;
import org.qfun.algebra.word.Letter;
import org.qfun.algebra.word.Word;

/** Gradients of forms, and through them the covariance of two estimators for large n. */
record Asymptotics(Families families, StandIns standIns) {

  /** The X and Y of n*cov(X, Y), or X twice for n*var(X); else none. */
  static List<Term> elements(Term term) {
    if (!term.is(Operation.PRODUCT)
        || term.arguments().size() != 2
        || !term.arguments().contains(Terms.N)) {
      return List.of();
    }
    Term moment = term.argument(term.argument(0).equals(Terms.N) ? 1 : 0);
    List<Term> both =
        moment.is(Operation.VAR) || moment.is(Operation.COV)
            ? List.of(moment.argument(0), moment.argument(moment.arguments().size() - 2))
            : List.of();
    return both.stream().allMatch(x -> x.sort() == Sort.SYMMETRIC) ? both : List.of();
  }

  /** n times the covariance tends to that of the gradients on one copy, summed over the states. */
  Functional covariance(List<Term> elements) {
    Functional f = families.steady(elements.get(0));
    Functional g = families.steady(elements.get(1));
    Functional sum = Functional.ZERO;
    for (Letter state : Terms.sum(elements).states()) {
      OperatorPolynomial rho = OperatorPolynomial.of(Word.of(state));
      OperatorPolynomial a = gradient(f, state, 1);
      OperatorPolynomial b = gradient(g, state, 1);
      sum =
          sum.plus(
                  families
                      .trace(a.times(b).plus(b.times(a)).times(rho))
                      .times(Functional.of(Rational.of(1, 2))))
              .minus(families.trace(a.times(rho)).times(families.trace(b.times(rho))));
    }
    return sum;
  }

  /** Of a GRADIENT. The families must use no assumptions. */
  OperatorPolynomial gradient(Term term) {
    return gradient(families.scalar(term.argument(0)), term.argument(1).letters().first(), 2);
  }

  /**
   * tr(ρ) is 1 and has the gradient 0. Only a covariance cannot tell that from k ρ^(k−1) at k = 1.
   */
  private OperatorPolynomial gradient(Functional f, Letter state, int leastPower) {
    Refusal.require(
        f.isTracePolynomial(), "with an index, gradient takes only a polynomial in traces");
    return new Gradient(state, trace -> ofPower(trace, state, leastPower)).of(f);
  }

  private Optional<OperatorPolynomial> ofPower(Trace trace, Letter state, int leastPower) {
    Word word = trace.word();
    if (word.letters().stream().allMatch(letter -> letter.id() >= 0)) {
      return Optional.empty();
    }
    Optional<StandIns.Power> half =
        standIns.asPower(word.get(0)).filter(power -> word.runs().size() == 1);
    Functional k =
        half.orElseThrow(
                () ->
                    new Refusal("only a moment tr(rho^k) has a gradient in closed form for all k"))
            .exponent()
            .times(Functional.of(2));
    Refusal.require(
        Signs.isNatural(k.minus(Functional.of(half.get().state().equals(state) ? leastPower : 1))),
        "an exponent can be below " + leastPower);
    return Optional.of(
        half.get().state().equals(state)
            ? OperatorPolynomial.of(standIns.power(state, k.minus(Functional.ONE)))
                .mapCoefficients(k::times)
            : OperatorPolynomial.of(Functional.ZERO));
  }
}
