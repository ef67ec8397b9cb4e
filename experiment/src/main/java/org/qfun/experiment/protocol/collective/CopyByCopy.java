package org.qfun.experiment.protocol.collective;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.qfun.algebra.support.Cancellation;
import org.qfun.algebra.support.Workers;
import org.qfun.experiment.random.Binomial;
import org.qfun.experiment.random.Seed;
import org.qfun.experiment.simulation.Moment;
import org.qfun.experiment.simulation.Outcome;
import org.qfun.experiment.simulation.Setting;

/**
 * A pure state, which every permutation fixes, or first powers alone. Either way each estimator is
 * the mean of the observable over the copies, so the counts of its levels are multinomial.
 */
record CopyByCopy(double[] levels, double[] chances, List<Moment> moments, long n)
    implements CollectiveSimulator {
  private static final double ROUNDING = 1e-13;

  CopyByCopy(Setting setting, List<Moment> moments, long n) {
    this(setting.levels(), setting.levelMoments(1), moments, n);
  }

  @Override
  public double cost(long runs) {
    return (double) runs * (200 + 100.0 * levels.length + moments.size());
  }

  @Override
  public List<double[]> sample(int runs, Seed seed, Workers workers) {
    return workers.map(
        runs,
        run -> {
          long[] counts = Binomial.multinomial(seed.child(run).stream(), n, chances);
          return outcome(
              IntStream.range(0, counts.length)
                  .mapToDouble(o -> levels[o] * (double) counts[o])
                  .sum());
        });
  }

  @Override
  public double lawCost() {
    double compositions = 1;
    double windows = 1;
    int[] likely = likelyLevels();
    for (int i = 1; i < likely.length; i++) {
      compositions *= (double) (n + i) / i;
      windows *= 2 * margin((double) n * chances[likely[i]]) + 1;
    }
    return CollectiveSimulator.listing(Math.min(compositions, windows), moments.size());
  }

  @Override
  public List<Outcome> law(Workers workers) {
    int[] likely = likelyLevels();
    double[] tail = new double[likely.length + 1];
    for (int i = likely.length - 1; i >= 0; i--) {
      tail[i] = tail[i + 1] + chances[likely[i]];
    }
    double error = ROUNDING * Math.max(-levels[0], levels[levels.length - 1]);
    double[] errors =
        moments.stream().mapToDouble(moment -> moment.observed() ? error : 0).toArray();
    List<Outcome> law = new ArrayList<>();
    Deque<Partial> open = new ArrayDeque<>(List.of(new Partial(0, (int) n, 0, 1)));
    while (!open.isEmpty()) {
      Cancellation.check();
      Partial partial = open.pop();
      double level = levels[likely[partial.next]];
      if (partial.left == 0 || partial.next == likely.length - 1) {
        law.add(
            new Outcome(outcome(partial.sum + level * partial.left), errors, partial.probability));
      } else {
        partial.branch(level, chances[likely[partial.next]], tail[partial.next + 1], open);
      }
    }
    return law;
  }

  /** The counts of the levels before {@code next} are settled, and {@code left} copies are not. */
  private record Partial(int next, int left, double sum, double probability) {
    void branch(double level, double chance, double rest, Deque<Partial> open) {
      // The smaller of the two chances keeps its precision.
      double lesser = Math.min(chance, rest) / (chance + rest);
      BinomialDistribution law = new BinomialDistribution(null, left, lesser);
      double mean = left * lesser;
      for (int i = (int) Math.max(0, mean - margin(mean));
          i <= Math.min(left, mean + margin(mean));
          i++) {
        int count = chance <= rest ? i : left - i;
        double joint = probability * law.probability(i);
        if (joint > Outcome.NEGLIGIBLE * 1e-6) {
          open.push(new Partial(next + 1, left - count, sum + level * count, joint));
        }
      }
    }
  }

  /** A count is further than this from its mean with a chance below 1e-25. */
  private static double margin(double mean) {
    return 12 * (3 + Math.sqrt(mean));
  }

  private int[] likelyLevels() {
    return IntStream.range(0, levels.length)
        .filter(o -> chances[o] * (double) n > Outcome.NEGLIGIBLE / 100)
        .toArray();
  }

  private double[] outcome(double sum) {
    return moments.stream()
        .mapToDouble(moment -> moment.observed() ? sum / (double) n : 1)
        .toArray();
  }
}
