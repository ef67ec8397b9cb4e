package org.qfun.experiment.lower;

import java.util.OptionalDouble;

/** A curve of states of a family, with a bound on how well two of them can be told apart. */
interface StatePath {
  StateFamily family();

  PlaneState at(double position);

  /** The last position in the direction +1 or −1. */
  double end(int direction);

  /**
   * No test on n copies that takes the state at {@code low} for that at {@code high} with
   * probability at most {@code alarm} makes the opposite mistake less often than this.
   */
  double miss(double n, double low, double high, double alarm);

  default double value(double position) {
    return family().value(at(position));
  }

  /**
   * The nearest position that is found where the target has moved by more than the gap.
   *
   * @param sign +1 if it must rise, −1 if it must fall, and 0 if either will do
   */
  default OptionalDouble next(double from, int direction, double sign, double gap) {
    double start = value(from);
    double room = direction * (end(direction) - from);
    double near = 0;
    double far = Double.NaN;
    for (int halvings = 0; halvings < 26; ) {
      boolean open = Double.isNaN(far);
      if (open && near >= room) {
        return OptionalDouble.empty();
      }
      double stride = Math.max(Math.max(1e-12, gap / 1e2), Math.min(3 * near, 0.1));
      double step = open ? Math.min(room, near + Math.min(stride, 0.1)) : (near + far) / 2;
      double there = value(from + direction * step);
      if (step >= 1e-12 && sign * (there - start) >= 0 && StateFamily.areApart(start, there, gap)) {
        far = step;
      } else {
        near = step;
      }
      halvings += open ? 0 : 1;
    }
    return OptionalDouble.of(from + direction * far);
  }
}
