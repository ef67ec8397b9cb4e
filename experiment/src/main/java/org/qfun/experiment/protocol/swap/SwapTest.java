package org.qfun.experiment.protocol.swap;

import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.qfun.algebra.support.Limit;
import org.qfun.experiment.random.Binomial;
import org.qfun.experiment.random.Seed;
import org.qfun.experiment.simulation.Moment;
import org.qfun.experiment.simulation.Setting;
import org.qfun.experiment.simulation.ShotCounts;

/**
 * The generalized SWAP test for one moment: a Hadamard test of the cyclic shift of k copies, then a
 * measurement of the observable on the first. It reads the eigenvalue with projector E and the sign
 * s with probability (tr(E rho) + s tr(E rho^k)) / 2.
 */
public final class SwapTest {
  private final double[] levels;
  private final double[] once;
  private final double[] powered;

  /** Each shot uses {@code moment.power()} copies. */
  public SwapTest(Setting setting, Moment moment) {
    Setting measured = setting.forMoments(List.of(moment));
    this.levels = measured.levels();
    this.once = measured.levelMoments(1);
    this.powered = measured.levelMoments(moment.power());
  }

  /** The steps of one run, in the unit of {@link Limit#SIMULATION}. */
  public double cost() {
    return 200.0 * levels.length;
  }

  /** The counts of so many shots. */
  public ShotCounts run(long shots, Seed seed) {
    UniformRandomProvider random = seed.stream();
    long[] plus = Binomial.multinomial(random, shots, once);
    long[] minus = new long[levels.length];
    for (int o = 0; o < levels.length; o++) {
      minus[o] = Binomial.draw(random, plus[o], (1 - powered[o] / once[o]) / 2);
      plus[o] -= minus[o];
    }
    return new ShotCounts(levels, plus, minus);
  }
}
