package org.qfun.verifier.witness;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/** A complex matrix A + iB of floats, held as the real [[A, −B], [B, A]] for Commons Math. */
public record FloatMatrix(RealMatrix real) {
  static FloatMatrix of(int size, BiFunction<Integer, Integer, Complex> entry) {
    RealMatrix real = MatrixUtils.createRealMatrix(2 * size, 2 * size);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        Complex z = entry.apply(i, j);
        real.setEntry(i, j, z.getReal());
        real.setEntry(i + size, j + size, z.getReal());
        real.setEntry(i + size, j, z.getImaginary());
        real.setEntry(i, j + size, -z.getImaginary());
      }
    }
    return new FloatMatrix(real);
  }

  static FloatMatrix scalar(int size, Complex z) {
    return of(size, (i, j) -> i.equals(j) ? z : Complex.ZERO);
  }

  public int size() {
    return real.getRowDimension() / 2;
  }

  public double re(int row, int column) {
    return real.getEntry(row, column);
  }

  public double im(int row, int column) {
    return real.getEntry(row + size(), column);
  }

  FloatMatrix plus(FloatMatrix other) {
    return new FloatMatrix(real.add(other.real));
  }

  FloatMatrix times(FloatMatrix other) {
    return new FloatMatrix(real.multiply(other.real));
  }

  FloatMatrix over(double divisor) {
    return new FloatMatrix(real.scalarMultiply(1 / divisor));
  }

  /** With each diagonal entry counted as often as its multiplicity says. */
  Complex trace(List<Integer> multiplicities) {
    Complex sum = Complex.ZERO;
    for (int i = 0; i < size(); i++) {
      sum = sum.add(new Complex(re(i, i), im(i, i)).multiply(multiplicities.get(i)));
    }
    return sum;
  }

  double norm() {
    return new SingularValueDecomposition(real).getNorm();
  }

  /** A function of a Hermitian matrix. */
  FloatMatrix map(DoubleUnaryOperator function) {
    EigenDecomposition eigen =
        new EigenDecomposition(real.add(real.transpose()).scalarMultiply(0.5));
    double[] values = Arrays.stream(eigen.getRealEigenvalues()).map(function).toArray();
    return new FloatMatrix(
        eigen
            .getV()
            .multiply(MatrixUtils.createRealDiagonalMatrix(values))
            .multiply(eigen.getVT()));
  }
}
