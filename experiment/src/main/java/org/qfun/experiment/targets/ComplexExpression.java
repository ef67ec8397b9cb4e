package org.qfun.experiment.targets;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.qfun.algebra.support.Limit;
import org.qfun.numeric.linear.Complex;

/** The real and imaginary parts of a function of traces. A part that is absent is 0. */
record ComplexExpression(Optional<TraceExpression> re, Optional<TraceExpression> im) {

  /** Below this share of a coefficient, a part of it is rounding. */
  private static final double ROUNDING = 1e-12;

  static ComplexExpression of(TraceExpression real) {
    return new ComplexExpression(Optional.of(real), Optional.empty());
  }

  static ComplexExpression of(Complex c) {
    DoubleFunction<Optional<TraceExpression>> part =
        x ->
            Math.abs(x) > ROUNDING * c.abs()
                ? Optional.of(new TraceExpression.Constant(x))
                : Optional.empty();
    return new ComplexExpression(part.apply(c.re()), part.apply(c.im()));
  }

  static ComplexExpression sum(List<ComplexExpression> terms) {
    return new ComplexExpression(
        sum(terms.stream().map(ComplexExpression::re)),
        sum(terms.stream().map(ComplexExpression::im)));
  }

  private static Optional<TraceExpression> sum(Stream<Optional<TraceExpression>> terms) {
    return Optional.of(terms.flatMap(Optional::stream).toList())
        .filter(all -> !all.isEmpty())
        .map(TraceExpression::sum);
  }

  TraceExpression realPart() {
    return re.orElse(new TraceExpression.Constant(0));
  }

  ComplexExpression conjugate() {
    return new ComplexExpression(re, im.map(x -> TraceExpression.scaled(-1, x)));
  }

  ComplexExpression times(ComplexExpression other) {
    return new ComplexExpression(
        sum(Stream.of(product(re, other.re), product(conjugate().im, other.im))),
        sum(Stream.of(product(re, other.im), product(im, other.re))));
  }

  ComplexExpression power(int exponent) {
    if (im.isEmpty()) {
      return of(TraceExpression.power(realPart(), exponent));
    }
    Limit.ENTRIES.check(Math.pow(4, exponent), "this power of a complex trace");
    return exponent == 1 ? this : times(power(exponent - 1));
  }

  TraceExpression squaredModulus() {
    return TraceExpression.sum(
        Stream.of(re, im).flatMap(Optional::stream).map(x -> TraceExpression.power(x, 2)).toList());
  }

  private static Optional<TraceExpression> product(
      Optional<TraceExpression> x, Optional<TraceExpression> y) {
    return x.flatMap(a -> y.map(b -> cooled(a, b).orElseGet(() -> TraceExpression.product(a, b))));
  }

  /** Recognizes c tr(O ρ^k) times 1/tr(ρ^k), whose range is known. */
  private static Optional<TraceExpression> cooled(TraceExpression left, TraceExpression right) {
    if (left instanceof TraceExpression.Product product
        && product.left() instanceof TraceExpression.Constant c) {
      return cooled(product.right(), right).map(ratio -> TraceExpression.scaled(c.value(), ratio));
    }
    if (left instanceof MomentSum top
        && top.coefficients().size() == 1
        && top.source().isPowers()) {
      MomentSum bottom = MomentSum.moment(top.source().unweighted(), top.degree());
      if (right.equals(TraceExpression.power(bottom, -1))) {
        return Optional.of(new TraceExpression.Cooled(top, bottom, top.source().weight().range()));
      }
    }
    return Optional.empty();
  }
}
