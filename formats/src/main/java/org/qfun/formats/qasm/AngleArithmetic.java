package org.qfun.formats.qasm;

import static java.util.Map.entry;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;
import org.qfun.formats.qasm.grammar.QasmBaseVisitor;
import org.qfun.formats.qasm.grammar.QasmParser.ArgumentsContext;
import org.qfun.formats.qasm.grammar.QasmParser.BinaryContext;
import org.qfun.formats.qasm.grammar.QasmParser.ConstantContext;
import org.qfun.formats.qasm.grammar.QasmParser.ExpressionContext;
import org.qfun.formats.qasm.grammar.QasmParser.GroupContext;
import org.qfun.formats.qasm.grammar.QasmParser.LiteralContext;
import org.qfun.formats.qasm.grammar.QasmParser.NamedContext;
import org.qfun.formats.qasm.grammar.QasmParser.SizeContext;
import org.qfun.formats.qasm.grammar.QasmParser.UnaryContext;

/**
 * Compiles the expressions that give angles and indices. What is not a real number becomes NaN,
 * which is an error only where a standard gate uses it.
 */
final class AngleArithmetic extends QasmBaseVisitor<AngleArithmetic.Expression> {
  private static final double TURN = 2 * Math.PI;
  private static final Map<String, DoubleUnaryOperator> FUNCTIONS =
      Map.ofEntries(
          entry("sin", StrictMath::sin),
          entry("cos", StrictMath::cos),
          entry("tan", StrictMath::tan),
          entry("arcsin", StrictMath::asin),
          entry("arccos", StrictMath::acos),
          entry("arctan", StrictMath::atan),
          entry("exp", StrictMath::exp),
          entry("ln", StrictMath::log),
          entry("log", StrictMath::log),
          entry("sqrt", StrictMath::sqrt),
          entry("floor", Math::floor),
          entry("ceiling", Math::ceil),
          entry("popcount", x -> x >= 0 ? whole(x, 0, Long.bitCount((long) x)) : Double.NaN));

  private final ProgramSyntax syntax;
  private final Map<String, Expression> constants = new HashMap<>();
  private Map<String, Integer> parameters = Map.of();
  private boolean versionTwo;

  enum Type {
    INTEGER,
    FLOAT,
    ANGLE
  }

  /** A value, given those of the enclosing gate's parameters. */
  record Expression(ToDoubleFunction<double[]> value, Type type) {
    static Expression constant(double value, Type type) {
      return new Expression(arguments -> value, type);
    }

    /** A value of the type angle lies in [0, 2π). */
    double at(double... arguments) {
      double x = value.applyAsDouble(arguments);
      return type == Type.ANGLE ? x - TURN * Math.floor(x / TURN) : x;
    }

    Expression map(DoubleUnaryOperator function, Type result) {
      return new Expression(arguments -> function.applyAsDouble(at(arguments)), result);
    }
  }

  private record Step(DoubleBinaryOperator operator, Expression operand, Type result) {}

  AngleArithmetic(ProgramSyntax syntax) {
    this.syntax = syntax;
    Map.of("pi", Math.PI, "π", Math.PI, "tau", TURN, "τ", TURN, "euler", Math.E, "ℇ", Math.E)
        .forEach((name, value) -> constants.put(name, Expression.constant(value, Type.FLOAT)));
    constants.put("true", Expression.constant(1, Type.INTEGER));
    constants.put("false", Expression.constant(0, Type.INTEGER));
  }

  /** In OpenQASM 2, ^ is a power and all numbers are real. */
  void useVersionTwo(boolean two) {
    versionTwo = two;
  }

  /** Sets the names of the enclosing gate's parameters, with their positions. */
  void enter(Map<String, Integer> names) {
    parameters = names;
  }

  void define(ConstantContext line) {
    Expression value =
        line.type.getText().endsWith("int")
            ? Expression.constant(
                integer(line.expression(), ProgramSyntax.quote(line.name)), Type.INTEGER)
            : cast(line.type, line.size(), visit(line.expression()));
    constants.put(line.name.getText(), Expression.constant(value.at(), value.type()));
  }

  /** A whole number that no parameter affects. */
  int integer(ExpressionContext tree, String role) {
    double[] unknown = new double[parameters.size()];
    Arrays.fill(unknown, Double.NaN);
    double value = visit(tree).at(unknown);
    if (value != (int) value || Math.abs(value) > 1e9) {
      throw syntax.error(
          tree.start, role + " must be a fixed whole number, of at most nine digits", null);
    }
    return (int) value;
  }

  static List<ExpressionContext> items(@Nullable ArgumentsContext tree) {
    return tree == null || tree.list() == null ? List.of() : tree.list().expression();
  }

  @Override
  public Expression visitGroup(GroupContext tree) {
    return visit(tree.expression());
  }

  @Override
  public Expression visitLiteral(LiteralContext tree) {
    String digits = tree.start.getText().replace("_", "");
    if (tree.RADIX() != null) {
      int radix = 2 << "b ox".indexOf(Character.toLowerCase(digits.charAt(1)));
      double value =
          digits
              .chars()
              .skip(2)
              .mapToDouble(c -> Character.digit(c, radix))
              .reduce(0, (a, b) -> a * radix + b);
      return Expression.constant(value, Type.INTEGER);
    }
    boolean integer = !versionTwo && digits.chars().allMatch(Character::isDigit);
    return Expression.constant(
        tree.NUMBER() == null ? Double.NaN : Double.parseDouble(digits),
        integer ? Type.INTEGER : Type.FLOAT);
  }

  @Override
  public Expression visitUnary(UnaryContext tree) {
    Expression operand = visit(tree.expression());
    return switch (tree.op.getText()) {
      case "-" -> operand.map(x -> -x, operand.type());
      case "!" -> operand.map(x -> truth(x, 0, x == 0), Type.INTEGER);
      default -> operand;
    };
  }

  /** The left operands are folded in a loop, so that a long sum is no deep recursion. */
  @Override
  public Expression visitBinary(BinaryContext tree) {
    Deque<BinaryContext> spine = new ArrayDeque<>(List.of(tree));
    while (spine.getFirst().expression(0) instanceof BinaryContext left) {
      spine.push(left);
    }
    Expression first = visit(spine.getFirst().expression(0));
    List<Step> steps = new ArrayList<>();
    Type type = first.type();
    for (BinaryContext link : spine) {
      steps.add(step(link.op, type, visit(link.expression(1))));
      type = steps.get(steps.size() - 1).result();
    }
    return fold(first, steps);
  }

  private static Expression fold(Expression first, List<Step> steps) {
    return new Expression(
        arguments -> {
          double value = first.at(arguments);
          for (Step step : steps) {
            value = step.operator().applyAsDouble(value, step.operand().at(arguments));
            value = Expression.constant(value, step.result()).at(arguments);
          }
          return value;
        },
        steps.get(steps.size() - 1).result());
  }

  private Step step(Token sign, Type left, Expression right) {
    Type wider = left.compareTo(right.type()) > 0 ? left : right.type();
    if (sign.getText().equals("^") && !versionTwo) {
      throw syntax.error(sign, "in OpenQASM 3, ^ is an exclusive or", "write a power as **");
    }
    boolean alike = left == right.type() && left != Type.FLOAT;
    return switch (sign.getText()) {
      case "+" -> new Step((a, b) -> a + b, right, wider);
      case "-" -> new Step((a, b) -> a - b, right, wider);
      case "*" -> new Step((a, b) -> a * b, right, wider);
      case "/" ->
          new Step((a, b) -> divide(sign, a, b, alike), right, alike ? Type.INTEGER : wider);
      case "%", "mod" -> new Step((a, b) -> a % b, right, wider);
      case "**", "^", "pow" -> new Step(StrictMath::pow, right, wider);
      default -> new Step(logic(sign.getText()), right, Type.INTEGER);
    };
  }

  private double divide(Token sign, double a, double b, boolean rounds) {
    if (rounds && b != 0 && a % b != 0) {
      throw syntax.error(
          sign,
          "this divides two integers or two angles, which OpenQASM 3 rounds to an integer",
          "make one of them a float, as in 1.0/3");
    }
    return a / b;
  }

  private static DoubleBinaryOperator logic(String sign) {
    return switch (sign) {
      case "<<" -> (a, b) -> whole(a, b, Math.scalb(a, (int) b));
      case ">>" -> (a, b) -> whole(a, b, Math.floor(Math.scalb(a, (int) -b)));
      case "&" -> (a, b) -> whole(a, b, (double) ((long) a & (long) b));
      case "|" -> (a, b) -> whole(a, b, (double) ((long) a | (long) b));
      case "<" -> (a, b) -> truth(a, b, a < b);
      case "<=" -> (a, b) -> truth(a, b, a <= b);
      case ">" -> (a, b) -> truth(a, b, a > b);
      case ">=" -> (a, b) -> truth(a, b, a >= b);
      case "==" -> (a, b) -> truth(a, b, a == b);
      case "!=" -> (a, b) -> truth(a, b, a != b);
      case "&&" -> (a, b) -> truth(a, b, a != 0 && b != 0);
      default -> (a, b) -> truth(a, b, a != 0 || b != 0);
    };
  }

  private static double whole(double a, double b, double result) {
    return a % 1 == 0 && b % 1 == 0 && Math.abs(a) + Math.abs(b) < 0x1p53 ? result : Double.NaN;
  }

  private static double truth(double a, double b, boolean holds) {
    return Double.isNaN(a + b) ? Double.NaN : holds ? 1 : 0;
  }

  @Override
  public Expression visitNamed(NamedContext tree) {
    String name = tree.start.getText();
    if (tree.arguments() == null) {
      Integer position = parameters.get(name);
      Expression known =
          position == null ? constants.get(name) : new Expression(all -> all[position], Type.FLOAT);
      if (known == null && name.matches("[IXYZ]+")) {
        // Qiskit passes its gate pauli a label, which the definition never uses.
        return Expression.constant(Double.NaN, Type.FLOAT);
      } else if (known == null) {
        throw syntax.about(tree.start, "has no value here", "give each angle as a number");
      }
      return known;
    }
    List<Expression> given = items(tree.arguments()).stream().map(this::visit).toList();
    if (given.size() == 2 && (name.equals("mod") || name.equals("pow"))) {
      return fold(given.get(0), List.of(step(tree.start, given.get(0).type(), given.get(1))));
    }
    if (given.size() != 1) {
      throw syntax.about(tree.start, "is no function of " + given.size() + " arguments", null);
    }
    DoubleUnaryOperator function = FUNCTIONS.get(name.replaceFirst("^a(?=sin|cos|tan)", "arc"));
    return function == null || tree.size() != null
        ? cast(tree.start, tree.size(), given.get(0))
        : given.get(0).map(function, name.equals("popcount") ? Type.INTEGER : Type.FLOAT);
  }

  /** Every float is a double, and an integer that would overflow has no value. */
  private Expression cast(Token type, @Nullable SizeContext size, Expression value) {
    double span = Math.scalb(1.0, size == null ? 64 : integer(size.expression(), "a size"));
    double least = type.getText().equals("int") ? -span / 2 : 0;
    return switch (type.getText()) {
      case "float" -> value.map(x -> x, Type.FLOAT);
      case "bool" -> value.map(x -> truth(x, 0, x != 0), Type.INTEGER);
      case "angle" ->
          value.map(x -> span > 0x1p52 ? x : Math.rint(x / TURN * span) * TURN / span, Type.ANGLE);
      case "int", "uint" ->
          value.map(x -> x >= least && x < least + span ? x - x % 1 : Double.NaN, Type.INTEGER);
      default -> throw syntax.about(type, "is no function or type that qfun reads", null);
    };
  }
}
