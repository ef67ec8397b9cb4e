package org.qfun.dsl.library;

import java.util.HashMap;
import java.util.Map;
import org.qfun.dsl.call.Argument;
import org.qfun.dsl.call.Builtin;
import org.qfun.dsl.call.Context;
import org.qfun.dsl.operation.Matrices;
import org.qfun.dsl.operation.MatrixCalculator;
import org.qfun.dsl.operation.ParametricMatrices;
import org.qfun.dsl.value.MatrixValue;
import org.qfun.dsl.value.Value;

/** Lets a built-in on matrices take parameters. */
final class WithParameters {
  private WithParameters() {}

  /** The body that leaves only arguments without parameters to the given one. */
  static Builtin.Body or(Builtin.Body closed) {
    return call -> {
      Context context = call.context();
      String name = call.signature().name();
      Map<String, Value> given = new HashMap<>();
      call.arguments().forEach((key, argument) -> given.put(key, argument.value()));
      return new ParametricMatrices(
              new MatrixCalculator(context),
              x ->
                  new MatrixValue(Matrices.operator(new Argument(x, "a factor", context), context)),
              x -> new MatrixValue(Matrices.state(call.get("s").holding(x), context)))
          .call(name, given)
          .orElseGet(() -> closed.apply(call));
    };
  }
}
