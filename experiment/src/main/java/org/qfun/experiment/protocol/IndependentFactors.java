package org.qfun.experiment.protocol;

import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.qfun.experiment.targets.Quantity;
import org.qfun.experiment.targets.TraceExpression;
import org.qfun.numeric.interval.RealFunction;

/** Estimates a polynomial without bias by giving each factor of a product its own copies. */
final class IndependentFactors {
  private IndependentFactors() {}

  /** The most factors in a product of this polynomial. */
  static int count(TraceExpression polynomial) {
    IntStream parts = polynomial.parts().stream().mapToInt(IndependentFactors::count);
    if (polynomial instanceof TraceExpression.Applied applied) {
      return exponent(applied) * parts.sum();
    }
    if (polynomial instanceof TraceExpression.Product) {
      return parts.sum();
    }
    return polynomial instanceof Quantity ? 1 : parts.max().orElse(0);
  }

  /** The estimate from at least {@link #count} independent sets of outcomes. */
  static double value(TraceExpression polynomial, List<ToDoubleFunction<Quantity>> sets) {
    if (count(polynomial) <= 1) {
      return polynomial.at(mean(sets));
    }
    if (polynomial instanceof TraceExpression.Sum sum) {
      return sum.parts().stream().mapToDouble(part -> value(part, sets)).sum();
    }
    List<TraceExpression> factors =
        polynomial instanceof TraceExpression.Applied applied
            ? Collections.nCopies(exponent(applied), applied.argument())
            : polynomial.parts();
    double product = 1;
    int used = 0;
    for (TraceExpression factor : factors) {
      int from = sets.size() * used / count(polynomial);
      used += count(factor);
      product *= value(factor, sets.subList(from, sets.size() * used / count(polynomial)));
    }
    return product;
  }

  static ToDoubleFunction<Quantity> mean(List<ToDoubleFunction<Quantity>> sets) {
    return sets.size() == 1
        ? sets.get(0)
        : q -> sets.stream().mapToDouble(set -> set.applyAsDouble(q)).sum() / sets.size();
  }

  private static int exponent(TraceExpression.Applied power) {
    return (int) ((RealFunction.Power) power.function()).exponent();
  }
}
