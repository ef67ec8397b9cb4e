package org.qfun.experiment.lower;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.qfun.algebra.support.Cancellation;

/**
 * States along a path whose targets are all more than a gap apart, so that an estimate within half
 * the gap names the state. An inner one must share its delta between both of its neighbours.
 *
 * @param rungs positions on the path, ascending
 */
record Ladder(StatePath path, List<Double> rungs) {
  /** More would add less than a percent. */
  private static final int EACH_WAY = 8;

  /** The ladder with a rung at this position, if there is room for a second. */
  static Optional<Ladder> through(StatePath path, double position, double gap) {
    List<Double> rungs = new ArrayList<>(List.of(position));
    double rise = 0;
    for (int direction : new int[] {1, -1}) {
      double last = position;
      for (int i = 0; i < EACH_WAY; i++) {
        OptionalDouble next = path.next(last, direction, direction * rise, gap);
        if (next.isEmpty()) {
          break;
        }
        rise = direction * Math.signum(path.value(next.getAsDouble()) - path.value(last));
        last = next.getAsDouble();
        rungs.add(direction > 0 ? rungs.size() : 0, last);
      }
    }
    return rungs.size() > 1 ? Optional.of(new Ladder(path, rungs)) : Optional.empty();
  }

  /** Whether n copies are too few to name each state except with probability delta. */
  boolean excludes(double n, double delta) {
    Cancellation.check();
    // The excess covers the rounding in each probability.
    double allowed = delta * (1 + 1e-9) + 1e-290;
    // The most often that the current state may be taken for a later one.
    double alarm = allowed;
    for (int i = 1; i < rungs.size() && alarm >= 0; i++) {
      alarm = allowed - path.miss(n, rungs.get(i - 1), rungs.get(i), alarm);
    }
    return alarm < 0;
  }

  /** The most copies found to be too few, if that is more than {@code known}, and else that. */
  double mostExcluded(double known, double delta) {
    double low = known;
    double high = Math.floor(known * (1 + 1e-9)) + 1;
    for (; excludes(high, delta); high *= 2) {
      low = high;
    }
    while (high - low > Math.max(1, low * 2e-9)) {
      double middle = Math.floor((low + high) / 2);
      if (excludes(middle, delta)) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
