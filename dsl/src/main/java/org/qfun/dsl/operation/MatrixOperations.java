package org.qfun.dsl.operation;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.qfun.algebra.support.QfunException;
import org.qfun.algebra.term.Operation;
import org.qfun.algebra.word.Letter;
import org.qfun.dsl.call.Argument;
import org.qfun.dsl.call.Context;
import org.qfun.dsl.value.ExactNumber;
import org.qfun.dsl.value.Infix;
import org.qfun.dsl.value.ListValue;
import org.qfun.dsl.value.MatrixValue;
import org.qfun.dsl.value.NumberValue;
import org.qfun.dsl.value.Value;
import org.qfun.numeric.interval.ElementaryFunction;
import org.qfun.numeric.linear.Complex;
import org.qfun.numeric.linear.Scalar;
import org.qfun.numeric.operator.MatrixFunctions;
import org.qfun.numeric.operator.Operator;
import org.qfun.numeric.operator.Operators;
import org.qfun.numeric.operator.PauliSum;
import org.qfun.numeric.value.Norms;

/** Everything that the interpreter and the general built-ins do with a matrix. */
public final class MatrixOperations {
  private MatrixOperations() {}

  /**
   * One of {@code + - * / ^}, where an operand is a matrix, and none is symbolic. A number in a sum
   * is that multiple of the identity, and a list of numbers in a product is a column.
   */
  public static Value apply(Infix infix, Value left, Value right, Context context) {
    if (left instanceof NumberValue number && infix != Infix.DIVIDE && infix != Infix.POWER) {
      Operator b = operand(right, context);
      return new MatrixValue(
          infix == Infix.TIMES
              ? Operators.times(number.scalar(), b)
              : Operators.plus(
                  infix == Infix.PLUS ? b : Operators.times(Scalar.ONE.negate(), b),
                  number.scalar()));
    }
    if (left.isMatrix() && right instanceof NumberValue number) {
      Operator a = operand(left, context);
      Operator result = withNumber(infix, a, number);
      if (infix == Infix.POWER && underflows(a, result)) {
        context.noteOnce(
            "this power is too small for floats; for a declared state, value(..) gives ratios,"
                + " roots and logarithms of any power");
      }
      return new MatrixValue(result);
    }
    if (infix == Infix.TIMES && left instanceof ListValue && !left.isMatrix()) {
      Operator row = operand(right, context);
      if (row.rows() == 1) {
        return new MatrixValue(Operators.times(operand(left, context), row));
      }
    }
    if (left.isMatrix()
        && (right.isMatrix() || (infix == Infix.TIMES && right instanceof ListValue))
        && infix != Infix.DIVIDE
        && infix != Infix.POWER) {
      Operator a = operand(left, context);
      Operator b = operand(right, context);
      MatrixValue result =
          new MatrixValue(
              infix == Infix.TIMES
                  ? Operators.times(a, b)
                  : infix == Infix.PLUS ? Operators.plus(a, b) : Operators.minus(a, b));
      return right.isMatrix()
          ? result
          : ListValue.of(
              IntStream.range(0, result.rows()).mapToObj(i -> result.get(i, 0)).toList());
    }
    throw Arithmetic.undefined(infix, left, right);
  }

  /** No power of a Hermitian matrix vanishes, unless the matrix does. */
  private static boolean underflows(Operator base, Operator power) {
    return !power.isExact()
        && Operators.scale(power) < Double.MIN_NORMAL
        && Operators.scale(base) > 0
        && Operators.isHermitian(base);
  }

  private static Operator withNumber(Infix infix, Operator a, NumberValue number) {
    Scalar c = number.scalar();
    return switch (infix) {
      case PLUS -> Operators.plus(a, c);
      case MINUS -> Operators.plus(a, c.negate());
      case TIMES -> Operators.times(c, a);
      case DIVIDE -> Operators.times(Scalar.ONE.dividedBy(c), a);
      default -> power(a, number);
    };
  }

  private static Operator power(Operator a, NumberValue exponent) {
    double k = exponent.re();
    if (!exponent.isReal() || !(Math.abs(k) <= Integer.MAX_VALUE)) {
      throw new QfunException(
          "the exponent of a matrix must be real, and at most " + Integer.MAX_VALUE + " in size");
    }
    boolean whole = exponent instanceof ExactNumber exact ? exact.value().isInteger() : k % 1 == 0;
    if (!whole) {
      return MatrixFunctions.apply("this power", x -> Math.pow(x, k), a);
    }
    Operator base = exponent instanceof ExactNumber ? a : Operators.approximate(a);
    return Operators.power(k < 0 ? MatrixFunctions.inverse(base) : base, (int) Math.abs(k));
  }

  private static Operator operand(Value value, Context context) {
    return Matrices.operator(new Argument(value, "this operand", context), context);
  }

  /** The matrix to keep behind a new letter, once it is found to be a state or an observable. */
  public static MatrixValue bind(Letter letter, Argument matrix, Context context) {
    return letter.isState()
        ? new MatrixValue(Matrices.state(matrix, context))
        : new MatrixValue(Matrices.observable(matrix, context));
  }

  public static Value trace(Argument matrix) {
    Operator a = written(matrix);
    Operators.requireSquare(a, "take the trace of");
    return NumberValue.of(a.trace());
  }

  public static Value adjoint(Argument matrix) {
    return new MatrixValue(Operators.adjoint(written(matrix)));
  }

  /** The operator norm, which for a list of numbers is its length as a vector. */
  public static Value norm(Argument matrix) {
    return NumberValue.of(Norms.of(written(matrix)));
  }

  /** The same matrix in floats. */
  public static Value approximate(MatrixValue matrix) {
    return new MatrixValue(Operators.approximate(matrix.operator()));
  }

  /** An elementary function of a matrix, through its eigenvalues. */
  public static Value function(Operation function, Argument matrix) {
    DoubleUnaryOperator f =
        function == Operation.SQRT ? Math::sqrt : ElementaryFunction.valueOf(function.name())::at;
    Operator a = written(matrix);
    if (function == Operation.SIN || function == Operation.COS) {
      MatrixFunctions.requirePhases(a);
    }
    return new MatrixValue(
        function == Operation.EXP
            ? MatrixFunctions.exp(a)
            : MatrixFunctions.apply(function.label(), f, a));
  }

  /** A Pauli coefficient of the difference, which is 0 only if the two are equal. */
  static NumberValue difference(PauliSum left, PauliSum right) {
    PauliSum difference = left.plus(right.map(Scalar::negate));
    Scalar zero = difference.isExact() ? Scalar.ZERO : Complex.of(0);
    return NumberValue.of(difference.terms().values().stream().findFirst().orElse(zero));
  }

  /** A matrix that no letter stands for. */
  private static Operator written(Argument x) {
    if (x.value() instanceof MatrixValue matrix) {
      return matrix.operator();
    }
    if (!x.isList() || x.list().isEmpty()) {
      throw x.mustBe("a matrix");
    }
    return Matrices.literal(x);
  }
}
