package org.qfun.experiment.lower;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.qfun.algebra.support.Cancellation;

/** Two states of a family, on either side of a centre, whose targets are more than a gap apart. */
record StatePair(StateFamily family, PlaneState centre, double[] direction, double step, double gap)
    implements StatePath {
  static final Comparator<StatePair> CLOSEST_FIRST =
      Comparator.comparingDouble(StatePair::infidelity);

  private static final double FIRST_STRIDE = 0.1;
  private static final double LAST_STRIDE = 1e-4;
  private static final int ROUNDS = 60;

  /** Closer states, as on either side of a pole, would round to one matrix. */
  private static final double LEAST_INFIDELITY = 1e-24;

  /** The closest such pair along a line, if the target changes that much on it. */
  static Optional<StatePair> along(
      StateFamily family, PlaneState centre, double[] direction, double gap) {
    double far = Math.max(1e-15, Math.min(1e-3, gap / 1e2));
    while (!new StatePair(family, centre, direction, far, gap).isApart()) {
      if (far > Math.PI) {
        return Optional.empty();
      }
      // A step of 1/2 is always tried: on a line between two given points, it gives those.
      far = far < 0.5 ? Math.min(0.5, far * (far < 0.05 ? 4 : 1.3)) : far * 1.2;
    }
    double near = 0;
    for (int i = 0; i < 26; i++) {
      double middle = (near + far) / 2;
      if (new StatePair(family, centre, direction, middle, gap).isApart()) {
        far = middle;
      } else {
        near = middle;
      }
    }
    return Optional.of(new StatePair(family, centre, direction, far, gap));
  }

  double infidelity() {
    return at(step).infidelity(at(-step));
  }

  Ladder ladder() {
    return new Ladder(this, List.of(-step, step));
  }

  /** By the Helstrom bound, n copies tell the two apart only if F^(2n) <= 4 delta (1 - delta). */
  double copies(double delta) {
    double copies = Math.log(4 * delta * (1 - delta)) / (2 * logFidelity(step, -step));
    return Math.max(1, Math.ceil(copies * (1 - 1e-12)));
  }

  @Override
  public PlaneState at(double position) {
    return centre.moved(direction, position);
  }

  @Override
  public double end(int sign) {
    return sign * Math.max(step, Math.PI);
  }

  /** A test cannot lower the root fidelity, so the angles of its two errors add up to enough. */
  @Override
  public double miss(double n, double low, double high, double alarm) {
    double fidelity = Math.exp(n * logFidelity(low, high)) * (1 - 1e-15);
    return Math.pow(Math.sin(Math.max(0, Math.asin(fidelity) - Math.asin(Math.sqrt(alarm)))), 2);
  }

  private double logFidelity(double one, double other) {
    // Rounding moves each angle by up to 1e-16, and so the root of the infidelity.
    return Math.log1p(-Math.min(1, Math.pow(Math.sqrt(at(one).infidelity(at(other))) + 1e-15, 2)));
  }

  /** A pattern search over the centre and the direction. Every pair that it meets is valid. */
  StatePair improved() {
    StatePair best = this;
    double stride = FIRST_STRIDE;
    for (int round = 0; round < ROUNDS && stride > LAST_STRIDE; round++) {
      Cancellation.check();
      StatePair before = best;
      for (int axis = 0; axis < (family.hasOutside() ? 3 : 2); axis++) {
        // A gain that is mere rounding would only turn simple states into odd ones.
        double enough = best.infidelity() * (1 - 1e-6);
        best =
            best.neighbours(axis, stride)
                .filter(pair -> pair.infidelity() < enough)
                .min(CLOSEST_FIRST)
                .orElse(best);
      }
      stride /= best.infidelity() < before.infidelity() ? 1 : 3;
    }
    return best;
  }

  private Stream<StatePair> neighbours(int axis, double stride) {
    double[] unit = new double[3];
    unit[axis] = 1;
    List<StatePair> found = new ArrayList<>();
    for (double change : new double[] {stride, -stride}) {
      double[] turned = direction.clone();
      turned[axis] += change;
      along(family, centre.moved(unit, change), direction, gap).ifPresent(found::add);
      along(family, centre, turned, gap).ifPresent(found::add);
    }
    return found.stream();
  }

  private boolean isApart() {
    return StateFamily.areApart(value(step), value(-step), gap) && infidelity() >= LEAST_INFIDELITY;
  }
}
