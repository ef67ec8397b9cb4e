package org.qfun.dsl.operation;

import org.qfun.algebra.number.ExactComplex;
import org.qfun.algebra.support.QfunException;
import org.qfun.algebra.term.Expansion;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;
import org.qfun.algebra.word.Letter;
import org.qfun.dsl.call.Argument;
import org.qfun.dsl.call.Context;
import org.qfun.dsl.value.ClaimValue;
import org.qfun.dsl.value.ExactNumber;
import org.qfun.dsl.value.Infix;
import org.qfun.dsl.value.ListValue;
import org.qfun.dsl.value.MatrixValue;
import org.qfun.dsl.value.NumberValue;
import org.qfun.dsl.value.TermValue;
import org.qfun.dsl.value.Value;
import org.qfun.numeric.linear.Scalar;
import org.qfun.numeric.operator.Operator;
import org.qfun.numeric.operator.Operators;
import org.qfun.numeric.operator.PauliSum;
import org.qfun.numeric.state.Observable;

/** The operators on matrices and floats, and on matrices that stand among letters. */
public record MatrixCalculator(Context context) implements Calculator {

  public Arithmetic arithmetic() {
    return new Arithmetic(this);
  }

  public Comparisons comparisons() {
    return new Comparisons(this);
  }

  @Override
  public Value compute(Infix operator, Value left, Value right) {
    if (left instanceof NumberValue a && right instanceof NumberValue b) {
      return Elementary.power(a, b);
    } else if (operator == Infix.EQUAL) {
      return equal(left, right);
    } else if (operator == Infix.AT) {
      if (TermValue.termOf(right).isEmpty()) {
        throw new QfunException(
            "'@' puts an observable on a copy, as in O@1", "matrices multiply with *");
      }
      return arithmetic().place(amongLetters(left), right);
    } else if (operator != Infix.DIVIDE
        && operator != Infix.POWER
        && (Arithmetic.isOperator(left) || Arithmetic.isOperator(right))) {
      return Arithmetic.ofTerms(operator, amongLetters(left), amongLetters(right));
    }
    return MatrixOperations.apply(operator, plain(left), plain(right), context);
  }

  @Override
  public Term count(Value copy) {
    return CountParameters.count(new Argument(copy, "a copy's number", context));
  }

  @Override
  public boolean holds(Value claim) {
    return new Argument(claim, "each side of '=='", context).truth();
  }

  @Override
  public Expansion expansion() {
    return context.expansion();
  }

  /** Beside a matrix, any other symbolic value must be a number. */
  private Value plain(Value operand) {
    return operand instanceof TermValue symbolic
        ? context.number(symbolic.term()).orElseThrow(() -> mixed(operand))
        : operand;
  }

  private ClaimValue equal(Value left, Value right) {
    if (left instanceof TermValue || right instanceof TermValue) {
      throw mixed(left instanceof TermValue ? left : right);
    }
    Comparisons comparisons = comparisons();
    if (left instanceof MatrixValue m
        && m.operator() instanceof PauliSum p
        && right instanceof MatrixValue other
        && other.operator() instanceof PauliSum q) {
      return p.qubits() == q.qubits()
          ? comparisons.equal(MatrixOperations.difference(p, q), ExactNumber.ZERO)
          : comparisons.equal(ExactNumber.of(p.qubits()), ExactNumber.of(q.qubits()));
    }
    Value a = left instanceof MatrixValue matrix ? matrix.asRows() : left;
    Value b = right instanceof MatrixValue matrix ? matrix.asRows() : right;
    if (a instanceof ListValue && b instanceof ListValue) {
      return comparisons.equal(a, b);
    }
    throw Arithmetic.undefined(Infix.EQUAL, left, right);
  }

  /** The term for an operand. A square matrix is A + iB, with a letter for each Hermitian part. */
  private Term amongLetters(Value operand) {
    if (operand instanceof TermValue symbolic) {
      return symbolic.term();
    }
    Operator m = Matrices.operator(new Argument(operand, "this operand", context), context);
    if (m.rows() != m.columns()) {
      throw new QfunException(
          "a " + m.shape() + " matrix cannot stand among letters: it is not square",
          "matrix(rho) is the matrix behind a letter");
    }
    if (Operators.isHermitian(m)) {
      Letter letter =
          context.letterFor(
              operand instanceof MatrixValue matrix ? matrix.observable() : Observable.of(m));
      context.standsFor(letter, operand);
      return Terms.letter(letter);
    }
    Operator turned = Operators.times(Scalar.of(ExactComplex.I.negate()), m);
    Term imaginary = Terms.product(Terms.number(ExactComplex.I), hermitianPart(turned));
    return Operators.isHermitian(turned) ? imaginary : Terms.sum(hermitianPart(m), imaginary);
  }

  private Term hermitianPart(Operator m) {
    Operator twice = Operators.plus(m, Operators.adjoint(m));
    return Terms.letter(context.letterFor(Observable.of(Operators.times(Scalar.of(1, 2), twice))));
  }

  private static QfunException mixed(Value symbolic) {
    return new QfunException(
        "cannot combine a matrix with " + symbolic.kind(),
        Arithmetic.isScalar(symbolic)
            ? "a matrix holds numbers: use value(..) or at(..) first"
            : "take matrix(..) of the other side; among letters the identity is 1");
  }
}
