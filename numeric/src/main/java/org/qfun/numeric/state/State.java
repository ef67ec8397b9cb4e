package org.qfun.numeric.state;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.qfun.algebra.support.Lazy;
import org.qfun.algebra.support.QfunException;
import org.qfun.numeric.linear.Eigensystem;
import org.qfun.numeric.linear.Matrix;
import org.qfun.numeric.linear.Scalar;
import org.qfun.numeric.operator.Operator;
import org.qfun.numeric.operator.Operators;
import org.qfun.numeric.operator.Projector;

/** A density matrix: Hermitian, with no negative eigenvalue, and of trace 1. */
public final class State {
  private static final String HINT = "nearest_state(m) gives the state that is nearest to a matrix";

  private final Operator operator;
  private final Lazy<Support> support = new Lazy<>(this::findSupport);

  /**
   * The eigenvalues that are not zero, descending, and their eigenvectors as columns. For a pure
   * state it is one vector, however many qubits it has. The array must not be changed.
   */
  public record Support(double[] weights, Matrix vectors) {}

  private State(Operator operator) {
    this.operator = operator;
  }

  /** Checks a matrix, and repairs without a note what rounding explains. */
  public static State of(Operator operator) {
    return of(operator, note -> {});
  }

  /**
   * Checks a matrix. A defect that rounding explains is repaired, and the result is then no longer
   * exact.
   *
   * @param notes is told of a repair that is more than the noise of floats
   */
  public static State of(Operator operator, Consumer<String> notes) {
    if (operator instanceof Projector) {
      return new State(operator);
    }
    Defects.requireSquare(operator, "a state");
    List<String> repairs = new ArrayList<>();
    double asymmetry = operator.asymmetry();
    judge(asymmetry, "it differs from its adjoint by ", repairs);
    double excess = operator.trace().approximate().re() - 1;
    judge(Math.abs(excess), "its trace is " + (excess < 0 ? "below" : "above") + " 1 by ", repairs);
    Eigensystem system = operator.eigensystem();
    judge(-system.value(0), "it has the negative eigenvalue -", repairs);
    if (!repairs.isEmpty()) {
      notes.accept("the state was repaired: " + String.join("; ", repairs));
    }
    boolean sound =
        operator.isExact()
            ? isExactlyState(operator)
            : asymmetry == 0 && Math.abs(excess) < 1e-14 && system.value(0) >= 0;
    if (sound) {
      return new State(operator);
    }
    double total = Arrays.stream(system.values()).filter(x -> x > 0).sum();
    return new State(Operator.of(system.map(x -> Math.max(x, 0) / total)));
  }

  private static void judge(double defect, String what, List<String> repairs) {
    if (!Double.isFinite(defect)) {
      throw new QfunException("this matrix has an entry that is not a finite float");
    }
    if (defect > Defects.REPAIRED * (1 + 1e-9)) {
      throw new QfunException("this matrix is not a state: " + what + Defects.size(defect), HINT);
    }
    if (defect > Defects.REPORTED) {
      repairs.add(what + Defects.size(defect));
    }
  }

  /** Exact elimination is needed only if the least eigenvalue is too near 0 for floats to tell. */
  static boolean isExactlyState(Operator operator) {
    return operator.trace().equals(Scalar.ONE)
        && Operators.isHermitian(operator)
        && (operator.eigensystem().value(0) > 1e-11
            || operator.exact().orElseThrow().isPositiveSemidefinite());
  }

  public Operator operator() {
    return operator;
  }

  public int dimension() {
    return (int) operator.rows();
  }

  public Matrix matrix() {
    return operator.dense();
  }

  /** The whole eigensystem, ascending. It needs a dense matrix, which {@link #support} may not. */
  public Eigensystem eigensystem() {
    return operator.eigensystem();
  }

  public Support support() {
    return support.get();
  }

  /** All the eigenvalues, descending. None is negative. */
  public double[] spectrum() {
    return Arrays.copyOf(support().weights(), dimension());
  }

  private Support findSupport() {
    if (operator instanceof Projector pure) {
      return new Support(new double[] {1}, pure.vector());
    }
    Eigensystem system = eigensystem();
    int d = dimension();
    int[] kept =
        IntStream.range(0, d).map(k -> d - 1 - k).filter(k -> system.value(k) > 0).toArray();
    return new Support(
        Arrays.stream(kept).mapToDouble(system::value).toArray(),
        system.vectors().select(IntStream.range(0, d).toArray(), kept));
  }
}
