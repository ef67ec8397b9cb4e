package org.qfun.formats.shadow;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.qfun.algebra.support.Cancellation;
import org.qfun.algebra.support.Limit;
import org.qfun.formats.counts.Counts;

/** Randomized measurements of one state: some settings, and the shots that were taken in each. */
public final class ShadowData {
  private final Axes axes;
  private final int[] starts;
  private final byte[][] bits;
  private final IntSummaryStatistics shots;

  /**
   * Keeps the arrays.
   *
   * @param starts the number of each setting's first shot, and then that of all shots
   * @param bits by qubit and then by shot
   */
  public ShadowData(Axes axes, int[] starts, byte[][] bits) {
    this.axes = axes;
    this.starts = starts;
    this.bits = bits;
    this.shots = IntStream.range(0, axes.settings()).map(this::shots).summaryStatistics();
  }

  /** With equally many shots in each setting. */
  public static ShadowData of(Axes axes, byte[][] bits) {
    int each = bits[0].length / axes.settings();
    return new ShadowData(
        axes, IntStream.rangeClosed(0, axes.settings()).map(r -> r * each).toArray(), bits);
  }

  /** From the counts of each setting's circuit, in which c[i] is qubit i. */
  public static ShadowData of(Axes axes, List<Counts> counts) {
    byte[][] bits = columns(axes.qubits(), Counts.shots(counts));
    int[] starts = new int[counts.size() + 1];
    int shot = 0;
    for (int r = 0; r < counts.size(); r++) {
      Cancellation.check();
      for (Map.Entry<BigInteger, Long> entry : counts.get(r).byOutcome().entrySet()) {
        int end = shot + entry.getValue().intValue();
        for (int q = 0; q < bits.length; q++) {
          Arrays.fill(bits[q], shot, end, (byte) (entry.getKey().testBit(q) ? 1 : 0));
        }
        shot = end;
      }
      starts[r + 1] = shot;
    }
    return new ShadowData(axes, starts, bits);
  }

  /** Room for a byte of each qubit in each row, unless that is past the limit. */
  public static byte[][] columns(int qubits, double rows) {
    checkBytes(rows * Math.max(qubits, 2 * Double.BYTES));
    return new byte[qubits][(int) rows];
  }

  /** Room for an axis of each qubit in each setting. */
  public static double[][] vectors(int qubits, int settings) {
    checkBytes(3.0 * Double.BYTES * qubits * settings);
    return new double[qubits][3 * settings];
  }

  private static void checkBytes(double bytes) {
    Limit.FILE.check(bytes, "this data set", "use fewer settings, shots or qubits");
  }

  public Axes axes() {
    return axes;
  }

  public int qubits() {
    return bits.length;
  }

  public int settings() {
    return starts.length - 1;
  }

  /** The number of a setting's first shot. */
  public int start(int setting) {
    return starts[setting];
  }

  public int shots(int setting) {
    return starts[setting + 1] - starts[setting];
  }

  public int fewestShots() {
    return shots.getMin();
  }

  /** The shots of all settings. */
  public int copies() {
    return starts[starts.length - 1];
  }

  /** A qubit's bit in each shot. The array must not be changed. */
  public byte[] bits(int qubit) {
    return bits[qubit];
  }

  /** Whether the two hold the same measurements, as when one file was read twice. */
  public boolean repeats(ShadowData other) {
    return Arrays.equals(starts, other.starts)
        && Arrays.deepEquals(bits, other.bits)
        && IntStream.range(0, qubits()).allMatch(q -> axes.agree(q, other.axes, q));
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%s of %s%s on %s",
        count(settings(), "setting"),
        shots.getMin() == shots.getMax() ? "" : shots.getMin() + " to ",
        count(shots.getMax(), "shot"),
        count(qubits(), "qubit"));
  }

  private static String count(int number, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
  }
}
