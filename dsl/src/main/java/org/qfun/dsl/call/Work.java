package org.qfun.dsl.call;

import java.util.function.DoubleConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.qfun.algebra.support.Workers;

/** Runs long work on the script's threads, with a progress bar for each of its phases. */
public final class Work implements DoubleConsumer {
  private static final long STEPS = 1_000;

  private final Context context;
  private final String label;
  private @Nullable Progress bar;
  private long shown;

  private Work(Context context, String label) {
    this.context = context;
    this.label = label;
  }

  public static <T> T run(Call call, Function<Workers, T> task) {
    return run(call.context(), call.signature().name(), task);
  }

  public static <T> T run(Context context, String label, Function<Workers, T> task) {
    Work work = new Work(context, label);
    try {
      return task.apply(new Workers(context.threads(), work));
    } finally {
      work.endPhase();
    }
  }

  @Override
  public void accept(double fraction) {
    if (fraction >= 1) {
      endPhase();
      return;
    }
    if (bar == null) {
      bar = context.progress(label, STEPS);
    }
    long steps = Math.max(0, (long) (fraction * STEPS) - shown);
    bar.advance(steps);
    shown += steps;
  }

  private void endPhase() {
    if (bar != null) {
      bar.close();
    }
    bar = null;
    shown = 0;
  }
}
