package org.qfun.experiment.lower;

import java.util.ArrayDeque;
import java.util.Deque;
import org.apache.commons.math3.special.Erf;

/** The best test between two biases of a coin. An angle stands for the bias sin²(angle). */
final class Coin {
  /** Up to this mean count, the binomial laws are summed. */
  private static final double SUMMED = 5e5;

  private Coin() {}

  /** The binomial probabilities from one count on. Those left out are negligible. */
  private record Law(long first, double[] weights) {
    static Law of(double n, double angle, double negligible) {
      double odds = Math.pow(Math.tan(angle), 2);
      long first = (long) Math.min(n, (n + 1) * bias(angle));
      Deque<Double> weights = new ArrayDeque<>();
      double w = 1;
      for (long k = first; w > negligible; k++) {
        weights.addLast(w);
        w *= odds * (n - k) / (k + 1);
      }
      for (w = 1; first > 0 && w > negligible; first--) {
        w *= first / (odds * (n - first + 1));
        weights.addFirst(w);
      }
      double total = weights.stream().mapToDouble(x -> x).sum();
      return new Law(first, weights.stream().mapToDouble(x -> x / total).toArray());
    }
  }

  /**
   * No test on n tosses that takes the low bias for the high one with probability at most {@code
   * alarm} makes the opposite mistake less often than this.
   */
  static double miss(double n, double low, double high, double alarm) {
    // Counting the rarer side keeps the counts small.
    boolean heads = low + high <= Math.PI / 2;
    double from = heads ? low : Math.PI / 2 - low;
    double to = heads ? high : Math.PI / 2 - high;
    if (n * bias(Math.max(from, to)) > SUMMED) {
      return byNormalTails(n, low, high, alarm);
    }
    double negligible = Math.max(1e-300, alarm * 1e-18);
    return exactly(Law.of(n, from, negligible), Law.of(n, to, negligible), heads, alarm);
  }

  /** Neyman and Pearson's test: the alarm is spent on the counts that favour the other law most. */
  private static double exactly(Law own, Law other, boolean otherIsAbove, double alarm) {
    int step = otherIsAbove ? -1 : 1;
    int i = otherIsAbove ? own.weights.length - 1 : 0;
    double left = alarm;
    for (; left >= own.weights[i]; i += step) {
      left -= own.weights[i];
      if (i + step < 0 || i + step == own.weights.length) {
        return 0;
      }
    }
    double miss = 0;
    for (int j = 0; j < other.weights.length; j++) {
      long beyond = step * (other.first + j - own.first - i);
      miss += other.weights[j] * (beyond > 0 ? 1 : beyond == 0 ? 1 - left / own.weights[i] : 0);
    }
    return miss;
  }

  /**
   * By Zubkov and Serov, P(X < k) ≤ Φ(root(k)) ≤ P(X ≤ k). Thresholds are kept as offsets from the
   * bias, which floats resolve for any n.
   */
  static double byNormalTails(double n, double low, double high, double alarm) {
    double below = -bias(low);
    double above = 1 + below;
    for (int i = 0; i < 110; i++) {
      double middle = (below + above) / 2;
      if (normal(-root(n, low, middle)) >= alarm) {
        below = middle;
      } else {
        above = middle;
      }
    }
    // One count is lost to rounding the threshold down, and one to the inequality.
    double offset = below - 2 / n - Math.sin(high - low) * Math.sin(high + low);
    double root = root(n, high, offset);
    return Double.isNaN(root) ? 0 : normal(root);
  }

  /** The signed root of 2n D(bias + offset ‖ bias). It is NaN if that is no frequency. */
  private static double root(double n, double angle, double offset) {
    double p = bias(angle);
    double q = Math.pow(Math.cos(angle), 2);
    return Math.copySign(
        Math.sqrt(2 * n * (p * excess(offset / p) + q * excess(-offset / q))), offset);
  }

  /** (1 + x) ln(1 + x) − x, without cancellation. */
  private static double excess(double x) {
    return Math.abs(x) < 1e-3
        ? x * x * (1 / 2.0 - x * (1 / 6.0 - x * (1 / 12.0 - x / 20)))
        : (1 + x) * Math.log1p(x) - x;
  }

  private static double normal(double z) {
    return Double.isNaN(z) ? z : Erf.erfc(-z / Math.sqrt(2)) / 2;
  }

  private static double bias(double angle) {
    return Math.pow(Math.sin(angle), 2);
  }
}
