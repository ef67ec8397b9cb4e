package org.qfun.verifier.checker;

import java.util.ArrayList;
import java.util.List;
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

  /**
   * What the limit of a scalar takes not to be 0.
   *
   * @param inner what the limits inside it took not to be 0, which may hold n
   */
  static List<Scalar> leads(Scalar scalar, List<Scalar> inner) {
    List<Polynomial> factors = new ArrayList<>(scalar.cancelled().denominator().keySet());
    for (Scalar lead : inner) {
      factors.add(lead.numerator());
      factors.addAll(lead.denominator().keySet());
    }
    return new ArrayList<>(factors.stream().map(factor -> Scalar.of(leading(factor))).toList());
  }

  /** Those that a later substitution could still make 0. */
  static List<Scalar> requireNonzero(List<Scalar> leads, Algebra algebra) {
    List<Scalar> open =
        leads.stream().map(lead -> (Scalar) algebra.simplified(lead)).distinct().toList();
    Rejection.unless(
        open.stream().noneMatch(Scalar::isZero),
        "a value makes a leading coefficient in a limit 0");
    return open.stream().filter(lead -> lead.number().isEmpty()).toList();
  }

  private static int degree(Polynomial polynomial) {
    return polynomial.terms().values().stream().mapToInt(Univariate::degree).max().orElse(0);
  }

  private static Polynomial leading(Polynomial polynomial) {
    int degree = degree(polynomial);
    return polynomial.map(c -> c.degree() == degree ? Univariate.of(c.leading()) : Univariate.ZERO);
  }
}
