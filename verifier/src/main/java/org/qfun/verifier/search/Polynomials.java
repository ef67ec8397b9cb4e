package org.qfun.verifier.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.qfun.algebra.functional.Atom;
import org.qfun.algebra.functional.Functional;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;
import org.qfun.verifier.family.Refusal;

/** Arithmetic on forms and terms that the searches share. */
final class Polynomials {
  private Polynomials() {}

  /** The product, without factors 1. */
  static Term product(Term... factors) {
    return Terms.product(Stream.of(factors).filter(factor -> !factor.equals(Terms.ONE)).toList());
  }

  /** The polynomial as a list of the coefficients of one atom's powers, from the constant on. */
  static List<Functional> coefficients(Functional f, Atom atom) {
    List<List<Functional>> parts = new ArrayList<>();
    f.terms()
        .forEach(
            (monomial, c) -> {
              while (parts.size() <= monomial.exponent(atom)) {
                parts.add(new ArrayList<>());
              }
              parts
                  .get(monomial.exponent(atom))
                  .add(Functional.of(monomial.filter(x -> !x.equals(atom)), c));
            });
    return parts.stream().map(Functional::total).toList();
  }

  /** The quotient by a polynomial whose last atom has a plain number for its top coefficient. */
  static Functional quotient(Functional f, Functional divisor) {
    if (divisor.atoms().isEmpty()) {
      return f.times(divisor.reciprocal());
    }
    Atom atom = Collections.max(divisor.atoms());
    List<Functional> below = coefficients(divisor, atom);
    Functional top = below.get(below.size() - 1);
    Refusal.require(top.constant().isPresent(), "the divisor has no plain top coefficient");
    Functional quotient = Functional.ZERO;
    for (Functional rest = f; coefficients(rest, atom).size() >= below.size(); ) {
      List<Functional> above = coefficients(rest, atom);
      Functional step =
          above
              .get(above.size() - 1)
              .times(top.reciprocal())
              .times(Functional.of(atom).pow(above.size() - below.size()));
      quotient = quotient.plus(step);
      rest = rest.minus(step.times(divisor));
    }
    return quotient;
  }
}
