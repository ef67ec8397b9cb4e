package org.qfun.numeric.operator;

import java.util.Arrays;
import org.qfun.algebra.support.Lazy;
import org.qfun.numeric.linear.Complex;
import org.qfun.numeric.linear.Eigensystem;
import org.qfun.numeric.linear.Matrix;
import org.qfun.numeric.linear.Scalar;

/** A dense matrix of floats, given by its entries or by its eigensystem; the other comes later. */
final class DenseOperator implements Operator {
  private final int rows;
  private final int columns;
  private final Lazy<Matrix> matrix;
  private final Lazy<Eigensystem> system;
  private final boolean spectral;

  DenseOperator(Matrix matrix) {
    this.rows = matrix.rows();
    this.columns = matrix.columns();
    this.matrix = new Lazy<>(() -> matrix);
    this.system = new Lazy<>(() -> Eigensystem.of(matrix.hermitianPart()));
    this.spectral = false;
  }

  DenseOperator(Eigensystem system) {
    this.rows = system.size();
    this.columns = system.size();
    this.matrix = new Lazy<>(system::matrix);
    this.system = new Lazy<>(() -> system);
    this.spectral = true;
  }

  /** Whether it was given by its eigensystem, so that functions of it cost next to nothing. */
  boolean isSpectral() {
    return spectral;
  }

  @Override
  public long rows() {
    return rows;
  }

  @Override
  public long columns() {
    return columns;
  }

  @Override
  public Matrix dense() {
    return matrix.get();
  }

  @Override
  public Scalar trace() {
    return spectral ? Complex.of(Arrays.stream(eigensystem().values()).sum()) : dense().trace();
  }

  @Override
  public double asymmetry() {
    return spectral ? 0 : Operator.super.asymmetry();
  }

  @Override
  public Eigensystem eigensystem() {
    return system.get();
  }
}
