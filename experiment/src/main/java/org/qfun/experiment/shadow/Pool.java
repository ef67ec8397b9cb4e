package org.qfun.experiment.shadow;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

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

  static Pool all(int settings, int offset) {
    int[] counts = new int[settings];
    Arrays.fill(counts, 1);
    return new Pool(IntStream.range(0, settings).toArray(), counts, settings, offset, 1);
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
