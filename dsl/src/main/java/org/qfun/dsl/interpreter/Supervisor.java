package org.qfun.dsl.interpreter;

import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.qfun.algebra.support.Limit;
import org.qfun.dsl.call.Progress;
import org.qfun.dsl.event.Event;
import org.qfun.dsl.event.Listener;

/**
 * Runs one piece of work on a thread of its own, and watches it from the calling thread. So the
 * work can be given up at any time, a full heap is noticed, and work that reports nothing still
 * shows signs of life. The work reports through this listener.
 */
public final class Supervisor implements Listener {
  /** Room for the deepest recursion that the limits allow. Only what is used is committed. */
  private static final long STACK_BYTES = 512L << 20;

  private static final long WATCH_MILLISECONDS = 50;

  private final Listener next;
  private @Nullable Progress pulse;
  private String pulsing = "";
  private int openBars;
  private boolean over;

  public Supervisor(Listener next) {
    this.next = next;
  }

  /**
   * Waits for the work, and gives its result or throws what it threw.
   *
   * @param label says what the work is doing now
   * @throws OutOfMemoryError if the heap fills up
   * @throws CancellationException at once, if the calling thread is interrupted
   */
  public <T> T run(Map<Limit, Long> limits, Supplier<T> work, Supplier<String> label) {
    FutureTask<T> task = new FutureTask<>(() -> Limit.with(limits, work));
    Thread worker = new Thread(null, task, "qfun", STACK_BYTES);
    worker.setDaemon(true);
    worker.start();
    try {
      MemoryWatch memory = new MemoryWatch();
      for (worker.join(WATCH_MILLISECONDS); worker.isAlive(); worker.join(WATCH_MILLISECONDS)) {
        if (memory.isFull()) {
          throw new OutOfMemoryError();
        }
        beat(label.get());
      }
      return task.get();
    } catch (InterruptedException e) {
      throw new CancellationException("interrupted");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof OutOfMemoryError full) {
        throw full;
      }
      throw e.getCause() instanceof RuntimeException failure
          ? failure
          : new IllegalStateException(e.getCause());
    } finally {
      // The worker may be inside a library that cannot stop, so it is silenced as well.
      end();
      worker.interrupt();
    }
  }

  private synchronized void beat(String label) {
    if (!label.equals(pulsing)) {
      rest();
    }
    if (openBars == 0) {
      if (pulse == null) {
        pulse = next.progress(label, Progress.UNKNOWN);
        pulsing = label;
      }
      pulse.advance(0);
    }
  }

  private synchronized void rest() {
    if (pulse != null) {
      pulse.close();
      pulse = null;
    }
  }

  private synchronized void end() {
    rest();
    over = true;
  }

  @Override
  public synchronized void on(Event event) {
    rest();
    if (!over) {
      next.on(event);
    }
  }

  @Override
  public synchronized Progress progress(String label, long total) {
    rest();
    openBars++;
    Progress bar = next.progress(label, total);
    return new Progress() {
      @Override
      public void advance(long steps) {
        bar.advance(steps);
      }

      @Override
      public void close() {
        synchronized (Supervisor.this) {
          bar.close();
          openBars--;
        }
      }
    };
  }
}
