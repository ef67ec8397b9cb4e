package org.qfun.verifier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.qfun.verifier.Paper.O;
import static org.qfun.verifier.Paper.RHO;
import static org.qfun.verifier.Paper.SIGMA;
import static org.qfun.verifier.Paper.STATE;
import static org.qfun.verifier.Paper.at;
import static org.qfun.verifier.Paper.atMost;
import static org.qfun.verifier.Paper.equal;
import static org.qfun.verifier.Paper.over;
import static org.qfun.verifier.Paper.plus;
import static org.qfun.verifier.Paper.pow;
import static org.qfun.verifier.Paper.times;
import static org.qfun.verifier.Paper.tr;
import static org.qfun.verifier.Paper.variance;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.qfun.algebra.number.ExactComplex;
import org.qfun.algebra.term.Expansion;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;
import org.qfun.algebra.word.Assumptions;
import org.qfun.verifier.claim.Claim;
import org.qfun.verifier.claim.Hypotheses;
import org.qfun.verifier.witness.Witness;
import org.qfun.verifier.witness.WitnessSearch;

/** Comparisons that fail only near their worst matrices, or only in a large dimension. */
class WorstCaseTest {
  private static final Term V = at(variance(Terms.estimator(tr(RHO, RHO))), 10);

  /** The same variance, from Hoeffding's formula for a U-statistic of order 2. */
  private static final Term BY_HAND =
      over(plus(1, times(16, tr(pow(RHO, 3))), times(-17, pow(tr(RHO, RHO), 2))), 45);

  private static Optional<Witness> find(Claim claim, Claim... given) {
    Hypotheses hypotheses = new Hypotheses(List.of(given), List.of(), List.of());
    return new WitnessSearch(
            new Expansion(Assumptions.NONE), claim, claim.terms(), 1, hypotheses, () -> {})
        .find(true);
  }

  private static boolean holds(Claim claim, Witness witness) {
    return new Dense(witness.matrices(), Map.of(), List.of(STATE), 1).holds(claim);
  }

  @Test
  void theVarianceOfThePurityNeedsALargeDimension() {
    Witness witness = find(atMost(V, over(1, 20))).orElseThrow();
    assertThat(holds(atMost(BY_HAND, over(1, 20)), witness)).isFalse();
    assertThat(witness.matrices().values())
        .allMatch(m -> m.isPositiveSemidefinite() && m.trace().equals(ExactComplex.ONE));
  }

  @Test
  void aFixedDimensionIsKept() {
    Claim qubit = equal(tr(1), 2);
    Witness witness = find(atMost(V, over(4999, 153000)), qubit).orElseThrow();
    assertThat(witness.dimension()).isEqualTo(2);
    assertThat(holds(atMost(BY_HAND, over(4999, 153000)), witness)).isFalse();
    assertThat(find(atMost(V, over(5, 153)), qubit)).isEmpty();
  }

  static Stream<Claim> nearMisses() {
    Term commutator = Terms.difference(Terms.product(RHO, SIGMA), Terms.product(SIGMA, RHO));
    return Stream.of(
        atMost(over(1, 50), tr(RHO, RHO)),
        atMost(times(-1, tr(commutator, commutator)), over(499, 1000)),
        atMost(times(tr(RHO, SIGMA), plus(1, times(-3, tr(RHO, SIGMA)))), over(8333, 100000)),
        atMost(
            over(pow(Terms.norm(O), 2), 100000), pow(plus(tr(O, RHO), over(Terms.norm(O), 7)), 2)));
  }

  @ParameterizedTest
  @MethodSource("nearMisses")
  void aNearMissIsRefuted(Claim claim) {
    assertThat(holds(claim, find(claim).orElseThrow())).isFalse();
  }

  @Test
  void aBoundThatIsReachedIsNotRefuted() {
    assertThat(find(atMost(over(1, tr(1)), tr(RHO, RHO)))).isEmpty();
    assertThat(find(atMost(tr(RHO, SIGMA), 1))).isEmpty();
    assertThat(find(atMost(variance(Paper.p(2)), Paper.bound(2)))).isEmpty();
  }
}
