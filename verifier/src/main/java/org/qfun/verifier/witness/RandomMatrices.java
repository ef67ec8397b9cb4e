package org.qfun.verifier.witness;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.qfun.algebra.matrix.ExactMatrix;
import org.qfun.algebra.number.ExactComplex;
import org.qfun.algebra.number.Rational;

/** Random exact matrices with small entries, so that a witness is easy to read and to retype. */
final class RandomMatrices {
  private final Random random;

  RandomMatrices(Random random) {
    this.random = random;
  }

  <T> T oneOf(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private ExactComplex entry() {
    return new ExactComplex(Rational.of(random.nextInt(4) - 1), Rational.of(random.nextInt(3) - 1));
  }

  static ExactMatrix diagonal(List<Rational> entries) {
    return ExactMatrix.of(
        entries.size(),
        entries.size(),
        (i, j) -> i == j ? ExactComplex.of(entries.get(i)) : ExactComplex.ZERO);
  }

  ExactMatrix hermitian(int d) {
    ExactMatrix m = ExactMatrix.of(d, d, (i, j) -> entry());
    return ExactMatrix.of(
        d,
        d,
        (i, j) ->
            i == j
                ? ExactComplex.of(m.get(i, i).re())
                : i < j ? m.get(i, j) : m.get(j, i).conjugate());
  }

  /** Diagonal, so that its norm is exact; mostly of signs, where bounds are tightest. */
  ExactMatrix diagonalObservable(int d) {
    Rational scale =
        oneOf(
            List.of(Rational.ONE, Rational.ONE, Rational.ONE, Rational.of(10), Rational.of(1, 10)));
    return diagonal(
        Stream.generate(() -> scale.times(Rational.of(oneOf(List.of(1, -1, 1, -1, 0, 2)))))
            .limit(d)
            .toList());
  }

  /** G G† over its trace. */
  ExactMatrix state(int d, int rank) {
    ExactMatrix g = ExactMatrix.of(d, rank, (i, j) -> entry());
    return normalized(g.isZero() ? ExactMatrix.identity(d) : g.times(g.adjoint()));
  }

  /** One large eigenvalue, as in the paper's hard instances. */
  ExactMatrix diagonalState(int d) {
    List<Rational> weights = new ArrayList<>(Collections.nCopies(d, Rational.ONE));
    weights.set(0, Rational.of(oneOf(List.of(1, 1, 3, 9, 19, 99))));
    return normalized(diagonal(weights));
  }

  /** Diagonal, often with zeros, so that two of them may be orthogonal. */
  ExactMatrix classicalState(int d) {
    List<Rational> weights = new ArrayList<>(Collections.nCopies(d, Rational.ZERO));
    for (int shares = oneOf(List.of(1, 1, 2, 3, 4, 5, 6, 8, 10)); shares > 0; shares--) {
      int level = random.nextInt(d);
      weights.set(level, weights.get(level).plus(Rational.ONE));
    }
    return normalized(diagonal(weights));
  }

  /** A state that commutes with a Hermitian matrix: the square of a shift of it, over its trace. */
  ExactMatrix commutingState(ExactMatrix other) {
    ExactMatrix one = ExactMatrix.identity(other.rows());
    ExactMatrix shifted = other.plus(one.times(ExactComplex.of(random.nextInt(5) - 2)));
    return normalized(shifted.isZero() ? one : shifted.times(shifted));
  }

  /** |i⟩⟨i|. */
  static ExactMatrix projector(int d, int i) {
    return ExactMatrix.of(d, d, (j, k) -> j == i && k == i ? ExactComplex.ONE : ExactComplex.ZERO);
  }

  static ExactMatrix normalized(ExactMatrix positive) {
    return positive.times(ExactComplex.ONE.dividedBy(positive.trace()));
  }

  /** The matrix in another basis, reached by a reflection, which is unitary and rational. */
  ExactMatrix rotated(ExactMatrix matrix) {
    ExactMatrix reflection =
        ExactMatrix.identity(matrix.rows())
            .minus(state(matrix.rows(), 1).times(ExactComplex.of(2)));
    return reflection.times(matrix).times(reflection);
  }

  /** x X + y Y + z Z. */
  static ExactMatrix spin(Rational x, Rational y, Rational z) {
    List<ExactComplex> entries =
        List.of(
            ExactComplex.of(z),
            new ExactComplex(x, y.negate()),
            new ExactComplex(x, y),
            ExactComplex.of(z.negate()));
    return ExactMatrix.of(2, 2, (i, j) -> entries.get(2 * i + j));
  }

  ExactMatrix pauliString(int qubits) {
    ExactMatrix string = ExactMatrix.identity(1);
    for (int qubit = 0; qubit < qubits; qubit++) {
      int axis = random.nextInt(4);
      IntFunction<Rational> along = a -> a == axis ? Rational.ONE : Rational.ZERO;
      string =
          string.kron(
              axis == 3
                  ? ExactMatrix.identity(2)
                  : spin(along.apply(0), along.apply(1), along.apply(2)));
    }
    return string;
  }

  static ExactMatrix directSum(ExactMatrix a, ExactMatrix b) {
    int d = a.rows();
    return ExactMatrix.of(
        d + b.rows(),
        d + b.rows(),
        (i, j) ->
            (i < d) != (j < d) ? ExactComplex.ZERO : i < d ? a.get(i, j) : b.get(i - d, j - d));
  }
}
