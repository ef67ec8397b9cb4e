package org.qfun.api;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.qfun.algebra.matrix.ExactMatrix;
import org.qfun.algebra.number.ExactComplex;
import org.qfun.algebra.number.Rational;
import org.qfun.algebra.support.QfunException;
import org.qfun.formats.data.DataFiles;
import org.qfun.formats.data.Datum;
import org.qfun.formats.data.PauliText;
import org.qfun.numeric.linear.Complex;
import org.qfun.numeric.operator.Operator;
import org.qfun.numeric.operator.PauliString;

/** A matrix to put behind an observable or a state. */
public final class Matrix {
  final Operator operator;

  Matrix(Supplier<Operator> operator) {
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

  /** A Pauli sum on numbered qubits, such as {@code Z0*Z2}, widened to so many. */
  public static Matrix pauli(String text, int qubits) {
    return new Matrix(() -> PauliText.parse(text, width(qubits)));
  }

  /** A matrix or a Pauli sum from a file, in any form that a script's {@code load} reads. */
  public static Matrix load(Path file) {
    return load(file, OptionalInt.empty());
  }

  /** The same, with a Pauli sum on numbered qubits widened to so many. */
  public static Matrix load(Path file, int qubits) {
    return load(file, width(qubits));
  }

  private static Matrix load(Path file, OptionalInt qubits) {
    return new Matrix(
        () -> {
          if (DataFiles.load(file, qubits) instanceof Datum.Array array) {
            return array.operator();
          }
          throw new QfunException(file + " holds no matrix");
        });
  }

  /**
   * Writes this as .npy, .json, .csv, .tsv, .txt or .dat, by the file's name. Only JSON keeps it
   * exact; JSON and .txt keep a Pauli sum a sum.
   */
  public void save(Path file) {
    Requests.answer(
        () -> {
          DataFiles.save(new Datum.Array(operator), file);
          return file;
        });
  }

  /** The number of rows. */
  public long dimension() {
    return operator.rows();
  }

  /** Whether no float went into it. */
  public boolean isExact() {
    return operator.isExact();
  }

  /** The real parts, by rows, rounded to floats. */
  public double[][] re() {
    return entries(Complex::re);
  }

  /** The imaginary parts, by rows, rounded to floats. */
  public double[][] im() {
    return entries(Complex::im);
  }

  private double[][] entries(ToDoubleFunction<Complex> part) {
    org.qfun.numeric.linear.Matrix dense = Requests.answer(operator::dense);
    double[][] rows = new double[dense.rows()][dense.columns()];
    for (int i = 0; i < rows.length; i++) {
      int row = i;
      Arrays.setAll(rows[i], column -> part.applyAsDouble(dense.get(row, column)));
    }
    return rows;
  }

  static OptionalInt width(int qubits) {
    return Requests.count("qubits", qubits, PauliString.MOST_QUBITS);
  }

  private static int requireSquare(int size, IntStream lengths) {
    if (size == 0 || lengths.anyMatch(length -> length != size)) {
      throw new IllegalArgumentException("the matrix must be square, and not empty");
    }
    return size;
  }
}
