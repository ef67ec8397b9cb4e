package org.qfun.experiment.estimate;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.qfun.algebra.support.Cancellation;
import org.qfun.experiment.confidence.Betting;
import org.qfun.experiment.confidence.Bisection;
import org.qfun.experiment.confidence.Draws;
import org.qfun.experiment.plan.Group;
import org.qfun.experiment.plan.Measurement;
import org.qfun.experiment.targets.Approximant;
import org.qfun.experiment.targets.MomentSum;
import org.qfun.experiment.targets.Quantity;
import org.qfun.experiment.targets.Target;
import org.qfun.numeric.interval.Interval;

/**
 * What the shots so far suggest: how precise each sum of moments must be, and how many shots that
 * takes. No guarantee rests on it.
 */
final class Forecast {
  /** The typical deviation counts as so many shots, so that a few equal outcomes do not mislead. */
  private static final double PRIOR_SHOTS = 3;

  private final Map<MomentSum, ShotStatistics> tallies = new HashMap<>();
  private final Map<Quantity, Approximant> approximants;
  private final List<Target> targets;
  private final double eps;

  /** The mean and variance of one shot. */
  private record ShotStatistics(
      double shots, double mean, double seen, double typical, Interval range, long length) {
    double variance() {
      return (shots * seen + PRIOR_SHOTS * typical * typical) / (shots + PRIOR_SHOTS);
    }
  }

  Forecast(List<Target> targets, Map<Quantity, Approximant> approximants, double eps) {
    this.targets = targets;
    this.approximants = approximants;
    this.eps = eps;
  }

  /** Starts from what is known of a group before any shot. */
  void expect(Group group, Measurement measurement, long length) {
    for (MomentSum sum : group.sums()) {
      double typical = measurement.typicalDeviation(sum, length);
      tallies.put(
          sum,
          new ShotStatistics(
              0, sum.range().middle(), 0, typical, sum.enclose(sum.source()::rangeOfShot), length));
    }
  }

  void learn(MomentSum sum, Draws draws, long shots) {
    ShotStatistics old = tally(sum);
    double all = old.shots + (double) shots;
    double share = (double) shots / all;
    double gap = draws.mean() - old.mean;
    // A pool of several tests has more draws than shots.
    double variance = draws.variance() * (double) shots / draws.count();
    tallies.put(
        sum,
        new ShotStatistics(
            all,
            old.mean + share * gap,
            (1 - share) * (old.seen + share * gap * gap) + share * variance,
            old.typical,
            draws.range(),
            old.length));
  }

  double mean(MomentSum sum) {
    return tally(sum).mean;
  }

  /** The mean, give or take four standard errors. */
  Reading rough(MomentSum sum) {
    ShotStatistics tally = tally(sum);
    return new Reading(
        tally.mean,
        Interval.around(tally.mean, 4 * Math.sqrt(tally.variance() / Math.max(1e-9, tally.shots))));
  }

  /** The aim of the bets on a sum, for draws of which one shot has so many. */
  Betting.Aim aim(MomentSum sum, double tolerance, double drawsPerShot) {
    return new Betting.Aim(mean(sum), tally(sum).variance() * drawsPerShot, tolerance);
  }

  /** How fast a shot lowers the logarithm of the chance to miss. */
  double rate(MomentSum sum, double tolerance) {
    return aim(sum, tolerance, 1).rate(tally(sum).range);
  }

  /** The least shots after which the chances to miss add up to delta. */
  double shots(Group group, Map<MomentSum, Double> tolerances, double delta) {
    double[] rates =
        group.sums().stream()
            .mapToDouble(sum -> rate(sum, tolerances.getOrDefault(sum, 0.0)))
            .toArray();
    return Bisection.least(
        n -> DoubleStream.of(rates).map(rate -> 2 * Math.exp(-n * rate)).sum() <= delta);
  }

  /** Half-widths that meet eps. They go as the deviations, but for sums that hardly count. */
  Map<MomentSum, Double> tolerances() {
    Map<MomentSum, Double> units = new HashMap<>();
    tallies.forEach(
        (sum, tally) -> units.put(sum, Math.sqrt(tally.variance() * (double) tally.length)));
    Map<MomentSum, Double> tolerances = fitted(units);
    for (MomentSum sum :
        approximants.values().stream()
            .map(Approximant::sum)
            .filter(tallies::containsKey)
            .distinct()
            .toList()) {
      double before = tolerances.getOrDefault(sum, 0.0);
      tolerances.put(sum, 2 * before);
      if (targets.stream()
          .anyMatch(
              target ->
                  sums(target).anyMatch(sum::equals)
                      && width(target, x -> tolerances.getOrDefault(x, 0.0)) > 2.04 * eps)) {
        tolerances.put(sum, before);
      }
    }
    return fitted(tolerances);
  }

  /** For each target the largest multiple of the units that it allows. */
  private Map<MomentSum, Double> fitted(Map<MomentSum, Double> units) {
    Map<MomentSum, Double> tolerances = new HashMap<>();
    for (Target target : targets) {
      Cancellation.check();
      double factor =
          Bisection.least(
              0, 1e100, f -> !(width(target, sum -> f * units.getOrDefault(sum, 0.0)) <= 2 * eps));
      sums(target)
          .forEach(
              sum ->
                  tolerances.merge(
                      sum,
                      Math.min(sum.scale(), factor * units.getOrDefault(sum, 0.0)),
                      Math::min));
    }
    return tolerances;
  }

  /** Those that are measured for a target. */
  Stream<MomentSum> sums(Target target) {
    return target
        .expression()
        .quantities()
        .map(q -> approximant(q).sum())
        .filter(tallies::containsKey);
  }

  private double width(Target target, ToDoubleFunction<MomentSum> tolerances) {
    return target
        .expression()
        .over(
            q -> {
              Approximant approximant = approximant(q);
              MomentSum sum = approximant.sum();
              double centre =
                  q.range()
                      .clamp(approximant.offset() + (tallies.containsKey(sum) ? mean(sum) : 0));
              // An end of the range shortens an interval only if the mean is surely near it.
              double doubt = tallies.containsKey(sum) ? rough(sum).interval().width() / 8 : 0;
              return Interval.around(centre, approximant.bias() + tolerances.applyAsDouble(sum))
                  .clampTo(q.range().plus(Interval.around(0, doubt)));
            })
        .width();
  }

  private Approximant approximant(Quantity quantity) {
    return Objects.requireNonNull(approximants.get(quantity));
  }

  private ShotStatistics tally(MomentSum sum) {
    return Objects.requireNonNull(tallies.get(sum));
  }
}
