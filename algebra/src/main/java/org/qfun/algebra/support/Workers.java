package org.qfun.algebra.support;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs numbered tasks on several threads. They keep the limits of the calling thread, and an
 * interrupt of it stops them all.
 *
 * @param progress hears the fraction that is done, on the calling thread only
 */
public record Workers(int threads, DoubleConsumer progress) {
  /** The calling thread alone, in silence. Use it for work inside another task. */
  public static final Workers SERIAL = new Workers(1, done -> {});

  private static final ThreadLocal<Workers> LENT = ThreadLocal.withInitial(() -> SERIAL);

  public Workers {
    if (threads < 1) {
      throw new IllegalArgumentException("threads must be positive");
    }
  }

  /** Runs {@code work} on this thread, and lends these workers to the algebra that it calls. */
  public <T> T lendTo(Supplier<T> work) {
    Workers before = LENT.get();
    LENT.set(this);
    try {
      return work.get();
    } finally {
      LENT.set(before);
    }
  }

  /** Those that were lent to this thread, or else {@link #SERIAL}. */
  public static Workers lent() {
    return LENT.get();
  }

  /** The results of tasks 0 to {@code count - 1}, in that order. A task's failure is rethrown. */
  public <T> List<T> map(int count, IntFunction<T> task) {
    Job<T> job = new Job<>(count, task);
    List<Thread> others = new ArrayList<>();
    try {
      for (int i = 1; i < Math.min(threads, count); i++) {
        Thread thread =
            new Thread(Limit.inheriting(() -> job.work(done -> {})), "qfun-worker-" + i);
        thread.setDaemon(true);
        others.add(thread);
        thread.start();
      }
      job.work(progress);
      job.rethrow();
      for (Thread thread : others) {
        thread.join();
      }
      job.rethrow();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted");
    } finally {
      others.forEach(Thread::interrupt);
    }
    progress.accept(1);
    return IntStream.range(0, count).mapToObj(job.results::get).toList();
  }

  /** Maps items in their order, with a batch of them in each task. */
  public <S, T> List<T> map(List<S> items, int batch, Function<S, T> change) {
    IntFunction<List<T>> task =
        k ->
            items.subList(k * batch, Math.min(items.size(), (k + 1) * batch)).stream()
                .map(change)
                .toList();
    return map((items.size() + batch - 1) / batch, task).stream().flatMap(List::stream).toList();
  }

  /** Runs tasks that store their own results. Those are visible when it returns. */
  public void forEach(int count, IntConsumer task) {
    map(
        count,
        i -> {
          task.accept(i);
          return i;
        });
  }

  private static final class Job<T> {
    private static final int REPORTS = 1_000;

    private final IntFunction<T> task;
    private final AtomicReferenceArray<T> results;
    private final AtomicInteger next = new AtomicInteger();
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

    Job(int count, IntFunction<T> task) {
      this.task = task;
      this.results = new AtomicReferenceArray<>(count);
    }

    void work(DoubleConsumer progress) {
      int count = results.length();
      int due = 0;
      try {
        for (int i; failure.get() == null && (i = next.getAndIncrement()) < count; ) {
          Cancellation.check();
          if (i >= due) {
            progress.accept((double) i / count);
            due = i + count / REPORTS;
          }
          results.set(i, task.apply(i));
        }
      } catch (RuntimeException | Error e) {
        failure.compareAndSet(null, e);
      }
    }

    void rethrow() {
      Throwable cause = failure.get();
      if (cause instanceof RuntimeException e) {
        throw e;
      }
      if (cause instanceof Error e) {
        throw e;
      }
    }
  }
}
