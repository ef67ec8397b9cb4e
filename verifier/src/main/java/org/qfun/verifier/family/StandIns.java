package org.qfun.verifier.family;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.qfun.algebra.functional.Atom;
import org.qfun.algebra.functional.Functional;
import org.qfun.algebra.functional.Monomial;
import org.qfun.algebra.number.ExactComplex;
import org.qfun.algebra.number.Rational;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.word.Letter;
import org.qfun.algebra.word.Word;

/**
 * Fresh letters and variables for what the algebra has no symbol for. Each has a negative id, which
 * no declared name has, and equal meanings get the same one.
 */
final class StandIns {
  private static final String COUNT = "count";
  private static final String HALF = "half";

  private final Map<Object, Integer> ids = new HashMap<>();
  private final Map<Integer, Object> meanings = new HashMap<>();

  /** state^exponent. */
  record Power(Letter state, Functional exponent) {}

  private int id(Object meaning) {
    int id = ids.computeIfAbsent(meaning, key -> -2 - ids.size());
    meanings.put(id, meaning);
    return id;
  }

  /** An integer from 0: an index less 1, or n less its least value. */
  Functional count(Term of) {
    return Functional.of(new Atom.Variable(COUNT, id(of)));
  }

  static boolean isCount(Atom atom) {
    return atom instanceof Atom.Variable v && v.id() < 0 && v.name().equals(COUNT);
  }

  /** A power with a symbolic exponent is two halves, since the trace of one state is 1. */
  Word power(Letter state, Functional exponent) {
    Optional<ExactComplex> number = exponent.constant();
    if (number.isPresent()) {
      Limit.DEGREE.check(number.get().re().doubleValue(), "this word");
      return Word.power(state, number.get().re().numerator().intValueExact());
    }
    Power half = new Power(state, exponent.times(Functional.of(Rational.of(1, 2))));
    return Word.power(Letter.state(HALF, id(half)), 2);
  }

  static boolean isPower(Letter letter) {
    return letter.isState() && (letter.id() >= 0 || letter.name().equals(HALF));
  }

  /** The power of a state that a letter is, if it is one. */
  Optional<Power> asPower(Letter letter) {
    if (letter.id() >= 0) {
      return letter.isState() ? Optional.of(new Power(letter, Functional.ONE)) : Optional.empty();
    }
    return meanings.get(letter.id()) instanceof Power power ? Optional.of(power) : Optional.empty();
  }

  /** The estimator of a product of traces, as one letter of a word of symmetric elements. */
  Letter generator(Monomial traces) {
    return Letter.observable("estimator", id(traces));
  }

  Optional<Monomial> asGenerator(Letter letter) {
    return meanings.get(letter.id()) instanceof Monomial m ? Optional.of(m) : Optional.empty();
  }

  /** A scalar of which nothing is known: a real part and an imaginary part. */
  Functional unknown(Object meaning, boolean hasState) {
    Functional im = real(id(List.of("im", meaning)), hasState);
    return real(id(List.of("re", meaning)), hasState).plus(Functional.of(ExactComplex.I).times(im));
  }

  private static Functional real(int id, boolean hasState) {
    return hasState
        ? Functional.trace(Word.power(Letter.state("unknown", id), 2))
        : Functional.of(new Atom.Variable("unknown", id));
  }
}
