package org.qfun.algebra.number;

import java.util.Arrays;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.support.QfunException;

/**
 * A real rational function of the number of copies n.
 *
 * <p>It is held as top · Π (n − a)^powers[a] / bottom. Products of estimators only ever divide by
 * factors n − a, so they add exponents and need no polynomial gcd; bottom is 1 unless a user
 * divides by something else. The form is in lowest terms but not unique, as top may keep roots.
 */
public final class RationalFunction {
  public static final RationalFunction ZERO = of(Rational.ZERO);
  public static final RationalFunction ONE = of(Rational.ONE);
  public static final RationalFunction N = falling(1);

  private final Polynomial top;
  private final int[] powers;
  private final Polynomial bottom;

  /**
   * The unique form scale · top · Π (n − root)^power / bottom.
   *
   * @param top has coprime integer coefficients and no small integer root, and so has bottom
   */
  public record Factored(
      Rational scale, SortedMap<Integer, Integer> powers, Polynomial top, Polynomial bottom) {}

  private RationalFunction(Polynomial top, int[] powers, Polynomial bottom) {
    this.top = top;
    this.powers = powers;
    this.bottom = bottom;
  }

  public static RationalFunction of(Rational value) {
    return of(Polynomial.of(value));
  }

  public static RationalFunction of(Polynomial polynomial) {
    return new RationalFunction(polynomial, new int[0], Polynomial.ONE);
  }

  /** n↓k. */
  public static RationalFunction falling(int k) {
    int[] powers = new int[k];
    Arrays.fill(powers, 1);
    return new RationalFunction(Polynomial.ONE, powers, Polynomial.ONE);
  }

  /** Cancels what top shares with the denominator. Changes {@code powers}. */
  private static RationalFunction reduced(Polynomial top, int[] powers, Polynomial bottom) {
    if (top.isZero()) {
      return ZERO;
    }
    int length = 0;
    for (int a = 0; a < powers.length; a++) {
      while (powers[a] < 0 && top.degree() > 0 && top.hasRoot(a)) {
        top = top.dividedBy(Polynomial.withRoot(a)).quotient();
        powers[a]++;
      }
      length = powers[a] == 0 ? length : a + 1;
    }
    if (bottom.degree() > 0) {
      Polynomial common = top.gcd(bottom);
      top = top.dividedBy(common).quotient();
      bottom = bottom.dividedBy(common).quotient();
    }
    return new RationalFunction(
        top, length == powers.length ? powers : Arrays.copyOf(powers, length), bottom);
  }

  private int power(int a) {
    return a < powers.length ? powers[a] : 0;
  }

  public RationalFunction plus(RationalFunction other) {
    if (isZero() || other.isZero()) {
      return isZero() ? other : this;
    }
    int[] common = new int[Math.max(powers.length, other.powers.length)];
    Arrays.setAll(common, a -> Math.min(power(a), other.power(a)));
    Polynomial sum = over(common).times(other.bottom).plus(other.over(common).times(bottom));
    return reduced(sum, common, bottom.times(other.bottom));
  }

  /** The numerator that is left when the common factors are taken out. */
  private Polynomial over(int[] common) {
    Polynomial result = top;
    for (int a = 0; a < common.length; a++) {
      for (int e = common[a]; e < power(a); e++) {
        result = result.times(Polynomial.withRoot(a));
        // Refused as soon as the expansion, with its growing coefficients, costs too much.
        Limit.PRODUCT.check(Math.pow(result.degree(), 2), "this sum of powers of n");
      }
    }
    return result;
  }

  public RationalFunction times(RationalFunction other) {
    if (isZero() || other.isZero()) {
      return ZERO;
    }
    if (isConstant() || other.isConstant()) {
      RationalFunction varying = isConstant() ? other : this;
      return new RationalFunction(top.times(other.top), varying.powers, varying.bottom);
    }
    int[] sum = new int[Math.max(powers.length, other.powers.length)];
    Arrays.setAll(sum, a -> power(a) + other.power(a));
    for (int power : sum) {
      if (Math.abs(power) > Byte.MAX_VALUE) {
        Limit.DEGREE.check(Math.abs(power), "this power of n");
      }
    }
    return reduced(top.times(other.top), sum, bottom.times(other.bottom));
  }

  public RationalFunction negate() {
    return isZero() ? this : new RationalFunction(top.times(Rational.of(-1)), powers, bottom);
  }

  public RationalFunction inverse() {
    if (isZero()) {
      throw new QfunException("division by zero");
    }
    Roots.Factored split = Roots.factor(top, 0);
    SortedMap<Integer, Integer> roots = split.multiplicities();
    int[] negated = new int[Math.max(powers.length, roots.isEmpty() ? 0 : roots.lastKey() + 1)];
    Arrays.setAll(negated, a -> -power(a) - roots.getOrDefault(a, 0));
    Rational scale = Rational.ONE.dividedBy(split.rest().leading());
    return reduced(bottom.times(scale), negated, split.rest().monic());
  }

  public boolean isZero() {
    return top.isZero();
  }

  private boolean isConstant() {
    return top.degree() <= 0 && powers.length == 0 && bottom.degree() == 0;
  }

  /** The value, if it does not depend on n. */
  public Optional<Rational> constant() {
    return isConstant() ? Optional.of(top.leading()) : Optional.empty();
  }

  /** Whether this is (n − a)^order times a function with no pole at a. */
  public boolean vanishesAt(int a, int order) {
    Polynomial rest = top;
    for (int found = power(a); found < order && !rest.isZero(); found++) {
      if (!rest.at(Rational.of(a)).isZero()) {
        return false;
      }
      rest = rest.derivative();
    }
    return !bottom.at(Rational.of(a)).isZero();
  }

  public Rational at(Rational n) {
    // Whole numerators and denominators, so that one gcd at the end does for all the factors.
    Rational above = top.at(n).times(factors(n, 1));
    Rational below = bottom.at(n).times(factors(n, -1));
    if (below.isZero()) {
      throw new QfunException("division by zero at n = " + n);
    }
    return above.dividedBy(below);
  }

  /** The product of the factors n − a above the line, for the side 1, or below it, for −1. */
  private Rational factors(Rational n, int side) {
    boolean small = n.isInteger() && n.numerator().bitLength() < Integer.SIZE - 1;
    long whole = n.numerator().longValue();
    Rational product = Rational.ONE;
    // A few factors at a time fit in a long, which allocates nothing.
    long few = 1;
    for (int a = 0; a < powers.length; a++) {
      int power = side * powers[a];
      if (small && power <= 2) {
        for (; power > 0; power--) {
          if (Math.abs(few) > Integer.MAX_VALUE) {
            product = product.times(Rational.of(few));
            few = 1;
          }
          few = Math.multiplyExact(few, whole - a);
        }
      } else if (power > 0) {
        Rational factor = n.minus(Rational.of(a));
        product = product.times(power == 1 ? factor : factor.pow(power));
      }
    }
    return product.times(Rational.of(few));
  }

  /** Not for zero. */
  public Factored factored() {
    Roots.Factored above = Roots.factor(top, Integer.MIN_VALUE);
    Roots.Factored below = Roots.factor(bottom, Integer.MIN_VALUE);
    SortedMap<Integer, Integer> all = new TreeMap<>(above.multiplicities());
    below.multiplicities().forEach((root, power) -> all.merge(root, -power, Integer::sum));
    for (int a = 0; a < powers.length; a++) {
      all.merge(a, powers[a], Integer::sum);
    }
    all.values().removeIf(power -> power == 0);
    Rational up = above.rest().content();
    Rational down = below.rest().content();
    return new Factored(
        up.dividedBy(down),
        all,
        above.rest().times(Rational.ONE.dividedBy(up)),
        below.rest().times(Rational.ONE.dividedBy(down)));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof RationalFunction that
        && top.leading().equals(that.top.leading())
        && plus(that.negate()).isZero();
  }

  /** The leading coefficient is the same in every form, since bottom is monic. */
  @Override
  public int hashCode() {
    return top.leading().hashCode();
  }

  @Override
  public String toString() {
    return constant().map(Rational::toString).orElseGet(() -> factored().toString());
  }
}
