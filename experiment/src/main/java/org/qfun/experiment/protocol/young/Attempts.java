package org.qfun.experiment.protocol.young;

import java.util.List;
import java.util.function.LongFunction;
import java.util.function.LongPredicate;
import org.qfun.experiment.tableau.Shape;

/**
 * Finds the copies that a precision takes. A pilot only sizes the next run, which is on fresh
 * copies, so it costs no confidence. The attempts spend parts of delta that add up to less than it.
 */
final class Attempts {
  /** The part of the remaining delta that an attempt spends. */
  static final double SPENT = 0.9;

  /** A run is trusted to size one that is this many times as large. */
  private static final double TRUSTED = 12;

  private final Sizing sizing;
  private final LongFunction<List<Shape>> device;
  private double unspent;

  /** The copies of each state in the next run, and whether that is an attempt. */
  private long next = Sizing.FEWEST;

  private boolean ready;
  private double needed = Double.POSITIVE_INFINITY;

  /** Diagrams whose intervals are narrow enough at this delta. */
  record Run(List<Shape> shapes, double delta) {}

  /** For a device that gives a diagram of so many fresh copies of each state. */
  Attempts(Sizing sizing, double delta, LongFunction<List<Shape>> device) {
    this.sizing = sizing;
    this.device = device;
    this.unspent = delta;
  }

  /**
   * The copies of each state that the first attempt will take. It is infinite if they are not
   * affordable, or if the pilots that would tell take over a quarter of what is.
   */
  double survey(LongPredicate affordable, double most) {
    while (!ready && affordable.test(4 * next)) {
      learn(device.apply(next), most);
      if (!affordable.test((long) Math.min(needed, 1e18))) {
        break;
      }
    }
    return ready ? needed : Double.POSITIVE_INFINITY;
  }

  Run reach() {
    while (true) {
      List<Shape> shapes = device.apply(next);
      if (ready) {
        double share = SPENT * unspent;
        if (sizing.isMetBy(shapes, share)) {
          return new Run(shapes, share);
        }
        unspent -= share;
      }
      boolean large = next > 1_000_000;
      learn(shapes, Double.POSITIVE_INFINITY);
      if ((large && Double.isInfinite(needed)) || unspent < 1e-200) {
        throw sizing.outOfReach();
      }
    }
  }

  private void learn(List<Shape> shapes, double most) {
    needed = sizing.copies(shapes, SPENT * unspent, most);
    double trusted = TRUSTED * (double) next;
    ready = needed <= trusted;
    next = (long) (ready ? needed : Math.min(1.5 * needed / TRUSTED, trusted));
  }
}
