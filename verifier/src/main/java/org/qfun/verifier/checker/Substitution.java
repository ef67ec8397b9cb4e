package org.qfun.verifier.checker;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;

/** Puts values in the place of atoms, all at once. */
final class Substitution {
  private final Function<Atom, Scalar> values;
  private final Map<Atom, Optional<Scalar>> changes = new HashMap<>();

  /** The function gives every atom a value, which may be the atom itself. {@link Atom#N} is n. */
  Substitution(Function<Atom, Scalar> values) {
    this.values = values;
  }

  static Scalar itself(Atom atom) {
    return atom.equals(Atom.N) ? Scalar.N : Scalar.of(Monomial.of(atom, 1));
  }

  /** A pole that cancels is no obstacle: the value is that of the quotient in lowest terms. */
  Scalar of(Scalar scalar) {
    boolean pole = scalar.denominator().keySet().stream().anyMatch(factor -> of(factor).isZero());
    return (pole ? scalar.cancelled() : scalar).image(this::of);
  }

  /** Terms are grouped by their part that changes, so that each value is multiplied in once. */
  private Scalar of(Polynomial polynomial) {
    Map<Monomial, Polynomial.Sum> groups = new HashMap<>();
    BiConsumer<Monomial, Univariate> add =
        (m, c) ->
            groups
                .computeIfAbsent(m.only(this::changes), part -> new Polynomial.Sum())
                .add(m.only(atom -> !changes(atom)), c);
    polynomial.terms().forEach(changes(Atom.N) ? (m, c) -> byPowerOfN(m, c, add) : add);
    List<Scalar> parts = new ArrayList<>();
    groups.forEach((part, rest) -> parts.add(Scalar.of(rest.total()).times(of(part))));
    return Scalar.sum(parts);
  }

  private static void byPowerOfN(Monomial m, Univariate c, BiConsumer<Monomial, Univariate> add) {
    for (int k = 0; k <= c.degree(); k++) {
      add.accept(m.times(Monomial.of(Atom.N, k)), Univariate.of(c.get(k)));
    }
  }

  private Scalar of(Monomial monomial) {
    return monomial.powers().stream()
        .map(power -> change(power.atom()).orElseThrow().pow(power.exponent()))
        .reduce(Scalar.ONE, Scalar::times);
  }

  private boolean changes(Atom atom) {
    return change(atom).isPresent();
  }

  private Optional<Scalar> change(Atom atom) {
    return changes.computeIfAbsent(
        atom, a -> Optional.of(values.apply(a)).filter(value -> !value.equals(itself(a))));
  }
}
