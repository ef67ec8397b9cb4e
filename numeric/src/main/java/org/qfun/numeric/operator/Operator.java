package org.qfun.numeric.operator;

import java.util.Optional;
import org.qfun.algebra.matrix.ExactMatrix;
import org.qfun.numeric.linear.Eigensystem;
import org.qfun.numeric.linear.Matrix;
import org.qfun.numeric.linear.Scalar;

/** A matrix, in whichever form keeps it exact or cheap. {@code Operators} has the arithmetic. */
public sealed interface Operator permits ExactOperator, DenseOperator, PauliSum, Projector, Dyad {
  static Operator of(ExactMatrix matrix) {
    return new ExactOperator(matrix);
  }

  static Operator of(Matrix matrix) {
    return new DenseOperator(matrix);
  }

  /** A Hermitian matrix whose eigensystem is known, and is kept. */
  static Operator of(Eigensystem system) {
    return new DenseOperator(system);
  }

  long rows();

  default long columns() {
    return rows();
  }

  /** Whether no float went into it. */
  default boolean isExact() {
    return false;
  }

  /** Every entry, exactly, if {@link #isExact}. Refuses a size past the dense limit. */
  default Optional<ExactMatrix> exact() {
    return Optional.empty();
  }

  /** Every entry, as a float. Refuses a size past the dense limit. */
  Matrix dense();

  Scalar trace();

  /** This operator applied to each column of a matrix. */
  default Matrix times(Matrix columns) {
    return dense().times(columns);
  }

  /** The largest entry of A − A†, or of its Pauli coefficients. The matrix must be square. */
  default double asymmetry() {
    Matrix matrix = dense();
    return matrix.minus(matrix.adjoint()).largestEntry();
  }

  /** The eigensystem. The matrix must be Hermitian. */
  Eigensystem eigensystem();

  default String shape() {
    return rows() + "×" + columns();
  }
}
