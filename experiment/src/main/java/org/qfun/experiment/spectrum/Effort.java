package org.qfun.experiment.spectrum;

import java.util.function.DoubleConsumer;
import org.qfun.algebra.support.Limit;

/**
 * The work left to narrow one set of intervals. Stopping early leaves them wider, and still true.
 */
final class Effort {
  private final double allowed = (double) Limit.SPECTRUM.value();
  private final DoubleConsumer progress;
  private double spent;
  private double finished;

  Effort(DoubleConsumer progress) {
    this.progress = progress;
  }

  void spend(double multiplications) {
    spent += multiplications;
    progress.accept(Math.min(0.99, Math.max(finished, spent / allowed)));
  }

  /** Records what part of the plan is done, since that may end before the work does. */
  void reach(double part) {
    finished = part;
  }

  boolean isSpent() {
    return spent >= allowed;
  }
}
