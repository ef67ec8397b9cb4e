package org.qfun.dsl.event;

import org.qfun.dsl.call.Progress;

/** Receives a script's events, in order, on the thread that runs the script. */
public interface Listener {
  void on(Event event);

  /** Whether it shows plots, and takes large values as data and needs no text of them. */
  default boolean isRich() {
    return false;
  }

  /** Starts a report of long work. By default it is shown nowhere. */
  default Progress progress(String label, long total) {
    return new Progress() {
      @Override
      public void advance(long steps) {}

      @Override
      public void close() {}
    };
  }
}
