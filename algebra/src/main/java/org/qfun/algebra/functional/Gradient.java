package org.qfun.algebra.functional;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.qfun.algebra.number.Rational;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.support.QfunException;
import org.qfun.algebra.word.Letter;
import org.qfun.algebra.word.Word;

/**
 * The operator G with df = tr(G dρ), term by term.
 *
 * @param special gives the gradient of a trace that holds more than plain letters
 */
public record Gradient(Letter state, Function<Trace, Optional<OperatorPolynomial>> special) {
  private static final OperatorPolynomial ZERO = OperatorPolynomial.of(Functional.ZERO);

  public OperatorPolynomial of(Functional f) {
    OperatorPolynomial sum = ZERO;
    for (Atom atom : f.atoms()) {
      if (atom.hasState()) {
        sum = sum.plus(of(atom).mapCoefficients(derivative(f, atom)::times));
      }
    }
    return sum;
  }

  private static Functional derivative(Functional f, Atom atom) {
    List<Functional> terms = new ArrayList<>();
    f.terms()
        .forEach(
            (monomial, c) -> {
              int k = monomial.exponent(atom);
              if (k > 0) {
                terms.add(
                    Functional.of(monomial.filter(x -> !x.equals(atom)), c)
                        .times(Functional.of(k))
                        .times(Functional.of(atom).pow(k - 1)));
              }
            });
    return Functional.total(terms);
  }

  private OperatorPolynomial of(Atom atom) {
    if (atom instanceof Trace trace) {
      return special.apply(trace).orElseGet(() -> of(trace.word()));
    } else if (!Functional.of(atom).letters().contains(state)) {
      return ZERO;
    } else if (atom instanceof Applied f && f.function() == Applied.Function.RECIPROCAL) {
      return of(f.argument()).mapCoefficients(Functional.of(atom).pow(2).negate()::times);
    } else if (atom instanceof Applied f && f.function() == Applied.Function.LOG) {
      return of(f.argument()).mapCoefficients(f.argument().reciprocal()::times);
    } else if (atom instanceof Atom.Entropy s
        && s.family() == Atom.Entropy.Family.RENYI
        && s.order().isInteger()
        && s.order().compareTo(Rational.ONE) > 0) {
      Limit.DEGREE.check(s.order().doubleValue(), "this order");
      Functional moment =
          Functional.trace(Word.power(state, s.order().numerator().intValueExact()));
      return of(
          Applied.of(Applied.Function.LOG, moment)
              .times(Functional.of(Rational.ONE.minus(s.order())).reciprocal()));
    }
    throw new QfunException(
        "gradient takes traces of words, their quotients and logarithms, and entropies of a whole"
            + " order from 2");
  }

  /** Each copy of the state in turn is taken out, and the rest is read from there on. */
  private OperatorPolynomial of(Word word) {
    OperatorPolynomial sum = ZERO;
    for (int i = 0; i < word.length(); i++) {
      if (word.get(i).equals(state)) {
        sum =
            sum.plus(
                OperatorPolynomial.of(word.slice(i + 1, word.length()).times(word.slice(0, i))));
      }
    }
    return sum;
  }
}
