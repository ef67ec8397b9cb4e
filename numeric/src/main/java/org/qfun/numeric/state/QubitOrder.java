package org.qfun.numeric.state;

import java.util.stream.IntStream;
import org.qfun.numeric.linear.Matrix;
import org.qfun.numeric.operator.Operator;
import org.qfun.numeric.operator.PauliString;
import org.qfun.numeric.operator.PauliSum;
import org.qfun.numeric.operator.Projector;

/** Between qfun's order of qubits and Qiskit's, which is its mirror image. */
public final class QubitOrder {
  private static final double ROUNDING = 1e-12;

  private QubitOrder() {}

  /** An operator with its qubits in the opposite order. One that is not on qubits stays. */
  public static Operator reversed(Operator operator) {
    int qubits = Long.numberOfTrailingZeros(operator.rows());
    if (qubits < 2 || Long.bitCount(operator.rows()) != 1) {
      return operator;
    } else if (operator instanceof PauliSum sum) {
      int spare = Long.SIZE - qubits;
      PauliSum.Builder reversed = new PauliSum.Builder(qubits);
      sum.terms()
          .forEach(
              (s, c) ->
                  reversed.add(
                      new PauliString(Long.reverse(s.x()) >>> spare, Long.reverse(s.z()) >>> spare),
                      c));
      return reversed.build();
    }
    int[] order = IntStream.range(0, qubits).map(q -> qubits - 1 - q).toArray();
    return PartialTrace.of(operator, Factors.qubits(operator.rows()), order);
  }

  /** Whether {@link #reversed} changes an operator by more than rounding. */
  public static boolean matters(Operator operator) {
    Operator other = reversed(operator);
    if (operator instanceof PauliSum a && other instanceof PauliSum b) {
      return largest(a.plus(b.map(c -> c.negate()))) > ROUNDING * largest(a);
    } else if (operator instanceof Projector a && other instanceof Projector b) {
      return a.vector().inner(b.vector()).abs() < 1 - ROUNDING;
    }
    Matrix matrix = operator.dense();
    return matrix.minus(other.dense()).largestEntry() > ROUNDING * matrix.largestEntry();
  }

  private static double largest(PauliSum sum) {
    return sum.terms().values().stream().mapToDouble(c -> c.approximate().abs()).max().orElse(0);
  }
}
