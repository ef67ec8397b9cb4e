package org.qfun.api;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.qfun.algebra.matrix.ExactMatrix;
import org.qfun.algebra.number.ExactComplex;
import org.qfun.algebra.number.Rational;
import org.qfun.algebra.support.QfunException;
import org.qfun.formats.data.DataFiles;
import org.qfun.formats.data.Datum;
import org.qfun.formats.data.PauliText;
import org.qfun.formats.data.Request;
import org.qfun.numeric.linear.Complex;
import org.qfun.numeric.operator.Operator;

/** A matrix to put behind an observable or a state. */
public final class Matrix {
  final Operator operator;

  private Matrix(Supplier<Operator> operator) {
    this.operator = Requests.answer(operator);
  }

  /** An exact real matrix: whole numbers, by rows, over one denominator. */
  public static Matrix exact(long[][] numerators, long denominator) {
    int size =
        requireSquare(numerators.length, Arrays.stream(numerators).mapToInt(row -> row.length));
    return new Matrix(
        () ->
            Operator.of(
                ExactMatrix.of(
                    size,
                    size,
                    (i, j) -> ExactComplex.of(Rational.of(numerators[i][j], denominator)))));
  }

  /** A matrix of floats, from its real and imaginary parts, by rows. */
  public static Matrix of(double[][] real, double[][] imaginary) {
    int size = requireSquare(real.length, Arrays.stream(real).mapToInt(row -> row.length));
    requireSquare(
        size,
        IntStream.concat(
            IntStream.of(imaginary.length), Arrays.stream(imaginary).mapToInt(row -> row.length)));
    return new Matrix(
        () ->
            Operator.of(
                org.qfun.numeric.linear.Matrix.of(
                    size, size, (i, j) -> new Complex(real[i][j], imaginary[i][j]))));
  }

  /** A Pauli sum such as {@code 0.5*XZ - 0.25*ZI}. */
  public static Matrix pauli(String text) {
    return new Matrix(() -> PauliText.parse(text, OptionalInt.empty()));
  }

  /** A matrix or a Pauli sum from a file, in any form that a script's {@code load} reads. */
  public static Matrix load(Path file) {
    return new Matrix(
        () -> {
          if (DataFiles.load(file, Request.ANY) instanceof Datum.Array array) {
            return array.operator();
          }
          throw new QfunException(file + " holds no matrix");
        });
  }

  private static int requireSquare(int size, IntStream lengths) {
    if (size == 0 || lengths.anyMatch(length -> length != size)) {
      throw new IllegalArgumentException("the matrix must be square, and not empty");
    }
    return size;
  }
}
