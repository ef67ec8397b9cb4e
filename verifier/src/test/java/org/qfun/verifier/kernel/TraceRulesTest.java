package org.qfun.verifier.kernel;

import static org.qfun.algebra.term.Terms.N;
import static org.qfun.algebra.term.Terms.dag;
import static org.qfun.algebra.term.Terms.estimator;
import static org.qfun.verifier.Paper.A;
import static org.qfun.verifier.Paper.B;
import static org.qfun.verifier.Paper.IMAGINARY;
import static org.qfun.verifier.Paper.K;
import static org.qfun.verifier.Paper.O;
import static org.qfun.verifier.Paper.REAL;
import static org.qfun.verifier.Paper.RHO;
import static org.qfun.verifier.Paper.SIGMA;
import static org.qfun.verifier.Paper.STATE;
import static org.qfun.verifier.Paper.atMost;
import static org.qfun.verifier.Paper.below;
import static org.qfun.verifier.Paper.commute;
import static org.qfun.verifier.Paper.equal;
import static org.qfun.verifier.Paper.hermitian;
import static org.qfun.verifier.Paper.minus;
import static org.qfun.verifier.Paper.over;
import static org.qfun.verifier.Paper.plus;
import static org.qfun.verifier.Paper.pow;
import static org.qfun.verifier.Paper.q;
import static org.qfun.verifier.Paper.term;
import static org.qfun.verifier.Paper.times;
import static org.qfun.verifier.Paper.tr;
import static org.qfun.verifier.Paper.variance;
import static org.qfun.verifier.kernel.Rule.Plain.EXPANSION;
import static org.qfun.verifier.kernel.Rule.Plain.HYPOTHESIS;
import static org.qfun.verifier.kernel.Rule.Plain.VARIANCE;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;
import org.qfun.verifier.claim.Claim;

/** For each side condition of the rules about scalars, a false claim that it keeps out. */
class TraceRulesTest extends Derivations {
  private void signIsNotRead(Term sum, Theorem... premises) {
    Theorem[] all = Arrays.copyOf(premises, premises.length + 1);
    all[premises.length] = real(0);
    refused("not plain", squares(sum), atMost(0, sum), all);
  }

  @Test
  void anOperatorThatIsNoLetterNeedNotCommuteWithItsAdjoint() {
    for (Term w :
        List.of(
            Terms.gradient(tr(A, B, RHO), STATE),
            Terms.put(times(A, O), Map.of(O, B)),
            Terms.at(times(REAL, A, B), Map.of(REAL, Terms.ONE)))) {
      Term left = plus(1, times(w, Terms.dag(w)));
      Term right = plus(1, times(Terms.dag(w), Terms.dag(Terms.dag(w))));
      Term one = Terms.tr(Terms.product(left, RHO));
      accepted(squares(one), atMost(0, one), real(0));
      signIsNotRead(Terms.tr(Terms.product(plus(1, times(left, right)), RHO)));
    }
  }

  @Test
  void hypothesis() {
    Claim real = hermitian(tr(A, B, RHO));
    suppose(atMost(0, REAL), real, commute(x, q(A, K)));
    accepted(HYPOTHESIS, atMost(0, REAL));
    refused("among the hypotheses", HYPOTHESIS, below(0, REAL));
    // From a real tr(ABρ), 'closure' would make its estimator Hermitian.
    refused("no equation or comparison", HYPOTHESIS, real);
    refused("no equation or comparison", HYPOTHESIS, commute(x, q(A, K)));
  }

  @Test
  void onlyALeastNumberOfCopiesIsAFloor() {
    suppose(atMost(3, N), Claim.of(true));
    accepted(EXPANSION, atMost(3, N));
    refused("not plain", EXPANSION, atMost(4, N));
    suppose(atMost(3, times(2, N)), new Claim.Compare(term(3), Claim.Order.DIFFERENT, N));
    refused("not plain", EXPANSION, atMost(3, N));
  }

  @Test
  void aTheoremKeepsItsHypotheses() {
    suppose(atMost(0, REAL));
    Theorem supposed = derive(HYPOTHESIS, atMost(0, REAL));
    suppose();
    refused("other assumptions", squares(REAL), atMost(0, REAL), supposed, real(0));
  }

  @Test
  void innerProduct() {
    Rule.InnerProduct rule = new Rule.InnerProduct(O, Terms.ONE, RHO, Terms.ONE);
    accepted(rule, rule.conclusion());
    refused("not the rule's", rule, atMost(pow(tr(O, RHO), 2), over(tr(O, O, RHO), 2)));
    for (Rule.InnerProduct wrong :
        List.of(
            new Rule.InnerProduct(O, Terms.ONE, A, Terms.ONE),
            new Rule.InnerProduct(O, Terms.ONE, Terms.ONE, A))) {
      refused("not plainly positive", wrong, wrong.conclusion());
    }
  }

  @Test
  void antisymmetric() {
    Rule.Antisymmetric rule = new Rule.Antisymmetric(List.of(RHO, SIGMA));
    accepted(rule, rule.conclusion());
    refused("not the rule's", rule, atMost(0, minus(over(99, 100), tr(RHO, SIGMA))));
    Rule.Antisymmetric signed = new Rule.Antisymmetric(List.of(RHO, O));
    refused("not plainly positive", signed, signed.conclusion());
    refused("too many", new Rule.Antisymmetric(Collections.nCopies(8, RHO)), atMost(0, -1));
  }

  @Test
  void dimension() {
    suppose(equal(tr(1), 2));
    Theorem qubit = derive(HYPOTHESIS, equal(tr(1), 2));
    List<Term> three = List.of(RHO, A, B);
    Claim identity = equal(Terms.antisymmetrized(three), 0);
    accepted(new Rule.Dimension(three), identity, qubit);
    refused("not known", new Rule.Dimension(three), identity);
    refused("not the rule's", new Rule.Dimension(three), equal(tr(A, B), 0), qubit);
    List<Term> two = List.of(A, B);
    refused("not known", new Rule.Dimension(two), equal(Terms.antisymmetrized(two), 0), qubit);
  }

  @Test
  void pure() {
    Rule.Pure rule = new Rule.Pure(RHO.letters().first(), A, B);
    Rule.Pure projector = new Rule.Pure(A.letters().first(), B, B);
    suppose(rule.premise(), projector.premise());
    Theorem premise = derive(HYPOTHESIS, rule.premise());
    accepted(rule, rule.conclusion(), premise);
    refused("not known", rule, rule.conclusion());
    refused(
        "not known", projector, projector.conclusion(), derive(HYPOTHESIS, projector.premise()));
    refused("not the rule's", rule, equal(tr(A, B), 0), premise);
  }

  @Test
  void theSumMustFitTheClaim() {
    Term square = pow(minus(REAL, 1), 2);
    Term left = times(2, REAL);
    Term right = plus(pow(REAL, 2), 1);
    accepted(squares(square), atMost(left, right), real(left));
    refused("not the difference", squares(square), atMost(right, left), real(right));
    refused("not plain", squares(square), below(left, right), real(left));
    refused("not plain", squares(square), equal(left, right));
    refused("not plain", squares(square), new Claim.Compare(left, Claim.Order.DIFFERENT, right));
    refused("not known to be Hermitian", squares(term(1)), atMost(IMAGINARY, plus(IMAGINARY, 1)));
    refused("another kind", squares(term(0)), hermitian(IMAGINARY));
    refused("about elements", squares(term(0)), equal(x, 0));
  }

  @Test
  void theTableOfSigns() {
    Term w = plus(A, times(IMAGINARY, B));
    Term norm = Terms.norm(O);
    Term sound = tr(times(w, minus(1, pow(RHO, K)), dag(w)), minus(norm, O));
    accepted(squares(sound), atMost(0, sound), real(0));
    for (Term sum :
        List.of(
            tr(pow(w, 2)),
            tr(pow(A, 3)),
            tr(w, O, dag(w)),
            tr(w, RHO, dag(A)),
            tr(RHO, SIGMA, pow(A, 2)),
            tr(times(RHO, SIGMA), pow(A, 2)),
            tr(minus(1, O), RHO),
            tr(minus(1, times(2, RHO)), RHO),
            tr(minus(norm, A), RHO),
            tr(minus(norm, times(2, O)), RHO),
            minus(tr(1), 2),
            plus(pow(REAL, 2), REAL),
            over(1, REAL),
            pow(tr(A, B, RHO), 2))) {
      signIsNotRead(sum);
    }
  }

  @Test
  void whatCanVanishIsNotPositive() {
    for (Term sum :
        List.of(
            tr(RHO, SIGMA),
            tr(minus(1, RHO)),
            times(2, pow(REAL, 2)),
            plus(Terms.norm(O), tr(pow(A, 2))))) {
      refused("not plain", squares(sum), below(0, sum), real(0));
    }
  }

  @Test
  void aPremiseGivesOnlyItsOwnSign() {
    Claim differs = new Claim.Compare(Terms.ZERO, Claim.Order.DIFFERENT, tr(O));
    suppose(atMost(0, REAL), differs);
    Theorem weak = derive(HYPOTHESIS, atMost(0, REAL));
    accepted(squares(REAL), atMost(0, REAL), weak, real(0));
    refused("not plain", squares(REAL), below(0, REAL), weak, real(0));
    refused("not plain", squares(REAL), equal(0, REAL), weak);
    signIsNotRead(tr(O), derive(HYPOTHESIS, differs));
  }

  @Test
  void theSumMustExistWhereTheClaimDoes() {
    suppose(equal(0, REAL));
    refused(
        "may not exist",
        squares(over(REAL, REAL)),
        equal(0, 1),
        derive(HYPOTHESIS, equal(0, REAL)));
    // The claim is about n = 1 too, where this element does not exist.
    Term early = variance(estimator(times(tr(O, RHO), tr(O, RHO))));
    Theorem premise = derive(VARIANCE, atMost(0, early), real(early.argument(0)));
    refused("may not exist", squares(plus(1, times(0, early))), atMost(0, 1), premise, real(0));
  }
}
