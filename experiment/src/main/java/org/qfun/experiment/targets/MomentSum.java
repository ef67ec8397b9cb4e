package org.qfun.experiment.targets;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.qfun.numeric.interval.Interval;

/**
 * A linear combination of the moments of one source, such as tr(O f(ρ)) for a polynomial f.
 *
 * @param coefficients by power, from 1; none is zero, and there may be none
 * @param shift a number that is taken from O
 */
public record MomentSum(
    Source source, SortedMap<Integer, Double> coefficients, OptionalDouble shift)
    implements Quantity {
  /** Copies the coefficients. */
  public MomentSum {
    coefficients = Collections.unmodifiableSortedMap(new TreeMap<>(coefficients));
  }

  public MomentSum(Source source, SortedMap<Integer, Double> coefficients) {
    this(source, coefficients, OptionalDouble.empty());
  }

  /** The single moment of this power. */
  public static MomentSum moment(Source source, int k) {
    return new MomentSum(source, new TreeMap<>(Map.of(k, 1.0)));
  }

  /** The highest power. */
  public int degree() {
    return coefficients.isEmpty() ? 0 : coefficients.lastKey();
  }

  /** The single moments that it is made of, with their coefficients. */
  public Map<MomentSum, Double> moments() {
    Map<MomentSum, Double> moments = new LinkedHashMap<>();
    coefficients.forEach(
        (k, c) -> {
          moments.put(moment(source, k), c);
          shift.ifPresent(r -> moments.merge(moment(source.unweighted(), k), -r * c, Double::sum));
        });
    return moments;
  }

  /** The sum of each coefficient times the value at its power. */
  public double combine(IntToDoubleFunction byPower) {
    double sum = 0;
    for (Map.Entry<Integer, Double> term : coefficients.entrySet()) {
      sum += term.getValue() * byPower.applyAsDouble(term.getKey());
    }
    return sum;
  }

  /** Like {@link #combine}, for intervals. */
  public Interval enclose(IntFunction<Interval> byPower) {
    return coefficients.entrySet().stream()
        .map(term -> byPower.apply(term.getKey()).times(term.getValue()))
        .reduce(Interval.ZERO, Interval::plus);
  }

  public double l1() {
    double sum = 0;
    for (double c : coefficients.values()) {
      sum += Math.abs(c);
    }
    return sum;
  }

  @Override
  public double function(double x) {
    return combine(k -> Math.pow(x, k));
  }

  @Override
  public Interval range() {
    return enclose(k -> source.rangeOfMoment(k, shift.orElse(0)));
  }

  @Override
  public double scale() {
    return l1() * source.weight().norm();
  }

  @Override
  public Approximant approximantWithin(double tolerance) {
    return new Approximant(this, 0, 0);
  }

  @Override
  public Approximant approximantAgainst(double noise, int degree) {
    return new Approximant(this, 0, 0);
  }
}
