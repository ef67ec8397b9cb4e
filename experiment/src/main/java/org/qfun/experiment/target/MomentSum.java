package org.qfun.experiment.target;

import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.qfun.numeric.interval.Interval;

/**
 * tr(O f(rho)) for a polynomial f: a linear form in the moments of one source.
 *
 * @param coefficients by power, from 1; none is zero, and there may be none
 */
public record MomentSum(Source source, SortedMap<Integer, Double> coefficients)
    implements Quantity {
  /** Copies the coefficients. */
  public MomentSum {
    coefficients = Collections.unmodifiableSortedMap(new TreeMap<>(coefficients));
  }

  /** tr(O rho^k). */
  public static MomentSum moment(Source source, int k) {
    return new MomentSum(source, new TreeMap<>(Map.of(k, 1.0)));
  }

  public int degree() {
    return coefficients.isEmpty() ? 0 : coefficients.lastKey();
  }

  /** The moments that it is made of. */
  public Stream<MomentSum> moments() {
    return coefficients.keySet().stream().map(k -> moment(source, k));
  }

  /** The sum of each coefficient times the value at its power. */
  public double combine(IntToDoubleFunction byPower) {
    double sum = 0;
    for (Map.Entry<Integer, Double> term : coefficients.entrySet()) {
      sum += term.getValue() * byPower.applyAsDouble(term.getKey());
    }
    return sum;
  }

  /** Its value, from the values of its {@link #moments}. */
  public double valueFrom(Map<MomentSum, Double> moments) {
    return combine(k -> Objects.requireNonNull(moments.get(moment(source, k))));
  }

  /** Like {@link #combine}, for intervals. */
  public Interval enclose(IntFunction<Interval> byPower) {
    return coefficients.entrySet().stream()
        .map(term -> byPower.apply(term.getKey()).times(term.getValue()))
        .reduce(Interval.ZERO, Interval::plus);
  }

  public double l1() {
    return coefficients.values().stream().mapToDouble(Math::abs).sum();
  }

  @Override
  public double function(double x) {
    return combine(k -> Math.pow(x, k));
  }

  @Override
  public Interval range() {
    return enclose(source::rangeOfMoment);
  }

  @Override
  public double scale() {
    return l1() * source.weight().norm();
  }

  @Override
  public Approximant proxyWithin(double tolerance) {
    return new Approximant(this, 0, 0);
  }

  @Override
  public Approximant proxyAgainst(double noise, int degree) {
    return new Approximant(this, 0, 0);
  }
}
