package org.qfun.experiment.targets;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.qfun.algebra.functional.Atom;
import org.qfun.algebra.functional.Functional;
import org.qfun.algebra.functional.Trace;
import org.qfun.algebra.word.Letter;
import org.qfun.algebra.word.Word;
import org.qfun.numeric.linear.Complex;
import org.qfun.numeric.linear.Scalar;

/**
 * Makes few quantities of a sum of traces: tr(A ρ²) + tr(B ρ²) is measured as one moment of A + B.
 */
final class TraceSum {
  private final Setup setup;
  private final Observables observables;
  private final Quantities quantities;
  private final Map<WeightedTrace, SortedMap<Word, Scalar>> operators = new LinkedHashMap<>();
  private final Map<Trace, Complex> words = new LinkedHashMap<>();

  /** For the real part and then the imaginary one, the coefficients by source and power. */
  private final List<Map<Source, SortedMap<Integer, Double>>> polynomials =
      List.of(new LinkedHashMap<>(), new LinkedHashMap<>());

  private final List<ComplexExpression> parts = new ArrayList<>();

  TraceSum(Setup setup, Observables observables, Quantities quantities) {
    this.setup = setup;
    this.observables = observables;
    this.quantities = quantities;
  }

  static boolean takes(Atom atom) {
    return atom instanceof Atom.Spectral || (atom instanceof Trace trace && trace.hasState());
  }

  void add(Atom atom, Scalar c) {
    Optional<WeightedTrace> single =
        WeightedTrace.of(atom).filter(trace -> !isTransposed(trace.state()));
    if (single.isPresent()) {
      add(single.get(), single.get().word(), c);
    } else if (atom instanceof Trace trace) {
      words.merge(trace, c.approximate(), Complex::plus);
    } else {
      throw Quantities.onlyPolynomials();
    }
  }

  private void add(WeightedTrace trace, Word weight, Scalar c) {
    operators.computeIfAbsent(trace.bare(), key -> new TreeMap<>()).merge(weight, c, Scalar::plus);
  }

  /** The terms of the sum, each with one quantity at most. */
  List<ComplexExpression> terms() {
    CanonicalWords canonical = new CanonicalWords(observables);
    canonical.of(words).forEach((word, c) -> addCanonical(new Trace(word), c, canonical));
    operators.forEach(this::addOperator);
    for (int i = 0; i < 2; i++) {
      ComplexExpression unit = ComplexExpression.of(Observables.UNITS.get(i));
      polynomials
          .get(i)
          .forEach(
              (source, byPower) ->
                  quantities
                      .polynomial(source, byPower)
                      .ifPresent(sum -> parts.add(unit.times(ComplexExpression.of(sum)))));
    }
    return parts;
  }

  private void addCanonical(Trace trace, Complex c, CanonicalWords canonical) {
    Optional<WeightedTrace> single = WeightedTrace.of(trace).filter(x -> !isTransposed(x.state()));
    if (single.isPresent()) {
      canonical
          .meaning(single.get().word())
          .forEach((word, share) -> add(single.get(), word, share.times(c)));
      return;
    }
    // The reversed word has the conjugate trace, and shares its two quantities.
    int order = trace.word().compareTo(trace.reversed().word());
    List<Source.Copy> word = new ArrayList<>();
    Complex factor = c;
    for (Trace.Copy copy : (order <= 0 ? trace : trace.reversed()).copies()) {
      Observables.Scaled scaled =
          copy.weight().isEmpty()
              ? new Observables.Scaled(1, Weight.IDENTITY)
              : observables.of(canonical.meaning(copy.weight())).orElseThrow();
      word.add(new Source.Copy(scaled.weight(), copy.state(), quantities.part(copy.state())));
      factor = factor.times(scaled.factor() * scaled.weight().normOn(setup.part(copy.state())));
    }
    MomentSum real = quantities.word(word, false);
    addMoment(real.source(), real.degree(), factor);
    if (order != 0) {
      addMoment(
          quantities.word(word, true).source(),
          1,
          factor.times(new Complex(0, -Integer.signum(order))));
    }
  }

  private void addOperator(WeightedTrace trace, SortedMap<Word, Scalar> operator) {
    operator.values().removeIf(Scalar::isZero);
    Scalar shift = operator.remove(Word.EMPTY);
    if (shift != null) {
      addWeighted(trace, new Observables.Scaled(1, Weight.IDENTITY), shift.approximate());
    }
    Optional<Observables.Scaled> hermitian =
        operator.isEmpty() ? Optional.empty() : observables.of(operator);
    hermitian.ifPresent(scaled -> addWeighted(trace, scaled, Complex.of(1)));
    for (Complex unit : hermitian.isEmpty() ? Observables.UNITS : List.<Complex>of()) {
      Optional.of(Observables.hermitianPart(operator, unit))
          .filter(part -> !part.isEmpty())
          .flatMap(observables::of)
          .ifPresent(scaled -> addWeighted(trace, scaled, unit));
    }
  }

  private void addWeighted(WeightedTrace trace, Observables.Scaled scaled, Complex unit) {
    Complex c = unit.times(scaled.factor());
    Source source = quantities.source(trace.state(), scaled.weight());
    if (trace.power() == 0) {
      parts.add(
          ComplexExpression.of(c)
              .times(ComplexExpression.of(quantities.spectral(source, trace.function()))));
    } else if (trace.power() == 1 && source.isSpectral()) {
      parts.add(ComplexExpression.of(c));
    } else {
      addMoment(source, trace.power(), c);
    }
  }

  private void addMoment(Source source, int power, Complex c) {
    double[] shares = {c.re(), c.im()};
    for (int i = 0; i < 2; i++) {
      SortedMap<Integer, Double> byPower =
          polynomials.get(i).computeIfAbsent(source, key -> new TreeMap<>());
      double sum = byPower.getOrDefault(power, 0.0) + shares[i];
      // What is left of a cancellation must not be measured.
      byPower.compute(power, (k, before) -> Math.abs(sum) > 1e-12 * c.abs() ? sum : null);
    }
  }

  private boolean isTransposed(Letter state) {
    return !quantities.transposed(state).isEmpty();
  }

  /**
   * An atom of the shape tr(word · g(state)), which is what the protocols measure.
   *
   * @param word observables only
   * @param power k if g is x^k, and else 0
   * @param function g, if it is no power
   */
  private record WeightedTrace(Word word, Letter state, int power, Functional function) {
    static Optional<WeightedTrace> of(Atom atom) {
      if (atom instanceof Atom.Spectral spectral) {
        return Optional.of(
            new WeightedTrace(spectral.word(), spectral.state(), 0, spectral.function()));
      }
      if (!(atom instanceof Trace trace) || !trace.word().isMoment()) {
        return Optional.empty();
      }
      Word word = trace.word();
      Letter state = word.runs().get(word.runs().size() - 1).letter();
      return Optional.of(
          new WeightedTrace(word.slice(0, trace.weight()), state, trace.degree(), Functional.ZERO));
    }

    /** The piece that has this one's state and function, and no observable. */
    WeightedTrace bare() {
      return new WeightedTrace(Word.EMPTY, state, power, function);
    }
  }
}
