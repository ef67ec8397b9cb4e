package org.qfun.experiment.spectrum;

import java.util.ArrayList;
import java.util.List;
import org.qfun.numeric.interval.Interval;

/** An interval for each eigenvalue, in descending order, held as runs of equal intervals. */
record Box(List<Run> runs) {
  record Run(int count, Interval range) {}

  static Box all(int dimension) {
    return new Box(List.of(new Run(dimension, Interval.UNIT)));
  }

  Interval get(int index) {
    int rest = index;
    for (Run run : runs) {
      rest -= run.count();
      if (rest < 0) {
        return run.range();
      }
    }
    throw new IndexOutOfBoundsException(index);
  }

  /**
   * The part where an eigenvalue is at least, or at most, a point of its interval. The eigenvalues
   * before it, or after it, then are too.
   */
  Box cut(int index, double point, boolean above) {
    double at = get(index).clamp(point);
    Interval half = above ? new Interval(at, 1) : new Interval(0, at);
    List<Run> parts = new ArrayList<>();
    int before = above ? index + 1 : index;
    for (Run run : runs) {
      int first = Math.max(0, Math.min(run.count(), before));
      append(parts, first, above ? run.range().clampTo(half) : run.range());
      append(parts, run.count() - first, above ? run.range() : run.range().clampTo(half));
      before -= run.count();
    }
    return new Box(parts);
  }

  private static void append(List<Run> runs, int count, Interval range) {
    int last = runs.size() - 1;
    if (last >= 0 && runs.get(last).range().equals(range)) {
      runs.set(last, new Run(runs.get(last).count() + count, range));
    } else if (count > 0) {
      runs.add(new Run(count, range));
    }
  }
}
