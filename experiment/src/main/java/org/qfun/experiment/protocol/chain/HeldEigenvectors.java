package org.qfun.experiment.protocol.chain;

import org.apache.commons.rng.UniformRandomProvider;
import org.qfun.experiment.random.Binomial;

/** Shots of the chain, counted by the eigenvector that they hold and the product of their signs. */
final class HeldEigenvectors {
  private final double[] spectrum;
  private final double[] before;
  private final double[] after;
  private final long[] plus;
  private final long[] minus;
  private final UniformRandomProvider random;

  /** Starts with {@code held[c]} shots at eigenvector c. The spectrum is positive. */
  HeldEigenvectors(double[] spectrum, long[] held, UniformRandomProvider random) {
    int rank = spectrum.length;
    this.spectrum = spectrum;
    this.before = new double[rank];
    this.after = new double[rank];
    for (int c = 1; c < rank; c++) {
      before[c] = before[c - 1] + spectrum[c - 1];
      after[rank - 1 - c] = after[rank - c] + spectrum[rank - c];
    }
    this.plus = held;
    this.minus = new long[rank];
    this.random = random;
  }

  /**
   * Takes every shot one swap test back in time, and counts those whose sign is then -1.
   *
   * <p>A fresh copy equal to the held one changes nothing. Any other makes the sign a fair coin,
   * and replaces the held one half of the time. Those that move are swept once in each direction,
   * so the cost is linear in the rank.
   */
  long undoSwapTest() {
    int rank = spectrum.length;
    long[] tossed = new long[rank];
    long[] leftward = new long[rank];
    long moving = 0;
    for (int c = 0; c < rank; c++) {
      tossed[c] = draw(moving, spectrum[c] / (spectrum[c] + after[c]));
      moving -= tossed[c];
      double others = before[c] + after[c];
      long unequal = remove(plus, c, others) + remove(minus, c, others);
      long replaced = draw(unequal, 0.5);
      tossed[c] += unequal - replaced;
      leftward[c] = draw(replaced, before[c] / others);
      moving += replaced - leftward[c];
    }
    long negative = 0;
    for (int c = rank - 1; c >= 0; c--) {
      long landed = draw(moving, spectrum[c] / (spectrum[c] + before[c]));
      moving += leftward[c] - landed;
      long heads = draw(tossed[c] + landed, 0.5);
      plus[c] += heads;
      minus[c] += tossed[c] + landed - heads;
      negative += minus[c];
    }
    return negative;
  }

  private long remove(long[] counts, int c, double p) {
    long removed = draw(counts[c], p);
    counts[c] -= removed;
    return removed;
  }

  private long draw(long trials, double p) {
    return Binomial.draw(random, trials, p);
  }
}
