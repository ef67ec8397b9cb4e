package org.qfun.algebra.symmetric;

import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Function;
import org.qfun.algebra.support.Cancellation;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.support.Workers;

/** One product's threads, its progress, and its running cost, which is held against the limit. */
final class ProductWork {
  /** What holding one type costs, in the units of the limit. */
  static final double COST_OF_A_TYPE = 2;

  /** Costs are added as whole numbers of such parts, so that their order does not matter. */
  private static final double PARTS = 1024;

  /** Below this cost a product keeps to one thread and is silent. */
  private static final double BRIEF = 10_000;

  private final Workers workers = Workers.lent();
  private final double limit;
  private final LongAdder spent = new LongAdder();
  private double foreseen;

  /** The price of each pair of types that has not been started. They share the bar by these. */
  private final Queue<Double> prices = new ArrayDeque<>();

  private double priced;
  private double pairEnd;
  private double done;

  ProductWork() {
    this(1);
  }

  /** For the first of several products that share the limit. */
  ProductWork(int products) {
    limit = (double) Limit.PRODUCT.value() / products;
  }

  /** Adds a guess at work still to come, which is counted properly when it is done. */
  void foresee(double amount) {
    foreseen += amount;
    spend(0);
  }

  /** For any thread. */
  void spend(double amount) {
    Cancellation.check();
    spent.add((long) (amount * PARTS));
    // The amount counts on its own too, in case it was too large to add.
    if (!(Math.max(Math.max(amount, spent()), foreseen) <= limit)) {
      throw Limit.PRODUCT.exceeded(Double.POSITIVE_INFINITY, "this product of estimators");
    }
  }

  private double spent() {
    return (double) spent.sum() / PARTS;
  }

  /** What was spent or foreseen since the last call is the price of one more pair. */
  void endPrice() {
    double total = spent() + foreseen;
    prices.add(total - priced);
    priced = total;
  }

  void startPair() {
    done = pairEnd;
    pairEnd += prices.remove();
  }

  /**
   * Maps items on all threads, and keeps their order.
   *
   * @param batch how many items are worth a task of their own
   * @param share how much of what is left of the pair this is
   */
  <S, T> List<T> map(List<S> items, int batch, double share, Function<S, T> task) {
    double from = done;
    double span = share * (pairEnd - from);
    done = from + span;
    if (Math.max(priced, spent()) < BRIEF) {
      return items.stream().map(task).toList();
    }
    return new Workers(workers.threads(), fraction -> show(from + fraction * span))
        .map(items, batch, task);
  }

  private void show(double reached) {
    workers.progress().accept(Math.min(reached / Math.max(priced, 1), Math.nextDown(1.0)));
  }

  /** Takes the bar away, also after a refusal. */
  void end() {
    workers.progress().accept(1);
  }
}
