package org.qfun.experiment.shadow;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.qfun.algebra.support.Cancellation;
import org.qfun.formats.shadow.ShadowData;

/**
 * Merges the single Pauli shots that agree on a few qubits. Each qubit has six results, and the
 * shots with each are a set of bits, so that 64 shots are sorted at a time.
 */
final class EqualShots {
  private static final int MOST_QUBITS = 6;

  private final ShadowData data;
  private final Map<Integer, long[][]> byQubit = new ConcurrentHashMap<>();

  EqualShots(ShadowData data) {
    this.data = data;
  }

  static boolean areCommon(ShadowData data, int qubits) {
    return data.axes().isPauli()
        && data.copies() == data.settings()
        && qubits > 0
        && qubits <= MOST_QUBITS
        && 2 * Math.pow(6, qubits) < data.settings();
  }

  /** One member for each result on these qubits. */
  Pool pool(List<Integer> qubits) {
    IntStream.Builder examples = IntStream.builder();
    IntStream.Builder counts = IntStream.builder();
    long[] all = new long[(data.settings() + 63) / 64];
    Arrays.fill(all, -1);
    sort(all, qubits, examples, counts);
    return new Pool(examples.build().toArray(), counts.build().toArray(), data.settings(), 0, 1);
  }

  private void sort(long[] shots, List<Integer> qubits, IntConsumer examples, IntConsumer counts) {
    Cancellation.check();
    long[] both = new long[qubits.size() > 1 ? shots.length : 0];
    for (long[] result : byQubit.computeIfAbsent(qubits.get(0), this::results)) {
      if (qubits.size() > 1) {
        Arrays.setAll(both, word -> shots[word] & result[word]);
        sort(both, qubits.subList(1, qubits.size()), examples, counts);
        continue;
      }
      int word = 0;
      while (word < shots.length && (shots[word] & result[word]) == 0) {
        word++;
      }
      if (word < shots.length) {
        examples.accept(64 * word + Long.numberOfTrailingZeros(shots[word] & result[word]));
        counts.accept(common(shots, result));
      }
    }
  }

  private static int common(long[] a, long[] b) {
    int count = 0;
    for (int word = 0; word < a.length; word++) {
      count += Long.bitCount(a[word] & b[word]);
    }
    return count;
  }

  private long[][] results(int qubit) {
    byte[] letters = data.axes().letters(qubit);
    byte[] bits = data.bits(qubit);
    long[][] results = new long[6][(letters.length + 63) / 64];
    for (int s = 0; s < letters.length; s++) {
      results[2 * letters[s] + bits[s]][s / 64] |= 1L << (s % 64);
    }
    return results;
  }
}
