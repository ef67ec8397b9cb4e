package org.qfun.experiment.protocol.shadow;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.support.QfunException;
import org.qfun.algebra.support.Workers;
import org.qfun.algebra.word.Letter;
import org.qfun.experiment.estimate.Estimate;
import org.qfun.experiment.estimate.Row;
import org.qfun.experiment.plan.Goal;
import org.qfun.experiment.plan.Plan;
import org.qfun.experiment.protocol.Laboratory;
import org.qfun.experiment.protocol.Offer;
import org.qfun.experiment.protocol.Protocol;
import org.qfun.experiment.protocol.Sample;
import org.qfun.experiment.random.Seed;
import org.qfun.experiment.shadow.CopyQubits;
import org.qfun.experiment.shadow.Ensemble;
import org.qfun.experiment.shadow.Randomization;
import org.qfun.experiment.shadow.ShadowAnalysis;
import org.qfun.experiment.targets.MomentSum;
import org.qfun.experiment.targets.Quantity;
import org.qfun.experiment.targets.Source;
import org.qfun.experiment.targets.Target;
import org.qfun.experiment.targets.Targets;
import org.qfun.formats.shadow.Axes;
import org.qfun.formats.shadow.ShadowData;
import org.qfun.numeric.state.Part;
import org.qfun.numeric.state.State;

/** Measures one copy at a time, in random bases. See docs/shadows.md. */
public final class ShadowProtocol implements Protocol {
  /** With fewer settings, a small error is too often luck. */
  private static final int FIRST_SETTINGS = 200;

  /** Up to so many qubits, a part's matrix is cheaper to measure than the whole state. */
  private static final int SMALL_PART = 8;

  /** What a comparison spends on one simulated experiment. */
  private static final double QUICK_STEPS = 3e8;

  private final Randomization randomization;

  public ShadowProtocol(Randomization randomization) {
    this.randomization = randomization;
  }

  @Override
  public String name() {
    return ShadowAnalysis.METHOD;
  }

  @Override
  public boolean isApproximate() {
    return true;
  }

  @Override
  public boolean measures(Quantity quantity) {
    long dimension = quantity.source().rows().orElse(2);
    return quantity instanceof MomentSum sum
        && dimension > 1
        && Long.bitCount(dimension) == 1
        && sum.degree() * sum.source().word().size() <= ShadowAnalysis.HIGHEST_DEGREE;
  }

  @Override
  public Plan plan(Goal goal) {
    if (goal.quantities().stream().anyMatch(q -> q.source().rows().isEmpty())) {
      throw new QfunException("the cost of single copies depends on the dimension", "add dim=");
    }
    int states = (int) copies(goal.targets()).map(copy -> copy.part().whole()).distinct().count();
    BigInteger settings = new BigDecimal(ShadowForecast.forecast(goal)).toBigInteger();
    return new Plan(
        name(),
        true,
        settings.multiply(BigInteger.valueOf((long) randomization.shots() * states)),
        1,
        states,
        Optional.of(qubits(goal)),
        List.of("the copies are a rough forecast for a pure product state, and no bound"));
  }

  private static BigInteger qubits(Goal goal) {
    return BigInteger.valueOf(
        goal.quantities().stream().mapToInt(q -> q.source().qubits()).max().orElse(0));
  }

  private static Stream<Source.Copy> copies(List<Target> targets) {
    return Target.quantities(targets).stream().flatMap(q -> q.source().word().stream());
  }

  @Override
  public Offer offer(Goal goal, Laboratory laboratory, double rival) {
    ReducedStates experiment = new ReducedStates(goal.targets(), laboratory);
    if (goal.eps().isEmpty()) {
      int settings = experiment.settings(goal.copies());
      return new Offer(
          goal.quantities().stream()
              .mapToDouble(q -> ShadowForecast.error((MomentSum) q, settings) / q.scale())
              .max()
              .orElse(0),
          experiment.isQuick(settings),
          () -> qubits(goal),
          () ->
              experiment.counted(
                  experiment.run(
                      settings,
                      goal.delta(),
                      laboratory.take(BigInteger.ZERO),
                      laboratory.workers())));
    }
    double settings = ShadowForecast.forecast(goal);
    return new Offer(
        settings * randomization.shots(),
        experiment.isQuick(settings),
        () -> qubits(goal),
        () -> experiment.counted(reach(experiment, settings, goal, laboratory)));
  }

  /** Adds settings until the intervals are narrow enough. One seed keeps the earlier ones. */
  private static Estimate reach(
      ReducedStates experiment, double forecast, Goal goal, Laboratory laboratory) {
    Seed seed = laboratory.take(BigInteger.ZERO);
    for (double settings = FIRST_SETTINGS; ; ) {
      Estimate estimate = experiment.run((int) settings, goal.delta(), seed, laboratory.workers());
      double excess =
          estimate.rows().stream().mapToDouble(row -> row.interval().width()).max().orElse(0)
              / (2 * goal.eps().orElseThrow());
      if (excess <= 1) {
        return estimate;
      }
      // Errors fall as fast as 1/N at first, and as 1/√N in the end.
      Limit.SIMULATION.check(
          experiment.steps(Math.min(forecast, settings * excess)),
          "this precision from single copies",
          "use a larger eps, or give n= to see what that many copies can tell");
      settings *= Math.min(8, 1.1 * Math.pow(excess, excess < 2 ? 2 : 1.5));
    }
  }

  @Override
  public Sample sample(Targets targets, long n, long runs, Laboratory laboratory) {
    ReducedStates experiment = new ReducedStates(targets.all(), laboratory);
    int settings = experiment.settings(n);
    Limit.ENTRIES.check((double) runs * targets.all().size(), "this sample");
    Limit.SIMULATION.check(
        (double) runs * experiment.steps(settings), "this sample", "use fewer copies or runs");
    Seed seed = laboratory.take(BigInteger.valueOf(n));
    List<double[]> outcomes =
        laboratory
            .workers()
            .map(
                (int) runs,
                i ->
                    experiment.run(settings, 0.05, seed.child(i), Workers.SERIAL).rows().stream()
                        .mapToDouble(Row::estimate)
                        .toArray());
    return new Sample(name(), false, outcomes, List.of());
  }

  /** The states that some targets need, each cut down to the qubits that they look at. */
  private final class ReducedStates {
    private final List<Target> targets;
    private final Laboratory laboratory;
    private final Map<Letter, List<Integer>> kept = new LinkedHashMap<>();
    private final Map<Letter, State> states = new HashMap<>();

    ReducedStates(List<Target> targets, Laboratory laboratory) {
      this.targets = targets;
      this.laboratory = laboratory;
      copies(targets)
          .map(Source.Copy::part)
          .forEach(
              part ->
                  kept.merge(
                      part.whole(),
                      view(part).flatMap(List::stream).toList(),
                      (a, b) -> Stream.concat(a.stream(), b.stream()).distinct().toList()));
      kept.replaceAll(
          (whole, some) ->
              some.size() <= SMALL_PART && some.size() < size(whole)
                  ? some
                  : IntStream.range(0, size(whole)).boxed().toList());
      kept.forEach(
          (whole, some) ->
              states.put(
                  whole,
                  some.size() == size(whole)
                      ? laboratory.state(whole)
                      : State.of(
                          new Part(whole, List.of(), some, List.of())
                              .of(laboratory.state(whole).operator()))));
    }

    private int size(Letter whole) {
      return Ensemble.qubits(laboratory.state(whole).dimension());
    }

    private Stream<List<Integer>> view(Part part) {
      return part.qubits(size(part.whole())).stream();
    }

    int settings(long copies) {
      long each = (long) randomization.shots() * Math.max(1, states.size());
      if (copies < each) {
        throw new QfunException(
            "n = " + copies + " is less than one setting of " + each + " copies");
      }
      return (int) Math.min(Integer.MAX_VALUE, copies / each);
    }

    double steps(double settings) {
      int degree =
          Target.quantities(targets).stream()
              .mapToInt(q -> ((MomentSum) q).degree() * q.source().word().size())
              .sum();
      return settings
          * kept.values().stream()
              .mapToDouble(
                  some ->
                      ShadowSimulator.cost(some.size(), randomization.shots())
                          + degree
                              * (degree > 3
                                  ? 2_000 + 16 * Math.pow(8, some.size())
                                  : Math.pow(4, some.size())))
              .sum();
    }

    boolean isQuick(double settings) {
      return steps(settings) <= QUICK_STEPS;
    }

    Estimate run(int settings, double delta, Seed seed, Workers workers) {
      Map<Letter, ShadowData> data = new HashMap<>();
      kept.forEach(
          (whole, some) -> {
            // Shared settings let pairs of shots give overlaps.
            Axes axes = randomization.ensemble().draw(some.size(), settings, seed);
            data.put(
                whole,
                ShadowSimulator.measure(
                    Objects.requireNonNull(states.get(whole)),
                    axes,
                    randomization.shots(),
                    seed.child(2 + data.size()),
                    workers));
          });
      Function<Part, CopyQubits> views =
          part ->
              CopyQubits.of(
                  part,
                  size(part.whole()),
                  Objects.requireNonNull(data.get(part.whole())),
                  Objects.requireNonNull(kept.get(part.whole()))::indexOf);
      return new ShadowAnalysis(targets, views, Optional.empty())
          .run(delta, Map.of(), workers)
          .estimate();
    }

    Estimate counted(Estimate estimate) {
      laboratory.take(estimate.copies());
      return estimate;
    }
  }
}
