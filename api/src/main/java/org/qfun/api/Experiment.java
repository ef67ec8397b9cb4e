package org.qfun.api;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import org.qfun.algebra.support.Limit;
import org.qfun.experiment.Experiments;
import org.qfun.experiment.plan.Goal;
import org.qfun.experiment.random.Seed;
import org.qfun.experiment.targets.Target;

/**
 * Plans, bounds and simulates the measurement of some targets. Each option changes this object and
 * returns it. A seed gives the same result as in the language.
 */
public final class Experiment {
  private final Workbench workbench;
  private final List<Expression> targets;
  private Protocol protocol = Protocol.AUTO;
  private org.qfun.experiment.plan.Bound bound = org.qfun.experiment.plan.Bound.ADAPTIVE;
  private double delta = 0.05;
  private OptionalInt length = OptionalInt.empty();
  private OptionalInt dimension = OptionalInt.empty();

  Experiment(Workbench workbench, List<Expression> targets) {
    this.workbench = workbench;
    this.targets = targets;
  }

  /** How the copies are measured. By default, {@link Protocol#AUTO}. */
  public Experiment protocol(Protocol protocol) {
    this.protocol = protocol;
    return this;
  }

  /** The chance that some interval misses. By default, 0.05. */
  public Experiment delta(double delta) {
    this.delta = Requests.delta(delta);
    return this;
  }

  /** What decides the number of copies. By default, {@link Bound#ADAPTIVE}. */
  public Experiment bound(Bound bound) {
    this.bound = org.qfun.experiment.plan.Bound.valueOf(bound.name());
    return this;
  }

  /** The copies in one shot of {@link Protocol#STREAM}. */
  public Experiment length(int copies) {
    this.length = Requests.count("length", copies, Limit.DEGREE.value());
    return this;
  }

  /**
   * The dimension of every state, for a plan or a lower bound. A simulation takes the matrices'.
   */
  public Experiment dimension(int dimension) {
    this.dimension = Requests.count("the dimension", dimension, Integer.MAX_VALUE);
    return this;
  }

  /** The copies that give all targets to within eps, in every state. No state needs a matrix. */
  public Plan plan(double eps) {
    requirePositive(eps);
    return Requests.answer(
        () ->
            new Plan(
                new WorkbenchSetup(workbench, targets, dimension)
                    .experiments(OptionalInt.empty())
                    .plan(protocol.method(length), eps, bound, delta)));
  }

  /** What no protocol can beat. The dimension is 2 unless a matrix or the option gives another. */
  public LowerBound lowerBound(double eps) {
    requirePositive(eps);
    return Requests.answer(
        () ->
            new LowerBound(
                new WorkbenchSetup(workbench, targets, dimension)
                    .experiments(OptionalInt.of(2))
                    .lowerBound(eps, delta)));
  }

  /** Simulates an experiment in which no interval is wider than 2 eps. */
  public Estimates estimate(double eps, long seed) {
    requirePositive(eps);
    return estimate(eps, delta, seed);
  }

  Estimates estimate(double eps, double miss, long seed) {
    return simulate(all -> Goal.precision(all, eps, bound, miss), seed);
  }

  /** Simulates an experiment on at most so many copies. */
  public Estimates estimateWithCopies(long copies, long seed) {
    Requests.require(copies >= 1, "there must be at least one copy");
    return simulate(all -> Goal.copies(all, copies, bound, delta), seed);
  }

  /** The raw outcomes of so many runs, each on so many copies. */
  public Samples sample(long copies, long runs, long seed) {
    Requests.require(copies >= 1 && runs >= 1, "there must be at least one copy and one run");
    return Requests.answer(
        () ->
            new Samples(simulated().sample(protocol.method(length), copies, runs, new Seed(seed))));
  }

  private Estimates simulate(Function<List<Target>, Goal> goal, long seed) {
    return Requests.answer(
        () -> {
          Experiments experiments = simulated();
          return new Estimates(
              Experiments.estimate(
                  protocol.method(length),
                  goal.apply(experiments.targets().all()),
                  experiments.laboratory(new Seed(seed))),
              List.of());
        });
  }

  private Experiments simulated() {
    WorkbenchSetup request = new WorkbenchSetup(workbench, targets, OptionalInt.empty());
    // A missing matrix is the first thing to report, before any missing dimension.
    request.states().forEach(workbench.letters::state);
    return request.experiments(OptionalInt.empty());
  }

  private static void requirePositive(double eps) {
    Requests.require(eps > 0 && Double.isFinite(eps), "eps must be a positive number, not " + eps);
  }
}
