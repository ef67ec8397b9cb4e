package org.qfun.experiment.estimate;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.qfun.algebra.support.QfunException;
import org.qfun.experiment.confidence.Betting;
import org.qfun.experiment.confidence.Draws;
import org.qfun.experiment.plan.Batch;
import org.qfun.experiment.plan.Group;
import org.qfun.experiment.plan.Measurement;
import org.qfun.experiment.plan.Tolerances;
import org.qfun.experiment.targets.Approximant;
import org.qfun.experiment.targets.MomentSum;
import org.qfun.experiment.targets.Quantity;
import org.qfun.experiment.targets.Target;
import org.qfun.experiment.targets.TraceExpression;

/**
 * Takes shots until the intervals are narrow enough. Pilot shots set the split of delta and the
 * centre of each ratio, and are not bet on. After that, each batch is bet on at odds that come from
 * the batches before it.
 */
public final class Sequential {
  private static final int FIRST_PILOT = 32;

  /** The share of the forecast that the pilot takes. */
  private static final double PILOT = 0.02;

  private static final double MOST_COPIES = 4e18;

  private final Estimator estimator;
  private final Measurement measurement;
  private final double eps;
  private final Map<Quantity, Approximant> chosen;
  private final List<Lane> lanes = new ArrayList<>();
  private List<Target> targets;
  private Forecast forecast;

  /** A group, and its shots so far. */
  private static final class Lane {
    private final long length;
    private Group group;
    private Optional<Shots> seen = Optional.empty();
    private long shots;
    private long bets;
    private long planned;

    Lane(Group group, long length) {
      this.group = group;
      this.length = length;
    }
  }

  /**
   * @param approximants what is measured for each quantity that is no polynomial
   */
  public Sequential(Estimator estimator, Map<Quantity, Approximant> approximants) {
    this.estimator = estimator;
    this.measurement = estimator.measurement();
    this.eps = estimator.goal().eps().orElseThrow();
    this.chosen = approximants;
    Map<Quantity, Double> safe = Tolerances.roughly(estimator.goal().targets(), eps);
    double precision =
        safe.entrySet().stream()
            .mapToDouble(e -> e.getValue() / approximant(e.getKey()).sum().scale())
            .min()
            .orElse(1);
    this.targets = centred(ratio -> ratio.range().middle());
    groups().forEach(group -> lanes.add(new Lane(group, measurement.bestShot(group, precision))));
    this.forecast = forecast();
  }

  /**
   * The shots that the goal seems to take, after a pilot if that is small beside them and beside a
   * rival's copies. There are none if a denominator cannot be told from 0 by batches that are
   * affordable.
   */
  public Optional<List<Batch>> survey(Predicate<List<Batch>> affordable, double rival) {
    List<Batch> guess = batches((lane, needed) -> needed);
    List<Batch> next = batches((lane, needed) -> FIRST_PILOT);
    if (estimator.goal().isPolynomial()
        && Batch.total(next) > PILOT * Math.min(rival, Batch.total(guess))) {
      return Optional.of(guess);
    }
    while (affordable.test(next)
        && next.stream().allMatch(batch -> batch.copies().doubleValue() < MOST_COPIES / 4)) {
      pilot(next);
      if (readings(forecast::rough).avoidPoles(targets)) {
        return Optional.of(batches((lane, needed) -> needed));
      }
      next = batches((lane, needed) -> 2.0 * (double) lane.shots);
    }
    return Optional.empty();
  }

  /** Enlarges the pilot, and gives the copies that the goal then seems to take. */
  public double refine() {
    pilot(batches((lane, needed) -> PILOT * needed - (double) lane.shots));
    return Batch.total(batches((lane, needed) -> needed));
  }

  public QfunException outOfReach() {
    return estimator.outOfReach(readings(forecast::rough).rows(targets), eps);
  }

  /** The probability of failure that each sum of moments is allowed. */
  Map<MomentSum, Double> budget() {
    Map<MomentSum, Double> tolerances = forecast.tolerances();
    Map<MomentSum, Double> shares = new HashMap<>();
    lanes.forEach(lane -> shares.putAll(split(lane.group, tolerances)));
    return shares;
  }

  /** Bets until the goal is met. The estimate counts the copies that were bet on. */
  public Estimate run() {
    Map<MomentSum, Betting> bets = new HashMap<>();
    Map<MomentSum, Double> tolerances = forecast.tolerances();
    budget().forEach((sum, delta) -> bets.put(sum, new Betting(delta)));
    Function<MomentSum, Betting> on = sum -> Objects.requireNonNull(bets.get(sum));
    Function<MomentSum, Reading> reading =
        sum -> new Reading(forecast.mean(sum), on.apply(sum).interval());
    List<Batch> planned = batches((lane, needed) -> needed);
    IntStream.range(0, lanes.size()).forEach(i -> lanes.get(i).planned = planned.get(i).shots());
    List<Batch> next = batches((lane, needed) -> Math.max(1, needed / 8));
    while (true) {
      for (int i = 0; i < lanes.size(); i++) {
        bet(lanes.get(i), next.get(i).shots(), tolerances, on);
      }
      Readings readings = readings(reading);
      if (readings.reach(targets, eps)) {
        BigInteger copies =
            lanes.stream()
                .map(lane -> new Batch(lane.group, lane.length, lane.bets).copies())
                .reduce(BigInteger.ZERO, BigInteger::add);
        return estimator.estimate(
            copies, lanes.stream().map(lane -> lane.group).toList(), readings.rows(targets));
      }
      tolerances = forecast.tolerances();
      next = more(readings, tolerances, on);
    }
  }

  /**
   * A lane rests while all its targets are met. A width falls no faster than 1/shots, so this
   * seldom overshoots.
   */
  private List<Batch> more(
      Readings readings, Map<MomentSum, Double> tolerances, Function<MomentSum, Betting> on) {
    Set<MomentSum> wanted =
        targets.stream()
            .filter(target -> !readings.reach(List.of(target), eps))
            .flatMap(forecast::sums)
            .collect(Collectors.toSet());
    if (wanted.isEmpty()) {
      throw outOfReach();
    }
    ToDoubleFunction<MomentSum> growth =
        sum -> {
          double width = on.apply(sum).interval().clampTo(sum.range()).width();
          double excess = width / 2 / tolerances.getOrDefault(sum, 0.0) - 1;
          return Math.min(3, Math.max(0.01, excess));
        };
    return lanes.stream()
        .map(
            lane ->
                batch(
                    lane,
                    lane.group.sums().stream()
                        .filter(wanted::contains)
                        .mapToDouble(sum -> 1 + (double) lane.bets * growth.applyAsDouble(sum))
                        .max()
                        .orElse(0)))
        .toList();
  }

  private void bet(
      Lane lane, long shots, Map<MomentSum, Double> tolerances, Function<MomentSum, Betting> on) {
    if (((double) lane.shots + (double) shots) * (double) lane.length >= MOST_COPIES) {
      throw outOfReach();
    }
    take(lane, shots)
        .ifPresent(
            taken -> {
              lane.bets += shots;
              for (MomentSum sum : lane.group.sums()) {
                Draws draws = taken.draws(sum);
                double perShot = draws.count() / (double) shots;
                Betting.Aim aim = forecast.aim(sum, tolerances.getOrDefault(sum, 0.0), perShot);
                on.apply(sum).add(draws, aim, perShot * (double) Math.max(lane.planned, lane.bets));
                forecast.learn(sum, draws, shots);
              }
            });
  }

  /**
   * Part of a group's delta is shared evenly, since the pilot is noisy. The rest goes where it
   * saves shots.
   */
  private Map<MomentSum, Double> split(Group group, Map<MomentSum, Double> tolerances) {
    double shots = Math.min(MOST_COPIES, forecast.shots(group, tolerances, share(group)));
    ToDoubleFunction<MomentSum> need =
        sum ->
            Double.MIN_NORMAL
                + Math.exp(-shots * forecast.rate(sum, tolerances.getOrDefault(sum, 0.0)));
    List<MomentSum> sums = group.sums();
    double total = sums.stream().mapToDouble(need).sum();
    return sums.stream()
        .collect(
            Collectors.toMap(
                sum -> sum,
                sum -> share(group) * (0.3 / sums.size() + 0.7 * need.applyAsDouble(sum) / total)));
  }

  private double share(Group group) {
    return estimator.goal().delta()
        * group.radii().size()
        / lanes.stream().mapToInt(lane -> lane.group.radii().size()).sum();
  }

  /** For each lane, a number of shots that may depend on how many it seems to need. */
  private List<Batch> batches(ToDoubleBiFunction<Lane, Double> shots) {
    Map<MomentSum, Double> tolerances = forecast.tolerances();
    return lanes.stream()
        .map(
            lane ->
                batch(
                    lane,
                    shots.applyAsDouble(
                        lane, forecast.shots(lane.group, tolerances, share(lane.group)))))
        .toList();
  }

  private static Batch batch(Lane lane, double shots) {
    return new Batch(lane.group, lane.length, (long) Math.max(0, Math.min(shots, MOST_COPIES)));
  }

  private Optional<Shots> take(Lane lane, long shots) {
    if (shots == 0) {
      return Optional.empty();
    }
    Shots taken = estimator.device().measure(new Batch(lane.group, lane.length, shots));
    lane.seen = lane.seen.map(earlier -> earlier.plus(taken)).or(() -> Optional.of(taken));
    lane.shots += shots;
    return Optional.of(taken);
  }

  private void pilot(List<Batch> batches) {
    for (int i = 0; i < lanes.size(); i++) {
      take(lanes.get(i), batches.get(i).shots());
    }
    forecast = forecast();
    Map<MomentSum, Double> ratios = new HashMap<>();
    Readings rough = readings(forecast::rough);
    targets.stream()
        .flatMap(target -> target.expression().walk())
        .forEach(
            part -> {
              if (part instanceof TraceExpression.Cooled ratio
                  && Double.isFinite(ratio.at(rough::value))) {
                ratios.put(
                    ratio.around(0).numerator(), ratio.range().clamp(ratio.at(rough::value)));
              }
            });
    targets = centred(ratio -> ratios.getOrDefault(ratio.around(0).numerator(), 0.0));
    // The groups come out as before, since a centre changes no source.
    List<Group> groups = groups();
    IntStream.range(0, lanes.size()).forEach(i -> lanes.get(i).group = groups.get(i));
    forecast = forecast();
  }

  private List<Target> centred(ToDoubleFunction<TraceExpression.Cooled> centre) {
    return estimator.goal().targets().stream()
        .map(
            t ->
                new Target(
                    t.name(),
                    t.expression().withRatios(ratio -> ratio.around(centre.applyAsDouble(ratio)))))
        .toList();
  }

  private Forecast forecast() {
    Forecast fresh = new Forecast(targets, approximants(), eps);
    for (Lane lane : lanes) {
      fresh.expect(lane.group, measurement, lane.length);
      lane.seen.ifPresent(
          shots ->
              lane.group.sums().forEach(sum -> fresh.learn(sum, shots.draws(sum), lane.shots)));
    }
    return fresh;
  }

  private Approximant approximant(Quantity quantity) {
    return quantity instanceof MomentSum sum
        ? new Approximant(sum, 0, 0)
        : Objects.requireNonNull(chosen.get(quantity));
  }

  private Map<Quantity, Approximant> approximants() {
    Map<Quantity, Approximant> all = new LinkedHashMap<>();
    Target.quantities(targets).forEach(q -> all.put(q, approximant(q)));
    return all;
  }

  private List<Group> groups() {
    Map<MomentSum, Double> sums = new LinkedHashMap<>();
    approximants().values().stream()
        .map(Approximant::sum)
        .filter(sum -> sum.degree() > 0)
        .forEach(sum -> sums.put(sum, eps));
    return measurement.groups(sums);
  }

  private Readings readings(Function<MomentSum, Reading> reading) {
    Map<MomentSum, Reading> readings = new HashMap<>();
    Map<MomentSum, Shots> shots = new HashMap<>();
    for (Lane lane : lanes) {
      for (MomentSum sum : lane.group.sums()) {
        readings.put(sum, reading.apply(sum));
        shots.put(sum, lane.seen.orElse(new Shots(List.of(), false)));
      }
    }
    return Readings.of(approximants(), readings, shots);
  }
}
