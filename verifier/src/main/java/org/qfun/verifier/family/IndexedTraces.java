package org.qfun.verifier.family;

import java.util.List;
import java.util.Optional;
import org.qfun.algebra.functional.Functional;
import org.qfun.algebra.functional.Monomial;
import org.qfun.algebra.functional.Reduction;
import org.qfun.algebra.word.Letter;
import org.qfun.algebra.word.Word;

/** Identities of traces in which a state has an index as its exponent. */
record IndexedTraces(StandIns standIns) {
  /** The trace with neighbouring powers of one state joined, round the end of the word too. */
  Functional joined(Word word) {
    int start = 0;
    while (start < word.length() && state(word, start).equals(state(word, start - 1))) {
      start++;
    }
    Word result = Word.EMPTY;
    Functional exponent = Functional.ZERO;
    for (int i = start; i < start + word.length(); i++) {
      Letter letter = word.get(i % word.length());
      Optional<StandIns.Power> power = standIns.asPower(letter);
      exponent = exponent.plus(power.map(StandIns.Power::exponent).orElse(Functional.ZERO));
      if (power.isEmpty()) {
        result = result.times(Word.of(letter));
      } else if (i == start + word.length() - 1 || !state(word, i).equals(state(word, i + 1))) {
        result = result.times(standIns.power(power.get().state(), exponent));
        exponent = Functional.ZERO;
      }
    }
    return Functional.trace(result);
  }

  private Optional<Letter> state(Word word, int index) {
    return standIns
        .asPower(word.get(Math.floorMod(index, word.length())))
        .map(StandIns.Power::state);
  }

  /** The mean of the estimators of tr(Wρ) and tr(ρ^k). The copy is on the cycle with chance k/n. */
  Optional<Functional> withOneCopy(Word pair, Reduction reduction) {
    List<Monomial> types =
        pair.letters().stream().map(x -> standIns.asGenerator(x).orElseThrow()).toList();
    Word one = types.get(0).cycles().get(0).word();
    Word cycle = types.get(1).cycles().get(0).word();
    Optional<StandIns.Power> half = standIns.asPower(cycle.get(0));
    if (types.size() > 2
        || types.get(0).degree() != 1
        || types.get(1).cycles().size() > 1
        || cycle.runs().size() > 1
        || cycle.get(0).id() >= 0
        || half.isEmpty()
        || !one.letters().contains(half.get().state())) {
      return Optional.empty();
    }
    Functional k = half.get().exponent().times(Functional.of(2));
    Functional on = reduction.of(Functional.trace(one.slice(0, one.weight()).times(cycle)));
    Functional off = Functional.of(types.get(0).times(types.get(1)));
    return Optional.of(off.plus(k.times(on.minus(off)).times(Functional.N.reciprocal())))
        .filter(mean -> Signs.isNatural(k.minus(Functional.ONE)));
  }
}
