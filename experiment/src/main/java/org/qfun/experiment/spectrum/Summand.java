package org.qfun.experiment.spectrum;

import java.util.List;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.qfun.numeric.curve.Curve;
import org.qfun.numeric.curve.Jet;
import org.qfun.numeric.curve.Taylor;
import org.qfun.numeric.interval.Interval;

/** The function g in tr(g(rho)), with bounds on two derivatives where they exist. */
public final class Summand {
  private final Function<Interval, List<Taylor>> expansions;
  private final OptionalDouble order;

  private Summand(Function<Interval, List<Taylor>> expansions, OptionalDouble order) {
    this.expansions = expansions;
    this.order = order;
  }

  /**
   * Any curve on [0, 1].
   *
   * @param order a, if the second derivative is a multiple of x^(a - 2), as for the entropies.
   *     Intervals alone cannot bound their {@link #bend} near 0.
   */
  public static Summand of(Curve curve, OptionalDouble order) {
    return new Summand(cell -> curve.taylor(cell, 2), order);
  }

  /** A polynomial, from its coefficients by power. */
  public static Summand of(SortedMap<Integer, Double> coefficients) {
    Interval[] dense =
        IntStream.rangeClosed(0, coefficients.isEmpty() ? 0 : coefficients.lastKey())
            .mapToObj(k -> Interval.of(coefficients.getOrDefault(k, 0.0)))
            .toArray(Interval[]::new);
    return new Summand(
        cell -> List.of(Taylor.of(cell, x -> Jet.ofPolynomial(dense, x, 2))),
        OptionalDouble.empty());
  }

  Interval range(Interval cell) {
    return best(cell, taylor -> taylor.range(cell));
  }

  /** The derivative at a point. It is unbounded at a kink. */
  public Interval slope(double x) {
    return best(Interval.of(x), taylor -> taylor.whole().term(1));
  }

  /** x g''(x), which is the curvature of g in units of that of x ln x. */
  Interval bend(Interval cell) {
    if (order.isPresent()) {
      return second(Interval.ONE).times(cell.pow(Interval.of(order.getAsDouble() - 1)));
    }
    // A kink on the border of two cells must be inside one of them to be seen.
    Interval wider = new Interval(Math.nextDown(cell.low()), Math.nextUp(cell.high()));
    return second(wider.clampTo(Interval.UNIT)).times(cell);
  }

  private Interval second(Interval cell) {
    return best(cell, taylor -> taylor.whole().term(2)).times(2);
  }

  private Interval best(Interval cell, Function<Taylor, Interval> bound) {
    return expansions.apply(cell).stream().map(bound).reduce(Interval.ALL, Interval::clampTo);
  }
}
