package org.qfun.algebra.functional;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.qfun.algebra.word.Letter;
import org.qfun.algebra.word.Necklaces;
import org.qfun.algebra.word.Word;

/**
 * The trace of a word, which is a necklace. With states in it, it is also one weighted cycle: each
 * state is a copy, weighted by the observables before it. The empty word gives the dimension.
 */
public final class Trace implements Atom {
  public static final Trace DIMENSION = new Trace(Word.EMPTY);

  private final Word word;
  private final int weight;

  /** One copy of a weighted cycle. */
  public record Copy(Word weight, Letter state) {}

  public Trace(Word word) {
    this.word = Necklaces.canonical(word);
    this.weight = word.weight();
  }

  /** The canonical rotation, which ends in a state if there is one. */
  public Word word() {
    return word;
  }

  /** The number of observables. */
  public int weight() {
    return weight;
  }

  /** The number of states, which is the number of copies that its estimator needs. */
  public int degree() {
    return word.length() - weight;
  }

  @Override
  public boolean hasState() {
    return degree() > 0;
  }

  /** tr(ρ) is 1; as a cycle it is a fixed point without weight. */
  boolean isOne() {
    return word.length() == 1 && hasState();
  }

  /** The copies in the order of the trace, which follows the inverse of the permutation. */
  public List<Copy> copies() {
    List<Copy> copies = new ArrayList<>();
    Word weights = Word.EMPTY;
    for (Word.Run run : word.runs()) {
      if (run.letter().isState()) {
        copies.add(new Copy(weights, run.letter()));
        copies.addAll(Collections.nCopies(run.length() - 1, new Copy(Word.EMPTY, run.letter())));
        weights = Word.EMPTY;
      } else {
        weights = weights.times(Word.power(run.letter(), run.length()));
      }
    }
    return copies;
  }

  public Trace reversed() {
    return new Trace(word.reversed());
  }

  @Override
  public Functional conjugate() {
    return Functional.of(reversed());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Trace that && word.equals(that.word);
  }

  @Override
  public int hashCode() {
    return word.hashCode();
  }

  @Override
  public String toString() {
    return "tr(" + word + ")";
  }
}
