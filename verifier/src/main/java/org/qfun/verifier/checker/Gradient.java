package org.qfun.verifier.checker;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Differentiates a scalar by a state, given the gradient of each trace. */
record Gradient(Function<String, Operator> ofTrace) {
  /** For a normal form. */
  static Operator of(Scalar scalar, char state) {
    return new Gradient(word -> cuts(word, state)).of(scalar);
  }

  /** The trace cut open at each copy of the state. */
  static Operator cuts(String word, char state) {
    List<Operator> cuts = new ArrayList<>();
    for (int i = word.indexOf(state); i >= 0; i = word.indexOf(state, i + 1)) {
      cuts.add(Operator.word(Words.join(word.substring(i + 1), word.substring(0, i))));
    }
    return Operator.sum(cuts);
  }

  Operator of(Scalar scalar) {
    List<Operator> parts = new ArrayList<>();
    parts.add(of(scalar.numerator(), new Scalar(Polynomial.ONE, scalar.denominator())));
    scalar
        .denominator()
        .forEach(
            (factor, power) -> {
              Scalar outer = Scalar.of(Exact.of(-power)).times(Scalar.of(factor).inverse());
              parts.add(of(factor, scalar.times(outer)));
            });
    return Operator.sum(parts);
  }

  private Operator of(Polynomial polynomial, Scalar multiplier) {
    List<Operator> parts = new ArrayList<>();
    for (Atom atom : polynomial.atoms().distinct().toList()) {
      if (atom.isCycle() || atom.kind() == Atom.Kind.LOG) {
        Scalar outer = partial(polynomial, atom).times(multiplier);
        Scalar moment = atom.isCycle() ? Scalar.ONE : Substitution.itself(Atom.trace(atom.key()));
        parts.add(ofTrace.apply(atom.key()).mapScalars(outer.times(moment.inverse())::times));
      }
    }
    return Operator.sum(parts);
  }

  private static Scalar partial(Polynomial polynomial, Atom atom) {
    Polynomial.Sum sum = new Polynomial.Sum();
    polynomial
        .terms()
        .forEach(
            (monomial, c) -> {
              for (Monomial.Power power : monomial.only(atom::equals).powers()) {
                Monomial lower = monomial.over(Monomial.of(atom, 1)).orElseThrow();
                sum.add(lower, c.map(Exact.of(power.exponent())::times));
              }
            });
    return Scalar.of(sum.total());
  }
}
