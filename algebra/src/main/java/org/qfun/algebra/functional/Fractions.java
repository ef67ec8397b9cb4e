package org.qfun.algebra.functional;

import java.util.ArrayList;
import java.util.Comparator;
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
    Optional<Atom> next = outermostInverse(f);
    return next.isEmpty()
        ? Optional.of(f)
        : denominator(next.get())
            .filter(test)
            .flatMap(d -> numerator(cleared(f, next.get(), d), test));
  }

  /**
   * The atom 1/g to clear first. If g held another, clearing it later would bring that one back.
   */
  public static Optional<Atom> outermostInverse(Functional f) {
    return f.atoms().stream()
        .filter(atom -> depth(atom) > 0)
        .max(Comparator.comparingInt(Fractions::depth));
  }

  private static int depth(Atom atom) {
    return denominator(atom)
        .map(d -> 1 + d.atoms().stream().mapToInt(Fractions::depth).max().orElse(0))
        .orElse(0);
  }

  static Functional cleared(Functional f, Atom inverse, Functional denominator) {
    TreeMap<Integer, List<Functional>> byPower = new TreeMap<>(Map.of(0, new ArrayList<>()));
    f.terms()
        .forEach(
            (monomial, c) ->
                byPower
                    .computeIfAbsent(monomial.exponent(inverse), e -> new ArrayList<>())
                    .add(Functional.of(monomial.filter(atom -> !atom.equals(inverse)), c)));
    Functional sum = Functional.ZERO;
    for (int e = 0; e <= byPower.lastKey(); e++) {
      sum = sum.times(denominator).plus(Functional.total(byPower.getOrDefault(e, List.of())));
    }
    return sum;
  }
}
