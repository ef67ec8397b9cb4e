package org.qfun.verifier.checker;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Letters and atoms for what has no normal form. Equal meanings get the same one. */
final class StandIns {
  private static final Scalar I = Scalar.of(Exact.parse("1i"));

  private final Numbering<Power> powers = new Numbering<>();
  private final Numbering<Part> unknowns = new Numbering<>();
  private final Numbering<Monomial> estimators = new Numbering<>();

  /** A power of a declared state. The exponent is a whole number from 0. */
  record Power(char state, Scalar exponent) {}

  /** The real or the imaginary part of something. */
  private record Part(boolean real, Object meaning) {}

  private static final class Numbering<T> {
    private final Map<T, Integer> numbers = new HashMap<>();
    private final List<T> things = new ArrayList<>();

    int of(T thing) {
      Budget.spend(Linear.TERM);
      if (numbers.putIfAbsent(thing, things.size()) == null) {
        things.add(thing);
      }
      Rejection.unless(things.size() <= Words.MAX_LETTERS, "too large: too many different terms");
      return numbers.getOrDefault(thing, 0);
    }
  }

  /** A complex number of which nothing is known. If it has a state, it counts as a trace. */
  Scalar unknown(Object meaning, boolean hasState) {
    return real(new Part(true, meaning), hasState)
        .plus(I.times(real(new Part(false, meaning), hasState)));
  }

  /** The trace of one letter is its own reverse, and so is real. */
  private Scalar real(Part part, boolean hasState) {
    String letter = String.valueOf((char) (Words.UNKNOWNS + unknowns.of(part)));
    return Substitution.itself(
        hasState ? Atom.trace(letter) : new Atom(Atom.Kind.SYMBOL, "?" + letter));
  }

  /** The word for a power of a state: a single letter, unless the exponent is a number. */
  String word(char state, Scalar exponent) {
    Optional<Exact> number = exponent.number();
    if (number.isEmpty()) {
      int place = powers.of(new Power(state, exponent.cancelled()));
      return String.valueOf((char) (Words.STAND_INS + place));
    }
    Budget.spend(10 * number.get().re().doubleValue());
    return String.valueOf(state).repeat(number.get().re().intValue());
  }

  Optional<Power> power(char letter) {
    if (!Words.isStandIn(letter)) {
      return Words.isState(letter) ? Optional.of(new Power(letter, Scalar.ONE)) : Optional.empty();
    }
    return Words.isUnknown(letter)
        ? Optional.empty()
        : Optional.of(powers.things.get(letter - Words.STAND_INS));
  }

  /** A word with the same trace, in which no two powers of one state are neighbours. */
  String joined(String word) {
    int start = 0;
    while (start < word.length() && joins(word, start + word.length() - 1)) {
      start++;
    }
    String turned = Words.rotated(word, start);
    StringBuilder joined = new StringBuilder();
    Scalar exponent = Scalar.ZERO;
    for (int i = 0; i < turned.length(); i++) {
      Optional<Power> power = power(turned.charAt(i));
      if (power.isEmpty()) {
        joined.append(turned.charAt(i));
      } else if (i + 1 < turned.length() && joins(turned, i)) {
        exponent = exponent.plus(power.get().exponent);
      } else {
        joined.append(word(power.get().state, exponent.plus(power.get().exponent)));
        exponent = Scalar.ZERO;
      }
    }
    return joined.toString();
  }

  /** Whether a letter and the next, round the word, are powers of one state. */
  private boolean joins(String word, int index) {
    Optional<Character> state = power(word.charAt(index % word.length())).map(Power::state);
    return state.isPresent()
        && state.equals(power(word.charAt((index + 1) % word.length())).map(Power::state));
  }

  /** The estimator of a product of traces, as a word in the free algebra on such estimators. */
  String estimator(Monomial type) {
    return type.equals(Monomial.ONE) ? "" : String.valueOf((char) estimators.of(type));
  }

  Monomial type(char estimator) {
    return estimators.things.get(estimator);
  }
}
