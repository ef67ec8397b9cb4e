package org.qfun.experiment.shadow;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.qfun.algebra.support.Limit;
import org.qfun.experiment.targets.MomentSum;
import org.qfun.experiment.targets.TraceExpression;
import org.qfun.numeric.interval.RealFunction;

/** A multiple of a product of single moments. */
record MomentProduct(double coefficient, List<MomentSum> factors) {
  /** The terms of an expression, if it is a polynomial. */
  static Optional<List<MomentProduct>> of(TraceExpression expression) {
    if (expression instanceof TraceExpression.Constant constant) {
      return Optional.of(List.of(new MomentProduct(constant.value(), List.of())));
    } else if (expression instanceof MomentSum sum) {
      return Optional.of(
          sum.moments().entrySet().stream()
              .map(term -> new MomentProduct(term.getValue(), List.of(term.getKey())))
              .toList());
    }
    List<Optional<List<MomentProduct>>> parts =
        expression.parts().stream().map(MomentProduct::of).toList();
    if (parts.contains(Optional.empty())) {
      return Optional.empty();
    } else if (expression instanceof TraceExpression.Sum) {
      return Optional.of(parts.stream().flatMap(part -> part.orElseThrow().stream()).toList());
    } else if (expression instanceof TraceExpression.Product) {
      return parts.stream().map(Optional::orElseThrow).reduce(MomentProduct::times);
    } else if (expression instanceof TraceExpression.Applied applied
        && applied.function() instanceof RealFunction.Power power
        && power.exponent() > 0
        && power.exponent() % 1 == 0) {
      Limit.DEGREE.check(power.exponent(), "this power");
      return Stream.generate(parts.get(0)::orElseThrow)
          .limit((long) power.exponent())
          .reduce(MomentProduct::times);
    }
    return Optional.empty();
  }

  /** The terms of all the largest polynomials in an expression. */
  static Stream<MomentProduct> within(TraceExpression expression) {
    return of(expression)
        .map(List::stream)
        .orElseGet(() -> expression.parts().stream().flatMap(MomentProduct::within));
  }

  private static List<MomentProduct> times(List<MomentProduct> these, List<MomentProduct> those) {
    Limit.DEGREE.check((double) these.size() * those.size(), "this polynomial, multiplied out,");
    return these.stream().flatMap(a -> those.stream().map(a::times)).toList();
  }

  private MomentProduct times(MomentProduct other) {
    return new MomentProduct(
        coefficient * other.coefficient,
        Stream.concat(factors.stream(), other.factors.stream()).toList());
  }
}
