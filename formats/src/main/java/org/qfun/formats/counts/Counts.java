package org.qfun.formats.counts;

import java.math.BigInteger;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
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

  /** One circuit's counts or shots in a file, before its keys are read. */
  public interface Unread {
    /** A fault is reported with its place. */
    Counts read(Width width, Order order);
  }

  /** What a file holds for each circuit. Notes name what is skipped or assumed. */
  public static List<Unread> find(SourceText source, Consumer<String> notes) {
    return CountsFile.circuits(source, notes).stream()
        .<Unread>map(
            found -> (width, order) -> new OutcomeCounter(source, width, order, notes).of(found))
        .toList();
  }

  /** Those of several files, in order. */
  public static List<Unread> find(List<Path> files, Consumer<String> notes) {
    return files.stream().flatMap(file -> find(SourceText.read(file), notes).stream()).toList();
  }

  /** The shots of several circuits. */
  public static double shots(List<Counts> circuits) {
    return circuits.stream().mapToDouble(counts -> (double) counts.shots()).sum();
  }

  public long shots() {
    return byOutcome.values().stream().mapToLong(Long::longValue).sum();
  }
}
