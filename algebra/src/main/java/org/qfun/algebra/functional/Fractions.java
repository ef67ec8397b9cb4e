package org.qfun.algebra.functional;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.qfun.algebra.number.Coefficient;
import org.qfun.algebra.support.QfunException;

/** Division of functionals. A denominator stays an atom, so no multivariate gcd is needed. */
public final class Fractions {
  private Fractions() {}

  static Functional reciprocal(Functional f) {
    if (isZero(f)) {
      throw new QfunException("division by zero");
    }
    Map.Entry<Monomial, Coefficient> first = new TreeMap<>(f.terms()).firstEntry();
    if (f.terms().size() > 1) {
      return inverseAtom(f);
    }
    Functional inverse = Functional.of(first.getValue().inverse());
    for (Monomial.Power power : first.getKey().powers()) {
      Functional factor =
          denominator(power.atom()).orElse(inverseAtom(Functional.of(power.atom())));
      inverse = inverse.times(factor.pow(power.exponent()));
    }
    return inverse;
  }

  private static Functional inverseAtom(Functional f) {
    return Functional.of(new Applied(Applied.Function.RECIPROCAL, List.of(f)));
  }

  /** The f of an atom 1/f. */
  public static Optional<Functional> denominator(Atom atom) {
    return atom instanceof Applied applied && applied.function() == Applied.Function.RECIPROCAL
        ? Optional.of(applied.argument())
        : Optional.empty();
  }

  /** Whether it is zero wherever its denominators are not, found by multiplying them away. */
  public static boolean isZero(Functional f) {
    return numerator(f, denominator -> true).orElseThrow().isZero();
  }

  /** f times powers of its denominators, so that none is left. Empty if one fails the test. */
  public static Optional<Functional> numerator(Functional f, Predicate<Functional> test) {
    for (Atom atom : f.atoms()) {
      Optional<Functional> denominator = denominator(atom);
      if (denominator.isPresent()) {
        return denominator.filter(test).flatMap(d -> numerator(cleared(f, atom, d), test));
      }
    }
    return Optional.of(f);
  }

  static Functional cleared(Functional f, Atom inverse, Functional denominator) {
    int highest = f.terms().keySet().stream().mapToInt(m -> m.exponent(inverse)).max().orElse(0);
    List<Functional> terms = new ArrayList<>();
    f.terms()
        .forEach(
            (monomial, c) ->
                terms.add(
                    Functional.of(monomial.filter(atom -> !atom.equals(inverse)), c)
                        .times(denominator.pow(highest - monomial.exponent(inverse)))));
    return Functional.total(terms);
  }
}
