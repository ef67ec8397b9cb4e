package org.qfun.verifier.checker;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Simplifies words by the assumptions. Each step is an identity, so nothing rests on the result
 * being unique: a poor normal form can only make the checker reject.
 */
final class Rewriter {
  private final Relations relations;
  private final Map<String, Map<String, Scalar>> words = new HashMap<>();
  private final Map<String, Map<String, Scalar>> traces = new HashMap<>();
  private final Substitution inTraces = new Substitution(this::atom);

  private record Signed(int sign, String word) {
    Map<String, Scalar> sum() {
      return Linear.one(word, Scalar.of(Exact.of(sign)));
    }
  }

  Rewriter(Relations relations) {
    this.relations = relations;
  }

  Value simplified(Value value) {
    if (relations.isEmpty()) {
      return value;
    }
    Value scaled = value.mapScalars(inTraces::of);
    if (scaled instanceof Operator operator) {
      return inWords(operator);
    }
    return scaled instanceof Explicit element
        ? new Explicit(Linear.flatMap(element.terms(), this::wiring), element.layout())
        : scaled;
  }

  /** Leaves the coefficients as they are. */
  Operator inWords(Operator operator) {
    return new Operator(Linear.flatMap(operator.terms(), this::word));
  }

  private Map<Wiring, Scalar> wiring(Wiring wiring) {
    Explicit product = Explicit.wired(wiring.unweighted(), wiring.lastCopy());
    for (Wiring.Wire wire : wiring.wires()) {
      if (!wire.word().isEmpty()) {
        product = product.times(Explicit.place(new Operator(word(wire.word())), wire.from()));
      }
    }
    return product.terms();
  }

  private Scalar atom(Atom atom) {
    return switch (atom.kind()) {
      // Nothing moves past a state, so this trace can be cut open after one.
      case CYCLE -> new Operator(word(Words.endingInState(atom.key()))).trace();
      case TRACE -> new Operator(trace(atom.key())).trace();
      case SYMBOL, LOG, COUNT, NORM -> Substitution.itself(atom);
    };
  }

  private Map<String, Scalar> word(String word) {
    Map<String, Scalar> form = words.get(word);
    if (form == null) {
      Signed least = sorted(1, word);
      form = lowered(least).map(sum -> Linear.flatMap(sum, this::word)).orElseGet(least::sum);
      words.put(word, form);
    }
    return form;
  }

  /** A sum of words with the same trace as a word of observables. */
  private Map<String, Scalar> trace(String word) {
    Map<String, Scalar> form = traces.get(word);
    if (form == null) {
      form = search(sorted(1, word));
      traces.put(word, form);
    }
    return form;
  }

  /** Visits what rotations and exchanges make of a word, until a power falls or a sign clashes. */
  private Map<String, Scalar> search(Signed start) {
    NavigableMap<String, Signed> seen = new TreeMap<>(Map.of(start.word, start));
    for (Deque<Signed> queue = new ArrayDeque<>(seen.values()); !queue.isEmpty(); ) {
      Signed next = queue.remove();
      Optional<Map<String, Scalar>> shorter = lowered(next);
      if (shorter.isPresent()) {
        return Linear.flatMap(shorter.get(), this::trace);
      }
      for (Signed front : fronts(next.word)) {
        Signed turned = sorted(next.sign * front.sign, Words.rotated(front.word, 1));
        Signed before = seen.putIfAbsent(turned.word, turned);
        if (before == null) {
          queue.add(turned);
        } else if (before.sign != turned.sign) {
          return Map.of();
        }
      }
    }
    return seen.firstEntry().getValue().sum();
  }

  /** The first in the alphabet of the words that exchanges reach. */
  private Signed sorted(int sign, String word) {
    StringBuilder done = new StringBuilder();
    int total = sign;
    for (String rest = word; !rest.isEmpty(); ) {
      Signed least = Collections.min(fronts(rest), Comparator.comparing(Signed::word));
      total *= least.sign;
      done.append(least.word.charAt(0));
      rest = least.word.substring(1);
    }
    return new Signed(total, done.toString());
  }

  /** The word with each letter that can get there moved to the front. */
  private List<Signed> fronts(String word) {
    Budget.spend(1 + word.length() / 4.0);
    List<Signed> fronts = new ArrayList<>();
    for (int i = 0; i < word.length() && (i == 0 || !Words.isState(word.charAt(i - 1))); i++) {
      char letter = word.charAt(i);
      int sign = word.indexOf(letter) == i ? 1 : 0;
      for (int k = 0; k < i && sign != 0; k++) {
        Budget.spend(2);
        sign *= relations.sign(word.charAt(k), letter);
      }
      if (sign != 0) {
        fronts.add(
            new Signed(sign, Words.join(letter + word.substring(0, i), word.substring(i + 1))));
      }
    }
    return fronts;
  }

  /** The word with the first power that its letter's polynomial can lower, if any, lowered. */
  private Optional<Map<String, Scalar>> lowered(Signed signed) {
    String word = signed.word;
    for (int start = 0, end; start < word.length(); start = end) {
      char letter = word.charAt(start);
      end = Words.endOfRun(word, start);
      int power = end - start;
      Optional<Univariate> modulus = relations.polynomial(letter).filter(p -> p.degree() <= power);
      if (modulus.isPresent()) {
        Univariate rest = remainder(power, modulus.get());
        List<Map<String, Scalar>> parts = new ArrayList<>();
        for (int k = 0; k <= rest.degree(); k++) {
          String shorter = Words.join(word.substring(0, start + k), word.substring(end));
          parts.add(Linear.one(shorter, Scalar.of(rest.get(k).times(Exact.of(signed.sign)))));
        }
        return Optional.of(Linear.sum(parts.stream()));
      }
    }
    return Optional.empty();
  }

  private static Univariate remainder(int power, Univariate modulus) {
    return Powers.of(
        Univariate.linear(0),
        power,
        Univariate.ONE,
        (a, b) -> a.times(b).divide(modulus).remainder());
  }
}
