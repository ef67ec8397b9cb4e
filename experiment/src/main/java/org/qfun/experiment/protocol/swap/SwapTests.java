package org.qfun.experiment.protocol.swap;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.qfun.algebra.support.Workers;
import org.qfun.experiment.random.Binomial;
import org.qfun.experiment.random.Seed;
import org.qfun.experiment.simulation.Moment;
import org.qfun.experiment.simulation.Setting;
import org.qfun.experiment.simulation.ShotCounts;
import org.qfun.experiment.simulation.ShotSimulator;
import org.qfun.experiment.simulation.SignedLevels;

/**
 * An independent generalized SWAP test for each power k: a Hadamard test of the cyclic shift of k
 * copies, then a measurement of the observables on the first. It reads the level with projector E
 * and the sign s with probability (tr(E rho) + s tr(E rho^k)) / 2.
 */
public final class SwapTests implements ShotSimulator {
  private static final double STEPS_PER_LEVEL = 200;

  private final Setting setting;
  private final List<Moment> moments;
  private final int[] powers;

  public SwapTests(Setting setting, List<Moment> moments) {
    this.setting = setting.forMoments(moments);
    this.moments = List.copyOf(moments);
    this.powers = Moment.powers(moments);
  }

  @Override
  public double cost(long shots) {
    return powers.length * (STEPS_PER_LEVEL + 2.0 * setting.rank()) * setting.levelCount()
        + SignedLevels.cost(setting, moments);
  }

  /** A histogram for each power, ascending, each of so many shots. */
  @Override
  public List<ShotCounts> run(long shots, Seed seed, Workers workers) {
    double[] once = setting.levelMoments(1);
    return IntStream.of(powers)
        .mapToObj(k -> test(k, once, shots, seed.child(k).stream()))
        .toList();
  }

  private ShotCounts test(int power, double[] once, long shots, UniformRandomProvider random) {
    double[] powered = setting.levelMoments(power);
    long[] found = Binomial.multinomial(random, shots, once);
    long[] negative = new long[found.length];
    Arrays.setAll(negative, o -> Binomial.draw(random, found[o], (1 - powered[o] / once[o]) / 2));
    return SignedLevels.histogram(setting, moments, power, found, negative);
  }
}
