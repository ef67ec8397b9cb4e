package org.qfun.numeric.value;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import org.qfun.algebra.functional.Trace;
import org.qfun.algebra.number.Powers;
import org.qfun.algebra.support.LimitException;
import org.qfun.algebra.word.Letter;
import org.qfun.algebra.word.Word;
import org.qfun.numeric.linear.Complex;
import org.qfun.numeric.linear.Scalar;
import org.qfun.numeric.linear.WideNumber;
import org.qfun.numeric.operator.Operator;
import org.qfun.numeric.operator.Operators;
import org.qfun.numeric.operator.PauliSum;
import org.qfun.numeric.operator.Projector;
import org.qfun.numeric.state.State;

/** Traces of words: by exact products if all letters are exact, else in a state's eigenbasis. */
final class Traces {
  private final Bindings bindings;
  private final Consumer<String> notes;
  private final Map<Letter, Eigenframe> frames = new HashMap<>();
  private final Map<Trace, WideNumber> known = new HashMap<>();
  private final Recent<Word, Operator> products =
      new Recent<>(m -> m instanceof PauliSum sum ? sum.terms().size() : m.rows() * m.columns());
  private boolean exactIsTooCostly;

  /** A matrix, and the number that it is to be multiplied by. */
  record Scaled(Operator matrix, WideNumber factor) {}

  Traces(Bindings bindings, Consumer<String> notes) {
    this.bindings = bindings;
    this.notes = notes;
  }

  /** Reversing a word conjugates its trace. Using that leaves real sums with no imaginary noise. */
  WideNumber of(Trace trace) {
    Trace reversed = trace.reversed();
    WideNumber conjugate = known.get(reversed);
    if (conjugate != null) {
      return conjugate.conjugate();
    }
    WideNumber value = compute(trace.word());
    value =
        value.mantissa() instanceof Complex z && reversed.equals(trace)
            ? WideNumber.of(Complex.of(z.re()), value.exponent())
            : value;
    known.put(trace, value);
    return value;
  }

  /** tr(word · g(state)). */
  WideNumber of(Word word, Letter state, DoubleFunction<WideNumber> g) {
    bindings.dimension(word.times(Word.of(state)).letters());
    State rho = bindings.state(state);
    double[] weights = rho.support().weights();
    List<WideNumber> diagonal = frame(state).diagonal(word);
    List<WideNumber> terms = new ArrayList<>();
    for (int k = 0; k < weights.length; k++) {
      terms.add(diagonal.get(k).times(g.apply(weights[k])));
    }
    if (weights.length < rho.dimension() && !g.apply(0).mantissa().isZero()) {
      WideNumber whole =
          word.isEmpty() ? WideNumber.of(Complex.of(rho.dimension())) : of(new Trace(word));
      WideNumber seen = Sum.of(diagonal).times(WideNumber.of(Complex.of(-1)));
      terms.add(g.apply(0).times(Sum.of(List.of(whole, seen))));
    }
    return Sum.of(terms);
  }

  /** The matrix of a word that is not empty. */
  Operator product(Word word) {
    if (word.length() == 1) {
      return bindings.operator(word.get(0));
    }
    List<Word.Run> runs = word.runs();
    int split =
        runs.size() == 1
            ? word.length() / 2
            : runs.stream().limit(runs.size() / 2).mapToInt(Word.Run::length).sum();
    return products.get(
        word,
        () ->
            Operators.times(
                product(word.slice(0, split)), product(word.slice(split, word.length()))));
  }

  private WideNumber compute(Word word) {
    Set<Letter> letters = new TreeSet<>(word.letters());
    bindings.dimension(letters);
    if (!exactIsTooCostly && letters.stream().map(bindings::operator).allMatch(Operator::isExact)) {
      try {
        return WideNumber.of(inPureState(word).orElseGet(() -> byProducts(word)));
      } catch (LimitException tooCostly) {
        exactIsTooCostly = true;
        notes.accept("this value is a float, since " + tooCostly.getMessage());
      }
    }
    return letters.stream()
        .filter(Letter::isState)
        .min(
            Comparator.comparing((Letter state) -> bindings.state(state).support().weights().length)
                .thenComparing(state -> -Collections.frequency(word.letters(), state)))
        .map(state -> frame(state).trace(word))
        .orElseGet(
            () -> {
              Scaled product = inFloats(word);
              return product.factor.times(WideNumber.of(product.matrix.trace().approximate()));
            });
  }

  /** The matrix of a word that is not empty, kept within the range of floats at every step. */
  Scaled inFloats(Word word) {
    return word.runs().stream().map(this::power).reduce(Traces::times).orElseThrow();
  }

  private Scaled power(Word.Run run) {
    Operator letter = Operators.approximate(bindings.operator(run.letter()));
    if (Operators.isSpectral(letter) && Operators.scale(letter) > 0) {
      double norm = Operators.scale(letter);
      return new Scaled(
          Operator.of(letter.eigensystem().map(x -> Math.pow(x / norm, run.length()))),
          WideNumber.of(Complex.of(norm)).pow(run.length()));
    }
    Scaled base = inRange(letter, WideNumber.ONE);
    return letter instanceof Projector ? base : Powers.of(base, run.length(), base, Traces::times);
  }

  private static Scaled times(Scaled a, Scaled b) {
    return inRange(Operators.times(a.matrix, b.matrix), a.factor.times(b.factor));
  }

  private static Scaled inRange(Operator matrix, WideNumber factor) {
    int bits = Eigenframe.excessBits(Operators.scale(matrix));
    return new Scaled(
        bits == 0 ? matrix : Operators.times(Complex.of(Math.scalb(1.0, -bits)), matrix),
        factor.times(WideNumber.of(Complex.of(1), bits)));
  }

  /** The last product is never formed. */
  private Scalar byProducts(Word word) {
    if (word.length() == 1) {
      return product(word).trace();
    }
    int split =
        word.runs().size() == 1
            ? word.length() / 2
            : word.length() - word.runs().get(word.runs().size() - 1).length();
    return Operators.traceOfProduct(
        product(word.slice(0, split)), product(word.slice(split, word.length())));
  }

  private Eigenframe frame(Letter state) {
    return frames.computeIfAbsent(state, letter -> new Eigenframe(letter, bindings, notes));
  }

  /**
   * The product of ⟨ψ|W|ψ⟩ over the stretches W between the states, for Pauli sums and one pure
   * state: it needs no matrix. Its letters are exact, and it ends in a state if it has one.
   */
  private Optional<Scalar> inPureState(Word word) {
    Letter state = word.get(word.length() - 1);
    if (!state.isState()
        || !(bindings.operator(state) instanceof Projector pure)
        || !word.letters().stream()
            .allMatch(
                letter -> letter.equals(state) || bindings.operator(letter) instanceof PauliSum)) {
      return Optional.empty();
    }
    Scalar trace = Scalar.ONE;
    PauliSum stretch = null;
    for (Letter letter : word.letters()) {
      if (bindings.operator(letter) instanceof PauliSum sum) {
        stretch = stretch == null ? sum : stretch.times(sum);
      } else if (stretch != null) {
        trace = trace.times(Scalar.of(pure.exactExpectation(stretch)));
        stretch = null;
      }
    }
    return Optional.of(trace);
  }
}
