package org.qfun.experiment.protocol.chain;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.qfun.algebra.support.Cancellation;
import org.qfun.algebra.support.Workers;
import org.qfun.experiment.random.Binomial;
import org.qfun.experiment.random.Seed;
import org.qfun.experiment.simulation.Moment;
import org.qfun.experiment.simulation.Setting;
import org.qfun.experiment.simulation.ShotCounts;
import org.qfun.experiment.simulation.ShotSimulator;
import org.qfun.experiment.simulation.SignedLevels;

/**
 * Sequential swap tests on two registers, then a measurement of the observables. One shot of k
 * copies serves every power up to k.
 *
 * <p>Read backwards in the state's eigenbasis, a shot is a Markov chain on the held eigenvector.
 * Only the number of shots at each eigenvector and sign matters, so whole crowds move by binomial
 * draws.
 */
public final class PowerChain implements ShotSimulator {
  private static final double STEPS_PER_CELL = 400;

  private final Setting setting;
  private final List<Moment> moments;
  private final int degree;

  /** The shortest chain that gives all of these moments. */
  public PowerChain(Setting setting, List<Moment> moments) {
    this.setting = setting.forMoments(moments);
    this.moments = List.copyOf(moments);
    this.degree = Moment.degree(moments);
  }

  @Override
  public double cost(long shots) {
    double cells = (double) setting.rank() * setting.levelCount();
    return degree * (10 * cells + STEPS_PER_CELL * Math.min(cells, (double) shots))
        + SignedLevels.cost(setting, moments);
  }

  /** A histogram for each power, ascending, all of the same shots. */
  @Override
  public List<ShotCounts> run(long shots, Seed seed, Workers workers) {
    long[] found = Binomial.multinomial(seed.stream(), shots, setting.levelMoments(1));
    List<long[]> negative =
        workers.map(found.length, o -> negativeSigns(o, found[o], seed.child(o).stream()));
    return IntStream.of(Moment.powers(moments))
        .mapToObj(
            k ->
                SignedLevels.histogram(
                    setting,
                    moments,
                    k,
                    found,
                    negative.stream().mapToLong(row -> row[k - 1]).toArray()))
        .toList();
  }

  /** Among the shots that read this level, those whose last j signs multiply to -1, for each j. */
  private long[] negativeSigns(int level, long shots, UniformRandomProvider random) {
    long[] negative = new long[degree];
    if (shots > 0) {
      long[] held = Binomial.multinomial(random, shots, setting.jointLaw(level));
      HeldEigenvectors crowd = new HeldEigenvectors(setting.spectrum(), held, random);
      for (int j = 1; j < degree; j++) {
        Cancellation.check();
        negative[j] = crowd.undoSwapTest();
      }
    }
    return negative;
  }
}
