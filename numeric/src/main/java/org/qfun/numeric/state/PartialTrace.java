package org.qfun.numeric.state;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.qfun.algebra.matrix.ExactMatrix;
import org.qfun.algebra.number.ExactComplex;
import org.qfun.algebra.support.Cancellation;
import org.qfun.algebra.support.Limit;
import org.qfun.numeric.linear.Complex;
import org.qfun.numeric.linear.Matrix;
import org.qfun.numeric.linear.Scalar;
import org.qfun.numeric.operator.Entries;
import org.qfun.numeric.operator.Operator;
import org.qfun.numeric.operator.Operators;
import org.qfun.numeric.operator.Projector;

/** The reduced state of some tensor factors. A pure state is never written out as a matrix. */
public final class PartialTrace {
  private final int[] kept;
  private final int[] dropped;

  private PartialTrace(Factors factors, int[] keep) {
    Set<Integer> chosen = Arrays.stream(keep).boxed().collect(Collectors.toSet());
    kept = factors.offsets(keep);
    dropped =
        factors.offsets(
            IntStream.range(0, factors.count()).filter(k -> !chosen.contains(k)).toArray());
  }

  /** The factors of the result come in the order of {@code keep}. */
  public static Operator of(Operator state, Factors factors, int[] keep) {
    Operators.requireSquare(state, "reduce");
    factors.requireDimension(state.rows());
    factors.check(keep);
    if (state instanceof Projector pure) {
      return new PartialTrace(factors, keep).ofPure(pure);
    }
    Entries entry = Entries.of(state);
    return new PartialTrace(factors, keep).ofDense(entry, state.isExact());
  }

  /** The same, with the factors, {@code keep} and the result all counted from the right. */
  public static Operator fromTheRight(Operator state, Factors factors, int[] keep) {
    factors.check(keep);
    int[] mirrored = Arrays.stream(reversed(keep)).map(k -> factors.count() - 1 - k).toArray();
    return of(state, factors.mirrored(), mirrored);
  }

  private static int[] reversed(int[] values) {
    return IntStream.range(0, values.length).map(k -> values[values.length - 1 - k]).toArray();
  }

  private Operator ofDense(Entries entry, boolean exact) {
    Entries sums =
        (i, j) -> {
          Scalar sum = exact ? Scalar.ZERO : Complex.of(0);
          for (int rest : dropped) {
            sum = sum.plus(entry.at(kept[i] + rest, kept[j] + rest));
          }
          return sum;
        };
    return sums.toOperator(kept.length, kept.length, exact);
  }

  /** With the amplitudes as a matrix M from the dropped factors to the kept ones, it is MM†. */
  private Operator ofPure(Projector pure) {
    if (dropped.length > 1) {
      Limit.DIMENSION.check(kept.length, "this reduced state");
    }
    if (pure.isExact()) {
      return ofExact(pure.amplitudes().orElseThrow());
    }
    Matrix m =
        Matrix.of(
            kept.length, dropped.length, (i, r) -> pure.vector().get(kept[i] + dropped[r], 0));
    return dropped.length == 1
        ? Projector.onto(m)
        : Operator.of(m.times(m.adjoint()).hermitianPart());
  }

  private Operator ofExact(Map<Integer, ExactComplex> amplitudes) {
    List<Map<Integer, ExactComplex>> columns = new ArrayList<>();
    for (int rest : dropped) {
      Cancellation.check();
      Map<Integer, ExactComplex> column = new HashMap<>();
      for (int i = 0; i < kept.length; i++) {
        ExactComplex amplitude = amplitudes.get(kept[i] + rest);
        if (amplitude != null) {
          column.put(i, amplitude);
        }
      }
      if (!column.isEmpty()) {
        columns.add(column);
      }
    }
    if (dropped.length == 1) {
      return Projector.onto(kept.length, columns.get(0));
    }
    Limit.EXACT.check(
        columns.stream().mapToDouble(column -> Math.pow(column.size(), 2)).sum(),
        "this exact reduced state");
    Map<Long, ExactComplex> sums = new HashMap<>();
    for (Map<Integer, ExactComplex> column : columns) {
      Cancellation.check();
      column.forEach(
          (i, a) ->
              column.forEach(
                  (j, b) -> sums.merge(key(i, j), a.times(b.conjugate()), ExactComplex::plus)));
    }
    ExactMatrix gram =
        ExactMatrix.of(
            kept.length, kept.length, (i, j) -> sums.getOrDefault(key(i, j), ExactComplex.ZERO));
    return Operator.of(gram.times(ExactComplex.ONE.dividedBy(gram.trace())));
  }

  private long key(int row, int column) {
    return (long) row * kept.length + column;
  }
}
