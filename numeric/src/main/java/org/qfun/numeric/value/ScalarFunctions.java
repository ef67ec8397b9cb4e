package org.qfun.numeric.value;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.qfun.algebra.functional.Applied;
import org.qfun.algebra.functional.Functional;
import org.qfun.algebra.number.ExactComplex;
import org.qfun.algebra.support.QfunException;
import org.qfun.numeric.interval.ElementaryFunction;
import org.qfun.numeric.linear.Complex;
import org.qfun.numeric.linear.Scalar;
import org.qfun.numeric.linear.WideNumber;

/** Elementary functions on their principal branches, exact where the result is plainly so. */
final class ScalarFunctions {
  private ScalarFunctions() {}

  /** The result is not finite at a pole of the logarithm. */
  static WideNumber apply(Applied.Function function, List<WideNumber> arguments) {
    List<Functional> exact =
        arguments.stream().flatMap(x -> x.mantissa().exact().stream()).map(Functional::of).toList();
    Optional<ExactComplex> plain =
        exact.size() == arguments.size()
            ? Applied.of(function, exact).constant()
            : Optional.empty();
    return plain.map(Scalar::of).map(WideNumber::of).orElseGet(() -> inFloats(function, arguments));
  }

  private static WideNumber inFloats(Applied.Function function, List<WideNumber> arguments) {
    WideNumber x = arguments.get(0);
    WideNumber z = x.rounded();
    WideNumber size = WideNumber.of(z.mantissa().magnitude().approximate(), z.exponent());
    return switch (function) {
      case RECIPROCAL -> z.reciprocal();
      case POWER -> x.pow(arguments.get(1).over(0));
      case SQRT ->
          z.mantissa().isReal() && z.mantissa().approximate().re() < 0
              ? size.pow(Complex.of(0.5)).times(WideNumber.of(new Complex(0, 1)))
              : z.pow(Complex.of(0.5));
      case EXP -> WideNumber.exp(z.over(0));
      case LOG -> WideNumber.of(x.log());
      case SIN -> z.exponent() < 0 ? z : WideNumber.of(ElementaryFunction.SIN.at(x.narrow()));
      case COS -> WideNumber.of(ElementaryFunction.COS.at(x.narrow()));
      case ABS -> size;
      case MIN -> reals(arguments).min(ScalarFunctions::compare).orElseThrow();
      case MAX -> reals(arguments).max(ScalarFunctions::compare).orElseThrow();
      case CONJUGATE -> z.conjugate();
    };
  }

  private static Stream<WideNumber> reals(List<WideNumber> numbers) {
    if (!numbers.stream().allMatch(x -> x.mantissa().isReal())) {
      throw new QfunException("complex numbers have no least or greatest");
    }
    return numbers.stream().map(WideNumber::rounded);
  }

  private static int compare(WideNumber a, WideNumber b) {
    double exponent = a.mantissa().isZero() ? b.exponent() : a.exponent();
    return Double.compare(a.over(exponent).re(), b.over(exponent).re());
  }
}
