package org.qfun.experiment.targets;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.qfun.numeric.interval.Interval;
import org.qfun.numeric.interval.RealFunction;

/** A real function of quantities that can be measured. */
public sealed interface TraceExpression
    permits Quantity,
        TraceExpression.Constant,
        TraceExpression.Sum,
        TraceExpression.Product,
        TraceExpression.Applied,
        TraceExpression.Extreme,
        TraceExpression.Cooled {
  /** The value at a point. It is infinite or NaN where the expression is undefined. */
  double at(ToDoubleFunction<Quantity> point);

  /** Holds every value on a box. */
  Interval over(Function<Quantity, Interval> box);

  /** A bound on the width of {@link #over} on any box of these widths inside {@code box}. */
  double width(Function<Quantity, Interval> box, ToDoubleFunction<Quantity> widths);

  /** The expressions that this one is made of. */
  List<TraceExpression> parts();

  /** This expression and all inside it. */
  default Stream<TraceExpression> walk() {
    return Stream.concat(Stream.of(this), parts().stream().flatMap(TraceExpression::walk));
  }

  default Stream<Quantity> quantities() {
    return walk().filter(Quantity.class::isInstance).map(Quantity.class::cast).distinct();
  }

  /** With something else in the place of each {@link Cooled}. */
  default TraceExpression withRatios(UnaryOperator<Cooled> change) {
    List<TraceExpression> parts = parts().stream().map(part -> part.withRatios(change)).toList();
    if (this instanceof Cooled ratio) {
      return change.apply(ratio);
    } else if (this instanceof Applied applied) {
      return new Applied(applied.function, parts.get(0));
    } else if (this instanceof Extreme extreme) {
      return new Extreme(extreme.largest, parts);
    } else if (this instanceof Product) {
      return new Product(parts.get(0), parts.get(1));
    }
    return this instanceof Sum ? new Sum(parts) : this;
  }

  static TraceExpression sum(List<TraceExpression> terms) {
    return terms.size() == 1 ? terms.get(0) : new Sum(terms);
  }

  static TraceExpression product(TraceExpression left, TraceExpression right) {
    if (right instanceof Constant factor) {
      return scaled(factor.value, left);
    }
    return left instanceof Constant factor ? scaled(factor.value, right) : new Product(left, right);
  }

  static TraceExpression scaled(double factor, TraceExpression expression) {
    if (expression instanceof Constant constant) {
      return new Constant(factor * constant.value);
    }
    return factor == 1 ? expression : new Product(new Constant(factor), expression);
  }

  static TraceExpression power(TraceExpression base, double exponent) {
    return exponent == 1 ? base : new Applied(new RealFunction.Power(exponent), base);
  }

  /** A number that is known. */
  record Constant(double value) implements TraceExpression {
    @Override
    public double at(ToDoubleFunction<Quantity> point) {
      return value;
    }

    @Override
    public Interval over(Function<Quantity, Interval> box) {
      return Interval.of(value);
    }

    @Override
    public double width(Function<Quantity, Interval> box, ToDoubleFunction<Quantity> widths) {
      return 0;
    }

    @Override
    public List<TraceExpression> parts() {
      return List.of();
    }
  }

  /** The sum of its parts. */
  record Sum(List<TraceExpression> parts) implements TraceExpression {
    @Override
    public double at(ToDoubleFunction<Quantity> point) {
      return parts.stream().mapToDouble(part -> part.at(point)).sum();
    }

    @Override
    public Interval over(Function<Quantity, Interval> box) {
      return parts.stream().map(part -> part.over(box)).reduce(Interval.ZERO, Interval::plus);
    }

    @Override
    public double width(Function<Quantity, Interval> box, ToDoubleFunction<Quantity> widths) {
      return parts.stream().mapToDouble(part -> part.width(box, widths)).sum();
    }
  }

  /** The product of two expressions. */
  record Product(TraceExpression left, TraceExpression right) implements TraceExpression {
    @Override
    public double at(ToDoubleFunction<Quantity> point) {
      return left.at(point) * right.at(point);
    }

    @Override
    public Interval over(Function<Quantity, Interval> box) {
      return left.over(box).times(right.over(box));
    }

    @Override
    public double width(Function<Quantity, Interval> box, ToDoubleFunction<Quantity> widths) {
      return RealFunction.scaled(left.width(box, widths), right.over(box).magnitude())
          + RealFunction.scaled(right.width(box, widths), left.over(box).magnitude());
    }

    @Override
    public List<TraceExpression> parts() {
      return List.of(left, right);
    }
  }

  /** A function of one expression. */
  record Applied(RealFunction function, TraceExpression argument) implements TraceExpression {
    @Override
    public double at(ToDoubleFunction<Quantity> point) {
      return function.at(argument.at(point));
    }

    @Override
    public Interval over(Function<Quantity, Interval> box) {
      return function.over(argument.over(box));
    }

    @Override
    public double width(Function<Quantity, Interval> box, ToDoubleFunction<Quantity> widths) {
      return function.rise(argument.over(box), argument.width(box, widths));
    }

    @Override
    public List<TraceExpression> parts() {
      return List.of(argument);
    }
  }

  /** The largest or the least of its parts. */
  record Extreme(boolean largest, List<TraceExpression> parts) implements TraceExpression {
    @Override
    public double at(ToDoubleFunction<Quantity> point) {
      return parts.stream()
          .mapToDouble(part -> part.at(point))
          .reduce(largest ? Math::max : Math::min)
          .orElseThrow();
    }

    @Override
    public Interval over(Function<Quantity, Interval> box) {
      return parts.stream()
          .map(part -> part.over(box))
          .reduce(largest ? Interval::max : Interval::min)
          .orElseThrow();
    }

    @Override
    public double width(Function<Quantity, Interval> box, ToDoubleFunction<Quantity> widths) {
      return parts.stream().mapToDouble(part -> part.width(box, widths)).max().orElseThrow();
    }
  }

  /** tr(O rho^k) / tr(rho^k): a mean of O in some state, so it lies in the {@code range} of O. */
  record Cooled(MomentSum numerator, MomentSum denominator, Interval range)
      implements TraceExpression {
    @Override
    public double at(ToDoubleFunction<Quantity> point) {
      return shift() + numerator.at(point) / denominator.at(point);
    }

    /**
     * As r + tr((O − r) ρ^k)/tr(ρ^k). If r is near the ratio, the denominator's error hardly
     * counts.
     */
    public Cooled around(double r) {
      return new Cooled(
          new MomentSum(numerator.source(), numerator.coefficients(), OptionalDouble.of(r)),
          denominator,
          range);
    }

    private double shift() {
      return numerator.shift().orElse(0);
    }

    @Override
    public Interval over(Function<Quantity, Interval> box) {
      return numerator
          .over(box)
          .dividedBy(denominator.over(box))
          .plus(Interval.of(shift()))
          .intersect(range)
          .orElse(range);
    }

    /** Two ratios x = N/D and x' = N'/D' differ by (N - N' - x' (D - D')) / D. */
    @Override
    public double width(Function<Quantity, Interval> box, ToDoubleFunction<Quantity> widths) {
      double shift =
          numerator.width(box, widths)
              + over(box).minus(Interval.of(shift())).magnitude() * denominator.width(box, widths);
      return RealFunction.scaled(shift, denominator.over(box).reciprocal().magnitude());
    }

    @Override
    public List<TraceExpression> parts() {
      return List.of(numerator, denominator);
    }
  }
}
