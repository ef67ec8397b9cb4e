package org.qfun.dsl.soundness;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.qfun.dsl.soundness.Formal.Diagram;

/** Gradients, and limits for large n, at one point. */
record Calculus(Semantics semantics, Names scope, Point p) {
  /** Of a polynomial in traces, or of a quotient of such. The trace of a state is a constant. */
  Operand gradient(Tree f, char state) {
    Gap.unless(!p.formal(), "a matrix among letters");
    if (f.is("/")) {
      Operand below = gradient(f.get(1), state).times(Operand.of(semantics.number(f, scope, p)));
      Num reciprocal = semantics.number(f.get(1), scope, p).inverse();
      return gradient(f.get(0), state).minus(below).times(Operand.of(reciprocal));
    }
    // An assumption restricts where the gradient is taken, and leaves the function as it is.
    Point plain = p.withSquares(p.squares().isEmpty() ? Map.of() : Map.of(Point.OTHER, ""));
    Operand polynomial = (Operand) semantics.of(f, scope, plain.formal(true));
    Tensor sum = p.word("", 0).times(Num.ZERO);
    for (Map.Entry<Diagram, Num> term : plain.collect(polynomial).entrySet()) {
      sum = sum.plus(opened(term.getKey().traces(), state).times(term.getValue()));
    }
    return Operand.of(sum);
  }

  /** The sum over all ways to take one letter out of a product of traces. */
  private Tensor opened(List<String> traces, char state) {
    Tensor sum = Num.ZERO;
    for (String word : traces) {
      List<String> others = new ArrayList<>(traces);
      others.remove(word);
      for (int i = word.indexOf(state); i >= 0; i = word.indexOf(state, i + 1)) {
        Tensor rest = p.word(word.substring(i + 1) + word.substring(0, i), 0);
        sum = sum.plus(rest.times(p.of(new Diagram(Map.of(), others))));
      }
    }
    return sum;
  }

  /** Of n times a variance or covariance, or else of a rational function of n. */
  Operand limit(Tree e) {
    boolean moment = e.tokens().anyMatch(List.of("var", "cov")::contains);
    return Operand.of(moment ? interpolated(e) : extrapolated(e));
  }

  /**
   * For kernels on at most three copies, (n - 1)(n - 2) e is a quadratic in n. The limit is its
   * leading coefficient, which is half of its second difference.
   */
  private Num interpolated(Tree e) {
    try {
      return at(e, 3).plus(at(e, 4).times(Num.of(-6))).plus(at(e, 5).times(Num.of(6)));
    } catch (Gap gap) {
      throw new Gap(Truth.BEYOND, "too many copies");
    }
  }

  /** Richardson's step removes the term in 1/n, and a second estimate shows that it has settled. */
  private Num extrapolated(Tree e) {
    Num minus = Num.of(-1).marked(Num.ROUGH);
    Num middle = at(e, 200_000);
    Num first = middle.times(Num.of(2)).plus(at(e, 100_000).times(minus));
    Num second = at(e, 400_000).times(Num.of(2)).plus(middle.times(minus));
    Gap.unless(first.plus(second.times(minus)).isZero(), "no limit in sight");
    return second;
  }

  private Num at(Tree e, int n) {
    return semantics.number(e, scope, p.withN(Num.of(n).marked(Num.FREE)));
  }
}
