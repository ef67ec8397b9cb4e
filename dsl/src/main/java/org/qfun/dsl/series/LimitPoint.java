package org.qfun.dsl.series;

import java.util.List;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;

/** Where a variable goes. */
public sealed interface LimitPoint {
  /** The variable in terms of a large t, for each side from which it comes. */
  List<Term> sides();

  /** A number or a formula, from above and from below. */
  record Finite(Term value) implements LimitPoint {
    @Override
    public List<Term> sides() {
      Term step = Terms.quotient(Terms.ONE, Growth.T);
      return List.of(Terms.sum(value, step), Terms.difference(value, step));
    }
  }

  /** Infinity with a sign. */
  record Infinite(int sign) implements LimitPoint {
    @Override
    public List<Term> sides() {
      return List.of(Terms.product(Terms.number(sign), Growth.T));
    }
  }
}
