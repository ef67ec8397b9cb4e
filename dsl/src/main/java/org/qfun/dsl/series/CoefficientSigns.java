package org.qfun.dsl.series;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apfloat.Apcomplex;
import org.qfun.algebra.functional.Fractions;
import org.qfun.algebra.functional.Functional;
import org.qfun.algebra.support.QfunException;
import org.qfun.algebra.term.Compound;
import org.qfun.algebra.term.Operation;
import org.qfun.algebra.term.Reification;
import org.qfun.algebra.term.Term;
import org.qfun.verifier.write.ClaimText;

/** Decides about the coefficients of one expansion, and keeps those that it takes not to be 0. */
final class CoefficientSigns {
  private final Map<Functional, Boolean> zeros = new HashMap<>();
  private final Map<Functional, Apcomplex> values = new HashMap<>();
  private final Set<Functional> nonzero = new LinkedHashSet<>();

  /** The answer holds wherever none of these is 0. */
  Set<Functional> nonzero() {
    return nonzero;
  }

  void requireNonzero(Functional c) {
    if (hasSymbols(c)) {
      nonzero.add(c);
    }
  }

  static boolean hasSymbols(Functional c) {
    return c.constant().isEmpty() && Precise.hasSymbols(Reification.EXACT.of(c));
  }

  /** Whether it is 0 for all values of its symbols, as log(4) − 2 log(2) is. */
  boolean isZero(Functional c) {
    return c.constant().isPresent()
        ? c.isZero()
        : zeros.computeIfAbsent(c, CoefficientSigns::vanishes);
  }

  private static boolean vanishes(Functional c) {
    Term term = Reification.EXACT.of(c);
    List<Term> functions = term.parts().stream().filter(CoefficientSigns::isFunction).toList();
    if (Fractions.isZero(c) || functions.isEmpty()) {
      return Fractions.isZero(c);
    }
    for (int sample = 0; sample < (hasSymbols(c) ? Precise.SAMPLES : 1); sample++) {
      if (!Precise.isZero(
          Precise.of(term, sample).orElseThrow(() -> open("whether 0 equals", c)))) {
        return false;
      }
    }
    // With a kink or a cut, it may be 0 on all the samples and not beyond them.
    if (functions.stream()
        .anyMatch(
            f ->
                Precise.hasSymbols(f)
                    && Stream.of(Operation.EXP, Operation.SIN, Operation.COS).noneMatch(f::is))) {
      throw open("whether 0 equals", c);
    }
    return true;
  }

  private static boolean isFunction(Term term) {
    return term instanceof Compound compound
        && (compound.operation().function().isPresent()
            || (term.is(Operation.POWER)
                && !(term.argument(1) instanceof Term.Constant k && k.value().isInteger())));
  }

  boolean isReal(Functional c) {
    return c.equals(c.adjoint()) || (!hasSymbols(c) && value(c).imag().signum() == 0);
  }

  /** That of the real part. It is an error if it depends on a symbol. */
  int sign(Functional c) {
    return c.constant()
        .map(z -> z.re().signum())
        .orElseGet(() -> isZero(c) ? 0 : value(c).real().signum());
  }

  /** That of the imaginary part. */
  int side(Functional c) {
    return isReal(c) ? 0 : value(c).imag().signum();
  }

  private Apcomplex value(Functional c) {
    if (hasSymbols(c)) {
      throw open("the sign of", c);
    }
    return values.computeIfAbsent(
        c, key -> Precise.of(Reification.EXACT.of(c), 0).orElseThrow(() -> open("the sign of", c)));
  }

  private static QfunException open(String question, Functional c) {
    return new QfunException(
        "there is no limit or series that holds for all values: it depends on %s %s"
            .formatted(question, ClaimText.brief(Reification.EXACT.of(c))),
        "put numbers in first, as in limit(at(e, p=1/2), n, inf)");
  }
}
