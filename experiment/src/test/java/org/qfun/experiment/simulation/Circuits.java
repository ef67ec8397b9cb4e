package org.qfun.experiment.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.qfun.experiment.random.Fit;
import org.qfun.numeric.linear.Complex;
import org.qfun.numeric.linear.Matrix;

/** Circuits on dense matrices, which share no formula with the samplers. */
public final class Circuits {
  private Circuits() {}

  /** Moves equal registers, numbered from the left, so that i receives {@code source(i)}. */
  public static Matrix permutation(int d, int registers, IntUnaryOperator source) {
    int size = (int) Math.pow(d, registers);
    Matrix.Builder matrix = new Matrix.Builder(size, size);
    for (int in = 0; in < size; in++) {
      int out = 0;
      for (int i = 0; i < registers; i++) {
        out = out * d + in / (int) Math.pow(d, registers - 1 - source.applyAsInt(i)) % d;
      }
      matrix.add(out, in, 1, 0);
    }
    return matrix.build();
  }

  /** The registers after a control in |+⟩ applies the unitary and is found in |0⟩ + phase |1⟩. */
  public static Matrix hadamardTest(Matrix registers, Matrix unitary, Complex phase) {
    Matrix kraus =
        Matrix.identity(unitary.rows()).plus(unitary.times(phase.conjugate())).times(0.5);
    return kraus.times(kraus.times(registers).adjoint());
  }

  /** Discards all but the first register. */
  public static Matrix first(Matrix registers, int d) {
    int rest = registers.rows() / d;
    return Matrix.of(
        d,
        d,
        (i, j) ->
            IntStream.range(0, rest)
                .mapToObj(b -> registers.get(i * rest + b, j * rest + b))
                .reduce(Complex::plus)
                .orElseThrow());
  }

  /** The state, with this part of it replaced by another. */
  public static Matrix nearby(Matrix state, double part) {
    double[] pure = new double[state.rows()];
    pure[0] = 1;
    return state.times(1 - part).plus(Settings.rotated(2, pure), part);
  }

  /** An outcome's numbers, with their rounding removed. */
  public static List<Long> key(double... row) {
    return DoubleStream.of(row).mapToObj(x -> Math.round(720_720 * x)).toList();
  }

  /** The shots must fit {@code law(0)}, and must not fit the slightly wrong {@code law(error)}. */
  public static void assertFollows(
      ShotCounts shots, DoubleFunction<Map<List<Long>, Double>> law, double error) {
    Map<List<Long>, Long> seen = new HashMap<>();
    for (int r = 0; r < shots.rows().length; r++) {
      seen.merge(key(shots.rows()[r]), shots.counts()[r], Long::sum);
    }
    assertThat(Fit.pValue(law.apply(0), seen)).isGreaterThan(Fit.FIVE_SIGMA);
    assertThat(Fit.pValue(law.apply(error), seen)).isLessThan(Fit.FIVE_SIGMA);
  }
}
