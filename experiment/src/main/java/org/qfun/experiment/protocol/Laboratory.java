package org.qfun.experiment.protocol;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.support.QfunException;
import org.qfun.algebra.word.Letter;
import org.qfun.experiment.covariance.GaussianLimit;
import org.qfun.experiment.estimate.Device;
import org.qfun.experiment.estimate.Estimator;
import org.qfun.experiment.plan.Bound;
import org.qfun.experiment.plan.Method;
import org.qfun.experiment.plan.Plan;
import org.qfun.experiment.plan.Trial;
import org.qfun.experiment.protocol.chain.PowerChain;
import org.qfun.experiment.protocol.collective.Collective;
import org.qfun.experiment.protocol.swap.SwapTests;
import org.qfun.experiment.random.Seed;
import org.qfun.experiment.random.Workers;
import org.qfun.experiment.simulation.Histogram;
import org.qfun.experiment.simulation.Moment;
import org.qfun.experiment.simulation.Outcome;
import org.qfun.experiment.simulation.Setting;
import org.qfun.experiment.simulation.ShotSimulator;
import org.qfun.experiment.target.MomentSum;
import org.qfun.experiment.target.Source;
import org.qfun.experiment.target.Weight;
import org.qfun.numeric.state.State;

/**
 * Carries out trials on known states.
 *
 * <p>Outcomes depend on the seed, and not on the number of workers.
 */
public final class Laboratory {
  /** The part of the simulation limit that {@link Method#AUTO} spends before it takes the chain. */
  private static final double PATIENCE = 0.05;

  private final Function<Letter, State> states;
  private final Workers workers;
  private final Map<Source, Setting> settings = new HashMap<>();

  public Laboratory(Function<Letter, State> states, Workers workers) {
    this.states = states;
    this.workers = workers;
  }

  /** An estimator that is fed by this laboratory, and sees only outcomes. */
  public Estimator estimator(Method method, Bound bound, double delta, Seed seed) {
    return new Estimator(device(seed), plans -> choose(method, plans, 1), bound, delta);
  }

  /** A device each of whose trials is on fresh copies. */
  public Device device(Seed seed) {
    AtomicLong trials = new AtomicLong();
    return trial -> {
      List<MomentSum> moments = trial.group().moments();
      return outcomes(trial, trial.size().repeats(), seed.child(trials.getAndIncrement())).stream()
          .map(
              values ->
                  IntStream.range(0, values.length)
                      .boxed()
                      .collect(Collectors.toMap(moments::get, i -> values[i])))
          .toList();
    };
  }

  /**
   * The plan of a method, to be run so many times. This is where {@link Method#AUTO} is settled.
   */
  public Plan choose(Method method, Function<Method, Plan> plans, long runs) {
    if (method != Method.AUTO) {
      return plans.apply(method);
    }
    Plan joint = plans.apply(Method.COLLECTIVE);
    double cost =
        joint.trials().stream()
            .mapToDouble(trial -> jointCost(trial, runs * joint.repeats()))
            .sum();
    return cost <= PATIENCE * (double) Limit.SIMULATION.value() ? joint : plans.apply(Method.CHAIN);
  }

  private double jointCost(Trial trial, long runs) {
    return trial.size().total().bitLength() > 62
        ? Double.POSITIVE_INFINITY
        : collective(trial).cost(runs);
  }

  /** The joint law of the outcomes of a group's moments. */
  List<Outcome> law(Trial trial) {
    return collective(trial).law(workers);
  }

  /** Independent runs of one repeat, each with the outcomes of the group's moments. */
  List<double[]> outcomes(Trial trial, int runs, Seed seed) {
    Setting setting = setting(trial);
    List<Moment> moments = moments(trial);
    long units = units(trial);
    return switch (trial.method()) {
      case COLLECTIVE, AUTO -> collective(trial).sample(runs, seed, workers);
      case GAUSSIAN -> new GaussianLimit(setting, moments, units).sample(runs, seed, workers);
      case CHAIN ->
          means(new PowerChain(setting, moments), "the chain protocol", units, runs, seed);
      case SWAP -> means(new SwapTests(setting, moments), "SWAP tests", units, runs, seed);
    };
  }

  private List<double[]> means(
      ShotSimulator simulator, String name, long shots, int runs, Seed seed) {
    Limit.SIMULATION.check(runs * simulator.cost(shots), "this simulation of " + name);
    IntFunction<double[]> run =
        i -> {
          List<Histogram> parts =
              simulator.run(shots, seed.child(i), runs == 1 ? workers : Workers.SERIAL);
          double[] means = new double[parts.stream().mapToInt(part -> part.columns().length).sum()];
          for (Histogram part : parts) {
            for (int c = 0; c < part.columns().length; c++) {
              means[part.columns()[c]] = part.mean(c);
            }
          }
          return means;
        };
    return runs == 1 ? List.of(run.apply(0)) : workers.map(runs, run);
  }

  private Collective collective(Trial trial) {
    return new Collective(setting(trial), moments(trial), units(trial));
  }

  private Setting setting(Trial trial) {
    return settings.computeIfAbsent(
        trial.group().source(),
        source -> {
          State state = states.apply(source.state());
          Weight weight = source.weight();
          return weight.isIdentity() ? Setting.of(state) : Setting.of(state, weight.observable());
        });
  }

  private static List<Moment> moments(Trial trial) {
    return trial.group().moments().stream()
        .map(m -> new Moment(m.degree(), m.source().weight().isIdentity() ? -1 : 0))
        .toList();
  }

  private static long units(Trial trial) {
    if (trial.size().units().bitLength() > 62) {
      throw new QfunException(
          String.format(
              Locale.ROOT,
              "this precision needs %.3g copies, and a simulation takes at most 4.6e+18 shots",
              new BigDecimal(trial.copiesPerRepeat())
                  .multiply(BigDecimal.valueOf(trial.size().repeats()))),
          "use a larger eps; plan(..) counts copies without simulating them");
    }
    return trial.size().units().longValue();
  }
}
