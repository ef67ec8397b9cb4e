package org.qfun.experiment;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.qfun.algebra.support.QfunException;
import org.qfun.algebra.support.Workers;
import org.qfun.algebra.word.Letter;
import org.qfun.experiment.estimate.Estimate;
import org.qfun.experiment.lower.LowerBound;
import org.qfun.experiment.plan.Batch;
import org.qfun.experiment.plan.Bound;
import org.qfun.experiment.plan.Design;
import org.qfun.experiment.plan.Goal;
import org.qfun.experiment.plan.Measurement;
import org.qfun.experiment.plan.Plan;
import org.qfun.experiment.plan.Trial;
import org.qfun.experiment.protocol.Laboratory;
import org.qfun.experiment.protocol.MomentProtocol;
import org.qfun.experiment.protocol.Offer;
import org.qfun.experiment.protocol.Protocol;
import org.qfun.experiment.protocol.Sample;
import org.qfun.experiment.protocol.Sampling;
import org.qfun.experiment.random.Seed;
import org.qfun.experiment.simulation.Outcome;
import org.qfun.experiment.targets.Source;
import org.qfun.experiment.targets.Target;
import org.qfun.experiment.targets.Targets;
import org.qfun.numeric.state.State;

/**
 * Plans, estimates and samples of some targets, for the language and the Java API alike.
 *
 * @param states the matrix behind each state, where there is one
 */
public record Experiments(
    Targets targets, Function<Letter, Optional<State>> states, Workers workers) {
  /**
   * One line of a comparison.
   *
   * @param bound "paper", "tight", "forecast", "adaptive" or "jackknife" for a protocol; "lower" or
   *     "near" for what none can beat
   */
  public record Cost(String method, String bound, BigInteger copies, Optional<BigInteger> qubits) {}

  /** The copies that reach eps in every state. */
  public Plan plan(Method method, double eps, Bound bound, double delta) {
    Goal goal = Goal.precision(targets.all(), eps, bound, delta);
    // The paper's constants are those of its own protocol.
    Protocol chosen =
        method.isAuto()
            ? usual(protocol -> bound == Bound.PAPER || isQuick(protocol, protocol.design(goal), 1))
            : method.candidates(targets.all()).get(0);
    return workers.lendTo(() -> chosen.plan(goal));
  }

  /**
   * Simulates an experiment. "auto" takes the protocol that seems cheapest, of those that are quick
   * to simulate.
   */
  public static Estimate estimate(Method method, Goal goal, Laboratory laboratory) {
    List<Protocol> candidates = method.candidates(goal.targets());
    List<QfunException> refusals = new ArrayList<>();
    Protocol chosen = candidates.get(0);
    Offer best = null;
    for (Protocol protocol :
        method.isAuto() && goal.bound() != Bound.ADAPTIVE ? usual(goal.targets()) : candidates) {
      try {
        double rival = best != null && best.quick() ? best.cost() : Double.POSITIVE_INFINITY;
        Offer offer = protocol.offer(goal, laboratory, rival);
        // Forecasts are rough, so the list's order settles a close call. It settles all if the
        // bound is fixed.
        boolean cheaper =
            best != null && goal.bound() == Bound.ADAPTIVE && offer.cost() < 0.9 * best.cost();
        if (best == null || (offer.quick() == best.quick() ? cheaper : offer.quick())) {
          chosen = protocol;
          best = offer;
        }
      } catch (QfunException refusal) {
        refusals.add(refusal);
      }
    }
    if (best == null) {
      throw refusals.get(0);
    }
    Estimate estimate = best.run().get();
    estimate = estimate.after(laboratory.copies().subtract(estimate.copies()));
    return chosen.isApproximate() && !estimate.approximate() ? estimate.approximated() : estimate;
  }

  /** The outcomes of so many experiments on n copies each. */
  public Sample sample(Method method, long n, long runs, Seed seed) {
    Protocol chosen =
        method.isAuto()
            ? usual(protocol -> isQuick(protocol, new Sampling(targets, n).design(protocol), runs))
            : method.candidates(targets.all()).get(0);
    return chosen.sample(targets, n, runs, laboratory(seed));
  }

  /** The exact law of the collective measurement on n copies. */
  public List<Outcome> distribution(long n) {
    return Protocols.distribution(targets, n, laboratory(new Seed(0)));
  }

  public LowerBound lowerBound(double eps, double delta) {
    return LowerBound.of(targets, eps, delta);
  }

  /** What each protocol takes in the worst state and, if the states have values, in those. */
  public List<Cost> compare(double eps, double delta) {
    Goal goal = Goal.precision(targets.all(), eps, Bound.TIGHT, delta);
    List<Protocol> able = Protocols.compared(targets.all());
    List<MomentProtocol> usual = usual(targets.all());
    List<Supplier<Optional<Cost>>> lines = new ArrayList<>();
    Goal paper = Goal.precision(targets.all(), eps, Bound.PAPER, delta);
    usual.stream().filter(Measurement::isJoint).forEach(p -> lines.add(() -> cost(p, paper)));
    usual.forEach(p -> lines.add(() -> cost(p, goal)));
    lines.add(() -> least("lower", lowerBound(eps, delta).copies()));
    able.stream().filter(p -> !usual.contains(p)).forEach(p -> lines.add(() -> cost(p, goal)));
    if (letters().allMatch(letter -> whole(letter).isPresent())) {
      Goal adaptive = Goal.precision(targets.all(), eps, Bound.ADAPTIVE, delta);
      able.forEach(p -> lines.add(() -> inTheseStates(p, adaptive)));
      Laboratory laboratory = laboratory(new Seed(0));
      lines.add(() -> least("near", LowerBound.near(targets, laboratory::state, eps, delta)));
    }
    return new Workers(1, workers.progress())
        .map(lines, 1, Workers.SERIAL::lendTo).stream().flatMap(Optional::stream).toList();
  }

  private static Optional<Cost> least(String bound, BigInteger copies) {
    return Optional.of(new Cost("any", bound, copies, Optional.empty()));
  }

  private static Optional<Cost> cost(Protocol protocol, Goal goal) {
    Plan plan = protocol.plan(goal);
    return Optional.of(
        new Cost(
            plan.method(),
            plan.approximate() ? "forecast" : goal.bound().toString(),
            plan.copies(),
            plan.qubits()));
  }

  /** The copies of one simulated experiment, if that is quick. */
  private Optional<Cost> inTheseStates(Protocol protocol, Goal goal) {
    try {
      // The bar counts the lines of the comparison.
      Workers silent = new Workers(workers.threads(), done -> {});
      Laboratory laboratory = new Experiments(targets, states, silent).laboratory(new Seed(0));
      Offer offer = protocol.offer(goal, laboratory, Double.POSITIVE_INFINITY);
      return Optional.of(offer)
          .filter(Offer::quick)
          .map(quick -> quick.run().get())
          .map(
              done ->
                  new Cost(
                      protocol.name(),
                      done.approximate() ? "jackknife" : goal.bound().toString(),
                      laboratory.copies(),
                      Optional.of(offer.qubits().get())));
    } catch (QfunException outOfReach) {
      return Optional.empty();
    }
  }

  private static List<MomentProtocol> usual(List<Target> targets) {
    return Protocols.USUAL.stream().filter(protocol -> Method.measures(protocol, targets)).toList();
  }

  private MomentProtocol usual(Predicate<MomentProtocol> quick) {
    return usual(targets.all()).stream()
        .filter(protocol -> !protocol.isJoint() || quick.test(protocol))
        .findFirst()
        .orElseThrow();
  }

  /**
   * A plan and a sample may look at the state to see what can be simulated. A full-rank one stands
   * in for a missing one.
   */
  private boolean isQuick(MomentProtocol protocol, Design design, long runs) {
    if (design.copies().bitLength() > 62) {
      return false;
    }
    double steps = 0;
    for (Trial trial : design.trials()) {
      Source source = trial.group().source();
      Batch batch = new Batch(trial.group(), trial.batch().length(), runs * trial.batch().shots());
      Laboratory laboratory = laboratory(new Seed(0));
      boolean own =
          whole(source.state()).isPresent()
              && laboratory.state(source.state()).dimension() == source.likelyDimension();
      steps += own ? protocol.steps(batch, laboratory) : protocol.steps(List.of(batch));
    }
    return Laboratory.isQuick(2 * steps);
  }

  private Stream<Letter> letters() {
    return Target.quantities(targets.all()).stream()
        .flatMap(q -> q.source().word().stream())
        .map(Source.Copy::state);
  }

  private Optional<State> whole(Letter letter) {
    return states.apply(targets.setup().partOrAll(letter).whole());
  }

  public Laboratory laboratory(Seed seed) {
    return new Laboratory(
        letter ->
            states
                .apply(letter)
                .orElseThrow(() -> new QfunException(letter + " has no matrix behind it")),
        targets.setup()::part,
        workers,
        seed);
  }
}
