package org.qfun.verifier.checker;

import java.util.Map;

/**
 * The limit of a normal form for large n. It exists where no denominator's leading coefficient is
 * 0.
 */
final class Limit {
  private Limit() {}

  static Scalar of(Scalar scalar, Algebra algebra) {
    Scalar lowest = scalar.cancelled();
    Map<Atom, Scalar> next = Map.of(Atom.N, Scalar.N.plus(Scalar.ONE));
    Rejection.unless(
        lowest
            .atoms()
            .filter(atom -> atom.kind() == Atom.Kind.NORM)
            .map(Substitution::itself)
            .allMatch(norm -> algebra.substituted(norm, next).equals(norm)),
        "a norm in a limit holds n");
    long below = 0;
    Scalar ratio = Scalar.of(leading(lowest.numerator()));
    for (Map.Entry<Polynomial, Integer> entry : lowest.denominator().entrySet()) {
      Polynomial factor = entry.getKey();
      Polynomial lead = leading(factor);

      below += (long) degree(factor) * entry.getValue();
      ratio = ratio.times(Scalar.of(lead).pow(-entry.getValue()));
    }
    int above = degree(lowest.numerator());
    Rejection.unless(above <= below, "the numerator of a limit has the higher degree");
    return above < below ? Scalar.ZERO : ratio;
  }

  private static int degree(Polynomial polynomial) {
    return polynomial.terms().values().stream().mapToInt(Univariate::degree).max().orElse(0);
  }

  private static Polynomial leading(Polynomial polynomial) {
    int degree = degree(polynomial);
    return polynomial.map(c -> c.degree() == degree ? Univariate.of(c.leading()) : Univariate.ZERO);
  }
}
