package org.qfun.numeric.curve;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.qfun.algebra.number.Rational;
import org.qfun.numeric.interval.Interval;

/**
 * A continuous function of x = centre + side * t for 0 < t <= reach < 1/e, as a sum of terms c t^a
 * (-log t)^b. At each t the sum is exact for some numbers c within the coefficients' intervals.
 * Here x log x is bounded and sin(x)/x has a limit, which intervals alone cannot show.
 */
final class Germ implements Local<Germ> {
  private static final int TERMS = 12;

  private final Rational centre;
  private final int side;
  private final double reach;
  private final NavigableMap<Order, Interval> terms;

  /** The zero function. Side 0 stands for the centre itself. */
  Germ(Rational centre, int side, double reach) {
    this(centre, side, reach, new TreeMap<>());
  }

  private Germ(Rational centre, int side, double reach, NavigableMap<Order, Interval> terms) {
    this.centre = centre;
    this.side = side;
    this.reach = reach;
    this.terms = terms;
  }

  /** Bounds the limit at the centre, if the expansion shows the function to be bounded. */
  Interval limit() {
    if (isLarge()) {
      throw new Irregular();
    }
    return terms.getOrDefault(Order.ONE, Interval.ZERO);
  }

  /**
   * The jet in x of the sum with its coefficients held fixed, for distances t > 0. Taylor's theorem
   * holds for each choice of coefficients, so it bounds the function too.
   */
  Jet jet(Interval distance, int order) {
    Jet t = Jet.variable(distance, side, order);
    Jet sum = Jet.constant(Interval.ZERO, order);
    for (Map.Entry<Order, Interval> term : terms.entrySet()) {
      sum = sum.plus(term.getKey().at(t).times(term.getValue()));
    }
    return sum;
  }

  @Override
  public Germ polynomial(CurvePolynomial polynomial) {
    List<Rational> shifted = polynomial.around(centre);
    NavigableMap<Order, Interval> sum = new TreeMap<>();
    for (int k = 0; k < shifted.size(); k++) {
      sum.put(Order.of(k), Interval.of(shifted.get(k)).times(Interval.of(side).pow(k)));
    }
    return with(sum);
  }

  @Override
  public Germ constant(Interval value) {
    return term(Order.ONE, value);
  }

  @Override
  public Germ within(Interval range) {
    return constant(range);
  }

  @Override
  public Germ plus(Germ other) {
    NavigableMap<Order, Interval> sum = new TreeMap<>(terms);
    other.terms.forEach((order, c) -> sum.merge(order, c, Interval::plus));
    return with(sum);
  }

  @Override
  public Germ times(Germ other) {
    NavigableMap<Order, Interval> product = new TreeMap<>();
    terms.forEach(
        (a, c) ->
            other.terms.forEach((b, d) -> product.merge(a.times(b), c.times(d), Interval::plus)));
    return with(product);
  }

  @Override
  public Germ pow(Rational exponent) {
    if (terms.isEmpty() && exponent.signum() > 0) {
      return this;
    }
    Order leading = leading();
    return over(leading)
        .apply(y -> y.pow(exponent))
        .times(term(leading.pow(exponent), Interval.ONE));
  }

  @Override
  public Germ log() {
    Order leading = leading();
    // log t^a L^b = -a L + b log L, and log L lies between 0 and the root of L.
    Order rootOfLog = Order.LOG.pow(Rational.of(1, 2));
    return over(leading)
        .apply(Jet::log)
        .plus(term(Order.LOG, Interval.of(leading.power().negate())))
        .plus(term(rootOfLog, Interval.UNIT.times(Interval.of(leading.logs()))));
  }

  @Override
  public Germ exp() {
    if (!isLarge()) {
      return apply(Jet::exp);
    }
    // If this is at most -a L, then its exponential is at most t^a.
    double rate = Math.min(TERMS, -over(Order.LOG).range().high());
    if (rate <= 0) {
      throw new Irregular();
    }
    return term(new Order(Rational.of((long) (rate * 1024), 1024), Rational.ZERO), Interval.UNIT);
  }

  @Override
  public Germ sin() {
    return isLarge() ? constant(Interval.ALL.sin()) : apply(y -> y.sin(0));
  }

  @Override
  public Germ cos() {
    return isLarge() ? constant(Interval.ALL.cos()) : apply(y -> y.sin(1));
  }

  @Override
  public Interval range() {
    Order leading = isLarge() ? leading() : Order.ONE;
    return relativeTo(leading, terms).times(leading.range(reach));
  }

  @Override
  public OptionalInt sign() {
    if (terms.isEmpty()) {
      return OptionalInt.of(0);
    }
    Interval factor = relativeTo(leading(), terms);
    return factor.contains(0) ? OptionalInt.empty() : OptionalInt.of(factor.low() > 0 ? 1 : -1);
  }

  /** Taylor's theorem for a function f of a bounded germ, with Lagrange's remainder. */
  private Germ apply(UnaryOperator<Jet> f) {
    Interval limit = limit();
    Jet near = f.apply(Jet.variable(limit, 1, TERMS));
    Jet far = f.apply(Jet.variable(limit.hull(range()), 1, TERMS));
    if (!far.term(TERMS).isBounded()) {
      return constant(far.term(0));
    }
    Germ step = with(new TreeMap<>(terms.tailMap(Order.ONE, false)));
    Germ result = constant(far.term(TERMS));
    for (int k = TERMS - 1; k >= 0; k--) {
      result = result.times(step).plus(constant(near.term(k)));
    }
    return result;
  }

  private boolean isLarge() {
    return !terms.headMap(Order.ONE).isEmpty();
  }

  private Order leading() {
    if (terms.isEmpty()) {
      throw new Irregular();
    }
    return terms.firstKey();
  }

  private Germ over(Order order) {
    return times(term(Order.ONE.over(order), Interval.ONE));
  }

  /** Bounds the sum of some terms, divided by the size {@code unit}. */
  private Interval relativeTo(Order unit, Map<Order, Interval> some) {
    Interval sum = Interval.ZERO;
    for (Map.Entry<Order, Interval> term : some.entrySet()) {
      sum = sum.plus(term.getValue().times(term.getKey().over(unit).range(reach)));
    }
    return sum;
  }

  private Germ term(Order order, Interval coefficient) {
    return with(new TreeMap<>(Map.of(order, coefficient)));
  }

  /** Drops zeros, and lets the last term that is kept absorb the smaller ones. */
  private Germ with(NavigableMap<Order, Interval> all) {
    all.values().removeIf(Interval.ZERO::equals);
    if (all.size() > TERMS) {
      Order last = all.keySet().stream().skip(TERMS - 1).findFirst().orElseThrow();
      Interval rest = relativeTo(last, all.tailMap(last, true));
      all.tailMap(last, true).clear();
      all.put(last, rest);
    }
    return new Germ(centre, side, reach, all);
  }
}
