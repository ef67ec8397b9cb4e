package org.qfun.api;

import java.math.BigInteger;
import java.util.List;
import java.util.Locale;
import org.qfun.experiment.estimate.Estimate;

/** The result of a simulated experiment. All intervals hold at once, except with chance delta. */
public final class Estimates {
  private final Estimate estimate;

  /**
   * One target's result. An unbounded end is infinite.
   *
   * @param target the target, as text
   * @param estimate a point of the interval
   * @param low the interval's lower end
   * @param high its upper end
   */
  public record Entry(String target, double estimate, double low, double high) {}

  Estimates(Estimate estimate) {
    this.estimate = estimate;
  }

  /** The protocol that ran, never {@link Protocol#AUTO}. */
  public Protocol protocol() {
    return Protocol.valueOf(estimate.method().toUpperCase(Locale.ROOT));
  }

  /** All the copies that were used. */
  public BigInteger copies() {
    return estimate.copies();
  }

  /** One entry for each target, in order. */
  public List<Entry> entries() {
    return estimate.rows().stream()
        .map(
            row ->
                new Entry(
                    row.target(), row.estimate(), row.interval().low(), row.interval().high()))
        .toList();
  }

  /** What a reader should know, such as that the targets were split into groups. */
  public List<String> notes() {
    return estimate.notes();
  }
}
