package org.qfun.numeric.state;

import java.util.stream.IntStream;
import org.qfun.numeric.linear.Matrix;
import org.qfun.numeric.operator.Entries;
import org.qfun.numeric.operator.Operator;

/** Transposes some tensor factors of an operator. */
public final class PartialTranspose {
  private PartialTranspose() {}

  /** Exact if the operator is. */
  public static Operator of(Operator operator, Factors factors, int[] chosen) {
    Factors.check(chosen, factors.count(), "qubit");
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
}
