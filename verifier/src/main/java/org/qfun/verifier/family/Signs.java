package org.qfun.verifier.family;

import java.util.Map;
import java.util.Optional;
import org.qfun.algebra.functional.Applied;
import org.qfun.algebra.functional.Atom;
import org.qfun.algebra.functional.Fractions;
import org.qfun.algebra.functional.Functional;
import org.qfun.algebra.functional.Monomial;
import org.qfun.algebra.functional.Substitution;
import org.qfun.algebra.functional.Trace;
import org.qfun.algebra.number.ExactComplex;
import org.qfun.algebra.word.Word;

/**
 * Signs that can be read off a form. With n written as its least value plus a count, a form is at
 * least 0 if its denominators are positive and it is a sum of products that are plainly at least 0.
 */
public final class Signs {
  private final Functional copiesToSpare;

  Signs(Functional copiesToSpare) {
    this.copiesToSpare = copiesToSpare;
  }

  /** Whether it is a whole number, at least 0, for all values of the indices. */
  public static boolean isNatural(Functional f) {
    return isWhole(f)
        && f.terms().values().stream().allMatch(c -> isAboveZero(c.constant().orElseThrow()));
  }

  /** Whether it is a whole number for all values of the indices. */
  public static boolean isWhole(Functional f) {
    return f.atoms().stream().allMatch(StandIns::isCount)
        && f.terms().values().stream()
            .allMatch(c -> c.constant().filter(ExactComplex::isInteger).isPresent());
  }

  /** Whether f ≥ 0 for every n from the floor on. */
  public boolean isAtLeastZero(Functional f, Functional floor) {
    return plain(f, floor).isPresent();
  }

  /** Whether f > 0 for every n from the floor on. */
  public boolean isPositive(Functional f, Functional floor) {
    return plain(f, floor).stream()
        .flatMap(sum -> sum.terms().keySet().stream())
        .anyMatch(product -> product.powers().stream().allMatch(power -> isMoment(power.atom())));
  }

  /** tr(ρ^b), or the dimension. */
  private static boolean isMoment(Atom atom) {
    return atom instanceof Trace trace
        && trace.word().runs().size() <= 1
        && trace.word().letters().stream().allMatch(StandIns::isPower);
  }

  private Optional<Functional> plain(Functional f, Functional floor) {
    if (!f.terms().keySet().stream().flatMap(m -> m.powers().stream()).allMatch(Signs::isPlain)) {
      return Optional.empty();
    }
    Functional shifted =
        new Substitution(Optional.of(floor.plus(copiesToSpare)), Map.of()).apply(f);
    return Fractions.numerator(shifted, denominator -> isPositive(denominator, floor))
        .filter(
            sum ->
                sum.terms().values().stream()
                    .allMatch(c -> isAboveZero(c.constant().orElseThrow())));
  }

  private static boolean isAboveZero(ExactComplex x) {
    return x.isReal() && x.re().signum() > 0;
  }

  /** A reciprocal passes here, since its denominator is looked at when it is cleared. */
  private static boolean isPlain(Monomial.Power power) {
    Atom atom = power.atom();
    if (atom instanceof Applied) {
      return Fractions.denominator(atom).isPresent();
    }
    return StandIns.isCount(atom)
        || atom instanceof Atom.Norm
        || (atom instanceof Trace trace && isSquareTimesPower(trace.word()))
        || (power.exponent() % 2 == 0 && atom.conjugate().equals(Functional.of(atom)));
  }

  /** tr(O^(2a) ρ^b) is the trace of a product of two positive operators. */
  private static boolean isSquareTimesPower(Word word) {
    return word.runs().size() <= 2
        && word.runs().stream()
            .allMatch(
                run ->
                    StandIns.isPower(run.letter())
                        || (run.letter().id() >= 0 && run.length() % 2 == 0));
  }
}
