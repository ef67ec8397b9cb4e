package org.qfun.algebra.functional;

import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.qfun.algebra.support.QfunException;

/** A functional that is rational in n, for large n: a coefficient times a power of n. */
public record LargeN(Functional coefficient, int power) {
  private static final Atom.Variable N = new Atom.Variable("n", Integer.MIN_VALUE + 1);

  public static LargeN of(Functional f) {
    return leading(new Substitution(Optional.of(Functional.of(N)), Map.of()).apply(f));
  }

  /** The leading coefficients of its denominators. The limit is right where none of them is 0. */
  public static Stream<Functional> leadsBelow(Functional f) {
    return f.atoms().stream()
        .flatMap(atom -> Fractions.denominator(atom).stream())
        .flatMap(below -> Stream.concat(Stream.of(of(below).coefficient), leadsBelow(below)));
  }

  public Functional limit() {
    if (power > 0) {
      throw new QfunException("the limit is infinite, and so is no term");
    }
    return power == 0 ? coefficient : Functional.ZERO;
  }

  private static LargeN leading(Functional f) {
    for (Atom atom : f.atoms()) {
      if (!atom.equals(N) && holdsN(atom)) {
        Functional below =
            Fractions.denominator(atom)
                .orElseThrow(() -> new QfunException("this is not rational in n"));
        int times = highest(f, atom);
        LargeN top = leading(Fractions.cleared(f, atom, below));
        LargeN bottom = leading(below);
        return new LargeN(
            top.coefficient.times(bottom.coefficient.pow(-times)),
            top.coefficient.isZero() ? 0 : top.power - times * bottom.power);
      }
    }
    for (int k = highest(f, N); k >= 0; k--) {
      int power = k;
      Functional c =
          Functional.total(
              f.terms().entrySet().stream()
                  .filter(term -> term.getKey().exponent(N) == power)
                  .map(
                      term ->
                          Functional.of(term.getKey().filter(x -> !x.equals(N)), term.getValue()))
                  .toList());
      if (!Fractions.isZero(c)) {
        return new LargeN(c, k);
      }
    }
    return new LargeN(Functional.ZERO, 0);
  }

  private static int highest(Functional f, Atom atom) {
    return f.terms().keySet().stream()
        .mapToInt(monomial -> monomial.exponent(atom))
        .max()
        .orElse(0);
  }

  private static boolean holdsN(Atom atom) {
    Stream<Functional> inside =
        atom instanceof Applied f
            ? f.arguments().stream()
            : atom instanceof Atom.Norm norm
                ? norm.operator().terms().values().stream()
                : atom instanceof Atom.Spectral g ? Stream.of(g.function()) : Stream.of();
    return atom.equals(N) || inside.flatMap(x -> x.atoms().stream()).anyMatch(LargeN::holdsN);
  }
}
