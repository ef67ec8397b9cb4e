package org.qfun.numeric.interval;

import java.math.BigDecimal;
import java.util.Optional;
import org.qfun.algebra.number.Rational;

/**
 * The real numbers from {@code low} to {@code high}; an infinite end means no bound on that side.
 *
 * <p>The result of an operation holds every value that it takes on the points where it is defined.
 * Where it is defined on none, the result is {@link #ALL}: nothing is known.
 */
public record Interval(double low, double high) {
  public static final Interval ZERO = of(0);
  public static final Interval ONE = of(1);
  public static final Interval UNIT = new Interval(0, 1);
  public static final Interval NONNEGATIVE = new Interval(0, Double.POSITIVE_INFINITY);
  public static final Interval ALL =
      new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  public static final Interval PI = new Interval(Math.PI, Math.nextUp(Math.PI));

  public Interval {
    if (!(low <= high) || low == Double.POSITIVE_INFINITY || high == Double.NEGATIVE_INFINITY) {
      throw new IllegalArgumentException("no interval: [" + low + ", " + high + "]");
    }
    // Adding zero turns -0.0 into 0.0, which equals() tells apart.
    low += 0.0;
    high += 0.0;
  }

  /** One finite point. */
  public static Interval of(double value) {
    return new Interval(value, value);
  }

  /** The narrowest interval around an exact number, to within a unit in the last place. */
  public static Interval of(Rational value) {
    double near = Math.max(-Double.MAX_VALUE, Math.min(Double.MAX_VALUE, value.doubleValue()));
    int side = Rational.of(new BigDecimal(near)).compareTo(value);
    return new Interval(side > 0 ? Math.nextDown(near) : near, side < 0 ? Math.nextUp(near) : near);
  }

  /** The numbers within {@code radius >= 0} of {@code centre}. */
  public static Interval around(double centre, double radius) {
    return of(centre).plus(new Interval(-radius, radius));
  }

  public Interval plus(Interval other) {
    return new Interval(Directed.sum(low, other.low), -Directed.sum(-high, -other.high));
  }

  public Interval minus(Interval other) {
    return new Interval(Directed.sum(low, -other.high), -Directed.sum(-high, other.low));
  }

  public Interval negate() {
    return new Interval(-high, -low);
  }

  public Interval times(double factor) {
    return factor >= 0
        ? new Interval(Directed.product(low, factor), -Directed.product(-high, factor))
        : new Interval(Directed.product(high, factor), -Directed.product(-low, factor));
  }

  public Interval times(Interval other) {
    if (other.low >= 0) {
      return new Interval(
          Directed.product(low, low >= 0 ? other.low : other.high),
          -Directed.product(-high, high >= 0 ? other.high : other.low));
    }
    if (other.high <= 0) {
      return negate().times(other.negate());
    }
    return new Interval(
        Math.min(Directed.product(low, other.high), Directed.product(high, other.low)),
        -Math.min(Directed.product(-low, other.low), Directed.product(-high, other.high)));
  }

  /** A divisor that ends at 0 leaves an unbounded end, and one around 0 leaves both. */
  public Interval dividedBy(Interval other) {
    if (other.low >= 0 && other.high > 0) {
      return new Interval(
          Directed.quotient(low, low >= 0 ? other.high : other.low),
          -Directed.quotient(-high, high >= 0 ? other.low : other.high));
    }
    return other.high <= 0 && other.low < 0 ? negate().dividedBy(other.negate()) : ALL;
  }

  public Interval reciprocal() {
    return ONE.dividedBy(this);
  }

  public Interval pow(int exponent) {
    Interval base = exponent % 2 == 0 ? abs() : this;
    long size = Math.abs((long) exponent);
    Interval power =
        new Interval(signedPower(base.low, size, false), signedPower(base.high, size, true));
    return exponent < 0 ? power.reciprocal() : power;
  }

  /** A real power. Unless the exponent is an integer, negative bases are left out. */
  public Interval pow(Interval exponent) {
    return ElementaryFunction.pow(this, exponent);
  }

  public Interval exp() {
    return ElementaryFunction.EXP.over(this);
  }

  public Interval log() {
    return ElementaryFunction.LOG.over(this);
  }

  public Interval sin() {
    return ElementaryFunction.SIN.over(this);
  }

  public Interval cos() {
    return ElementaryFunction.COS.over(this);
  }

  public Interval abs() {
    return new Interval(Math.max(0, Math.max(low, -high)), magnitude());
  }

  public Interval min(Interval other) {
    return new Interval(Math.min(low, other.low), Math.min(high, other.high));
  }

  public Interval max(Interval other) {
    return new Interval(Math.max(low, other.low), Math.max(high, other.high));
  }

  /** The least interval that holds both. */
  public Interval hull(Interval other) {
    return new Interval(Math.min(low, other.low), Math.max(high, other.high));
  }

  /** The common part, if there is one. */
  public Optional<Interval> intersect(Interval other) {
    return meets(other) ? Optional.of(clampTo(other)) : Optional.empty();
  }

  /** The common part or, if there is none, the nearest end of {@code range}. */
  public Interval clampTo(Interval range) {
    return new Interval(range.clamp(low), range.clamp(high));
  }

  /** The point of this interval that is nearest to {@code value}. */
  public double clamp(double value) {
    return Math.max(low, Math.min(high, value));
  }

  public boolean meets(Interval other) {
    return low <= other.high && other.low <= high;
  }

  public boolean contains(double value) {
    return low <= value && value <= high;
  }

  public boolean contains(Interval other) {
    return low <= other.low && other.high <= high;
  }

  public boolean isBounded() {
    return Double.isFinite(low) && Double.isFinite(high);
  }

  public boolean isPoint() {
    return low == high;
  }

  /** The length, rounded up. */
  public double width() {
    return -Directed.sum(-high, low);
  }

  /** The largest absolute value. */
  public double magnitude() {
    return Math.max(Math.abs(low), Math.abs(high));
  }

  /** The midpoint or, without one, the point nearest to 0. */
  public double middle() {
    return clamp(isBounded() ? low / 2 + high / 2 : 0);
  }

  @Override
  public String toString() {
    return "[" + low + ", " + high + "]";
  }

  private static double signedPower(double base, long exponent, boolean up) {
    return base >= 0 ? Directed.power(base, exponent, up) : -Directed.power(-base, exponent, !up);
  }
}
