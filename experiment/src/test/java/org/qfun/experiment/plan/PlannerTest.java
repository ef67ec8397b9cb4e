package org.qfun.experiment.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.qfun.algebra.word.Letter;
import org.qfun.experiment.protocol.chain.ChainProtocol;
import org.qfun.experiment.protocol.collective.CollectiveProtocol;
import org.qfun.experiment.protocol.swap.SwapProtocol;
import org.qfun.experiment.targets.MomentSum;
import org.qfun.experiment.targets.Source;
import org.qfun.experiment.targets.Target;
import org.qfun.experiment.targets.Weight;
import org.qfun.numeric.linear.Matrix;
import org.qfun.numeric.operator.Operator;
import org.qfun.numeric.operator.PauliSum;
import org.qfun.numeric.state.Observable;

class PlannerTest {
  private static final Letter RHO = Letter.state("rho", 0);
  private static final Source PAULI = source(PauliSum.of("X"));
  private static final Source QUTRIT = source(Operator.of(Matrix.diagonal(1, 0, -1)));

  private static Source source(Operator operator) {
    return new Source(RHO, new Weight("O", Observable.of(operator)), OptionalInt.empty());
  }

  private static List<Target> moments(Source source, int k) {
    return IntStream.rangeClosed(1, k)
        .mapToObj(j -> new Target("m", MomentSum.moment(source, j)))
        .toList();
  }

  private static Target polynomial(double first, double second, double third) {
    return new Target(
        "f", new MomentSum(PAULI, new TreeMap<>(Map.of(1, first, 2, second, 3, third))));
  }

  private static Design plan(Measurement method, Bound bound, List<Target> targets, double eps) {
    return new Planner(method, bound, 1.0 / 3).forPrecision(targets, eps);
  }

  @Test
  void thePapersTheorem() {
    Design plan = plan(new CollectiveProtocol(), Bound.PAPER, moments(PAULI, 8), 0.01);
    assertThat(plan.plan("", false).n()).isEqualTo(480_000);
    assertThat(plan.repeats()).isEqualTo(58);
    assertThat(plan.copies()).isEqualTo(27_840_000);
  }

  @Property(seed = "5", tries = 60)
  void noCeilingIsOffByOne(
      @ForAll @IntRange(min = 1, max = 12) int k,
      @ForAll @IntRange(min = 1, max = 3000) int inverse) {
    Source rootTwo = source(PauliSum.of("X").plus(PauliSum.of("Z")));
    assertThat(
            plan(new CollectiveProtocol(), Bound.PAPER, moments(rootTwo, k), 1.0 / inverse)
                .plan("", false)
                .n())
        .isEqualTo(12L * k * inverse * inverse);
  }

  @Test
  void theCorollaryPaysForTheFewerOfPolynomialsAndPowers() {
    List<Target> two = List.of(polynomial(1, -2, 1), polynomial(1, 1, 1));
    Design few = plan(new CollectiveProtocol(), Bound.PAPER, two, 0.1);
    assertThat(few.plan("", false).n()).isEqualTo(6 * 3 * 16 * 100);
    assertThat(few.repeats()).isEqualTo(33); // 18 ln(3 * 2) = 32.3

    List<Target> nine =
        IntStream.rangeClosed(1, 9).mapToObj(i -> polynomial(i / 10.0, -2, 2 - i / 10.0)).toList();
    Design many = plan(new CollectiveProtocol(), Bound.PAPER, nine, 0.1);
    assertThat(many.plan("", false).n()).isEqualTo(few.plan("", false).n());
    assertThat(many.repeats()).isEqualTo(40); // 18 ln(3 * 3) = 39.6
    assertThat(many.trials().get(0).group().sums()).hasSize(3);
  }

  @Test
  void theChainNeedsHoeffdingsShotsAndFewerForSigns() {
    assertThat(plan(new ChainProtocol(), Bound.TIGHT, moments(QUTRIT, 8), 0.01).copies())
        .isEqualTo(619_400);
    // The normal quantile at 1/48 is 2.0368, which gives 8 * 203.68^2 copies.
    assertThat(plan(new ChainProtocol(), Bound.TIGHT, moments(PAULI, 8), 0.01).copies().longValue())
        .isBetween(331_890L, 336_000L);
  }

  @Test
  void theBaselinePaysForEveryPower() {
    BigInteger chain = plan(new ChainProtocol(), Bound.TIGHT, moments(PAULI, 9), 0.01).copies();
    assertThat(plan(new SwapProtocol(), Bound.TIGHT, moments(PAULI, 9), 0.01).copies())
        .isEqualTo(chain.multiply(BigInteger.valueOf(5)));
  }

  @Test
  void oneMomentNeedsChebyshevAlone() {
    Design plan = plan(new CollectiveProtocol(), Bound.TIGHT, moments(PAULI, 4).subList(3, 4), 0.1);
    assertThat(plan.repeats()).isEqualTo(1);
    assertThat(plan.copies().longValue()).isBetween(1200L, 1201L);
  }

  @Test
  void groupsShareTheCopiesAndUnweightedMomentsJoinOne() {
    List<Target> targets =
        Stream.of(
                moments(PAULI, 2), moments(QUTRIT, 3), moments(PAULI.unweighted(), 3).subList(1, 3))
            .flatMap(List::stream)
            .toList();
    Design chain = new Planner(new ChainProtocol(), Bound.TIGHT, 0.1).forCopies(targets, 1004);
    assertThat(chain.trials())
        .extracting(trial -> trial.group().sums().size())
        .containsExactly(2, 5);
    assertThat(chain.copies()).isEqualTo(1000);
    assertThat(chain.trials().stream().mapToDouble(Trial::delta).sum())
        .isCloseTo(0.1, within(1e-15));
    assertThat(Group.notes(chain.groups()).get(0)).contains("2 groups");

    Planner swap = new Planner(new SwapProtocol(), Bound.TIGHT, 0.1);
    assertThat(swap.forCopies(targets, 1004).trials())
        .allMatch(trial -> trial.size().units().intValue() == 111);
    assertThatThrownBy(() -> swap.forCopies(targets, 8)).hasMessageContaining("below the 9 copies");
  }
}
