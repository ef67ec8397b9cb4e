package org.qfun.dsl.operation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.qfun.algebra.support.Cancellation;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.support.QfunException;
import org.qfun.algebra.term.Operation;
import org.qfun.algebra.term.Sort;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;
import org.qfun.dsl.value.ExactNumber;
import org.qfun.dsl.value.FunctionValue;
import org.qfun.dsl.value.Infix;
import org.qfun.dsl.value.ListValue;
import org.qfun.dsl.value.MatrixValue;
import org.qfun.dsl.value.NumberValue;
import org.qfun.dsl.value.Origin;
import org.qfun.dsl.value.TermValue;
import org.qfun.dsl.value.TextValue;
import org.qfun.dsl.value.Value;

/** The operators {@code + - * / ^ @}. On symbolic values they build terms, and work nothing out. */
public final class Arithmetic {
  private final Calculator calculator;

  public Arithmetic(Calculator calculator) {
    this.calculator = calculator;
  }

  public Value apply(Infix operator, Value left, Value right) {
    if (left instanceof NumberValue a && right instanceof NumberValue b && operator != Infix.AT) {
      return Origin.traced(
          ofNumbers(operator, a, b), x -> ofTerms(operator, x.get(0), x.get(1)).term(), a, b);
    }
    if ((left.isMatrix() || right.isMatrix()) && !isEntrywise(operator, left, right)) {
      return ParametricMatrices.operate(operator, left, right, calculator)
          .orElseGet(() -> calculator.compute(operator, left, right));
    }
    Optional<Term> x = TermValue.termOf(left);
    Optional<Term> y = TermValue.termOf(right);
    if (x.isPresent() && operator == Infix.AT) {
      return place(x.get(), right);
    } else if (x.isPresent() && y.isPresent()) {
      return ofTerms(operator, x.get(), y.get());
    } else if (left instanceof TextValue a
        && right instanceof TextValue b
        && operator == Infix.PLUS) {
      Limit.ENTRIES.check((double) a.text().length() + b.text().length(), "this string");
      return new TextValue(a.text() + b.text());
    }
    return ofLists(operator, left, right);
  }

  private NumberValue ofNumbers(Infix operator, NumberValue a, NumberValue b) {
    return switch (operator) {
      case PLUS -> Numbers.plus(a, b);
      case MINUS -> Numbers.minus(a, b);
      case TIMES -> Numbers.times(a, b);
      case DIVIDE -> Numbers.divide(a, b);
      default ->
          a instanceof ExactNumber x && b instanceof ExactNumber k && k.value().isInteger()
              ? Numbers.power(x.value(), k.value().re().numerator())
              : (NumberValue) calculator.compute(operator, a, b);
    };
  }

  /** Rows with symbols in them can be added and scaled, where lists and matrices agree. */
  private static boolean isEntrywise(Infix operator, Value left, Value right) {
    boolean additive = operator == Infix.PLUS || operator == Infix.MINUS;
    boolean scales =
        (operator == Infix.TIMES && isScalar(left))
            || ((operator == Infix.TIMES || operator == Infix.DIVIDE) && isScalar(right));
    return !(left instanceof MatrixValue || right instanceof MatrixValue)
        && (scales || (additive && left.isMatrix() && right.isMatrix()))
        && (hasSymbol(left) || hasSymbol(right));
  }

  private static boolean hasSymbol(Value value) {
    return value instanceof ListValue list
        ? list.items().stream().anyMatch(Arithmetic::hasSymbol)
        : value instanceof TermValue;
  }

  static boolean isScalar(Value value) {
    return value instanceof NumberValue
        || (value instanceof TermValue symbolic && symbolic.term().sort() == Sort.SCALAR);
  }

  public static boolean isOperator(Value value) {
    return value instanceof TermValue symbolic && symbolic.term().sort() == Sort.OPERATOR;
  }

  static TermValue ofTerms(Infix operator, Term left, Term right) {
    if (operator == Infix.DIVIDE && TermValue.of(right) instanceof NumberValue x && x.isZero()) {
      throw new QfunException("division by zero");
    }
    return new TermValue(
        switch (operator) {
          case PLUS -> Terms.sum(left, right);
          case MINUS -> Terms.difference(left, right);
          case TIMES -> Terms.product(left, right);
          case DIVIDE -> Terms.quotient(left, right);
          case POWER -> power(left, right);
          default -> throw new IllegalArgumentException(operator + " is not arithmetic");
        });
  }

  /** The inverse of a permutation is its adjoint. */
  private static Term power(Term base, Term exponent) {
    boolean permutation =
        base.is(Operation.CYCLE) || base.is(Operation.SHIFT) || base.is(Operation.PERM);
    return permutation && exponent instanceof Term.Constant k && k.value().re().signum() < 0
        ? Terms.power(Terms.dag(base), Terms.negate(exponent))
        : Terms.power(base, exponent);
  }

  Value place(Term operator, Value copy) {
    if (TermValue.of(operator) instanceof NumberValue && !operator.equals(Terms.ONE)) {
      // Most likely O^2@1, which is O^(2@1).
      throw new QfunException(
          "'@' puts an observable on a copy, and this is a number",
          "@ binds tightest, so write (O^2)@1");
    }
    return new TermValue(Terms.place(operator, calculator.count(copy)));
  }

  public Value negate(Value operand) {
    if (operand instanceof TermValue symbolic) {
      return new TermValue(Terms.negate(symbolic.term()));
    }
    if (operand instanceof NumberValue number) {
      return Origin.traced(Numbers.negate(number), x -> Terms.negate(x.get(0)), number);
    }
    if (operand instanceof ListValue || operand instanceof MatrixValue) {
      return apply(Infix.TIMES, ExactNumber.of(-1), operand);
    }
    throw new QfunException(operand.kind() + " has no negative");
  }

  public Value commutator(Value x, Value y) {
    return apply(Infix.MINUS, apply(Infix.TIMES, x, y), apply(Infix.TIMES, y, x));
  }

  /** Starts a sum or a product with many operands. */
  public Fold fold(Value first) {
    return new Fold(this, first);
  }

  /** The sum or the product of a list, from left to right. */
  public Value total(Infix operator, List<Value> items) {
    if (items.isEmpty()) {
      return operator == Infix.PLUS ? ExactNumber.ZERO : ExactNumber.ONE;
    }
    Optional<Value> product = operator == Infix.TIMES ? ExactProducts.of(items) : Optional.empty();
    if (product.isPresent()) {
      return product.get();
    }
    Fold fold = fold(items.get(0));
    items.subList(1, items.size()).forEach(item -> fold.add(operator, item));
    return fold.result();
  }

  /** A list is a vector: two add entry by entry, and a scalar scales one. */
  private Value ofLists(Infix operator, Value left, Value right) {
    boolean additive = operator == Infix.PLUS || operator == Infix.MINUS;
    if (left instanceof ListValue a && right instanceof ListValue b) {
      if (additive && a.size() != b.size()) {
        throw new QfunException(
            "these lists differ in length: " + a.size() + " and " + b.size(),
            "lists add entry by entry; to join them, use concat(xs, ys)");
      } else if (additive) {
        return each(a.size(), i -> apply(operator, a.items().get(i), b.items().get(i)));
      }
    } else if (left instanceof ListValue a
        && (operator == Infix.TIMES || operator == Infix.DIVIDE)) {
      requireScales(a, right);
      return each(a.size(), i -> apply(operator, a.items().get(i), right));
    } else if (right instanceof ListValue b && operator == Infix.TIMES) {
      requireScales(b, left);
      return each(b.size(), i -> apply(operator, left, b.items().get(i)));
    }
    throw undefined(operator, left, right);
  }

  /** A list of lists reads as a matrix, which an operator would not multiply entry by entry. */
  private static void requireScales(ListValue list, Value factor) {
    if (isOperator(factor) && list.items().stream().anyMatch(ListValue.class::isInstance)) {
      throw new QfunException(
          "a list of lists can be scaled by a number, and not by " + factor.kind(),
          "a matrix holds numbers; to work on each entry, write [.. for x in xs]");
    }
  }

  private static Value each(int size, IntFunction<Value> entry) {
    List<Value> entries = new ArrayList<>(size);
    for (int i = 0; i < size; i++) {
      Cancellation.check();
      entries.add(entry.apply(i));
    }
    return ListValue.of(entries);
  }

  /** The error for operands that an operator does not take. */
  public static QfunException undefined(Infix operator, Value left, Value right) {
    String hint = null;
    if (left instanceof FunctionValue || right instanceof FunctionValue) {
      FunctionValue function = (FunctionValue) (left instanceof FunctionValue ? left : right);
      hint = "give the function its arguments: " + function.signature();
    } else if (left instanceof ListValue || right instanceof ListValue) {
      hint = "to work on each entry, write [.. for x in xs]";
    }
    return new QfunException(
        "'" + operator + "' cannot combine " + left.kind() + " and " + right.kind(), hint);
  }
}
