package org.qfun.numeric.state;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.qfun.algebra.support.QfunException;

/** The dimensions of the tensor factors of a space, from the left. */
public record Factors(int[] dimensions) {
  /** The qubits of a space whose dimension is a power of 2. */
  public static Factors qubits(long dimension) {
    if (Long.bitCount(dimension) != 1) {
      throw new QfunException(
          "this state has dimension " + dimension + ", so it is not made of qubits",
          "give the dimensions of its factors with dims=[..]");
    }
    return new Factors(
        IntStream.range(0, Long.numberOfTrailingZeros(dimension)).map(q -> 2).toArray());
  }

  /** Refuses a list that names a factor twice, or one that is not there. */
  static void check(int[] chosen, int count, String noun) {
    Set<Integer> seen = new HashSet<>();
    for (int index : chosen) {
      if (index < 0 || index >= count) {
        throw new QfunException(
            "there is no %s %d: this state has %d, counted from 0".formatted(noun, index, count));
      }
      if (!seen.add(index)) {
        throw new QfunException(noun + " " + index + " is named twice");
      }
    }
  }

  /** The same factors, from the right. */
  public Factors mirrored() {
    return new Factors(IntStream.range(0, count()).map(k -> dimensions[count() - 1 - k]).toArray());
  }

  void check(int[] chosen) {
    check(chosen, count(), areQubits() ? "qubit" : "factor");
  }

  void requireDimension(long dimension) {
    if (size() != (double) dimension) {
      throw new QfunException(
          String.format(
              Locale.ROOT,
              "the dimensions in dims multiply to %.0f, but the state has dimension %d",
              size(),
              dimension));
    }
  }

  boolean areQubits() {
    return Arrays.stream(dimensions).allMatch(d -> d == 2);
  }

  double size() {
    return size(IntStream.range(0, count()).toArray());
  }

  int count() {
    return dimensions.length;
  }

  double size(int[] chosen) {
    return Arrays.stream(chosen).mapToDouble(k -> dimensions[k]).reduce(1, (a, b) -> a * b);
  }

  /** What each basis state of the chosen factors, taken in that order, adds to a full index. */
  int[] offsets(int[] chosen) {
    int[] offsets = {0};
    for (int factor : chosen) {
      int stride = (int) size(IntStream.range(factor + 1, count()).toArray());
      int d = dimensions[factor];
      int[] before = offsets;
      offsets = new int[before.length * d];
      Arrays.setAll(offsets, k -> before[k / d] + k % d * stride);
    }
    return offsets;
  }
}
