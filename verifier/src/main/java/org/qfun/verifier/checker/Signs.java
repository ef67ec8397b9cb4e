package org.qfun.verifier.checker;

import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Signs that can be read off a scalar, for every n from a floor on. With n written as the floor
 * plus a count, each term above and below the line must be a product of things that are at least 0.
 */
record Signs(Scalar floor) {
  static final Signs ALWAYS = from(1);

  static Signs from(int least) {
    return new Signs(Scalar.of(Exact.of(Math.max(1, least))));
  }

  /** Whether it is a whole number from the given one, for all values of the indices. */
  static boolean isWhole(Scalar x, int least) {
    Scalar excess = x.minus(Scalar.of(Exact.of(least))).cancelled();
    return isWhole(excess)
        && excess.numerator().terms().values().stream().allMatch(c -> c.get(0).sign() > 0);
  }

  /** Whether it is a polynomial in the indices with whole coefficients. */
  static boolean isWhole(Scalar x) {
    Scalar reduced = x.cancelled();
    return reduced.denominator().isEmpty()
        && reduced.numerator().atoms().allMatch(atom -> atom.kind() == Atom.Kind.COUNT)
        && reduced.numerator().terms().values().stream()
            .allMatch(c -> c.degree() == 0 && c.get(0).isWhole());
  }

  /** Whether x is at least y by a whole number, for every n from the floor on. */
  boolean exceeds(Scalar x, Scalar y) {
    return isWhole(x.minus(y), 0)
        || (isWhole(y)
            && isWhole(x.minus(Scalar.N), 0)
            && isWhole(x.minus(Scalar.N).plus(floor).minus(y), 0));
  }

  boolean isAtLeastZero(Scalar x) {
    return hasNumerator(x, Signs::isPlain);
  }

  boolean isPositive(Scalar x) {
    return hasNumerator(x, Signs::isPlainlyPositive);
  }

  boolean isNeverZero(Scalar x) {
    return isPositive(x) || isPositive(x.times(Scalar.MINUS_ONE));
  }

  /** A common factor can hide a sign or make it plain, so both ways are tried. */
  private boolean hasNumerator(Scalar x, Predicate<Polynomial> test) {
    Substitution shift =
        new Substitution(
            a -> a.equals(Atom.N) ? floor.plus(Substitution.itself(a)) : Substitution.itself(a));
    return Stream.<Supplier<Scalar>>of(() -> x, x::cancelled)
        .map(form -> shift.of(form.get()))
        .anyMatch(f -> test.test(f.numerator()) && isPlainlyPositive(f.below()));
  }

  private static boolean isPlainlyPositive(Polynomial p) {
    return isPlain(p)
        && p.terms().entrySet().stream()
            .filter(term -> !term.getValue().get(0).isZero())
            .anyMatch(term -> term.getKey().only(atom -> !atom.isMoment()).equals(Monomial.ONE));
  }

  private static boolean isPlain(Polynomial p) {
    return p.terms().keySet().stream().flatMap(m -> m.powers().stream()).allMatch(Signs::isPlain)
        && p.terms().values().stream()
            .flatMap(c -> c.coefficients().stream())
            .allMatch(c -> c.isReal() && c.sign() >= 0);
  }

  private static boolean isPlain(Monomial.Power power) {
    Atom atom = power.atom();
    boolean evenPowerOfReal = power.exponent() % 2 == 0 && atom.conjugate().equals(atom);
    return switch (atom.kind()) {
      case COUNT, NORM -> true;
      case SYMBOL, LOG -> evenPowerOfReal;
      case TRACE, CYCLE -> evenPowerOfReal || isOfTwoPositives(atom.key());
    };
  }

  /** tr(XY) ≥ 0 if each of X and Y is a power of a state or an even power of an observable. */
  private static boolean isOfTwoPositives(String necklace) {
    int runs = 0;
    for (int start = 0; start < necklace.length(); runs++) {
      char letter = necklace.charAt(start);
      int end = Words.endOfRun(necklace, start);
      if (Words.isUnknown(letter) || (!Words.isState(letter) && (end - start) % 2 != 0)) {
        return false;
      }
      start = end;
    }
    return runs <= 2;
  }
}
