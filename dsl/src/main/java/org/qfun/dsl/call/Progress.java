package org.qfun.dsl.call;

/** How far a long piece of work has come. Any thread may report. */
public interface Progress extends AutoCloseable {
  /** The total of work whose size is not known. */
  long UNKNOWN = 0;

  /** Adds {@code steps} to the work done. */
  void advance(long steps);

  @Override
  void close();
}
