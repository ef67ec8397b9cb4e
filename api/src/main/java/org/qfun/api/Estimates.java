package org.qfun.api;

import java.math.BigInteger;
import java.util.List;
import java.util.stream.Stream;
import org.qfun.experiment.estimate.Estimate;
import org.qfun.experiment.estimate.Row;

/** The result of an experiment. All intervals hold at once, except with chance delta. */
public final class Estimates {
  private final Estimate estimate;
  private final List<String> remarks;

  /**
   * One target's result. An unbounded end is infinite.
   *
   * @param target the target, as text
   * @param estimate a point of the interval
   * @param low the interval's lower end
   * @param high its upper end
   */
  public record Entry(String target, double estimate, double low, double high) {}

  Estimates(Estimate estimate, List<String> remarks) {
    this.remarks = List.copyOf(remarks);
    this.estimate = estimate;
  }

  /** The protocol that ran, never {@link Protocol#AUTO}. */
  public Protocol protocol() {
    return Protocol.named(estimate.method());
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

  /** The standard error of each entry, in order. Unlike an interval, it carries no guarantee. */
  public List<Double> standardErrors() {
    return estimate.rows().stream().map(Row::error).toList();
  }

  /** Into how many sets of copies the targets were split. */
  public int groups() {
    return estimate.groups();
  }

  /** What a reader should know, such as that the targets were split into groups. */
  public List<String> notes() {
    return Stream.concat(remarks.stream(), estimate.notes().stream()).toList();
  }
}
