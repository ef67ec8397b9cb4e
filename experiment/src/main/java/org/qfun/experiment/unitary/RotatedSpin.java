package org.qfun.experiment.unitary;

import org.apache.commons.rng.UniformRandomProvider;
import org.qfun.algebra.support.Cancellation;

/**
 * A column of the squared Wigner d-matrix. Of so many qubits in their symmetric state, some are
 * flipped; this is the law of the number found flipped along another axis.
 *
 * <p>The amplitudes obey the Krawtchouk difference equation. It is stable only towards the bulk, so
 * it is swept inwards from both tails, and the sweeps are matched at a turning point, which is
 * never a node. The work is the width of the bulk, about the square root of the copies, in constant
 * memory.
 */
public final class RotatedSpin {
  /** A sweep starts where the amplitude has fallen by e to this power. */
  private static final double TAIL = 26;

  /** A smaller chance that any qubit flips is no rotation. */
  private static final double NO_ROTATION = 1e-24;

  private final long spins;
  private final long degree;
  private final double flip;
  private final double stay;
  private final boolean mirrored;

  /** Takes a count and its probability, and says whether to go on. */
  public interface Visitor {
    boolean visit(long found, double probability);
  }

  /**
   * A symmetric state and a rotation.
   *
   * @param flip the chance that one qubit reads the other way, sin² of half the angle
   * @param stay one minus that, given separately so that each keeps its precision
   */
  public RotatedSpin(long spins, long flipped, double flip, double stay) {
    this.spins = spins;
    this.degree = Math.min(flipped, spins - flipped);
    this.flip = Math.min(flip, stay) / (flip + stay);
    this.stay = Math.max(flip, stay) / (flip + stay);
    this.mirrored = (degree != flipped) != (flip > stay);
  }

  /** One count, drawn from the law. */
  public long draw(UniformRandomProvider random) {
    double[] left = {random.nextDouble()};
    return forEach((found, probability) -> (left[0] -= probability) >= 0);
  }

  /** Visits every count that is not negligible, and returns the last one visited. */
  public long forEach(Visitor visitor) {
    if (flip * (double) spins * (double) (degree + 1) < NO_ROTATION) {
      visitor.visit(oriented(degree), 1);
      return oriented(degree);
    }
    double mean = (double) degree + (double) (spins - 2 * degree) * flip;
    double radius =
        2 * Math.sqrt(flip * stay * ((double) degree + 0.5) * ((double) (spins - degree) + 0.5));
    long joint = Math.min(spins, (long) (mean + radius));
    long first = tail((long) Math.ceil(Math.max(0, mean - radius)), -1);
    long last = tail(joint, 1);
    Sweep rising = new Sweep(first, 1).until(joint);
    Sweep falling = new Sweep(last, -1).until(joint);
    double total = rising.mass / rising.square() + 1 + falling.mass / falling.square();
    Sweep sweep = new Sweep(first, 1);
    if (!sweep.visitUntil(joint, 1 / (total * rising.square()), visitor)) {
      return oriented(sweep.at);
    }
    sweep = new Sweep(last, -1);
    if (sweep.visitUntil(joint, 1 / (total * falling.square()), visitor)) {
      visitor.visit(oriented(joint), 1 / total);
    }
    return oriented(sweep.at);
  }

  private long oriented(long count) {
    return mirrored ? spins - count : count;
  }

  /** Walks away from a turning point. The rate of decay only grows, so strides underestimate it. */
  private long tail(long turningPoint, int direction) {
    long x = turningPoint;
    for (double decay = 0; decay < TAIL && x != (direction < 0 ? 0 : spins); ) {
      long stride = 1 + Math.abs(x - turningPoint) / 16;
      double up = flip * ((double) (spins - x) + 0.5);
      double down = stay * ((double) x + 0.5);
      double cosh = Math.abs(up + down - 0.5 - (double) degree) / (2 * Math.sqrt(up * down));
      if (cosh > 1 && x != turningPoint) {
        decay += (double) stride * Math.log(cosh + Math.sqrt(cosh * cosh - 1));
      }
      x = Math.max(0, Math.min(spins, x + direction * stride));
    }
    return x;
  }

  /** The recurrence in differences, which loses no digits when the amplitude varies slowly. */
  private final class Sweep {
    private final int direction;
    private long at;
    private double amplitude = 1;
    private double difference;
    private double mass;

    Sweep(long start, int direction) {
      this.at = start;
      this.direction = direction;
    }

    double square() {
      return amplitude * amplitude;
    }

    Sweep until(long end) {
      while (at != end) {
        mass += square();
        step();
      }
      return this;
    }

    boolean visitUntil(long end, double scale, Visitor visitor) {
      while (at != end && visitor.visit(oriented(at), scale * square())) {
        step();
      }
      return at == end;
    }

    private void step() {
      if ((at & 0xFFFFF) == 0) {
        Cancellation.check();
      }
      double inverse = 1 / rate(at, direction);
      double ahead = (rate(at, -direction) * difference - (double) degree * amplitude) * inverse;
      at += direction;
      double growth = 1 / Math.sqrt(rate(at, -direction) * inverse);
      amplitude = growth * (amplitude + ahead);
      difference = growth * ahead;
    }

    /** The rate at which the Ehrenfest urn moves from x in this direction. */
    private double rate(long x, int way) {
      return way > 0 ? flip * (double) (spins - x) : stay * (double) x;
    }
  }
}
