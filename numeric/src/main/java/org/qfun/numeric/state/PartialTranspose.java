package org.qfun.numeric.state;

import java.util.stream.IntStream;
import org.qfun.numeric.linear.Matrix;
import org.qfun.numeric.operator.Entries;
import org.qfun.numeric.operator.Operator;
import org.qfun.numeric.operator.Operators;
import org.qfun.numeric.operator.PauliSum;

/** Transposes some tensor factors of an operator. */
public final class PartialTranspose {
  private PartialTranspose() {}

  /** The whole transpose, of a matrix of any shape. */
  public static Operator of(Operator operator) {
    Matrix.checkShape((double) operator.rows(), (double) operator.columns());
    Entries before = Entries.of(operator);
    Entries after = (i, j) -> before.at(j, i);
    return after.toOperator((int) operator.columns(), (int) operator.rows(), operator.isExact());
  }

  /** Exact if the operator is. */
  public static Operator of(Operator operator, Factors factors, int[] chosen) {
    Operators.requireSquare(operator, "transpose some factors of");
    factors.requireDimension(operator.rows());
    factors.check(chosen);
    if (operator instanceof PauliSum sum
        && sum.rows() > Observable.LARGEST_DENSE
        && factors.areQubits()) {
      return of(sum, chosen);
    }
    Matrix.checkShape((double) operator.rows(), (double) operator.rows());
    int d = (int) operator.rows();
    // What the chosen factors add to each index.
    int[] own = new int[d];
    int[] rest =
        IntStream.range(0, factors.count())
            .filter(f -> IntStream.of(chosen).noneMatch(c -> c == f))
            .toArray();
    int[] others = factors.offsets(rest);
    for (int offset : factors.offsets(chosen)) {
      IntStream.of(others).forEach(other -> own[offset + other] = offset);
    }
    Entries before = Entries.of(operator);
    Entries after = (i, j) -> before.at(i - own[i] + own[j], j - own[j] + own[i]);
    return after.toOperator(d, d, operator.isExact());
  }

  /** Of the Pauli matrices, a transpose changes only Y, to −Y. */
  private static PauliSum of(PauliSum sum, int[] qubits) {
    long mask = IntStream.of(qubits).mapToLong(q -> 1L << (sum.qubits() - 1 - q)).sum();
    PauliSum.Builder result = new PauliSum.Builder(sum.qubits());
    sum.terms()
        .forEach(
            (p, c) -> result.add(p, Long.bitCount(p.x() & p.z() & mask) % 2 == 0 ? c : c.negate()));
    return result.build();
  }
}
