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
import static org.qfun.verifier.Paper.assuming;
import static org.qfun.verifier.Paper.at;
import static org.qfun.verifier.Paper.atMost;
import static org.qfun.verifier.Paper.bound;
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
import static org.qfun.verifier.kernel.Rule.Plain.COMMUTING;
import static org.qfun.verifier.kernel.Rule.Plain.CYCLE;
import static org.qfun.verifier.kernel.Rule.Plain.EXPANSION;
import static org.qfun.verifier.kernel.Rule.Plain.POLYNOMIAL;
import static org.qfun.verifier.kernel.Rule.Plain.SINGLE_COPY;
import static org.qfun.verifier.kernel.Rule.Plain.VARIANCE;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.qfun.algebra.term.Expansion;
import org.qfun.algebra.term.Operation;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;
import org.qfun.algebra.word.Letter;
import org.qfun.verifier.claim.Claim;
import org.qfun.verifier.family.Families;
import org.qfun.verifier.family.Positivity;
import org.qfun.verifier.search.Deadline;
import org.qfun.verifier.search.Prover;

/** Each side condition refuses a step that no search would propose. */
class KernelTest extends Derivations {
  @Test
  void premisesMustShareTheAssumptions() {
    Kernel other = new Kernel(new Expansion(assuming(times(A, B), times(B, A))));
    Theorem borrowed = other.derive(EXPANSION, hermitian(times(A, B)), List.of());
    refused(
        "other assumptions",
        new Rule.Reversal(times(A, B), STATE),
        hermitian(q(times(A, B), K)),
        borrowed);
  }

  @Test
  void onlyExactRationalTermsAreAdmitted() {
    Map<Term, String> terms =
        Map.of(
            new Term.Approximate(1, 0),
            "float",
            Terms.unverified(REAL, List.of()),
            "calculus",
            Terms.apply(Operation.SQRT, REAL),
            "rational",
            tr(over(1, RHO)),
            "divides by an operator",
            Terms.norm(times(A, B)),
            "norm of a letter",
            pow(REAL, over(1, 2)),
            "exponent",
            tr(pow(RHO, -1)),
            "exponent",
            Terms.at(N, Map.of(N, REAL)),
            "not put to a number",
            new Term.Parameter("count", -2),
            "reserved",
            Terms.letter(Letter.state("half", -2)),
            "reserved");
    terms.forEach((term, reason) -> refused(reason, EXPANSION, equal(term, term)));
    refused("one simple claim", EXPANSION, new Claim.Undecidable("a float"));
    refused("float", squares(new Term.Approximate(1, 0)), atMost(0, 1), real(0));
  }

  @Test
  void termsMustExistForAllValuesOfTheIndices() {
    Map<Term, String> terms =
        Map.of(
            p(plus(K, -1)), "at least 1",
            p(over(plus(K, 1), 2)), "at least 1",
            sym(shift(K, O, 0)), "at least 1",
            q(O, plus(K, -2)), "exponent",
            over(x, plus(K, -2)), "can be 0",
            over(x, plus(N, times(-1, N))), "can be 0",
            times(x, pow(plus(K, -2), -1)), "can be 0",
            estimator(over(1, tr(RHO, RHO))), "only a polynomial",
            sym(Terms.cycle(List.of(Terms.ONE, K))), "an index in shift");
    terms.forEach((term, reason) -> refused(reason, POLYNOMIAL, commute(term, term)));
    Term early = times(x, at(p(3), 2));
    assertThatThrownBy(() -> derive(POLYNOMIAL, commute(early, early)))
        .hasMessageContaining("below the degree");
  }

  @Test
  void expansion() {
    refused("differ", EXPANSION, commute(A, B));
    refused("not real", EXPANSION, atMost(IMAGINARY, plus(IMAGINARY, 1)));
    refused("not plain", EXPANSION, new Claim.Compare(Terms.ONE, Claim.Order.BELOW, N));
    refused("not plain", EXPANSION, new Claim.Compare(Terms.ONE, Claim.Order.DIFFERENT, N));
    for (Term term :
        List.of(
            REAL,
            tr(O, RHO),
            pow(tr(A, B, RHO), 2),
            over(1, plus(N, -2)),
            plus(1, IMAGINARY),
            tr(A, A, RHO, B, B, RHO),
            plus(N, -2))) {
      refused("not plain", EXPANSION, atMost(0, term));
    }
  }

  @Test
  void cycle() {
    Term trace = tr(O, pow(RHO, K));
    assertThat(derive(CYCLE, equal(mean(shift(K, O, K)), trace)).rule()).isEqualTo(CYCLE);
    refused("off the cycle", CYCLE, equal(mean(shift(K, O, 2)), trace));
    refused("not the cycle's trace", CYCLE, equal(mean(shift(K, A, 1)), trace));
    refused("no mean", CYCLE, equal(variance(shift(K, O, 1)), trace));
    refused(
        "more than one",
        CYCLE,
        equal(mean(times(Terms.cycle(K), Terms.place(O, Terms.ONE), 2)), trace));
    refused("cycle(k) * W@i", CYCLE, equal(mean(times(Terms.cycle(K), Terms.cycle(K))), trace));
  }

  @Test
  void collect() {
    refused("not among the premises", COLLECT, equal(p(K), x));
    refused("different terms", COLLECT, commute(x, q(O, J)));
    refused("different terms", COLLECT, hermitian(tr(pow(times(A, B, RHO), K))));
    refused("different terms", COLLECT, equal(tr(pow(RHO, K)), 1));
    refused("explicit", COLLECT, hermitian(Terms.cycle(K)));
    refused("no comparison", COLLECT, new Claim.Compare(K, Claim.Order.BELOW, K));
    Term zero = times(0, x);
    refused(
        "different terms", COLLECT, commute(x, q(A, K)), derive(COLLECT, commute(zero, q(A, K))));
  }

  @Test
  void reversal() {
    Theorem o = real(O);
    refused(
        "not known to be Hermitian",
        new Rule.Reversal(times(A, B), STATE),
        hermitian(q(times(A, B), K)),
        o);
    refused("not symmetric", new Rule.Reversal(O, STATE), hermitian(shift(K, O, 1)), o);
    refused("without states", new Rule.Reversal(SIGMA, STATE), hermitian(x), real(SIGMA));
    accepted(new Rule.Reversal(O, STATE), hermitian(times(x, x)), o);
    refused("must be a state", new Rule.Reversal(O, A.letters().first()), hermitian(x), o);
    for (Term heavy :
        List.of(
            times(x, x, x),
            pow(x, 3),
            pow(x, K),
            pow(q(times(O, RHO, O), K), 2),
            plus(x, q(A, K)),
            times(IMAGINARY, x),
            over(x, IMAGINARY),
            times(tr(O, A, B), x),
            estimator(tr(O, SIGMA, pow(RHO, K))),
            Terms.sym(shift(K, O, 1), OTHER_STATE))) {
      refused("weight at most 2", new Rule.Reversal(O, STATE), hermitian(heavy), o);
    }
  }

  @Test
  void closure() {
    Term y = q(A, K);
    refused("not known to be Hermitian", CLOSURE, hermitian(plus(x, times(IMAGINARY, x))), real(x));
    refused("not known to be Hermitian", CLOSURE, hermitian(pow(times(IMAGINARY, x), 3)), real(x));
    refused("not known to commute", CLOSURE, hermitian(times(x, y)), real(x), real(y));
    refused(
        "not known to be Hermitian",
        CLOSURE,
        hermitian(Terms.covariance(x, times(IMAGINARY, x), STATE)),
        real(x));
    refused("need not keep", CLOSURE, hermitian(Terms.norm(O)), real(O));
    refused("no Hermitian parts", CLOSURE, hermitian(Terms.cycle(K)), real(K));
  }

  @Test
  void commuting() {
    Term y = q(A, K);
    refused("not known to be Hermitian", COMMUTING, commute(x, y), real(x), real(y));
    refused("not both symmetric", COMMUTING, commute(A, B), real(A), real(B));
    refused("another kind", COMMUTING, hermitian(x));
  }

  @Test
  void central() {
    refused("not 0", new Rule.Central(STATE), commute(x, q(A, K)));
    refused("not 0", new Rule.Central(STATE), commute(estimator(tr(RHO, SIGMA)), x));
    refused(
        "not both symmetric",
        new Rule.Central(STATE),
        commute(Terms.cycle(K), Terms.place(O, Terms.ONE)));
  }

  @Test
  void singleCopy() {
    refused("more letters", SINGLE_COPY, commute(p(1), q(A, K)));
    refused("more letters", SINGLE_COPY, commute(p(1), estimator(tr(RHO, SIGMA))));
    refused("more than one copy", SINGLE_COPY, commute(p(2), q(pow(O, 2), K)));
    refused("has an index", SINGLE_COPY, commute(x, q(pow(O, 2), K)));
  }

  @Test
  void polynomial() {
    refused("not known to commute", POLYNOMIAL, commute(plus(x, q(A, K)), x));
    refused("not known to commute", POLYNOMIAL, commute(q(A, K), x));
    refused("explicit", POLYNOMIAL, commute(Terms.cycle(K), Terms.cycle(K)));
  }

  @Test
  void bounds() {
    Theorem hermitian = real(x);
    refused("not 0 <= var", VARIANCE, atMost(1, variance(x)), hermitian);
    refused(
        "a claim with <=",
        VARIANCE,
        new Claim.Compare(Terms.ZERO, Claim.Order.BELOW, variance(x)),
        hermitian);
    refused("no variance", VARIANCE, atMost(0, mean(x)), hermitian);
    refused(
        "not known to be Hermitian", VARIANCE, atMost(0, variance(times(IMAGINARY, x))), hermitian);
    refused(
        "a claim with <=",
        new Rule.Hoeffding(K),
        new Claim.Compare(variance(x), Claim.Order.BELOW, bound(K)),
        hermitian);
    refused("more copies", new Rule.Hoeffding(term(1)), atMost(variance(x), bound(1)), hermitian);
    refused("not the rule's", new Rule.Hoeffding(K), atMost(variance(x), bound(1)), hermitian);
    refused(
        "product of estimators",
        new Rule.Hoeffding(K),
        atMost(variance(times(x, x)), bound(K)),
        real(times(x, x)));
    Term mixed = plus(x, times(REAL, q(O, J)));
    refused(
        "sign of a coefficient",
        new Rule.Hoeffding(plus(J, K)),
        atMost(variance(mixed), bound(K)),
        real(mixed));
    Term early = estimator(times(tr(O, pow(RHO, plus(K, -1))), tr(O, RHO)));
    refused(
        "exponent can be 0", new Rule.Hoeffding(K), atMost(variance(early), bound(K)), real(early));
  }

  @Test
  void aCancelledFactorLetsNoElementExistEarly() {
    Term factor = plus(N, -1);
    Term early = over(estimator(times(factor, factor, tr(RHO, RHO, SIGMA, SIGMA))), factor);
    Theorem hermitian = derive(EXPANSION, hermitian(early));
    refused(
        "does not exist",
        new Rule.Hoeffding(term(2)),
        atMost(at(variance(early), 1), 0),
        hermitian);
    assertThat(derive(VARIANCE, atMost(0, at(variance(early), 2)), hermitian).rule())
        .isEqualTo(VARIANCE);
  }

  @Test
  void aTraceWhoseCoefficientCanVanishGivesNoFloor() {
    Term element = estimator(times(plus(J, -1), tr(O, pow(RHO, K))));
    refused(
        "not plain",
        squares(plus(N, times(-1, K))),
        atMost(K, plus(N, times(0, mean(element)))),
        real(K));
  }

  @Test
  void anElementOnFixedCopiesGivesItsNeighboursNoFloor() {
    Term fixed = variance(plus(at(p(1), 3), p(3)));
    refused(
        "may not exist",
        squares(plus(N, -3)),
        atMost(3, plus(N, times(0, fixed))),
        derive(EXPANSION, hermitian(3)));
  }

  @Test
  void aSingleCoefficientMustBeSeenToBeReal() {
    Term scaled = times(pow(2, K), p(1));
    refused(
        "not real",
        new Rule.Hoeffding(term(1)),
        atMost(variance(scaled), bound(pow(pow(2, K), 2))),
        real(scaled));
  }

  @Test
  void formsRefuseWhatTheyDoNotCover() {
    Families families = new Prover(kernel, new Deadline()).families();
    Term assigned = Terms.onCopies(Terms.place(O, Terms.ONE), List.of(OTHER_STATE), Terms.ONE);
    Map.of(
            at(p(1), 2),
            "no rule covers at",
            estimator(over(1, tr(RHO, RHO))),
            "only a polynomial",
            mean(plus(Terms.cycle(K), assigned)),
            "came from a functional",
            pow(O, -1),
            "not plainly a whole number",
            pow(O, 10_001),
            "this power",
            pow(RHO, 10_001),
            "this word")
        .forEach(
            (term, reason) ->
                assertThatThrownBy(() -> families.areEqual(term, term))
                    .hasMessageContaining(reason));
  }

  @Test
  void aPremiseReordersProductsInsideItself() {
    Term plain = estimator(tr(pow(RHO, J)));
    Theorem premise =
        derive(
            new Rule.Central(STATE),
            commute(plain, plus(x, times(0, times(x, plain), times(plain, x)))));
    Claim means = equal(mean(times(x, plain)), mean(times(plain, x)));
    assertThat(derive(COLLECT, means, premise).premises()).containsExactly(premise);
  }

  @Test
  void boundsInASumOfSquares() {
    Term v = variance(x);
    Theorem upper = derive(new Rule.Hoeffding(K), atMost(v, bound(K)), real(x));
    Term slack = Positivity.gap(upper.claim());
    Rule spare = squares(plus(slack, bound(plus(N, times(-1, K)))));
    accepted(spare, atMost(v, bound(N)), upper, real(v));
    refused("not known to be Hermitian", spare, atMost(v, bound(N)), upper);
    refused("not plain", spare, atMost(v, bound(N)), real(v));
    refused("not the difference", squares(slack), atMost(v, bound(N)), upper, real(v));
    refused("not plain", squares(times(-1, slack)), atMost(bound(K), v), upper, real(bound(K)));
    refused("may not exist", squares(plus(1, times(0, slack))), atMost(0, 1), upper, real(0));
    Rule tooFew = squares(plus(slack, bound(plus(N, -1, times(-1, K)))));
    refused("not plain", tooFew, atMost(v, bound(plus(N, -1))), upper, real(v));
    Term fixed = plus(3, times(0, at(mean(p(3)), 3)));
    refused(
        "not plain", squares(plus(N, -3)), atMost(fixed, N), derive(EXPANSION, hermitian(fixed)));
  }
}
