package org.qfun.verifier.search;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.qfun.algebra.functional.Functional;
import org.qfun.algebra.number.Rational;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;

/**
 * A family of terms that are at least 0: a fixed factor times the square of any real combination of
 * a basis.
 *
 * @param entry the form of the product of two elements of the basis
 * @param term writes the square of a combination
 */
record Square(
    Term factor,
    List<Term> basis,
    BiFunction<Integer, Integer, Functional> entry,
    UnaryOperator<Term> term) {

  Functional form(List<Rational> v) {
    List<Functional> parts = new ArrayList<>();
    for (int i = 0; i < v.size(); i++) {
      for (int j = 0; j <= i; j++) {
        Rational c = v.get(i).times(v.get(j));
        if (!c.isZero()) {
          parts.add(entry.apply(i, j).times(Functional.of(i == j ? c : c.plus(c))));
        }
      }
    }
    return Functional.total(parts);
  }

  Term combination(List<Rational> v) {
    return Terms.sum(
        IntStream.range(0, v.size())
            .filter(i -> !v.get(i).isZero())
            .mapToObj(i -> Polynomials.product(Terms.number(v.get(i)), basis.get(i)))
            .toList());
  }
}
