package org.qfun.verifier;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.qfun.algebra.matrix.ExactMatrix;
import org.qfun.algebra.number.ExactComplex;
import org.qfun.algebra.number.Rational;
import org.qfun.algebra.support.QfunException;
import org.qfun.algebra.term.Expansion;
import org.qfun.algebra.term.Operation;
import org.qfun.algebra.term.Relations;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;
import org.qfun.algebra.word.Assumptions;
import org.qfun.algebra.word.Letter;
import org.qfun.verifier.checker.Checker;
import org.qfun.verifier.claim.Claim;
import org.qfun.verifier.witness.Witness;

/** Every verdict on a generated claim is held against dense matrices. */
class SoundnessTest {
  private static final Map<Term.Parameter, Rational> PARAMETERS =
      Map.of((Term.Parameter) Paper.REAL, Rational.of(-3, 2));

  /** The same claim for every k: the generator starts from the same seed each time. */
  private record Sample(long seed, boolean twoStates, int assumed, boolean near) {
    RandomClaims claims() {
      return new RandomClaims(new Random(seed), twoStates, assumed);
    }

    Claim at(Term k) {
      return near ? claims().nearMiss(k) : claims().claim(k);
    }
  }

  @Property(seed = "1", tries = 80)
  void verdictsOnSingleCases(@ForAll Random random) {
    Sample sample = sample(random, false);
    Term k = Terms.number(1 + random.nextInt(2));
    check(sample, sample.at(k), List.of(k));
  }

  @Property(seed = "2", tries = 50)
  void verdictsForAllK(@ForAll Random random) {
    Sample sample = sample(random, false);
    // Values past 2 would not fit the dense matrices, so the search for a witness stops there.
    Claim claim = Paper.forAll(k -> k.equals(Terms.number(3)) ? stop() : sample.at(k));
    check(sample, claim, List.of(Terms.number(1), Terms.number(2)));
  }

  @Property(seed = "3", tries = 60)
  void verdictsOnBoundsAndNearMisses(@ForAll Random random) {
    Sample sample = sample(random, true);
    List<Term> cases = List.of(Terms.number(1), Terms.number(2));
    Term one = cases.get(random.nextInt(2));
    if (random.nextBoolean()) {
      check(sample, sample.at(one), List.of(one));
    } else {
      check(sample, Paper.forAll(k -> k.equals(Terms.number(3)) ? stop() : sample.at(k)), cases);
    }
  }

  private static Claim stop() {
    throw new QfunException("far enough");
  }

  private static Sample sample(Random random, boolean near) {
    return new Sample(
        random.nextLong(),
        random.nextInt(4) == 0,
        random.nextInt(RandomClaims.KINDS_OF_ASSUMPTION),
        near);
  }

  private static void check(Sample sample, Claim claim, List<Term> cases) {
    RandomClaims claims = sample.claims();
    Verdict verdict = new Verifier(new Expansion(claims.assumptions())).decide(claim);
    Statistics.collect(verdict.label());
    Statistics.coverage(
        counts ->
            Stream.of("proved", "refuted")
                .forEach(label -> counts.check(label).percentage(share -> share > 20)));
    if (verdict instanceof Verdict.Proved proved) {
      assertThat(Checker.check(proved.proof().certificate()))
          .as(proved.proof().certificate())
          .isInstanceOf(Checker.Accepted.class);
      List<Map<Letter, ExactMatrix>> points = new ArrayList<>(List.of(claims.matrices()));
      points.addAll(sample.near() ? claims.corners() : List.of());
      for (Map<Letter, ExactMatrix> matrices : points) {
        Dense dense = new Dense(matrices, PARAMETERS, claims.states(), claims.copies());
        assertThat(cases).allMatch(k -> dense.holds(sample.at(k)));
      }
    } else if (verdict instanceof Verdict.Unknown unknown) {
      assertThat(unknown.reason()).as("the kernel and the checker agree").doesNotContain("checker");
    } else if (verdict instanceof Verdict.Refuted refuted) {
      Witness witness = refuted.witness();
      confirm(
          witness,
          sample.at(witness.bindings().getOrDefault("k", cases.get(0))),
          claims.assumptions());
    }
  }

  private static void confirm(Witness witness, Claim claim, Assumptions assumptions) {
    Map<Letter, ExactMatrix> matrices = witness.matrices();
    List<Letter> states = matrices.keySet().stream().filter(Letter::isState).toList();
    assertThat(matrices.values()).allMatch(ExactMatrix::isHermitian);
    assertThat(states)
        .allMatch(
            s ->
                matrices.get(s).isPositiveSemidefinite()
                    && matrices.get(s).trace().equals(ExactComplex.ONE));
    // A type can fit on fewer copies than the permutation that it was written with.
    int written =
        states.size() == 2
            ? 2
            : Terms.sum(claim.terms()).parts().stream()
                .filter(t -> t.is(Operation.PLACE) || t.is(Operation.CYCLE))
                .mapToInt(SoundnessTest::lastCopy)
                .max()
                .orElse(1);
    int n = witness.n().min(BigInteger.TEN).intValue();
    if (n >= written
        && (states.size() == 1 || n == 2)
        && Math.pow(witness.dimension(), n * states.size()) <= 32) {
      // A claim with no letter can still hold the dimension.
      Map<Letter, ExactMatrix> sized =
          matrices.isEmpty()
              ? Map.of(
                  new Letter("O", Letter.Kind.OBSERVABLE, 0),
                  ExactMatrix.identity(witness.dimension()))
              : matrices;
      Dense dense = new Dense(sized, witness.parameters(), states, n);
      assertThat(dense.holds(claim)).as("%s at %s", claim, witness).isFalse();
      assertThat(assumptions.about(matrices.keySet()).relations())
          .map(Relations::sides)
          .allMatch(sides -> dense.holds(new Claim.Equal(sides.get(0), sides.get(1))));
    }
  }

  private static int lastCopy(Term term) {
    Term last = term.argument(term.arguments().size() - 1);
    return new Expansion(Assumptions.NONE).number(last).orElseThrow().re().numerator().intValue();
  }
}
