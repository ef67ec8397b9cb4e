package org.qfun.algebra.functional;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.qfun.algebra.number.Coefficient;
import org.qfun.algebra.number.Combination;
import org.qfun.algebra.number.ExactComplex;
import org.qfun.algebra.number.Polynomial;
import org.qfun.algebra.number.Rational;
import org.qfun.algebra.number.RationalFunction;

/** Puts values in the place of n and of parameters, all at once and at any depth. */
public record Substitution(Optional<Functional> copies, Map<Atom.Variable, Functional> values) {

  public Functional apply(Functional f) {
    Optional<Rational> number =
        copies.flatMap(Functional::constant).filter(ExactComplex::isReal).map(ExactComplex::re);
    if (copies.isEmpty() || number.isPresent()) {
      Combination<Monomial, Coefficient> sum =
          number
              .map(n -> f.sum().mapCoefficientsAtOnce(c -> Coefficient.of(c.at(n))))
              .orElse(f.sum());
      return new Functional(sum).replace(this::apply);
    }
    Functional n = copies.get();
    Functional i = Functional.of(ExactComplex.I);
    List<Functional> terms = new ArrayList<>();
    f.terms()
        .forEach(
            (monomial, c) ->
                terms.add(
                    compose(c.re(), n)
                        .plus(i.times(compose(c.im(), n)))
                        .times(Functional.of(monomial).replace(this::apply))));
    return Functional.total(terms);
  }

  private Functional apply(Atom atom) {
    if (atom instanceof Atom.Variable variable) {
      return values.getOrDefault(variable, Functional.of(atom));
    }
    if (atom instanceof Applied a) {
      return Applied.of(a.function(), a.arguments().stream().map(this::apply).toList());
    }
    if (atom instanceof Atom.Norm norm) {
      return Atom.Norm.of(norm.operator().mapCoefficients(this::apply));
    }
    if (atom instanceof Atom.Spectral s) {
      return Functional.of(new Atom.Spectral(s.word(), s.state(), apply(s.function())));
    }
    return Functional.of(atom);
  }

  private static Functional compose(RationalFunction f, Functional n) {
    if (f.isZero()) {
      return Functional.ZERO;
    }
    RationalFunction.Factored form = f.factored();
    Functional value =
        compose(form.top().times(form.scale()), n).times(compose(form.bottom(), n).reciprocal());
    for (Map.Entry<Integer, Integer> root : form.powers().entrySet()) {
      value = value.times(n.minus(Functional.of(root.getKey())).pow(root.getValue()));
    }
    return value;
  }

  private static Functional compose(Polynomial p, Functional n) {
    Functional value = Functional.ZERO;
    for (int k = p.degree(); k >= 0; k--) {
      value = value.times(n).plus(Functional.of(p.coefficient(k)));
    }
    return value;
  }
}
