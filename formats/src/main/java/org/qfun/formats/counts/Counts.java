package org.qfun.formats.counts;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import org.qfun.formats.io.SourceText;

/**
 * How often one circuit gave each content of its classical register.
 *
 * @param byOutcome bit i of a key is c[i]
 */
public record Counts(Map<BigInteger, Long> byOutcome) {
  /** Where c[0] stands in a key. */
  public enum Order {
    /** Rightmost. */
    QISKIT,
    /** Leftmost. */
    LEFT
  }

  /**
   * The number of bits that a key must have.
   *
   * @param exact false if keys may have more, all alike, since the system's size is unknown
   * @param reason tells the user where the number comes from
   */
  public record Width(int bits, boolean exact, String reason) {}

  /** The counts of each circuit in a file. A fault is reported with its place. */
  public static List<Counts> read(SourceText source, Width width, Order order) {
    return CountsFile.tables(source).stream()
        .map(table -> new Tally(source, width, order).of(table))
        .toList();
  }

  public long shots() {
    return byOutcome.values().stream().mapToLong(Long::longValue).sum();
  }
}
