package org.qfun.algebra.word;

import java.util.function.IntBinaryOperator;

/** Sequences up to rotation. */
public final class Necklaces {
  private Necklaces() {}

  /**
   * Where the least rotation of a sequence starts, in linear time.
   *
   * @param order compares the items at two positions
   */
  public static int leastRotation(int length, IntBinaryOperator order) {
    int best = 0;
    int rival = 1;
    int matched = 0;
    while (rival < length && matched < length) {
      int sign = order.applyAsInt(wrap(best + matched, length), wrap(rival + matched, length));
      if (sign == 0) {
        matched++;
        continue;
      }
      // No rotation that starts inside the loser's matched stretch can be least.
      if (sign > 0) {
        best = Math.max(best + matched + 1, rival);
        rival = best + 1;
      } else {
        rival += matched + 1;
      }
      matched = 0;
    }
    return best;
  }

  private static int wrap(int position, int length) {
    return position < length ? position : position - length;
  }

  /** The one rotation that stands for all of them. It ends in a state if the word has one. */
  public static Word canonical(Word word) {
    if (word.isMoment()) {
      return word;
    }
    int length = word.length();
    int start = leastRotation(length, (i, j) -> word.get(i).compareTo(word.get(j)));
    if (word.hasState()) {
      while (!word.get(Math.floorMod(start - 1, length)).isState()) {
        start = Math.floorMod(start - 1, length);
      }
    }
    return word.rotated(start);
  }

  /** How many rotations leave a word that is not empty as it is. */
  public static int symmetries(Word word) {
    int period = 1;
    while (word.length() % period != 0 || !word.rotated(period).equals(word)) {
      period++;
    }
    return word.length() / period;
  }
}
