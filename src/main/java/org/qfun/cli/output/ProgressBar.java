package org.qfun.cli.output;

import java.io.PrintStream;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.qfun.dsl.call.Progress;

/** A bar on one line of a terminal. Quick work never shows it, and it is wiped at the end. */
final class ProgressBar implements Progress {
  private static final long DELAY = TimeUnit.MILLISECONDS.toNanos(500);
  private static final long PERIOD = TimeUnit.MILLISECONDS.toNanos(100);
  private static final int CELLS = 30;
  private static final String WIPE = "\r\033[K";

  private final PrintStream terminal;
  private final String label;
  private final long total;
  private final LongSupplier clock;
  private final long start;
  private long done;
  private long nextDraw = DELAY;
  private boolean drawn;

  ProgressBar(PrintStream terminal, String label, long total, LongSupplier clock) {
    this.terminal = terminal;
    this.label = label;
    this.total = total;
    this.clock = clock;
    this.start = clock.getAsLong();
  }

  @Override
  public synchronized void advance(long steps) {
    done += steps;
    long elapsed = clock.getAsLong() - start;
    if (elapsed >= nextDraw) {
      nextDraw = elapsed + PERIOD;
      draw(
          label
              + (total == UNKNOWN || done == 0
                  ? ": working for " + Math.round(elapsed / 1e9) + " s"
                  : bar(elapsed)));
      drawn = true;
    }
  }

  private String bar(long elapsed) {
    double share = Math.min(1, (double) done / total);
    int full = (int) (share * CELLS);
    long left = Math.round(elapsed * (1 - share) / share / 1e9);
    String cells = "█".repeat(full) + "░".repeat(CELLS - full);
    return " " + cells + " " + (int) (100 * share) + "%, " + left + " s left";
  }

  @Override
  public synchronized void close() {
    nextDraw = Long.MAX_VALUE;
    if (drawn) {
      draw("");
      drawn = false;
    }
  }

  private void draw(String line) {
    terminal.print(WIPE + line);
    terminal.flush();
  }
}
