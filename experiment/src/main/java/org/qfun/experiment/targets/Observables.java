package org.qfun.experiment.targets;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.qfun.algebra.number.ExactComplex;
import org.qfun.algebra.support.QfunException;
import org.qfun.algebra.word.Word;
import org.qfun.numeric.interval.Interval;
import org.qfun.numeric.linear.Complex;
import org.qfun.numeric.linear.Scalar;
import org.qfun.numeric.operator.Operator;
import org.qfun.numeric.operator.Operators;
import org.qfun.numeric.state.Observable;

/** Makes one {@link Weight} for each sum of words in observables, up to a real factor. */
final class Observables {
  /** An operator is the sum of each of these times a Hermitian part. */
  static final List<Complex> UNITS = List.of(Complex.of(1), new Complex(0, 1));

  private final Setup setup;
  private final Map<Map<Word, Complex>, Scaled> known = new HashMap<>();

  /** A real multiple of a weight. */
  record Scaled(double factor, Weight weight) {}

  Observables(Setup setup) {
    this.setup = setup;
  }

  /**
   * The operator, unless it is not Hermitian. One that is a multiple of the identity is found out.
   *
   * @param sum has at least one term, and none that is zero
   */
  Optional<Scaled> of(SortedMap<Word, Scalar> sum) {
    Scalar lead = realScale(Objects.requireNonNull(sum.get(sum.firstKey())));
    Map<Word, Complex> key = new TreeMap<>();
    sum.forEach((word, c) -> key.put(word, c.dividedBy(lead).approximate()));
    if (!known.containsKey(key)) {
      Operator operator = operator(sum, lead);
      if (!Operators.isHermitian(operator)) {
        return Optional.empty();
      }
      known.put(key, weight(name(key), operator, sum.size() == 1 ? sum.firstKey() : Word.EMPTY));
    }
    Scaled unit = Objects.requireNonNull(known.get(key));
    return Optional.of(new Scaled(unit.factor * lead.approximate().re(), unit.weight));
  }

  /** The Hermitian part of a sum of words divided by a unit. It may have no terms. */
  static SortedMap<Word, Scalar> hermitianPart(SortedMap<Word, Scalar> sum, Complex unit) {
    Scalar half = Scalar.of(unit.conjugate().toExact()).times(Scalar.of(1, 2));
    SortedMap<Word, Scalar> part = new TreeMap<>();
    sum.forEach(
        (word, c) -> {
          part.merge(word, c.times(half), Scalar::plus);
          part.merge(word.reversed(), c.times(half).conjugate(), Scalar::plus);
        });
    part.values().removeIf(Scalar::isZero);
    return part;
  }

  Operator operator(SortedMap<Word, Scalar> sum) {
    return operator(sum, Scalar.ONE);
  }

  private static Scalar realScale(Scalar c) {
    Scalar real = c.plus(c.conjugate()).times(Scalar.of(1, 2));
    return real.isZero() ? c.times(Scalar.of(ExactComplex.I)) : real;
  }

  private Scaled weight(String name, Operator operator, Word word) {
    // A letter's own observable has its spectrum at hand.
    Observable observable =
        word.length() == 1 ? setup.observable(word.get(0)) : Observable.of(operator);
    Interval spectrum = observable.enclosure();
    double norm = spectrum.magnitude();
    if (norm != 0 && !(norm > 1e-100 && norm < 1e100)) {
      throw new QfunException(
          "the norm of " + name + " is too far from 1 for floats", "rescale it");
    }
    return spectrum.width() <= 1e-14 * norm
        ? new Scaled(spectrum.high(), Weight.IDENTITY)
        : new Scaled(1, new Weight(name, observable));
  }

  private Operator operator(SortedMap<Word, Scalar> sum, Scalar lead) {
    return sum.entrySet().stream()
        .map(term -> Operators.times(term.getValue().dividedBy(lead), product(term.getKey())))
        .reduce(Operators::plus)
        .orElseThrow();
  }

  private Operator product(Word word) {
    return word.runs().stream()
        .map(run -> Operators.power(setup.observable(run.letter()).operator(), run.length()))
        .reduce(Operators::times)
        .orElseThrow();
  }

  private static String name(Map<Word, Complex> sum) {
    return sum.entrySet().stream()
        .map(term -> factor(term.getValue()) + term.getKey())
        .collect(Collectors.joining(" + "))
        .replace("+ -", "- ");
  }

  private static String factor(Complex c) {
    if (!c.isReal()) {
      return "(" + c + ")*";
    }
    String number =
        BigDecimal.valueOf(c.re()).round(new MathContext(4)).stripTrailingZeros().toPlainString();
    return Math.abs(c.re()) == 1 ? number.replace("1", "") : number + "*";
  }
}
