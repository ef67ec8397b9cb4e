package org.qfun.formats.qasm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.qfun.algebra.support.Limit;
import org.qfun.formats.qasm.Tokens.Token;

/** Reads the expressions that give angles and indices. */
final class Arithmetic {
  private static final Map<String, DoubleUnaryOperator> FUNCTIONS =
      Map.of(
          "sin", StrictMath::sin,
          "cos", StrictMath::cos,
          "tan", StrictMath::tan,
          "arcsin", StrictMath::asin,
          "arccos", StrictMath::acos,
          "arctan", StrictMath::atan,
          "exp", StrictMath::exp,
          "ln", StrictMath::log,
          "log", StrictMath::log,
          "sqrt", StrictMath::sqrt);

  private final Tokens tokens;
  private final Map<String, Expression> constants = new HashMap<>();
  private Map<String, Integer> parameters = Map.of();
  private boolean versionTwo;
  private int depth;

  /**
   * A value, given those of the enclosing gate's parameters, and whether its type is an integer.
   */
  record Expression(ToDoubleFunction<double[]> value, boolean integer) {
    static Expression constant(double value, boolean integer) {
      return new Expression(arguments -> value, integer);
    }

    double at(double... arguments) {
      return value.applyAsDouble(arguments);
    }
  }

  Arithmetic(Tokens tokens) {
    this.tokens = tokens;
    Map.of(
            "pi",
            Math.PI,
            "π",
            Math.PI,
            "tau",
            2 * Math.PI,
            "τ",
            2 * Math.PI,
            "euler",
            Math.E,
            "ℇ",
            Math.E)
        .forEach((name, value) -> define(name, value, false));
  }

  /** In OpenQASM 2, ^ is a power and all numbers are real. */
  void useVersionTwo(boolean two) {
    versionTwo = two;
  }

  void define(String name, double value, boolean integer) {
    constants.put(name, Expression.constant(value, integer));
  }

  /** Sets the names of the enclosing gate's parameters, with their positions. */
  void enter(Map<String, Integer> names) {
    parameters = names;
  }

  /** Reads a whole number that no parameter affects. */
  int integer(String role) {
    Token start = tokens.peek();
    double[] unknown = new double[parameters.size()];
    Arrays.fill(unknown, Double.NaN);
    double value = expression().at(unknown);
    if (value != (int) value || Math.abs(value) > 1e9) {
      throw tokens.error(
          start, role + " must be a fixed whole number, of at most nine digits", null);
    }
    return (int) value;
  }

  Expression expression() {
    return chain("+", "-", () -> chain("*", "/", this::signed));
  }

  /** Operands of one precedence are folded in a loop, so that a long sum is no deep recursion. */
  private Expression chain(String direct, String inverse, Supplier<Expression> operand) {
    List<Expression> operands = new ArrayList<>(List.of(operand.get()));
    List<Token> signs = new ArrayList<>();
    while (tokens.at(direct) || tokens.at(inverse)) {
      signs.add(tokens.take());
      operands.add(operand.get());
    }
    if (signs.isEmpty()) {
      return operands.get(0);
    }
    long integers = operands.stream().takeWhile(Expression::integer).count();
    return new Expression(
        arguments -> {
          double value = operands.get(0).at(arguments);
          for (int i = 1; i < operands.size(); i++) {
            value = apply(signs.get(i - 1), value, operands.get(i).at(arguments), i < integers);
          }
          return value;
        },
        integers == operands.size());
  }

  private double apply(Token sign, double a, double b, boolean integers) {
    if (integers && sign.text().equals("/") && b != 0 && a % b != 0) {
      throw tokens.error(
          sign,
          "this divides two integers, which OpenQASM 3 rounds to an integer",
          "write one of them with a decimal point, as in 1.0/3");
    }
    return switch (sign.text()) {
      case "+" -> a + b;
      case "-" -> a - b;
      case "*" -> a * b;
      default -> a / b;
    };
  }

  private Expression signed() {
    if (++depth > Math.min(100, Limit.NESTING.value())) {
      throw tokens.error(tokens.peek(), "this expression is nested too deeply", "write its value");
    }
    Expression result;
    if (tokens.accept("-")) {
      Expression operand = signed();
      result = new Expression(arguments -> -operand.at(arguments), operand.integer());
    } else {
      result = tokens.accept("+") ? signed() : power();
    }
    depth--;
    return result;
  }

  private Expression power() {
    Expression base = primary();
    if (tokens.at("^") && !versionTwo) {
      throw tokens.error(
          tokens.peek(), "in OpenQASM 3, ^ is an exclusive or", "write a power as **");
    }
    if (!tokens.accept("^") && !tokens.accept("**")) {
      return base;
    }
    Expression exponent = signed();
    return new Expression(
        arguments -> StrictMath.pow(base.at(arguments), exponent.at(arguments)),
        base.integer() && exponent.integer());
  }

  private Expression primary() {
    if (tokens.peek().isNumber()) {
      String digits = tokens.take().text().replace("_", "");
      return Expression.constant(
          Double.parseDouble(digits), !versionTwo && digits.matches("[0-9]+"));
    }
    if (tokens.accept("(")) {
      Expression inner = expression();
      tokens.expect(")");
      return inner;
    }
    Token name = tokens.name("a number");
    DoubleUnaryOperator function =
        FUNCTIONS.get(name.text().replaceFirst("^a(?=sin|cos|tan)", "arc"));
    if (function != null && tokens.at("(")) {
      Expression argument = primary();
      return new Expression(arguments -> function.applyAsDouble(argument.at(arguments)), false);
    }
    Integer position = parameters.get(name.text());
    Expression known =
        position == null
            ? constants.get(name.text())
            : new Expression(arguments -> arguments[position], false);
    if (known == null) {
      throw tokens.error(name, name + " has no value here", "give each angle as a number");
    }
    return known;
  }
}
