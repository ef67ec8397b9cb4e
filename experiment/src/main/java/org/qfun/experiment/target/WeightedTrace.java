package org.qfun.experiment.target;

import java.util.List;
import java.util.Optional;
import org.qfun.algebra.functional.Atom;
import org.qfun.algebra.functional.Functional;
import org.qfun.algebra.functional.Trace;
import org.qfun.algebra.word.Letter;
import org.qfun.algebra.word.Word;

/**
 * An atom of the shape tr(word · g(state)), which is what the protocols measure.
 *
 * @param word observables only
 * @param power k if g is x^k, and else 0
 * @param function g, if it is no power
 */
record WeightedTrace(Word word, Letter state, int power, Functional function) {
  static Optional<WeightedTrace> of(Atom atom) {
    if (atom instanceof Atom.Spectral spectral) {
      return Optional.of(
          new WeightedTrace(spectral.word(), spectral.state(), 0, spectral.function()));
    }
    if (!(atom instanceof Trace trace) || !trace.hasState()) {
      return Optional.empty();
    }
    List<Trace.Copy> copies = trace.copies();
    List<Word> words = copies.stream().map(Trace.Copy::weight).filter(w -> !w.isEmpty()).toList();
    if (words.size() > 1 || copies.stream().map(Trace.Copy::state).distinct().count() > 1) {
      return Optional.empty();
    }
    Word word = words.isEmpty() ? Word.EMPTY : words.get(0);
    return Optional.of(
        new WeightedTrace(word, copies.get(0).state(), copies.size(), Functional.ZERO));
  }

  /** The piece that has this one's state and function, and no observable. */
  WeightedTrace bare() {
    return new WeightedTrace(Word.EMPTY, state, power, function);
  }
}
