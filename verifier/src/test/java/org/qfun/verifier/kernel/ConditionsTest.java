package org.qfun.verifier.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.qfun.algebra.term.Terms.N;
import static org.qfun.algebra.term.Terms.estimator;
import static org.qfun.verifier.Paper.A;
import static org.qfun.verifier.Paper.B;
import static org.qfun.verifier.Paper.IMAGINARY;
import static org.qfun.verifier.Paper.J;
import static org.qfun.verifier.Paper.K;
import static org.qfun.verifier.Paper.O;
import static org.qfun.verifier.Paper.OTHER_STATE;
import static org.qfun.verifier.Paper.REAL;
import static org.qfun.verifier.Paper.RHO;
import static org.qfun.verifier.Paper.SIGMA;
import static org.qfun.verifier.Paper.STATE;
import static org.qfun.verifier.Paper.at;
import static org.qfun.verifier.Paper.atMost;
import static org.qfun.verifier.Paper.commute;
import static org.qfun.verifier.Paper.equal;
import static org.qfun.verifier.Paper.hermitian;
import static org.qfun.verifier.Paper.mean;
import static org.qfun.verifier.Paper.over;
import static org.qfun.verifier.Paper.p;
import static org.qfun.verifier.Paper.plus;
import static org.qfun.verifier.Paper.pow;
import static org.qfun.verifier.Paper.q;
import static org.qfun.verifier.Paper.shift;
import static org.qfun.verifier.Paper.sym;
import static org.qfun.verifier.Paper.term;
import static org.qfun.verifier.Paper.times;
import static org.qfun.verifier.Paper.tr;
import static org.qfun.verifier.Paper.variance;
import static org.qfun.verifier.kernel.Rule.Plain.CLOSURE;
import static org.qfun.verifier.kernel.Rule.Plain.COLLECT;
import static org.qfun.verifier.kernel.Rule.Plain.CYCLE;
import static org.qfun.verifier.kernel.Rule.Plain.EXPANSION;
import static org.qfun.verifier.kernel.Rule.Plain.POLYNOMIAL;
import static org.qfun.verifier.kernel.Rule.Plain.VARIANCE;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;
import org.qfun.verifier.claim.Claim;
import org.qfun.verifier.family.Families;

/** Each part of a compound side condition decides some step, one way or the other. */
class ConditionsTest extends Derivations {
  private static Claim differ(Object left, Object right) {
    return new Claim.Compare(term(left), Claim.Order.DIFFERENT, term(right));
  }

  private static Term realPart(Term term) {
    return plus(term, Terms.dag(term));
  }

  @Test
  void admission() {
    Term ratio = over(tr(O, RHO), tr(RHO, RHO));
    accepted(EXPANSION, equal(ratio, ratio));
    accepted(EXPANSION, hermitian(new Term.Parameter("first", 0)));
    accepted(POLYNOMIAL, commute(over(x, times(-1, K)), N));
    refused("exponent", POLYNOMIAL, commute(pow(2, times(-1, K)), N));
    refused("exponent", POLYNOMIAL, commute(q(O, REAL), N));
    Families families = new Families(kernel.expansion(), mean -> mean, List.of());
    assertThat(families.areEqual(pow(N, -1), over(1, N))).isTrue();
    for (Term power : List.of(pow(RHO, -1), pow(N, over(1, 2)))) {
      assertThatThrownBy(() -> families.areEqual(power, power)).hasMessageContaining("exponent");
    }
  }

  @Test
  void onlyAVarianceAtANumberOfCopiesCountsAsOne() {
    Term y = q(O, 2);
    Map<Term, Term> both = new LinkedHashMap<>(Map.of(N, term(7)));
    both.put(REAL, term(1));
    for (Term term :
        List.of(
            Terms.at(variance(y), Map.of(REAL, term(7))),
            Terms.at(variance(y), both),
            plus(variance(y), N, 7))) {
      refused("no variance", VARIANCE, atMost(0, term), real(y));
    }
    refused(
        "not known to be Hermitian", VARIANCE, atMost(0, variance(Terms.cycle(term(3)))), real(y));
  }

  @Test
  void floors() {
    Term v = variance(x);
    accepted(squares(plus(v, 1)), atMost(-1, v), derive(VARIANCE, atMost(0, v), real(x)), real(-1));
    refused("not plain", squares(v), differ(0, v), derive(VARIANCE, atMost(0, v), real(x)));
    Term closed = plus(3, times(0, mean(estimator(plus(tr(O, RHO), tr(O, pow(RHO, 3)))))));
    accepted(squares(plus(N, -3)), atMost(closed, N), real(closed));
    // At j = k = 1 the two traces are the constant 1, which one copy is enough for.
    Term two = plus(2, times(0, mean(estimator(times(tr(pow(RHO, J)), tr(pow(RHO, K)))))));
    refused("not plain", squares(plus(N, -2)), atMost(two, N), real(two));
  }

  @Test
  void signs() {
    for (Term term :
        List.of(IMAGINARY, plus(1, Terms.norm(O)), plus(-1, times(-1, tr(O, O, RHO))))) {
      accepted(EXPANSION, differ(term, 0));
    }
    accepted(EXPANSION, atMost(0, over(tr(1), plus(1, pow(REAL, 2)))));
    accepted(EXPANSION, atMost(0, pow(tr(O, RHO), 2)));
    accepted(squares(over(plus(K, -1), K)), atMost(0, over(plus(K, -1), K)), real(0));
    refused("not plain", EXPANSION, atMost(0, new Term.Parameter("count", 0)));
    for (Term unknown : List.of(pow(-1, K), tr(pow(times(A, B, RHO), K)))) {
      refused("not plain", squares(realPart(unknown)), atMost(0, realPart(unknown)), real(0));
    }
  }

  @Test
  void onlySingleEstimatorsAreExchanged() {
    Term y = q(A, K);
    Theorem sums = derive(COLLECT, commute(plus(x, y), plus(y, x)));
    refused("different terms", COLLECT, commute(x, y), sums);
    Theorem words = derive(COLLECT, commute(times(x, y), times(y, 0, x)));
    refused("different terms", COLLECT, commute(x, y), words, derive(COLLECT, commute(x, x)));
  }

  @Test
  void collectKnowsWhatItMayUse() {
    Theorem other = derive(CYCLE, equal(mean(shift(K, A, 1)), tr(A, pow(RHO, K))));
    Theorem same = derive(CYCLE, equal(mean(shift(K, O, 1)), tr(O, pow(RHO, K))));
    refused("not among the premises", COLLECT, equal(p(K), q(A, K)), other);
    refused("not among the premises", COLLECT, equal(p(K), x), derive(COLLECT, same.claim(), same));
    accepted(
        COLLECT,
        equal(
            sym(plus(times(2, times(K, shift(K, O, 1))), K, shift(2, O, 1))),
            plus(times(2, K, x), K, q(O, 2))),
        same);
    accepted(COLLECT, equal(sym(x), estimator(tr(RHO, O, pow(RHO, plus(K, -1))))));
    accepted(
        COLLECT,
        equal(
            estimator(plus(tr(pow(RHO, K), pow(RHO, J)), 1)),
            plus(1, estimator(tr(pow(RHO, plus(J, K)))))));
    accepted(CYCLE, equal(mean(Terms.cycle(K)), tr(pow(RHO, K))));
    accepted(COLLECT, equal(tr(Terms.at(times(REAL, O), Map.of(REAL, N))), times(N, tr(O))));
    Term fixed = at(q(O, 2), 5);
    refused("no rule covers at", COLLECT, equal(fixed, fixed));
    Term target = tr(SIGMA, SIGMA);
    for (Term placed :
        List.of(Terms.expand(estimator(target), term(2)), Terms.blocks(target, term(2)))) {
      refused(
          "came from a functional", COLLECT, hermitian(mean(plus(shift(K, O, 1), placed))), same);
    }
  }

  @Test
  void weights() {
    Theorem o = real(O);
    accepted(new Rule.Reversal(O, STATE), hermitian(mean(over(pow(x, 2), K))), o);
    accepted(
        new Rule.Reversal(O, STATE),
        hermitian(Terms.sym(times(x, pow(q(Terms.ONE, 2), K)), OTHER_STATE)),
        o);
  }

  @Test
  void sorts() {
    refused("no Hermitian parts", CLOSURE, hermitian(K));
    Term central = estimator(tr(RHO, RHO));
    refused("not both symmetric", new Rule.Central(STATE), commute(central, N));
    refused("not both symmetric", new Rule.Central(STATE), commute(N, central));
    accepted(POLYNOMIAL, commute(x, N));
    accepted(POLYNOMIAL, commute(x, x));
  }
}
