package org.qfun.verifier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.qfun.algebra.term.Terms.N;
import static org.qfun.algebra.term.Terms.estimator;
import static org.qfun.verifier.Paper.A;
import static org.qfun.verifier.Paper.B;
import static org.qfun.verifier.Paper.IMAGINARY;
import static org.qfun.verifier.Paper.J;
import static org.qfun.verifier.Paper.O;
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
import static org.qfun.verifier.Paper.forAll;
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

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.qfun.algebra.matrix.ExactMatrix;
import org.qfun.algebra.number.ExactComplex;
import org.qfun.algebra.number.Rational;
import org.qfun.algebra.print.Notation;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.term.Expansion;
import org.qfun.algebra.term.Operation;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;
import org.qfun.algebra.word.Assumptions;
import org.qfun.verifier.checker.Checker;
import org.qfun.verifier.claim.Claim;
import org.qfun.verifier.witness.Witness;

class VerifierTest {
  private static Verdict decide(Claim claim) {
    return new Verifier(new Expansion(Assumptions.NONE)).decide(claim);
  }

  private static Witness witness(Claim claim) {
    return ((Verdict.Refuted) decide(claim)).witness();
  }

  static Stream<Claim> theorems() {
    return Stream.of(
        forAll(k -> hermitian(p(k))),
        forAll((j, k) -> commute(p(j), p(k))),
        forAll(k -> equal(mean(p(k)), tr(O, pow(RHO, k)))),
        forAll(k -> atMost(variance(p(k)), bound(times(2, k)))),
        forAll(k -> atMost(variance(p(k)), bound(k))),
        forAll(k -> atMost(times(N, variance(q(O, k))), times(k, pow(Terms.norm(O), 2)))),
        forAll(k -> atMost(variance(p(k)), pow(Terms.norm(O), 2))),
        forAll(k -> atMost(0, variance(p(k)))),
        forAll(k -> atMost(variance(times(REAL, p(k))), bound(times(k, REAL, REAL)))),
        forAll(
            (j, k) -> atMost(variance(plus(p(j), times(-2, p(k)))), bound(times(9, plus(j, k))))),
        forAll((j, k) -> atMost(plus(variance(p(j)), variance(p(k))), bound(plus(j, k)))),
        forAll(k -> atMost(variance(estimator(tr(pow(RHO, k)))), over(k, N))),
        forAll((j, k) -> hermitian(plus(times(REAL, p(j)), over(p(plus(j, k)), k)))),
        forAll((j, k) -> hermitian(times(p(j), p(k), p(plus(k, 1))))),
        forAll((j, k) -> hermitian(pow(p(k), j))),
        forAll((j, k) -> commute(times(p(j), p(k)), plus(pow(p(2), 3), times(IMAGINARY, p(k))))),
        forAll((j, k) -> commute(p(j), estimator(tr(pow(RHO, k))))),
        forAll(
            (j, k) -> commute(estimator(tr(pow(RHO, k))), estimator(tr(A, RHO, B, pow(SIGMA, j))))),
        forAll((j, k) -> commute(q(plus(A, B), j), q(plus(A, B), k))),
        forAll((j, k) -> commute(q(pow(O, 2), j), q(pow(O, 2), k))),
        forAll(k -> commute(q(pow(O, 2), k), p(1))),
        forAll((j, k) -> hermitian(estimator(tr(O, pow(RHO, j), O, pow(RHO, k))))),
        forAll((j, k) -> hermitian(estimator(times(tr(A, pow(RHO, j)), tr(B, pow(SIGMA, k)))))),
        forAll((j, k) -> equal(mean(p(plus(j, k))), tr(pow(RHO, j), O, pow(RHO, k)))),
        forAll(k -> equal(sym(shift(plus(k, 1), O, 2)), q(O, plus(1, k)))),
        forAll(k -> equal(sym(over(plus(shift(k, O, k), Terms.dag(shift(k, O, 1))), 2)), p(k))),
        forAll(
            k ->
                equal(
                    mean(estimator(tr(pow(times(RHO, SIGMA), k)))), tr(pow(times(RHO, SIGMA), k)))),
        forAll((j, k) -> equal(Terms.difference(times(p(j), p(k)), times(p(k), p(j))), 0)),
        forAll(
            (j, k) ->
                equal(
                    times(plus(p(j), p(k)), plus(p(j), times(-1, p(k)))),
                    plus(pow(p(j), 2), times(-1, pow(p(k), 2))))),
        forAll(j -> new Claim.ForAll(List.of(J), k -> commute(p(j), p(k.get(0))))),
        commute(p(40), p(90)),
        hermitian(times(p(40), p(90), p(70))),
        atMost(variance(p(60)), bound(60)),
        atMost(variance(p(3)), pow(Terms.norm(O), 2)),
        atMost(at(variance(p(3)), 7), at(bound(3), 7)),
        atMost(variance(p(1)), over(tr(O, O, RHO), N)),
        equal(plus(over(REAL, plus(1, REAL)), over(1, plus(1, REAL))), 1),
        new Claim.All(List.of()));
  }

  @ParameterizedTest
  @MethodSource("theorems")
  void proves(Claim claim) {
    Verdict verdict = decide(claim);
    assertThat(verdict).isInstanceOf(Verdict.Proved.class);
    assertThat(Checker.check(((Verdict.Proved) verdict).proof().certificate()))
        .isInstanceOf(Checker.Accepted.class);
  }

  @Test
  void twoVariablesWithOneSymbolAreNotTakenToBeEqual() {
    assertThat(decide(forAll(outer -> forAll(inner -> equal(outer, inner)))))
        .isNotInstanceOf(Verdict.Proved.class);
  }

  static Stream<Claim> falsehoods() {
    return Stream.of(
        forAll(k -> hermitian(times(IMAGINARY, p(k)))),
        forAll(k -> hermitian(times(tr(O, A, B), p(k)))),
        forAll(k -> hermitian(q(times(A, B), k))),
        forAll(k -> hermitian(estimator(tr(O, RHO, O, SIGMA, pow(RHO, k))))),
        forAll((j, k) -> hermitian(times(q(A, j), q(B, k)))),
        forAll((j, k) -> commute(p(j), estimator(tr(pow(RHO, k), SIGMA)))),
        forAll(k -> commute(p(1), estimator(tr(pow(RHO, k), SIGMA)))),
        forAll(k -> equal(mean(sym(shift(k, O, 3))), tr(O, pow(RHO, k)))),
        forAll(k -> equal(mean(p(k)), tr(O, pow(SIGMA, k)))),
        forAll(k -> equal(tr(pow(RHO, k)), 1)),
        forAll((j, k) -> equal(mean(times(p(j), p(k))), times(mean(p(j)), mean(p(k))))),
        forAll(k -> atMost(variance(p(k)), bound(over(k, 2)))),
        forAll(k -> atMost(variance(p(k)), over(k, N))),
        forAll(k -> atMost(variance(times(2, p(k))), bound(times(2, k)))),
        forAll(k -> atMost(k, 50)),
        atMost(variance(p(2)), over(bound(100), N)),
        atMost(times(IMAGINARY, REAL), plus(times(IMAGINARY, REAL), 1)),
        atMost(plus(times(0, Terms.covariance(at(p(2), 5), p(3), STATE)), 3), N),
        hermitian(shift(3, O, 1)),
        commute(A, B),
        equal(tr(plus(1, times(-1, RHO))), 0),
        equal(times(plus(N, -2), plus(N, -3), p(2)), 0),
        equal(Terms.apply(Operation.SQRT, pow(REAL, 2)), REAL),
        Claim.of(false));
  }

  @ParameterizedTest
  @MethodSource("falsehoods")
  void refutes(Claim claim) {
    assertThat(decide(claim)).isInstanceOf(Verdict.Refuted.class);
  }

  static Stream<Claim> undecided() {
    return Stream.of(
        forAll(k -> atMost(tr(pow(times(RHO, SIGMA), k)), 1)),
        commute(q(A, 40), q(B, 90)),
        hermitian(times(new Term.Approximate(0.5, 0), p(2))),
        equal(Terms.unverified(term(1), List.of()), 1),
        equal(Terms.apply(Operation.EXP, REAL), Terms.apply(Operation.EXP, REAL)),
        new Claim.Undecidable("a float"));
  }

  @ParameterizedTest
  @MethodSource("undecided")
  void leavesOpen(Claim claim) {
    Verdict verdict = Limit.with(Map.of(Limit.PRODUCT, 5_000L), () -> decide(claim));
    assertThat(verdict).isInstanceOf(Verdict.Unknown.class);
  }

  @Test
  void aDenominatorPastALimitIsNotCalledZero() {
    Claim claim = new Claim.Case(Map.of("n", term(3)), atMost(0, over(1, variance(p(3)))));
    Verdict verdict = Limit.with(Map.of(Limit.PRODUCT, 20L), () -> decide(claim));
    assertThat(((Verdict.Unknown) verdict).reason()).contains("too large").doesNotContain("is 0");
  }

  @Test
  void aClaimThatFailsOnlyLateIsNotProved() {
    Claim claim =
        forAll(
            k -> {
              Rational value = new Expansion(Assumptions.NONE).number(k).orElseThrow().re();
              return hermitian(
                  times(value.compareTo(Rational.of(50)) <= 0 ? Terms.ONE : IMAGINARY, p(k)));
            });
    assertThat(witness(claim).bindings()).containsExactly(Map.entry("k", term(51)));
  }

  @Test
  void aRefutedForallGivesItsSmallestBindings() {
    assertThat(witness(forAll((j, k) -> commute(p(j), q(pow(O, 2), k)))).bindings())
        .containsExactly(Map.entry("j", term(2)), Map.entry("k", term(2)));
    assertThat(
            witness(forAll(k -> hermitian(estimator(tr(O, RHO, O, RHO, RHO, O, pow(RHO, k))))))
                .bindings())
        .containsExactly(Map.entry("k", term(3)));
  }

  @Test
  void aWitnessAvoidsTheCopiesAtWhichTheSidesAgreeOrAreNotDefined() {
    Witness witness = witness(equal(times(over(plus(N, -3), plus(N, -3)), plus(N, -2), p(2)), 0));
    assertThat(witness.n()).isEqualTo(4);
    assertThat(Notation.TEXT.of(witness.difference().orElseThrow().term()))
        .isEqualTo("tr(O*rho^2)");
  }

  @Test
  void aDifferenceThatVanishesOnQubitsGetsLargerMatrices() {
    Term determinant = plus(1, times(-3, tr(RHO, RHO)), times(2, tr(RHO, RHO, RHO)));
    assertThat(witness(equal(determinant, 0)).dimension()).isEqualTo(3);
  }

  @Test
  void assumptionsServeProofsAndWitnessesMeetThem() {
    Verifier verifier =
        new Verifier(
            new Expansion(assuming(pow(O, 2), 1, pow(A, 2), 2, times(A, B), times(-1, B, A))));
    for (Claim claim :
        List.of(
            equal(variance(p(1)), over(plus(1, times(-1, pow(tr(O, RHO), 2))), N)),
            forAll((j, k) -> commute(p(j), q(pow(O, 2), k))),
            forAll(k -> atMost(variance(p(k)), over(k, N))),
            forAll(k -> hermitian(q(times(IMAGINARY, A, B), k))))) {
      assertThat(verifier.decide(claim).label()).isEqualTo("proved");
      assertThat(verifier.decide(claim).scope()).contains("assuming");
    }
    Witness witness = ((Verdict.Refuted) verifier.decide(commute(q(A, 1), q(B, 2)))).witness();
    ExactMatrix a = witness.matrices().get(A.letters().first());
    ExactMatrix b = witness.matrices().get(B.letters().first());
    assertThat(a.times(a)).isEqualTo(ExactMatrix.identity(a.rows()).times(ExactComplex.of(2)));
    assertThat(a.times(b).plus(b.times(a)).isZero()).isTrue();
  }

  @Test
  void whatFollowsFromAssumptionsWithoutANormalFormIsNotRefuted() {
    Verifier verifier =
        new Verifier(new Expansion(assuming(pow(B, 2), 1, times(A, B), times(-1, B, A))));
    assertThat(verifier.decide(equal(tr(A), 0)).label()).isEqualTo("unknown");
  }

  @Test
  void scopesNameTheCopies() {
    assertThat(decide(commute(p(2), p(5))).scope())
        .isEqualTo("every n >= 5, every dimension, all O, rho; no assumptions");
    assertThat(decide(forAll((j, k) -> commute(p(j), p(plus(k, 1))))).scope())
        .startsWith("every n >= max(j, 1 + k), all integers j, k >= 1,");
    assertThat(decide(hermitian(Terms.expand(p(2), term(4)))).scope()).startsWith("n = 4,");
    assertThat(decide(hermitian(over(p(2), plus(N, -3)))).scope())
        .contains("wherever no denominator is 0");
  }

  @Test
  void smallClaimsAreExpandedAndLargeOnesAreNot() {
    assertThat(((Verdict.Proved) decide(commute(p(2), p(5)))).proof().by()).isEqualTo("expansion");
    Proof proof = ((Verdict.Proved) decide(commute(p(40), p(90)))).proof();
    assertThat(proof.by()).isEqualTo("rules");
    assertThat(proof.explain(Notation.TEXT))
        .contains(
            "5. commute(sym(cycle(40)*O@1), sym(cycle(90)*O@1))", "'commuting', from 2, 3, 4");
    assertThat(proof.explain(Notation.TEX))
        .contains("\\item $\\left[\\Phi\\left(s_{40} O^{(1)}\\right)");
  }

  @Test
  void aTermThatDoesNotExistIsAnError() {
    assertThatThrownBy(() -> decide(forAll(k -> hermitian(p(plus(k, -1))))))
        .hasMessageContaining("length of a cycle");
    assertThatThrownBy(() -> decide(forAll(k -> hermitian(over(p(k), plus(k, -2))))))
        .hasMessageContaining("division by zero");
  }
}
