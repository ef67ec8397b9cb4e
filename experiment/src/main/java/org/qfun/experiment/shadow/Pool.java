package org.qfun.experiment.shadow;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.function.IntToDoubleFunction;
import java.util.List;
import org.qfun.formats.shadow.ShadowData;
/**
 * Settings over which an average runs. Data sets that were taken in the same settings share one
 * pool. The members of all pools are numbered together, by their places.
 *
 * @param settings for each member, its setting in the data
 * @param counts how many equal settings each member stands for
 */
@SuppressWarnings("ArrayRecordComponent")
record Pool(int[] settings, int[] counts, int total, int offset, int stride) {
  /** So many equal axes in a row are no accident. */
  static final int EVIDENT = 20;

  private static final int CHUNK = 1 << 12;

  static Pool all(int settings, int offset) {
    int[] counts = new int[settings];
    Arrays.fill(counts, 1);
    return new Pool(IntStream.range(0, settings).toArray(), counts, settings, offset, 1);
  }

  /** Whether a few qubits of single Pauli shots repeat themselves often. */
  static boolean merges(ShadowData data, int qubits) {
    return data.axes().isPauli()
        && data.copies() == data.settings()
        && 2 * Math.pow(6, qubits) < data.settings();
  }

  /** One member for all the single shots that agree on some qubits. */
  static Pool merged(ShadowData data, List<Integer> qubits) {
    int[] counts = new int[(int) Math.pow(6, qubits.size())];
    int[] examples = new int[counts.length];
    int[] kinds = new int[CHUNK];
    for (int from = 0; from < data.settings(); from += CHUNK) {
      int size = Math.min(CHUNK, data.settings() - from);
      Arrays.fill(kinds, 0);
      for (int q : qubits) {
        refine(kinds, data.axes().letters(q), data.bits(q), from, size);
      }
      for (int i = 0; i < size; i++) {
        if (counts[kinds[i]]++ == 0) {
          examples[kinds[i]] = from + i;
        }
      }
    }
    int[] met = IntStream.range(0, counts.length).filter(kind -> counts[kind] > 0).toArray();
    return new Pool(
        IntStream.of(met).map(kind -> examples[kind]).toArray(),
        IntStream.of(met).map(kind -> counts[kind]).toArray(),
        data.settings(),
        0,
        1);
  }

  private static void refine(int[] kinds, byte[] letters, byte[] bits, int from, int size) {
    for (int i = 0; i < size; i++) {
      kinds[i] = 6 * kinds[i] + 2 * letters[from + i] + bits[from + i];
    }
  }

  /** Every so many members of a pool that is not merged. */
  Pool every(int step, int first) {
    int[] kept = IntStream.iterate(first, i -> i < size(), i -> i + step).toArray();
    return new Pool(kept, Arrays.copyOf(counts, kept.length), kept.length, offset + first, step);
  }

  int size() {
    return settings.length;
  }

  int place(int member) {
    return offset + stride * member;
  }

  /** Over its settings, of numbers that are given by place. */
  double sum(IntToDoubleFunction byPlace) {
    double sum = 0;
    for (int i = 0; i < size(); i++) {
      sum += counts[i] * byPlace.applyAsDouble(place(i));
    }
    return sum;
  }
}
