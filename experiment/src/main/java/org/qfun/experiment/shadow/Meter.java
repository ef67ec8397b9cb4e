package org.qfun.experiment.shadow;

import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.DoubleConsumer;
import java.util.function.IntConsumer;
import org.qfun.algebra.support.Cancellation;

/** Adds up the steps of all threads, and reports their share of the forecast on the caller's. */
final class Meter {
  private final Thread caller = Thread.currentThread();
  private final DoubleAdder done = new DoubleAdder();
  private final double total;
  private final DoubleConsumer progress;

  Meter(double total, DoubleConsumer progress) {
    this.total = total;
    this.progress = progress;
  }

  /** Visits each member of a pool, at so many steps each. */
  void pass(Pool pool, double steps, IntConsumer visit) {
    int chunk = (int) Math.max(1, 1e6 / steps);
    for (int from = 0; from < pool.size(); from += chunk) {
      int to = Math.min(pool.size(), from + chunk);
      for (int i = from; i < to; i++) {
        visit.accept(i);
      }
      advance(steps * (to - from));
    }
  }

  void advance(double steps) {
    Cancellation.check();
    done.add(steps);
    if (Thread.currentThread().equals(caller)) {
      progress.accept(Math.min(0.999, done.sum() / total));
    }
  }
}
