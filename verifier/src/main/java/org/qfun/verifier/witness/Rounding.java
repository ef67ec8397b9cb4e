package org.qfun.verifier.witness;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.qfun.algebra.matrix.ExactMatrix;
import org.qfun.algebra.number.ExactComplex;
import org.qfun.algebra.number.Rational;
import org.qfun.algebra.word.Letter;

/** Small exact matrices near those that a search in floats found. */
record Rounding(int denominator, List<Integer> multiplicities) {
  /** Over the denominator, the impurity below which a state is rounded to a pure one. */
  private static final double IMPURITY = 0.01;

  /** With each level once. */
  ExactMatrix of(Letter letter, FloatMatrix m) {
    int size = m.size();
    if (!letter.isState()) {
      return hermitian(m, false);
    }
    int top =
        IntStream.range(0, size)
            .boxed()
            .max(Comparator.comparingDouble(i -> m.re(i, i) * multiplicities.get(i)))
            .orElseThrow();
    ExactMatrix state = hermitian(m, true);
    if (multiplicities.get(top) == 1
        && m.times(m).trace(multiplicities).getReal() > 1 - IMPURITY / denominator) {
      ExactMatrix vector = ExactMatrix.of(size, 1, (i, j) -> entry(m.over(m.re(top, top)), i, top));
      state = vector.times(vector.adjoint());
    }
    // Rounding may have pushed a small eigenvalue below 0.
    while (state.isZero() || !state.isPositiveSemidefinite()) {
      state =
          state.plus(
              ExactMatrix.identity(size).times(ExactComplex.of(Rational.of(1, denominator))));
    }
    ExactComplex trace = ExactComplex.ZERO;
    for (int i = 0; i < size; i++) {
      trace = trace.plus(state.get(i, i).times(ExactComplex.of(multiplicities.get(i))));
    }
    return state.times(ExactComplex.ONE.dividedBy(trace));
  }

  /** Of a state, a level's whole weight is rounded, or a low level of many would vanish. */
  private ExactMatrix hermitian(FloatMatrix m, boolean state) {
    return ExactMatrix.of(
        m.size(),
        m.size(),
        (i, j) -> {
          int repeats = state ? multiplicities.get(i) : 1;
          return i == j
              ? ExactComplex.of(round(m.re(i, i) * repeats).dividedBy(Rational.of(repeats)))
              : i < j ? entry(m, i, j) : entry(m, j, i).conjugate();
        });
  }

  private ExactComplex entry(FloatMatrix m, int i, int j) {
    return new ExactComplex(round(m.re(i, j)), round(m.im(i, j)));
  }

  private Rational round(double x) {
    return Rational.of(Math.round(x * denominator), denominator);
  }

  static FloatMatrix inFloats(ExactMatrix m) {
    return FloatMatrix.of(
        m.rows(),
        (i, j) -> new Complex(m.get(i, j).re().doubleValue(), m.get(i, j).im().doubleValue()));
  }

  /** With each level as often as its multiplicity says. */
  ExactMatrix inFull(ExactMatrix m) {
    List<Rational> levels = new ArrayList<>();
    for (int i = 0; i < m.rows(); i++) {
      levels.addAll(Collections.nCopies(multiplicities.get(i), m.get(i, i).re()));
    }
    return levels.size() == m.rows() ? m : RandomMatrices.diagonal(levels);
  }
}
