package org.qfun.numeric.operator;

import java.util.Optional;
import org.qfun.algebra.matrix.ExactMatrix;
import org.qfun.algebra.support.Lazy;
import org.qfun.numeric.linear.Eigensystem;
import org.qfun.numeric.linear.Matrix;
import org.qfun.numeric.linear.Scalar;

/** A dense matrix of exact numbers. */
final class ExactOperator implements Operator {
  /** Up to this dimension, small eigenvalues are refined from the exact entries. */
  private static final int LARGEST_REFINED = 256;

  private final ExactMatrix matrix;
  private final Lazy<Eigensystem> system = new Lazy<>(this::diagonalize);
  private final Lazy<Operator> floats;

  ExactOperator(ExactMatrix matrix) {
    this.matrix = matrix;
    this.floats = new Lazy<>(() -> Operator.of(Matrix.of(matrix)));
  }

  @Override
  public long rows() {
    return matrix.rows();
  }

  @Override
  public long columns() {
    return matrix.columns();
  }

  @Override
  public boolean isExact() {
    return true;
  }

  @Override
  public Optional<ExactMatrix> exact() {
    return Optional.of(matrix);
  }

  @Override
  public Matrix dense() {
    return floats.get().dense();
  }

  @Override
  public Scalar trace() {
    return Scalar.of(matrix.trace());
  }

  @Override
  public Eigensystem eigensystem() {
    return system.get();
  }

  private Eigensystem diagonalize() {
    Eigensystem rough = floats.get().eigensystem();
    return rows() <= LARGEST_REFINED && matrix.isHermitian()
        ? FineLevels.fromZero(this, rough)
        : rough;
  }
}
