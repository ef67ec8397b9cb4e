package org.qfun.algebra.word;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.qfun.algebra.support.Limit;

/**
 * A product of letters. The paper's weight w is the word O^w. It is held as runs, so that ρ^9000
 * costs what ρ does.
 */
public final class Word implements Comparable<Word> {
  public static final Word EMPTY = new Word(List.of());

  private final List<Run> runs;
  private final int length;
  private final int hash;

  /** Written out on first use. Threads that race here make equal lists. */
  private @Nullable List<Letter> letters;

  /** A letter and how often it repeats. */
  public record Run(Letter letter, int length) {}

  /** No run may be empty, or have the letter of the one before. */
  private Word(List<Run> runs) {
    this.runs = List.copyOf(runs);
    int sum = 0;
    for (Run run : runs) {
      sum += run.length;
    }
    this.length = sum;
    this.hash = runs.hashCode();
  }

  public static Word of(Letter... letters) {
    return of(Arrays.asList(letters));
  }

  public static Word of(List<Letter> letters) {
    List<Run> runs = new ArrayList<>();
    letters.forEach(letter -> append(runs, new Run(letter, 1)));
    return runs.isEmpty() ? EMPTY : new Word(runs);
  }

  public static Word power(Letter letter, int exponent) {
    Limit.DEGREE.check(exponent, "this word");
    if (exponent < 0) {
      throw new IllegalArgumentException("a negative power is no word");
    }
    return exponent == 0 ? EMPTY : new Word(List.of(new Run(letter, exponent)));
  }

  private static void append(List<Run> runs, Run run) {
    int last = runs.size() - 1;
    if (last >= 0 && runs.get(last).letter.equals(run.letter)) {
      runs.set(last, new Run(run.letter, runs.get(last).length + run.length));
    } else {
      runs.add(run);
    }
  }

  public List<Letter> letters() {
    List<Letter> all = letters;
    if (all == null) {
      List<Letter> written = new ArrayList<>(length);
      runs.forEach(run -> written.addAll(Collections.nCopies(run.length, run.letter)));
      all = List.copyOf(written);
      letters = all;
    }
    return all;
  }

  public List<Run> runs() {
    return runs;
  }

  public int length() {
    return length;
  }

  public boolean isEmpty() {
    return length == 0;
  }

  public Letter get(int index) {
    return letters().get(index);
  }

  public Word slice(int from, int to) {
    Objects.checkFromToIndex(from, to, length);
    List<Run> kept = new ArrayList<>();
    for (int i = 0, start = 0; start < to; start += runs.get(i++).length) {
      int shared = Math.min(to, start + runs.get(i).length) - Math.max(from, start);
      if (shared > 0) {
        kept.add(new Run(runs.get(i).letter, shared));
      }
    }
    return kept.isEmpty() ? EMPTY : new Word(kept);
  }

  public Word times(Word other) {
    if (isEmpty() || other.isEmpty()) {
      return isEmpty() ? other : this;
    }
    Limit.DEGREE.check(length + other.length, "this word");
    return joined(other);
  }

  private Word joined(Word other) {
    List<Run> all = new ArrayList<>(runs);
    other.runs.forEach(run -> append(all, run));
    return new Word(all);
  }

  /** The adjoint, since every letter is Hermitian. */
  public Word reversed() {
    List<Run> backwards = new ArrayList<>(runs);
    Collections.reverse(backwards);
    return new Word(backwards);
  }

  /** The word read from {@code start} on and round. */
  public Word rotated(int start) {
    int cut = Math.floorMod(start, Math.max(1, length));
    return cut == 0 ? this : slice(cut, length).joined(slice(0, cut));
  }

  public boolean hasState() {
    return weight() < length;
  }

  /** The number of observables. */
  public int weight() {
    int weight = 0;
    for (Run run : runs) {
      weight += run.letter.isState() ? 0 : run.length;
    }
    return weight;
  }

  /** Whether it is observables, if any, and then a power of one state, as in O ρ^k. */
  public boolean isMoment() {
    return !isEmpty()
        && runs.get(runs.size() - 1).letter.isState()
        && weight() + runs.get(runs.size() - 1).length == length;
  }

  /** Shorter words come first. */
  @Override
  public int compareTo(Word other) {
    int order = Integer.compare(length, other.length);
    if (order == 0 && equals(other)) {
      return 0;
    }
    for (int i = 0; order == 0 && i < length; i++) {
      order = get(i).compareTo(other.get(i));
    }
    return order;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Word that && hash == that.hash && runs.equals(that.runs));
  }

  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  public String toString() {
    return isEmpty()
        ? "1"
        : runs.stream()
            .map(run -> run.letter() + (run.length() == 1 ? "" : "^" + run.length()))
            .collect(Collectors.joining("*"));
  }
}
