package org.qfun.algebra.term;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.qfun.algebra.functional.Fractions;
import org.qfun.algebra.functional.Functional;
import org.qfun.algebra.functional.OperatorPolynomial;
import org.qfun.algebra.number.Rational;
import org.qfun.algebra.number.StarRing;
import org.qfun.algebra.permutation.ExplicitElement;
import org.qfun.algebra.support.QfunException;
import org.qfun.algebra.symmetric.SymmetricElement;

/**
 * A term in normal form.
 *
 * @param value a Functional, an OperatorPolynomial, an ExplicitElement or a SymmetricElement
 * @param leastCopies the least n at which all of the term's parts exist; 0 if none needs copies
 * @param guards what values that are put in later must keep true
 */
public record Expanded(StarRing<?> value, int leastCopies, Set<Guard> guards) {
  public Expanded(StarRing<?> value, int leastCopies) {
    this(value, leastCopies, Set.of());
  }

  /** Whether every coefficient is zero wherever no denominator is. */
  public boolean isZero() {
    return coefficients().stream().allMatch(Fractions::isZero);
  }

  /** The value without the terms whose coefficients cancel once denominators are cleared. */
  public StarRing<?> pruned() {
    return Rings.mapScalars(value, Expanded::pruned);
  }

  private static Functional pruned(Functional f) {
    if (Fractions.outermostInverse(f).isEmpty()) {
      return f;
    }
    return Fractions.isZero(f)
        ? Functional.ZERO
        : Functional.total(
            f.byStatePart().entrySet().stream()
                .filter(term -> !Fractions.isZero(term.getValue()))
                .map(term -> term.getValue().times(Functional.of(term.getKey())))
                .toList());
  }

  private Collection<Functional> coefficients() {
    if (value instanceof OperatorPolynomial operator) {
      return operator.terms().values();
    }
    if (value instanceof ExplicitElement element) {
      return element.terms().values();
    }
    return List.of(value instanceof SymmetricElement element ? element.mean() : (Functional) value);
  }

  /** Fails unless the term exists on this many copies. */
  public void requireCopies(Rational n) {
    if (leastCopies > 0 && !n.isInteger()) {
      throw new QfunException("n counts copies, so it cannot be " + n);
    }
    if (leastCopies > 0 && n.compareTo(Rational.of(leastCopies)) < 0) {
      throw new QfunException(
          "n = %s is below the degree: this needs at least %d %s"
              .formatted(n, leastCopies, leastCopies == 1 ? "copy" : "copies"));
    }
  }
}
