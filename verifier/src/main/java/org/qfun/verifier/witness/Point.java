package org.qfun.verifier.witness;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import org.qfun.algebra.matrix.ExactMatrix;
import org.qfun.algebra.matrix.ExactValuation;
import org.qfun.algebra.number.ExactComplex;
import org.qfun.algebra.number.Rational;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.word.Letter;

/**
 * Values for all that a claim is about. A direction in which to move one is a point too, and leaves
 * out what does not move.
 *
 * @param numbers for n and for the parameters
 */
record Point(int dimension, Map<Letter, ExactMatrix> matrices, Map<Term, Rational> numbers) {

  Point plus(Rational step, Point direction) {
    Map<Letter, ExactMatrix> moved = new TreeMap<>(matrices);
    direction.matrices.forEach(
        (letter, m) -> moved.merge(letter, m.times(ExactComplex.of(step)), ExactMatrix::plus));
    Map<Term, Rational> values = new LinkedHashMap<>(numbers);
    direction.numbers.forEach((symbol, x) -> values.merge(symbol, x.times(step), Rational::plus));
    return new Point(dimension, moved, values);
  }

  Point with(Map<Letter, ExactMatrix> others) {
    Map<Letter, ExactMatrix> changed = new TreeMap<>(matrices);
    changed.putAll(others);
    return new Point(dimension, changed, numbers);
  }

  Point with(Term symbol, Rational value) {
    Map<Term, Rational> changed = new LinkedHashMap<>(numbers);
    changed.put(symbol, value);
    return new Point(dimension, matrices, changed);
  }

  Rational number(Term symbol) {
    return numbers.getOrDefault(symbol, Rational.ZERO);
  }

  Map<Term.Parameter, Rational> parameters() {
    Map<Term.Parameter, Rational> parameters = new LinkedHashMap<>();
    numbers.forEach(
        (symbol, value) -> {
          if (symbol instanceof Term.Parameter parameter) {
            parameters.put(parameter, value);
          }
        });
    return parameters;
  }

  ExactValuation valuation() {
    return new ExactValuation(matrices, dimension);
  }
}
