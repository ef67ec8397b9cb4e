package org.qfun.numeric.curve;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.qfun.algebra.number.Rational;
import org.qfun.algebra.support.Cancellation;
import org.qfun.numeric.interval.Interval;

/** A polynomial with exact coefficients, whose enclosures stay narrow however much it cancels. */
public final class CurvePolynomial {
  /** Bits kept beyond those that cancellation takes. */
  private static final int GUARD = 160;

  private final List<Rational> exact;
  private final Interval[] enclosed;

  /** The coefficient of x^k is at index k. */
  public CurvePolynomial(List<Rational> coefficients) {
    int size = coefficients.size();
    while (size > 0 && coefficients.get(size - 1).isZero()) {
      size--;
    }
    exact = size == 0 ? List.of(Rational.ZERO) : List.copyOf(coefficients.subList(0, size));
    enclosed = exact.stream().map(Interval::of).toArray(Interval[]::new);
  }

  /** The polynomial with exactly these floats as its coefficients. */
  public static CurvePolynomial of(double... coefficients) {
    return new CurvePolynomial(
        Arrays.stream(coefficients).mapToObj(c -> Rational.of(new BigDecimal(c))).toList());
  }

  public int degree() {
    return exact.size() - 1;
  }

  /** The coefficient of x^k is at index k. */
  public List<Rational> coefficients() {
    return exact;
  }

  /** The Taylor coefficients up to {@code order}, over all the points of a bounded cell. */
  public Jet jet(Interval cell, int order) {
    if (degree() <= 1 || (cell.low() >= 0 && hasOneSign())) {
      return Jet.ofPolynomial(enclosed, cell, order);
    }
    double centre = cell.middle();
    Interval offset = cell.minus(Interval.of(centre));
    int terms = termsNeeded(cell.magnitude(), offset.magnitude(), order);
    Interval[] shifted = Arrays.copyOf(shift(centre, terms), terms + 1);
    shifted[terms] = crudeCoefficient(terms, cell);
    return Jet.ofPolynomial(shifted, offset, order);
  }

  /** The exact coefficients of t in p(centre + t). */
  List<Rational> around(Rational centre) {
    List<Rational> shifted = new ArrayList<>(exact);
    for (int pass = 0; pass < degree() && !centre.isZero(); pass++) {
      Cancellation.check();
      for (int k = degree() - 1; k >= pass; k--) {
        shifted.set(k, shifted.get(k).plus(shifted.get(k + 1).times(centre)));
      }
    }
    return shifted;
  }

  /** The sum of the sizes of the terms where |x| is {@code reach}. */
  public double size(double reach) {
    double size = 0;
    for (int k = degree(); k >= 0; k--) {
      size = size * reach + enclosed[k].magnitude();
    }
    return size;
  }

  private boolean hasOneSign() {
    return Arrays.stream(enclosed).allMatch(c -> c.low() >= 0)
        || Arrays.stream(enclosed).allMatch(c -> c.high() <= 0);
  }

  /** Enough Taylor terms that a crude bound on the next costs nothing. Any number is sound. */
  private int termsNeeded(double reach, double radius, int order) {
    int terms = order + 1;
    double rest = radius == 0 ? 0 : Math.max(1, size(reach)) * degree() * radius / reach;
    while (terms <= degree() && rest > 0x1p-60) {
      terms++;
      rest *= degree() * radius / reach / (terms - order);
    }
    return terms;
  }

  /** Bounds the Taylor coefficient of one order over the cell, without regard to cancellation. */
  private Interval crudeCoefficient(int order, Interval cell) {
    Interval sum = Interval.ZERO;
    for (int k = degree(); k >= order && !cell.isPoint(); k--) {
      // C(k + 1, order) / C(k, order) is (k + 1) / (k + 1 - order).
      Interval ratio = Interval.of(k + 1).dividedBy(Interval.of(k + 1 - order));
      sum = sum.times(cell).times(ratio).plus(enclosed[k]);
    }
    return sum;
  }

  /**
   * The first Taylor coefficients at a point, by Horner's scheme in fixed point. Each step loses
   * less than a unit, and a loss grows by at most (1 + |centre|)^degree on its way to a result.
   */
  private Interval[] shift(double centre, int terms) {
    int growth = degree() * (Math.getExponent(1 + Math.abs(centre)) + 1);
    int kept = GUARD + Math.max(0, Math.min(800, -Math.getExponent(size(Math.abs(centre)))));
    int point = kept + growth;
    BigInteger[] work = new BigInteger[exact.size()];
    Arrays.setAll(
        work, k -> exact.get(k).numerator().shiftLeft(point).divide(exact.get(k).denominator()));
    int places = 52 - Math.getExponent(centre);
    BigInteger digits = BigInteger.valueOf((long) Math.scalb(centre, places));
    double loss = Math.scalb((terms + 2.0) * (degree() + 2.0), -kept);
    Interval[] result = new Interval[terms];
    Arrays.fill(result, Interval.ZERO);
    for (int pass = 0; pass < terms && pass <= degree(); pass++) {
      for (int k = degree() - 1; k >= pass; k--) {
        work[k] = work[k].add(work[k + 1].multiply(digits).shiftRight(places));
      }
      result[pass] = enclose(work[pass], point).plus(new Interval(-loss, loss));
    }
    return result;
  }

  /** Encloses {@code fixed / 2^point}. */
  private static Interval enclose(BigInteger fixed, int point) {
    int dropped = Math.max(0, fixed.bitLength() - 53);
    double leading = fixed.shiftRight(dropped).doubleValue();
    return new Interval(
        Math.nextDown(Math.scalb(leading, dropped - point)),
        Math.nextUp(Math.scalb(leading + 1, dropped - point)));
  }
}
