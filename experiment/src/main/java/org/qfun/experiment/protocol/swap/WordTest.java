package org.qfun.experiment.protocol.swap;

import java.util.List;
import org.qfun.algebra.support.Workers;
import org.qfun.experiment.random.Binomial;
import org.qfun.experiment.random.Seed;
import org.qfun.experiment.simulation.ShotCounts;
import org.qfun.experiment.simulation.ShotSimulator;

/**
 * The Hadamard test of tr(W1 rho1 W2 rho2 ..). Each observable's reading is rounded at random to
 * plus or minus its norm, so a shot has two values, and its mean fixes its law.
 *
 * @param mean the real or the imaginary part of the trace
 * @param size the product of the norms of the observables as they are measured
 */
public record WordTest(double mean, double size) implements ShotSimulator {
  public WordTest {
    if (!(Math.abs(mean) <= size * (1 + 1e-9))) {
      throw new IllegalArgumentException("shots of size " + size + " cannot have the mean " + mean);
    }
  }

  @Override
  public double cost(long shots) {
    return 200;
  }

  @Override
  public List<ShotCounts> run(long shots, Seed seed, Workers workers) {
    long negative = size == 0 ? 0 : Binomial.draw(seed.stream(), shots, (1 - mean / size) / 2);
    return List.of(
        new ShotCounts(
            new int[] {0},
            new double[][] {{size}, {-size}},
            new long[] {shots - negative, negative}));
  }
}
