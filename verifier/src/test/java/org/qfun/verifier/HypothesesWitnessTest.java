package org.qfun.verifier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.qfun.verifier.Paper.A;
import static org.qfun.verifier.Paper.O;
import static org.qfun.verifier.Paper.REAL;
import static org.qfun.verifier.Paper.RHO;
import static org.qfun.verifier.Paper.SIGMA;
import static org.qfun.verifier.Paper.assuming;
import static org.qfun.verifier.Paper.atMost;
import static org.qfun.verifier.Paper.commute;
import static org.qfun.verifier.Paper.equal;
import static org.qfun.verifier.Paper.over;
import static org.qfun.verifier.Paper.plus;
import static org.qfun.verifier.Paper.pow;
import static org.qfun.verifier.Paper.term;
import static org.qfun.verifier.Paper.times;
import static org.qfun.verifier.Paper.tr;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.qfun.algebra.matrix.ExactMatrix;
import org.qfun.algebra.number.Rational;
import org.qfun.algebra.term.Expansion;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;
import org.qfun.algebra.word.Assumptions;
import org.qfun.algebra.word.Letter;
import org.qfun.verifier.claim.Claim;
import org.qfun.verifier.claim.Hypotheses;
import org.qfun.verifier.witness.Witness;
import org.qfun.verifier.witness.WitnessSearch;

/** Witnesses under hypotheses, judged on dense matrices. */
class HypothesesWitnessTest {
  private static final Term Q = new Term.Parameter("q", 8);
  private static final Claim PURE = equal(pow(RHO, 2), RHO);
  private static final Claim TRACELESS = equal(tr(O), 0);
  private static final Claim CENTRED = equal(tr(O, RHO), 0);
  private static final Claim UNIT = equal(Terms.norm(O), 1);
  private static final List<Claim> USUAL =
      List.of(
          PURE,
          commute(RHO, SIGMA),
          commute(RHO, O),
          equal(RHO, SIGMA),
          equal(tr(1), 4),
          TRACELESS,
          CENTRED,
          equal(tr(RHO, RHO), 1),
          equal(tr(SIGMA, SIGMA), over(5, 8)),
          atMost(Terms.norm(O), 1),
          UNIT,
          equal(plus(REAL, Q), 1),
          below(1000, REAL),
          atMost(5, Terms.N));

  private static Claim below(Object left, Object right) {
    return new Claim.Compare(term(left), Claim.Order.BELOW, term(right));
  }

  private static Hypotheses given(Claim... claims) {
    return new Hypotheses(List.of(claims), List.of(), List.of());
  }

  private static Optional<Witness> find(Assumptions assumed, Claim claim, Hypotheses given) {
    return new WitnessSearch(new Expansion(assumed), claim, claim.terms(), 1, given, () -> {})
        .find(true);
  }

  private static Witness check(Assumptions assumed, Claim claim, Hypotheses given) {
    Optional<Witness> found = find(assumed, claim, given);
    assertThat(found).as("%s given %s", claim, given).isPresent();
    Witness witness = found.orElseThrow();
    Map<Letter, ExactMatrix> matrices = new HashMap<>(witness.matrices());
    matrices.put(Letter.observable("one", 9), ExactMatrix.identity(witness.dimension()));
    Dense dense = new Dense(matrices, witness.parameters(), List.of(), witness.n().intValue());
    assertThat(dense.holds(claim)).isFalse();
    for (Claim hypothesis : given.claims()) {
      assertThat(dense.holds(hypothesis)).as("%s at %s", hypothesis, witness).isTrue();
      if (hypothesis instanceof Claim.Compare c && c.order() == Claim.Order.BELOW) {
        assertThat(dense.holds(equal(c.left(), c.right()))).isFalse();
      }
    }
    return witness;
  }

  static Stream<Hypotheses> met() {
    return Stream.concat(
        IntStream.range(0, USUAL.size())
            .boxed()
            .flatMap(i -> USUAL.stream().skip(i).map(other -> given(USUAL.get(i), other))),
        Stream.of(
            given(equal(tr(RHO, SIGMA), 0)),
            given(equal(tr(RHO, SIGMA), 0), PURE, equal(tr(SIGMA, SIGMA), over(5, 8))),
            given(equal(tr(RHO, RHO), over(3, 4))),
            given(equal(tr(RHO, RHO), over(2, 3))),
            given(equal(tr(1), 7), PURE),
            given(equal(tr(1), 16), TRACELESS, PURE),
            given(equal(tr(1), Q), atMost(3, Q)),
            given(TRACELESS, CENTRED, UNIT, PURE),
            given(TRACELESS, CENTRED, UNIT, commute(RHO, O)),
            given(below(over(1, 1000), REAL), below(REAL, over(1, 999))),
            given(equal(plus(REAL, Q), 1), equal(REAL, times(6, Q))),
            given(equal(plus(REAL, Q), 1), below(0, REAL), below(0, Q), below(Q, over(1, 50))),
            given(equal(Terms.N, 7)),
            given(atMost(over(1, Terms.N), over(1, 500)), below(Terms.N, 502)),
            given(equal(SIGMA, plus(times(over(1, 3), RHO), over(over(2, 3), tr(1)))))));
  }

  @ParameterizedTest
  @MethodSource("met")
  void anExampleIsFound(Hypotheses given) {
    check(Assumptions.NONE, Claim.of(false), given);
    check(assuming(pow(O, 2), 1), Claim.of(false), given);
  }

  @Test
  void theExamplesAreNotAllDegenerate() {
    check(Assumptions.NONE, equal(tr(O, O, RHO), 0), given(TRACELESS, CENTRED, PURE));
    check(Assumptions.NONE, equal(tr(RHO, SIGMA), tr(RHO, RHO)), given(commute(RHO, SIGMA)));
    check(Assumptions.NONE, equal(tr(RHO, RHO), 1), given(equal(tr(RHO, SIGMA), 0)));
    check(Assumptions.NONE, commute(RHO, O), given(commute(RHO, SIGMA), PURE));
    check(Assumptions.NONE, atMost(REAL, over(9, 10)), given(atMost(0, REAL), atMost(REAL, 1)));
    check(
        Assumptions.NONE,
        equal(tr(pow(RHO, 3)), over(plus(times(3, tr(RHO, RHO)), -1), 2)),
        given(equal(tr(1), 3)));
    Assumptions paulis = assuming(pow(O, 2), 1, pow(A, 2), 1, times(O, A), times(-1, A, O));
    check(paulis, equal(tr(A, RHO), 0), given(commute(RHO, A), CENTRED, PURE));
  }

  @Test
  void aNarrowRangeOfAParameterIsFound() {
    check(Assumptions.NONE, atMost(over(REAL, 1000), pow(REAL, 2)), given(below(0, REAL)));
    check(Assumptions.NONE, atMost(REAL, over(9999, 10000)), given(below(REAL, 1)));
  }

  @Test
  void whatFollowsHasNoWitness() {
    assertThat(find(Assumptions.NONE, equal(tr(pow(RHO, 3)), 1), given(PURE))).isEmpty();
    assertThat(find(Assumptions.NONE, below(0, REAL), given(below(0, REAL)))).isEmpty();
    assertThat(find(Assumptions.NONE, Claim.of(false), given(below(1, tr(RHO, RHO))))).isEmpty();
    assertThat(find(Assumptions.NONE, Claim.of(false), given(equal(times(2, Terms.N), 7))))
        .isEmpty();
    assertThat(
            find(
                Assumptions.NONE,
                equal(REAL, 1),
                given(equal(over(pow(REAL, 2), REAL), pow(REAL, 2)))))
        .isEmpty();
  }

  @Test
  void countsAreWholeAndStatesPositive() {
    Hypotheses count = new Hypotheses(List.of(atMost(2, Q)), List.of(), List.of(Q));
    assertThat(check(Assumptions.NONE, atMost(Q, 20), count).parameters().values())
        .allMatch(Rational::isInteger);
    assertThat(find(Assumptions.NONE, atMost(0, times(plus(Q, -2), plus(Q, -3))), count)).isEmpty();
    Term noisy = plus(times(plus(1, times(-1, REAL)), SIGMA), over(REAL, tr(1)));
    Hypotheses state = new Hypotheses(List.of(), List.of(noisy), List.of());
    check(Assumptions.NONE, equal(tr(noisy, noisy), tr(SIGMA, SIGMA)), state);
    assertThat(find(Assumptions.NONE, atMost(tr(noisy, noisy), 1), state)).isEmpty();
  }
}
