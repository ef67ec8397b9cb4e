package org.qfun.experiment.estimate;

import java.math.BigInteger;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.qfun.algebra.support.QfunException;
import org.qfun.experiment.plan.Bound;
import org.qfun.experiment.plan.Method;
import org.qfun.experiment.plan.Plan;
import org.qfun.experiment.plan.Planner;
import org.qfun.experiment.plan.Tolerances;
import org.qfun.experiment.target.Quantity;
import org.qfun.experiment.target.Target;
import org.qfun.numeric.interval.Interval;

/**
 * Estimates targets from the outcomes of a device.
 *
 * @param chooser settles the protocol: it is given the plan that each would have
 */
public record Estimator(
    Device device, Function<Function<Method, Plan>, Plan> chooser, Bound bound, double delta) {
  /** The tolerance of the first pilot run, in units of a quantity's scale. */
  private static final double FIRST_PILOT = 0.2;

  /** How much more precise each pilot run is than the last. */
  private static final double STEP = 3;

  /** The part of the remaining delta that an attempt spends. */
  private static final double SPENT = 0.9;

  /** A tolerance this near to that at the estimate itself is not worth another pilot run. */
  private static final double NEAR = 0.85;

  /** The best intervals from at most so many copies. */
  public Estimate withCopies(List<Target> targets, long copies) {
    return run(
        targets, chooser.apply(m -> new Planner(m, bound, delta).forCopies(targets, copies)));
  }

  /** Intervals that are no wider than 2 eps. */
  public Estimate withPrecision(List<Target> targets, double eps) {
    if (targets.stream().allMatch(Target::isPolynomial)) {
      return run(
          targets, chooser.apply(m -> new Planner(m, bound, delta).forPrecision(targets, eps)));
    }
    return adaptively(targets, eps);
  }

  private Estimate run(List<Target> targets, Plan plan) {
    return Estimate.of(plan, BigInteger.ZERO, Readings.of(plan, device).rows(targets));
  }

  /**
   * The copies that a ratio needs depend on the state, so ever finer pilot runs find them. A pilot
   * run only chooses the size of the next run, on fresh copies, and so costs no confidence. The
   * attempts, whose intervals may be returned, spend parts of delta that add up to less than it.
   */
  private Estimate adaptively(List<Target> targets, double eps) {
    Map<Quantity, Double> coarse = new LinkedHashMap<>();
    Target.quantities(targets).forEach(q -> coarse.put(q, FIRST_PILOT * q.scale()));
    Map<Quantity, Double> safe = Tolerances.inside(Quantity::range, targets, eps);
    boolean attempt = isAtLeast(safe, 1, coarse);
    BigInteger pilots = BigInteger.ZERO;
    double unspent = delta;
    List<Row> rows = List.of();
    while (true) {
      Map<Quantity, Double> tolerances = attempt ? safe : coarser(safe, coarse);
      double share = attempt ? SPENT * unspent : delta;
      Plan plan = chooser.apply(m -> new Planner(m, bound, share).forTolerances(tolerances));
      if (plan.copies().bitLength() > 62 || unspent < 1e-12 * delta) {
        throw outOfReach(targets, rows, eps);
      }
      Readings readings = Readings.of(plan, device);
      rows = readings.rows(targets);
      if (attempt && rows.stream().allMatch(row -> row.interval().width() <= 2 * eps)) {
        return Estimate.of(plan, pilots, rows);
      }
      pilots = pilots.add(plan.copies());
      unspent *= attempt ? 1 - SPENT : 1;
      coarse.replaceAll((quantity, tolerance) -> tolerance / STEP);
      // After an attempt that fell short, asking for a little more makes sure of progress.
      double goal = eps * Math.pow(unspent / delta, 0.05);
      safe = Tolerances.inside(readings::interval, targets, goal);
      Map<Quantity, Double> ideal =
          Tolerances.inside(q -> Interval.of(readings.value(q)), targets, goal);
      attempt = isAtLeast(safe, 1, coarse) || (isAtLeast(safe, NEAR, ideal) && isSettled(rows));
    }
  }

  private static QfunException outOfReach(List<Target> targets, List<Row> rows, double eps) {
    Target widest =
        rows.stream()
            .max(Comparator.comparingDouble(row -> row.interval().width()))
            .map(Row::target)
            .orElse(targets.get(0));
    return new QfunException(
        "eps = "
            + eps
            + " is out of reach for "
            + widest.name()
            + ": in this state it takes more than 4e18 copies, as when a denominator is 0 or nearly"
            + " so, or a function is undefined",
        "use a larger eps, or give n= to see what that many copies can tell");
  }

  private static boolean isSettled(List<Row> rows) {
    return rows.stream().allMatch(row -> row.warning().isEmpty());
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
