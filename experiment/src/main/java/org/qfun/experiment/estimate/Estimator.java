package org.qfun.experiment.estimate;

import java.math.BigInteger;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.qfun.algebra.support.QfunException;
import org.qfun.experiment.confidence.Draws;
import org.qfun.experiment.confidence.Tail;
import org.qfun.experiment.plan.Batch;
import org.qfun.experiment.plan.Design;
import org.qfun.experiment.plan.Goal;
import org.qfun.experiment.plan.Group;
import org.qfun.experiment.plan.Measurement;
import org.qfun.experiment.plan.Planner;
import org.qfun.experiment.plan.Tolerances;
import org.qfun.experiment.plan.Trial;
import org.qfun.experiment.targets.Approximant;
import org.qfun.experiment.targets.MomentSum;
import org.qfun.experiment.targets.Quantity;
import org.qfun.experiment.targets.Target;
import org.qfun.numeric.interval.Interval;

/** Estimates targets from a number of shots that is fixed before they are taken. */
public record Estimator(Measurement measurement, ShotSource device, Goal goal) {
  /** The tolerance of the first pilot run, in units of a quantity's scale. */
  private static final double FIRST_PILOT = 0.2;

  /** How much more precise each pilot run is than the last. */
  private static final double STEP = 3;

  /** The part of the remaining delta that an attempt spends. */
  private static final double SPENT = 0.9;

  /** A tolerance this near to that at the estimate itself is not worth another pilot run. */
  private static final double NEAR = 0.85;

  /**
   * Intervals that follow the spread of shots that are already taken, in a simulator or on a
   * device.
   */
  public static Readings read(
      Map<Quantity, Approximant> approximants, Map<MomentSum, Shots> shots, double delta) {
    Map<MomentSum, Reading> readings = new HashMap<>();
    shots.forEach(
        (sum, own) -> {
          Draws draws = own.draws(sum);
          readings.put(sum, new Reading(draws.mean(), draws.interval(delta / shots.size())));
        });
    return Readings.of(approximants, readings, shots);
  }

  /** The same where one set of shots holds all that is measured. */
  public static Readings read(Map<Quantity, Approximant> approximants, Shots shots, double delta) {
    return read(
        approximants,
        approximants.values().stream()
            .map(Approximant::sum)
            .filter(sum -> sum.degree() > 0)
            .distinct()
            .collect(Collectors.toMap(sum -> sum, sum -> shots)),
        delta);
  }

  /** Spends the goal's copies in these batches. */
  public Estimate spend(Design design, List<Batch> batches) {
    Map<MomentSum, Shots> shots = new LinkedHashMap<>();
    for (Batch batch : batches) {
      Shots taken = device.measure(batch);
      batch.group().sums().forEach(sum -> shots.put(sum, taken));
    }
    return estimate(
        batches.stream().map(Batch::copies).reduce(BigInteger.ZERO, BigInteger::add),
        design.groups(),
        read(design.approximants(), shots, goal.delta()).rows(goal.targets()));
  }

  /** Carries out a design, with the intervals that it was sized by. */
  public Estimate run(Design design) {
    return estimate(design.copies(), design.groups(), readings(design).rows(goal.targets()));
  }

  Estimate estimate(BigInteger copies, List<Group> groups, List<Row> rows) {
    return new Estimate(
        measurement.name(), false, copies, groups.size(), rows, Group.notes(groups));
  }

  private Readings readings(Design design) {
    Map<MomentSum, Reading> readings = new HashMap<>();
    Map<MomentSum, Shots> shots = new HashMap<>();
    for (Trial trial : design.trials()) {
      Shots taken = device.measure(trial.batch());
      List<MomentSum> sums = trial.group().sums();
      double[] shares = trial.shares();
      for (int i = 0; i < shares.length; i++) {
        Draws draws = taken.draws(sums.get(i));
        double[] repeats = measurement.isJoint() ? draws.each() : new double[] {draws.mean()};
        double units = trial.size().total().doubleValue() / repeats.length;
        Tail tail = measurement.tail(sums.get(i));
        readings.put(
            sums.get(i),
            new Reading(tail.estimate(repeats), tail.interval(repeats, units, shares[i])));
        shots.put(sums.get(i), taken);
      }
    }
    return Readings.of(design.approximants(), readings, shots);
  }

  /**
   * The copies that a ratio needs depend on the state, so ever finer pilot runs find them. A pilot
   * run only chooses the size of the next run, on fresh copies, and so costs no confidence. The
   * attempts, whose intervals may be returned, spend parts of delta that add up to less than it.
   */
  public Estimate byAttempts(double eps) {
    List<Target> targets = goal.targets();
    Map<Quantity, Double> coarse = new LinkedHashMap<>();
    goal.quantities().forEach(q -> coarse.put(q, FIRST_PILOT * q.scale()));
    Map<Quantity, Double> safe = Tolerances.inside(Quantity::range, targets, eps);
    boolean attempt = isAtLeast(safe, 1, coarse);
    double unspent = goal.delta();
    List<Row> rows = List.of();
    while (true) {
      double share = attempt ? SPENT * unspent : goal.delta();
      Design design =
          new Planner(measurement, goal.bound(), share)
              .forTolerances(attempt ? safe : coarser(safe, coarse));
      if (design.copies().bitLength() > 62 || unspent < 1e-12 * goal.delta()) {
        throw outOfReach(rows, eps);
      }
      Readings readings = readings(design);
      rows = readings.rows(targets);
      if (attempt && readings.reach(targets, eps)) {
        return estimate(design.copies(), design.groups(), rows);
      }
      unspent *= attempt ? 1 - SPENT : 1;
      coarse.replaceAll((quantity, tolerance) -> tolerance / STEP);
      // After an attempt that fell short, asking for a little more makes sure of progress.
      double finer = eps * Math.pow(unspent / goal.delta(), 0.05);
      safe = Tolerances.inside(readings::interval, targets, finer);
      Map<Quantity, Double> ideal =
          Tolerances.inside(q -> Interval.of(readings.value(q)), targets, finer);
      attempt =
          isAtLeast(safe, 1, coarse)
              || (isAtLeast(safe, NEAR, ideal) && readings.avoidPoles(targets));
    }
  }

  QfunException outOfReach(List<Row> rows, double eps) {
    String widest =
        rows.stream()
            .max(Comparator.comparingDouble(row -> row.interval().width()))
            .map(Row::target)
            .orElse(goal.targets().get(0).name());
    return new QfunException(
        "eps = "
            + eps
            + " is out of reach for "
            + widest
            + ": in this state, this precision needs more than 4e18 copies"
            + (goal.isPolynomial()
                ? ""
                : ", as when a denominator is 0 or nearly so, or a function is undefined"),
        "use a larger eps, or give n= to see what that many copies can tell");
  }

  private static boolean isAtLeast(
      Map<Quantity, Double> these, double factor, Map<Quantity, Double> those) {
    return these.entrySet().stream()
        .allMatch(e -> e.getValue() >= factor * Objects.requireNonNull(those.get(e.getKey())));
  }

  private static Map<Quantity, Double> coarser(
      Map<Quantity, Double> these, Map<Quantity, Double> those) {
    Map<Quantity, Double> larger = new LinkedHashMap<>(these);
    those.forEach((quantity, tolerance) -> larger.merge(quantity, tolerance, Math::max));
    return larger;
  }
}
