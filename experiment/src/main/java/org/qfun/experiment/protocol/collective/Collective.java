package org.qfun.experiment.protocol.collective;

import java.util.List;
import java.util.Locale;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.support.LimitException;
import org.qfun.algebra.support.Workers;
import org.qfun.experiment.random.Seed;
import org.qfun.experiment.simulation.Moment;
import org.qfun.experiment.simulation.Outcome;
import org.qfun.experiment.simulation.Setting;

/**
 * The collective measurement of some moments on n copies. Making one is cheap, and so is asking
 * what it would cost. Work past a limit is refused before it starts.
 */
public final class Collective {
  /** Past this a count of copies is no longer exact as a float. */
  private static final long MOST_COPIES = 1L << 53;

  private final CollectiveSimulator simulator;
  private final int width;
  private final long n;

  /** The measurement of these moments, whose powers are at most n. */
  public Collective(Setting setting, List<Moment> moments, long n) {
    Moment.requireCopies(Moment.degree(moments), n);
    this.simulator = choose(setting.forMoments(moments), List.copyOf(moments), n);
    this.width = moments.size();
    this.n = n;
  }

  private static CollectiveSimulator choose(Setting setting, List<Moment> moments, long n) {
    if (setting.rank() == 1 || Moment.degree(moments) == 1) {
      return new CopyByCopy(setting, moments, n);
    }
    if (setting.levels().length == 1) {
      return new ShapeOnly(setting, moments, n);
    }
    return setting.state().dimension() == 2
        ? new Qubit(setting, moments, n)
        : new Qudit(setting, moments, n);
  }

  /**
   * The steps of so many runs, in the unit of {@link Limit#SIMULATION}; infinite past other limits.
   */
  public double cost(long runs) {
    try {
      return runsCost(runs);
    } catch (LimitException e) {
      return Double.POSITIVE_INFINITY;
    }
  }

  /**
   * Independent runs, each with one number for each moment. Run i depends on the seed and i alone.
   */
  public List<double[]> sample(long runs, Seed seed, Workers workers) {
    Limit.SIMULATION.check(runsCost(runs), "the collective measurement of " + copies());
    return simulator.sample(Math.toIntExact(runs), seed, workers);
  }

  /** The steps of {@link #law}; infinite past other limits. */
  public double lawCost() {
    try {
      return n > Integer.MAX_VALUE ? Double.POSITIVE_INFINITY : simulator.lawCost();
    } catch (LimitException e) {
      return Double.POSITIVE_INFINITY;
    }
  }

  /** The joint law in ascending order, with equal outcomes merged. */
  public List<Outcome> law(Workers workers) {
    Limit.SIMULATION.check(
        n > Integer.MAX_VALUE ? Double.POSITIVE_INFINITY : simulator.lawCost(),
        "the law of " + copies(),
        CollectiveSimulator.FEWER_COPIES);
    return Outcome.merge(simulator.law(workers));
  }

  private double runsCost(long runs) {
    Limit.ENTRIES.check((double) runs * width, "this sample");
    return n > MOST_COPIES ? Double.POSITIVE_INFINITY : simulator.cost(runs);
  }

  private String copies() {
    return String.format(Locale.ROOT, "%,d copies", n);
  }
}
