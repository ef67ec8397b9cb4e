package org.qfun.dsl.library;

import java.util.function.DoubleConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.qfun.dsl.call.Call;
import org.qfun.dsl.call.Context;
import org.qfun.dsl.call.Progress;
import org.qfun.experiment.random.Workers;

/** Runs long work on the script's threads, with a progress bar for each of its phases. */
final class Work implements DoubleConsumer {
  private static final long STEPS = 1_000;

  private final Context context;
  private final String label;
  private @Nullable Progress bar;
  private long shown;

  private Work(Context context, String label) {
    this.context = context;
    this.label = label;
  }

  static <T> T run(Call call, Function<Workers, T> task) {
    Work work = new Work(call.context(), call.signature().name());
    try {
      return task.apply(new Workers(call.context().threads(), work));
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
