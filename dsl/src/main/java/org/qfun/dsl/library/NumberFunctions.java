package org.qfun.dsl.library;

import java.util.List;
import java.util.function.Function;
import org.qfun.algebra.functional.Applied;
import org.qfun.algebra.term.Operation;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;
import org.qfun.dsl.call.Argument;
import org.qfun.dsl.call.Builtin;
import org.qfun.dsl.call.Topic;
import org.qfun.dsl.operation.Elementary;
import org.qfun.dsl.operation.MatrixOperations;
import org.qfun.dsl.operation.Numbers;
import org.qfun.dsl.value.ExactNumber;
import org.qfun.dsl.value.FloatNumber;
import org.qfun.dsl.value.ListValue;
import org.qfun.dsl.value.MatrixValue;
import org.qfun.dsl.value.NumberValue;
import org.qfun.dsl.value.Origin;
import org.qfun.dsl.value.TermValue;
import org.qfun.dsl.value.Value;

/** Functions of numbers. */
final class NumberFunctions {
  static final Topic TOPIC =
      Topic.of(
          "Numbers",
          Builtin.constant("pi")
              .help("The float nearest to π.")
              .example("assert abs(cos(pi) + 1) < 1e-12")
              .as(call -> Origin.traced(FloatNumber.of(Math.PI), none -> Terms.PI)),
          Builtin.constant("inf")
              .help("Infinity: an unbounded end of an interval, or the point of a `limit`.")
              .example("assert 10^400 < inf")
              .as(call -> FloatNumber.of(Double.POSITIVE_INFINITY)),
          Builtin.function("num(x)")
              .help(
                  "A number as a float, or a formula with floats. It maps over lists and matrices.")
              .example("show num(1/3)")
              .as(call -> num(call.get("x"))),
          Builtin.function("abs(x)")
              .help("The absolute value.")
              .example("assert abs(3 + 4i) == 5")
              .exactly(each(Operation.ABS)),
          Builtin.function("sqrt(x)")
              .help("The principal square root: exact if it is rational, and else a float.")
              .example("assert sqrt(9/4) == 3/2", "show sqrt(2)")
              .exactly(each(Operation.SQRT)),
          Builtin.function("exp(x)")
              .help("The exponential function.")
              .example("show exp(1)")
              .exactly(each(Operation.EXP)),
          Builtin.function("log(x)")
              .help("The natural logarithm.")
              .example("show log(8) / log(2)")
              .exactly(each(Operation.LOG)),
          Builtin.function("sin(x)")
              .help("The sine, of an angle in radians.")
              .example("show sin(pi/6)")
              .exactly(each(Operation.SIN)),
          Builtin.function("cos(x)")
              .help("The cosine, of an angle in radians.")
              .example("assert cos(0) == 1")
              .exactly(each(Operation.COS)),
          Builtin.function("re(x)")
              .help("The real part.")
              .example("assert re(1 + 2i) == 1")
              .exactly(call -> map(call.get("x"), x -> part(x, true))),
          Builtin.function("im(x)")
              .help("The imaginary part.")
              .example("assert im(1 + 2i) == 2")
              .exactly(call -> map(call.get("x"), x -> part(x, false))),
          Builtin.function("floor(x)")
              .help("The greatest integer that is not above `x`. That of a float is a whole float.")
              .example("assert floor(-7/2) == -4")
              .as(call -> map(call.get("x"), x -> Numbers.floor(x.number()))),
          Builtin.function("ceil(x)")
              .help("The least integer that is not below `x`. That of a float is a whole float.")
              .example("assert ceil(7/2) == 4")
              .as(call -> map(call.get("x"), x -> Numbers.ceil(x.number()))),
          Builtin.function("mod(a, b)")
              .help("The remainder a − b·floor(a/b), which has the sign of `b`.")
              .example("assert mod(-7, 3) == 2")
              .as(call -> Numbers.mod(call.get("a").number(), call.get("b").number())));

  private NumberFunctions() {}

  private static Builtin.Body each(Operation symbolic) {
    Applied.Function numeric = symbolic.function().orElseThrow();
    return call ->
        map(
            call.get("x"),
            x ->
                x.value() instanceof TermValue value
                    ? new TermValue(Terms.apply(symbolic, value.term()))
                    : isRows(x)
                        ? MatrixOperations.function(symbolic, x)
                        : Origin.traced(
                            Elementary.apply(numeric, List.of(x.number())),
                            z -> Terms.apply(symbolic, z.get(0)),
                            x.number()));
  }

  private static Value map(Argument x, Function<Argument, Value> function) {
    if (x.isList() && !isRows(x)) {
      return ListValue.of(x.list().stream().map(entry -> map(entry, function)).toList());
    }
    return function.apply(x);
  }

  /** Also with symbols in them: the root of a matrix is not that of each entry. */
  private static boolean isRows(Argument x) {
    return x.value() instanceof MatrixValue
        || (x.isList() && x.list().stream().anyMatch(Argument::isList));
  }

  private static Value part(Argument x, boolean real) {
    if (isRows(x)) {
      Argument rows = x.value() instanceof MatrixValue m ? x.holding(m.asRows()) : x;
      return ListValue.of(rows.list().stream().map(row -> map(row, z -> part(z, real))).toList());
    }
    if (x.value() instanceof TermValue value) {
      return new TermValue(real ? Terms.re(value.term()) : Terms.im(value.term()));
    }
    NumberValue z = x.number();
    return z instanceof ExactNumber exact
        ? ExactNumber.of(real ? exact.value().re() : exact.value().im())
        : FloatNumber.of(real ? z.re() : z.im());
  }

  private static Value num(Argument x) {
    if (x.value() instanceof MatrixValue matrix) {
      return MatrixOperations.approximate(matrix);
    }
    if (x.value() instanceof TermValue value && x.asNumber().isEmpty()) {
      return new TermValue(Terms.product(new Term.Approximate(1, 0), value.term()));
    }
    return x.isList()
        ? ListValue.of(x.list().stream().map(NumberFunctions::num).toList())
        : Numbers.toFloat(x.number());
  }
}
