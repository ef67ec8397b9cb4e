package org.qfun.experiment.protocol.collective;

import java.util.List;
import java.util.stream.IntStream;
import org.qfun.algebra.support.Workers;
import org.qfun.experiment.protocol.Laboratory;
import org.qfun.experiment.random.Binomial;
import org.qfun.experiment.random.Seed;
import org.qfun.experiment.simulation.Outcome;
import org.qfun.experiment.simulation.ShotCounts;
import org.qfun.experiment.simulation.ShotSimulator;

/**
 * Collective measurements as shots. Many are drawn at once from their law, which is tabulated at
 * the first need.
 */
final class Blocks implements ShotSimulator {
  /** Further batches will come, and the table serves them too. */
  private static final double REUSE = 8;

  private final Collective collective;
  private final int moments;
  private List<Outcome> law = List.of();

  Blocks(Collective collective, int moments) {
    this.collective = collective;
    this.moments = moments;
  }

  @Override
  public double cost(long shots) {
    return tabulates(shots) ? collective.lawCost() : collective.cost(shots);
  }

  private boolean tabulates(long shots) {
    return !law.isEmpty()
        || (Laboratory.isQuick(collective.lawCost()) ? REUSE : 1) * collective.cost(shots)
            > collective.lawCost();
  }

  @Override
  public List<ShotCounts> run(long shots, Seed seed, Workers workers) {
    if (!tabulates(shots)) {
      return List.of(ShotCounts.of(collective.sample(shots, seed, workers), moments));
    }
    law = law.isEmpty() ? collective.law(workers) : law;
    long[] counts =
        Binomial.multinomial(
            seed.stream(), shots, law.stream().mapToDouble(Outcome::probability).toArray());
    int[] seen = IntStream.range(0, counts.length).filter(i -> counts[i] > 0).toArray();
    return List.of(
        new ShotCounts(
            IntStream.range(0, moments).toArray(),
            IntStream.of(seen).mapToObj(i -> law.get(i).values()).toArray(double[][]::new),
            IntStream.of(seen).mapToLong(i -> counts[i]).toArray()));
  }
}
