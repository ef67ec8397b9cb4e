package org.qfun.verifier.witness;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.qfun.algebra.matrix.ExactMatrix;
import org.qfun.algebra.number.ExactComplex;
import org.qfun.algebra.number.Polynomial;
import org.qfun.algebra.number.Rational;
import org.qfun.algebra.number.Roots;

/**
 * The eigenvalues that an assumed polynomial allows and that an exact matrix can be given.
 *
 * @param roots the rational ones
 * @param pair a 2×2 Hermitian matrix with two irrational ones, if a quadratic factor has one
 */
record AllowedEigenvalues(List<Rational> roots, Optional<ExactMatrix> pair) {
  private static final int LARGEST_ENTRY = 40;

  /** Of a monic polynomial. */
  static AllowedEigenvalues of(Polynomial p) {
    // With y = scale · x, the rational roots are whole.
    Rational scale = Rational.ONE.dividedBy(p.content());
    Polynomial whole =
        new Polynomial(
            IntStream.rangeClosed(0, p.degree())
                .mapToObj(k -> p.coefficient(k).times(scale.pow(p.degree() - k)))
                .toList());
    Roots.Factored factored = Roots.factor(whole, Integer.MIN_VALUE);
    ExactComplex shrink = ExactComplex.of(p.content());
    return new AllowedEigenvalues(
        factored.multiplicities().keySet().stream()
            .map(y -> Rational.of(y).dividedBy(scale))
            .toList(),
        pair(factored.rest()).map(matrix -> matrix.times(shrink)));
  }

  /** (−b + x X + y Y + z Z)/2 has the roots of t² + bt + c if x² + y² + z² is its discriminant. */
  private static Optional<ExactMatrix> pair(Polynomial p) {
    Rational b = p.coefficient(1);
    Rational discriminant = b.times(b).minus(Rational.of(4).times(p.coefficient(0)));
    for (int x = 0; p.degree() == 2 && x <= LARGEST_ENTRY; x++) {
      for (int y = 0; y <= x; y++) {
        Optional<Rational> z = discriminant.minus(Rational.of((long) x * x + (long) y * y)).sqrt();
        if (z.isPresent()) {
          ExactMatrix spin = RandomMatrices.spin(Rational.of(x), Rational.of(y), z.get());
          ExactMatrix shifted = spin.minus(RandomMatrices.diagonal(List.of(b, b)));
          return Optional.of(shifted.times(ExactComplex.of(Rational.of(1, 2))));
        }
      }
    }
    return Optional.empty();
  }
}
