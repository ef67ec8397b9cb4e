package org.qfun.experiment.shadow;

import java.util.Arrays;
import java.util.Collection;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/** An estimate, with what it would be without each setting. */
final class Jackknife {
  private final double value;
  private final double[] without;

  /** The array is by place, and is kept. */
  Jackknife(double value, double[] without) {
    this.value = value;
    this.without = without;
  }

  static Jackknife constant(double value, int places) {
    double[] without = new double[places];
    Arrays.fill(without, value);
    return new Jackknife(value, without);
  }

  double value() {
    return value;
  }

  Jackknife map(DoubleUnaryOperator f) {
    return with(this, (x, same) -> f.applyAsDouble(x));
  }

  Jackknife with(Jackknife other, DoubleBinaryOperator f) {
    double[] both = new double[without.length];
    Arrays.setAll(both, place -> f.applyAsDouble(without[place], other.without[place]));
    return new Jackknife(f.applyAsDouble(value, other.value), both);
  }

  /** The pools are independent, so their variances add. */
  double variance(Collection<Pool> pools) {
    double variance = 0;
    for (Pool pool : pools) {
      double mean = value + shift(pool);
      double squares = pool.sum(place -> (without[place] - mean) * (without[place] - mean));
      variance += squares * (pool.total() - 1) / pool.total();
    }
    return variance;
  }

  /** By how much the value is too large on average, to first order in 1/N. */
  double bias(Collection<Pool> pools) {
    return pools.stream().mapToDouble(pool -> (pool.total() - 1) * shift(pool)).sum();
  }

  private double shift(Pool pool) {
    return pool.sum(place -> without[place] - value) / pool.total();
  }
}
