package org.qfun.experiment.protocol;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.support.Workers;
import org.qfun.experiment.estimate.Estimate;
import org.qfun.experiment.estimate.Estimator;
import org.qfun.experiment.estimate.Sequential;
import org.qfun.experiment.estimate.ShotSource;
import org.qfun.experiment.estimate.Shots;
import org.qfun.experiment.plan.Batch;
import org.qfun.experiment.plan.Bound;
import org.qfun.experiment.plan.Design;
import org.qfun.experiment.plan.Goal;
import org.qfun.experiment.plan.Group;
import org.qfun.experiment.plan.Measurement;
import org.qfun.experiment.plan.Plan;
import org.qfun.experiment.plan.Planner;
import org.qfun.experiment.plan.Tolerances;
import org.qfun.experiment.plan.Trial;
import org.qfun.experiment.random.Seed;
import org.qfun.experiment.simulation.ShotCounts;
import org.qfun.experiment.simulation.ShotSimulator;
import org.qfun.experiment.targets.Approximant;
import org.qfun.experiment.targets.MomentSum;
import org.qfun.experiment.targets.Quantity;
import org.qfun.experiment.targets.Targets;

/**
 * A protocol whose shots give bounded, unbiased outcomes of moments. It needs only to say how a
 * shot is simulated.
 */
public abstract class MomentProtocol implements Protocol, Measurement {
  /** Shots of so many copies. Its columns are the group's moments. */
  protected abstract ShotSimulator simulator(Group group, long length, Laboratory laboratory);

  /** Whether the simulation is quick at any size. */
  protected boolean scales(Group group) {
    return false;
  }

  /**
   * The steps of a simulation of some batches, in states that are the hardest of their dimension.
   */
  public final double steps(List<Batch> batches) {
    return batches.stream().filter(batch -> !scales(batch.group())).mapToDouble(this::steps).sum();
  }

  private double steps(Batch batch) {
    int d = batch.group().source().likelyDimension();
    return d > Laboratory.LARGEST_STAND_IN
        ? Double.POSITIVE_INFINITY
        : steps(batch, Laboratory.standIn(d));
  }

  public final double steps(Batch batch, Laboratory laboratory) {
    return simulator(batch.group(), batch.length(), laboratory).cost(batch.shots());
  }

  @Override
  public final Plan plan(Goal goal) {
    return design(goal).plan(name(), isApproximate());
  }

  /** The experiment that is fixed before any shot. */
  public final Design design(Goal goal) {
    Planner planner = new Planner(this, goal.bound(), goal.delta());
    return goal.eps().isPresent()
        ? planner.forPrecision(goal.targets(), goal.eps().getAsDouble())
        : planner.forCopies(goal.targets(), goal.copies());
  }

  @Override
  public final Offer offer(Goal goal, Laboratory laboratory, double rival) {
    Estimator estimator = new Estimator(this, device(laboratory), goal);
    boolean adapts = goal.bound() == Bound.ADAPTIVE && !isApproximate();
    if (goal.eps().isEmpty()) {
      return adapts ? onCopies(estimator) : fixed(estimator, design(goal));
    } else if (goal.isPolynomial()) {
      Design design = design(goal);
      boolean fits =
          design.approximants().values().stream()
              .allMatch(approximant -> approximant.exponent() == 0);
      return adapts && fits
          ? sequential(estimator, Optional.of(design), rival)
          : fixed(estimator, design);
    } else if (adapts && goal.quantities().stream().allMatch(MomentSum.class::isInstance)) {
      return sequential(estimator, Optional.empty(), rival);
    }
    // The polynomial that stands for a function must be fixed before its shots, and so its
    // precision.
    double eps = goal.eps().getAsDouble();
    Design worst =
        new Planner(this, goal.bound(), goal.delta())
            .forTolerances(Tolerances.roughly(goal.targets(), eps));
    Offer offer = fixed(estimator, worst);
    return new Offer(offer.cost(), offer.quick(), offer.qubits(), () -> estimator.byAttempts(eps));
  }

  private Offer fixed(Estimator estimator, Design design) {
    boolean quick =
        design.groups().stream().allMatch(this::scales)
            || (design.copies().bitLength() <= 62
                && isQuick(design.trials().stream().map(Trial::batch).toList()));
    return new Offer(
        design.copies().doubleValue(),
        quick,
        () -> design.plan(name(), isApproximate()).qubits().orElseThrow(),
        () -> estimator.run(design));
  }

  private Offer onCopies(Estimator estimator) {
    Goal goal = estimator.goal();
    Design design =
        new Planner(this, goal.bound(), goal.delta()).forOneRepeat(goal.targets(), goal.copies());
    List<Batch> batches = design.trials().stream().map(this::inBestShots).toList();
    double error = 0;
    for (Map.Entry<Quantity, Approximant> entry : design.approximants().entrySet()) {
      MomentSum sum = entry.getValue().sum();
      double noise =
          batches.stream()
              .filter(batch -> batch.group().radii().containsKey(sum))
              .mapToDouble(
                  batch ->
                      3 * typicalDeviation(sum, batch.length()) / Math.sqrt((double) batch.shots()))
              .sum();
      error = Math.max(error, (entry.getValue().bias() + noise) / entry.getKey().scale());
    }
    return new Offer(
        error, isQuick(batches), () -> qubits(batches), () -> estimator.spend(design, batches));
  }

  /** The copies of a trial, cut into shots of the best length. */
  final Batch inBestShots(Trial trial) {
    long copies = trial.copiesPerRepeat().longValue();
    long shots = Math.max(1, copies / bestShot(trial.group(), 3 / Math.sqrt((double) copies)));
    return new Batch(
        trial.group(),
        Math.min(copies, bestShot(trial.group(), 3 / Math.sqrt((double) copies))),
        shots);
  }

  /**
   * Where the spread is near the largest possible, the design for the worst case takes fewer copies
   * than bets do.
   */
  private Offer sequential(Estimator estimator, Optional<Design> worst, double rival) {
    Sequential sequential =
        new Sequential(estimator, worst.map(Design::approximants).orElse(Map.of()));
    Optional<Offer> fixed =
        worst.filter(design -> !isJoint()).map(design -> fixed(estimator, design));
    Optional<List<Batch>> needed = sequential.survey(this::isQuick, rival);
    double copies = needed.map(Batch::total).orElse(Double.POSITIVE_INFINITY);
    Supplier<Estimate> run =
        () -> {
          if (needed.isEmpty() && sequential.survey(any -> true, rival).isEmpty()) {
            throw sequential.outOfReach();
          }
          double refined = sequential.refine();
          return fixed
              .filter(offer -> offer.cost() < 1.05 * refined)
              .map(offer -> offer.run().get())
              .orElseGet(sequential::run);
        };
    return fixed
        .filter(offer -> offer.cost() < copies && offer.quick())
        .orElseGet(
            () ->
                new Offer(
                    copies,
                    needed.filter(this::isQuick).isPresent(),
                    () -> qubits(needed.orElse(List.of())),
                    run));
  }

  private boolean isQuick(List<Batch> batches) {
    return Laboratory.isQuick(steps(batches));
  }

  private BigInteger qubits(List<Batch> batches) {
    return batches.stream()
        .map(batch -> qubits(batch.group(), BigInteger.valueOf(batch.length())))
        .reduce(BigInteger.ZERO, BigInteger::max);
  }

  /** The laboratory as an estimator sees it. */
  private ShotSource device(Laboratory laboratory) {
    Map<List<Object>, ShotSimulator> simulators = new HashMap<>();
    return batch -> {
      List<MomentSum> moments = batch.group().moments();
      ShotSimulator simulator =
          simulators.computeIfAbsent(
              List.of(moments, batch.length()),
              key -> simulator(batch.group(), batch.length(), laboratory));
      Limit.SIMULATION.check(simulator.cost(batch.shots()), describe(batch));
      return new Shots(
          simulator
              .run(batch.shots(), laboratory.take(batch.copies()), laboratory.workers())
              .stream()
              .map(
                  outcomes ->
                      new Shots.Table(
                          IntStream.of(outcomes.columns())
                              .mapToObj(i -> column(moments.get(i), batch.length()))
                              .toList(),
                          outcomes))
              .toList(),
          separatesPowers());
    };
  }

  private String describe(Batch batch) {
    return String.format(Locale.ROOT, "the %s measurement of %,d copies", name(), batch.copies());
  }

  private Shots.Column column(MomentSum moment, long length) {
    return new Shots.Column(
        moment,
        moment.source().rangeOfShot(moment.degree()),
        isTwoValued(moment, length),
        deviation(moment, length));
  }

  @Override
  public final Sample sample(Targets targets, long n, long runs, Laboratory laboratory) {
    return new Sampling(targets, n).sample(this, runs, laboratory);
  }

  /**
   * Independent runs of a trial, each with the outcome of every moment. Run i depends on the seed
   * and i alone.
   */
  protected List<double[]> runs(Trial trial, int runs, Laboratory laboratory) {
    Batch batch = inBestShots(trial);
    ShotSimulator simulator = simulator(batch.group(), batch.length(), laboratory);
    Limit.SIMULATION.check(
        runs * simulator.cost(batch.shots()), runs + " runs of " + describe(batch));
    Seed seed = laboratory.take(batch.copies());
    int moments = batch.group().moments().size();
    IntFunction<double[]> run =
        i -> {
          double[] means = new double[moments];
          for (ShotCounts outcomes :
              simulator.run(
                  batch.shots(),
                  seed.child(i),
                  runs == 1 ? laboratory.workers() : Workers.SERIAL)) {
            IntStream.range(0, outcomes.columns().length)
                .forEach(c -> means[outcomes.columns()[c]] = outcomes.mean(c));
          }
          return means;
        };
    return runs == 1 ? List.of(run.apply(0)) : laboratory.workers().map(runs, run);
  }
}
