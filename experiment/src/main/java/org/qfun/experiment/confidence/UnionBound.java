package org.qfun.experiment.confidence;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Demands on one measurement that must all be met at once, except with probability {@code delta}.
 *
 * @param fewest the least number of units in a repeat
 */
public record UnionBound(List<Demand> demands, int fewest, double delta) {
  /** Sizes past this one are found at larger radii and scaled back, so that none overflows. */
  private static final double LARGEST = 1e200;

  /** The least size with so many repeats that meets the demands. */
  public Size least(int repeats) {
    return new Size(leastUnits(repeats, 1), repeats);
  }

  /** The least factor on all radii with which this size meets the demands. */
  public double stretch(Size size) {
    double units = size.units().doubleValue();
    return Bisection.least(factor -> holds(factor, units, size.repeats()));
  }

  /** Splits delta among the demands, so that at this size each is met as well as any other. */
  public double[] shares(Size size) {
    double factor = stretch(size);
    double units = size.units().doubleValue();
    double spare = delta * reserve() / demands.size();
    return demands.stream()
        .mapToDouble(d -> spare + d.tail().failure(factor * d.radius(), units, size.repeats()))
        .toArray();
  }

  /** Every tail depends on units and radius through units * radius², or does better than that. */
  private BigInteger leastUnits(int repeats, double factor) {
    if (!holds(factor, LARGEST, repeats)) {
      return leastUnits(repeats, factor * 1e50).multiply(BigInteger.TEN.pow(100));
    }
    // Most of the bisection's last steps fall on the same whole number.
    Map<Double, Boolean> tried = new HashMap<>();
    double units =
        Bisection.least(
            fewest - 1,
            LARGEST,
            u -> tried.computeIfAbsent(Math.ceil(u), whole -> holds(factor, whole, repeats)));
    return new BigDecimal(Math.ceil(units)).toBigInteger();
  }

  private boolean holds(double factor, double units, int repeats) {
    double left = delta * (1 - reserve());
    // The highest powers come last, and fail first.
    for (int i = demands.size() - 1; i >= 0 && left >= 0; i--) {
      left -= demands.get(i).tail().failure(factor * demands.get(i).radius(), units, repeats);
    }
    return left >= 0;
  }

  /** The part of delta that is shared evenly. Beside a median, a mean would get almost none. */
  private double reserve() {
    return needsMedian() && demands.stream().anyMatch(d -> d.tail() instanceof BoundedMean)
        ? 0.01
        : 1e-9;
  }

  /** The repeats worth trying: odd counts, to well past the best, near 2 ln(demands / delta). */
  public IntStream repeatCounts() {
    double most = needsMedian() ? 3 * (Math.log(demands.size()) - Math.log(delta)) + 3 : 1;
    return IntStream.iterate(1, m -> m <= most, m -> m + 2 * (1 + m / 20));
  }

  private boolean needsMedian() {
    return demands.stream().anyMatch(d -> d.tail() instanceof MedianOfRepeats);
  }
}
