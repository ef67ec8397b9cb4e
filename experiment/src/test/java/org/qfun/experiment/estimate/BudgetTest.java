package org.qfun.experiment.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Erf;
import org.junit.jupiter.api.Test;
import org.qfun.algebra.word.Letter;
import org.qfun.experiment.plan.Bound;
import org.qfun.experiment.plan.Goal;
import org.qfun.experiment.protocol.chain.ChainProtocol;
import org.qfun.experiment.simulation.ShotCounts;
import org.qfun.experiment.targets.Approximant;
import org.qfun.experiment.targets.MomentSum;
import org.qfun.experiment.targets.Source;
import org.qfun.experiment.targets.Target;
import org.qfun.experiment.targets.TraceExpression;
import org.qfun.experiment.targets.Weight;
import org.qfun.numeric.interval.Interval;
import org.qfun.numeric.operator.PauliSum;
import org.qfun.numeric.state.Observable;

/** The chances to miss add up to at most delta, however it is split. */
class BudgetTest {
  private static final double DELTA = 0.2;
  private static final Source Z = source("Z");

  private static Source source(String label) {
    return new Source(
        Letter.state("rho", 0),
        new Weight(label, Observable.of(PauliSum.of(label))),
        OptionalInt.of(2));
  }

  /** Signs with just this mean, for every moment. */
  private static Shots signs(List<MomentSum> moments, long shots, double mean) {
    long plus = Math.round(shots * (1 + mean) / 2);
    ShotCounts outcomes =
        new ShotCounts(new int[] {0}, new double[][] {{1}, {-1}}, new long[] {plus, shots - plus});
    return new Shots(
        moments.stream()
            .map(
                m ->
                    new Shots.Table(
                        List.of(new Shots.Column(m, new Interval(-1, 1), true, 1)), outcomes))
            .toList(),
        true);
  }

  /** The chance that the mean of so many signs is off by half an interval's width. */
  private static double chanceToMiss(Interval interval, long shots) {
    double deviation = Math.sqrt((1 - interval.middle() * interval.middle()) / shots);
    return Erf.erfc(interval.width() / 2 / deviation / Math.sqrt(2));
  }

  private static List<Target> moments(Source source, int k) {
    return IntStream.rangeClosed(1, k)
        .mapToObj(j -> new Target("m", MomentSum.moment(source, j)))
        .toList();
  }

  @Test
  void shotsThatAreAlreadyTakenShareIt() {
    List<MomentSum> sums =
        IntStream.rangeClosed(1, 6).mapToObj(k -> MomentSum.moment(Z, k)).toList();
    Shots shots = signs(sums, 1_000_000, 0);
    Readings readings =
        Estimator.read(
            sums.stream().collect(Collectors.toMap(sum -> sum, sum -> new Approximant(sum, 0, 0))),
            sums.stream().collect(Collectors.toMap(sum -> sum, sum -> shots)),
            DELTA);
    assertThat(
            sums.stream().mapToDouble(sum -> chanceToMiss(readings.interval(sum), 1_000_000)).sum())
        .isBetween(0.98 * DELTA, DELTA);
  }

  @Test
  void anAttemptThatFailedHasSpentItsPart() {
    List<Long> runs = new ArrayList<>();
    // The mean drops once the pilots are over, so that the first attempt comes out too wide.
    ShotSource device =
        batch -> {
          runs.add(batch.shots());
          return signs(
              batch.group().moments(), batch.shots(), batch.shots() < 1_000_000 ? 0.5 : 0.25);
        };
    Target inverse = new Target("1/m", TraceExpression.power(MomentSum.moment(Z, 1), -1));
    Goal goal = Goal.precision(List.of(inverse), 0.002, Bound.TIGHT, DELTA);
    Row row = new Estimator(new ChainProtocol(), device, goal).byAttempts(0.002).rows().get(0);
    assertThat(runs).filteredOn(shots -> shots >= 1_000_000).hasSizeGreaterThan(1);
    assertThat(chanceToMiss(row.interval().reciprocal(), runs.get(runs.size() - 1)))
        .isLessThanOrEqualTo(0.1 * DELTA);
  }

  @Test
  void betsShareItAcrossGroups() {
    List<Target> targets =
        Stream.concat(moments(Z, 5).stream(), moments(source("X"), 2).stream()).toList();
    ShotSource device =
        batch -> signs(batch.group().moments(), batch.shots(), 1.0 / batch.group().degree());
    Sequential sequential =
        new Sequential(
            new Estimator(
                new ChainProtocol(), device, Goal.precision(targets, 0.01, Bound.ADAPTIVE, DELTA)),
            Map.of());
    sequential.refine();
    assertThat(sequential.budget()).hasSize(7);
    assertThat(sequential.budget().values().stream().mapToDouble(share -> share).sum())
        .isCloseTo(DELTA, within(1e-12));
  }
}
