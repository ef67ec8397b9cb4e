package org.qfun.algebra.number;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.qfun.algebra.support.LimitException;

class NumbersTest {
  private static Polynomial polynomial(Random random, int degree) {
    return new Polynomial(random.ints(degree + 1, -4, 5).mapToObj(Rational::of).toList());
  }

  private static RationalFunction function(Random random) {
    RationalFunction top =
        RationalFunction.of(polynomial(random, 2))
            .times(RationalFunction.falling(random.nextInt(3)));
    RationalFunction bottom =
        RationalFunction.of(polynomial(random, 2))
            .times(RationalFunction.falling(random.nextInt(4)));
    return bottom.isZero() ? top : top.times(bottom.inverse());
  }

  @Property(seed = "1", tries = 500)
  void rationalFunctionsAgreeWithTheirValues(@ForAll Random random) {
    RationalFunction f = function(random);
    RationalFunction g = function(random);
    Rational n = Rational.of(101, 7);
    assertThat(f.plus(g).at(n)).isEqualTo(f.at(n).plus(g.at(n)));
    assertThat(f.times(g).at(n)).isEqualTo(f.at(n).times(g.at(n)));
    RationalFunction same = f.plus(g).plus(g.negate());
    assertThat(same).isEqualTo(f).hasSameHashCodeAs(f).hasToString(f.toString());
    assertThat(f.isZero() || f.times(f.inverse()).constant().equals(Optional.of(Rational.ONE)))
        .isTrue();
  }

  @Property(seed = "8", tries = 100)
  void fallingPowersHaveTheirValueAtAnyWholeNumber(@ForAll Random random) {
    BigInteger n = new BigInteger(8 + random.nextInt(28), random).add(BigInteger.valueOf(40));
    n = random.nextBoolean() ? n : n.negate();
    RationalFunction f = RationalFunction.ONE;
    Rational expected = Rational.ONE;
    for (int factor = 0; factor < 6; factor++) {
      int k = random.nextInt(40);
      boolean above = random.nextBoolean();
      f = f.times(above ? RationalFunction.falling(k) : RationalFunction.falling(k).inverse());
      expected = expected.times(Rational.of(Integers.falling(n, k)).pow(above ? 1 : -1));
    }
    assertThat(f.at(Rational.of(n))).isEqualTo(expected);
  }

  @Test
  void theLastBitsAloneMakeNoRoot() {
    Rational wraps = Rational.of(BigInteger.TWO.pow(64).subtract(BigInteger.TWO));
    assertThat(Polynomial.of(wraps, Rational.ONE).hasRoot(2)).isFalse();
    assertThat(Polynomial.of(Rational.ONE, Rational.of(-1, 2)).hasRoot(2)).isTrue();
  }

  @Property(seed = "2", tries = 300)
  void aRealRootIsFoundExactlyWhenOneWasPutIn(
      @ForAll Random random, @ForAll @IntRange(max = 3) int roots) {
    Polynomial p = Polynomial.of(Rational.of(random.nextBoolean() ? 2 : -3));
    for (int i = random.nextInt(3); i > 0; i--) {
      Polynomial q = polynomial(random, 1);
      p = p.times(q.times(q).plus(Polynomial.ONE));
    }
    for (int i = 0; i < roots; i++) {
      p = p.times(Polynomial.withRoot(random.nextInt(5) - 2));
    }
    assertThat(Roots.hasRealRoot(p)).isEqualTo(roots > 0);
  }

  @Property(seed = "3", tries = 500)
  void theNearestDoubleIsThatOfAFloatDivision(
      @ForAll int top, @ForAll @IntRange(min = 1) int bottom) {
    assertThat(Rational.of(top, bottom).doubleValue()).isEqualTo((double) top / bottom);
  }

  @Property(seed = "5")
  void integerRootsAreSplitOff(@ForAll Random random) {
    Map<Integer, Integer> roots = new TreeMap<>();
    Polynomial rest = Polynomial.of(Rational.of(1, 3), Rational.ZERO, Rational.of(7));
    Polynomial p = rest;
    for (int i = 0; i < 5; i++) {
      int root = random.nextBoolean() ? random.nextInt(5) - 2 : random.nextInt(4000) - 2000;
      roots.merge(root, 1, Integer::sum);
      p = p.times(Polynomial.withRoot(root));
    }
    assertThat(Roots.factor(p, Integer.MIN_VALUE).multiplicities()).isEqualTo(roots);
    assertThat(Roots.factor(p, Integer.MIN_VALUE).rest()).isEqualTo(rest);
  }

  @Test
  void hugePartsStillGiveADouble() {
    BigInteger huge = BigInteger.TEN.pow(400);
    assertThat(Rational.of(huge.add(BigInteger.ONE), huge.shiftLeft(2)).doubleValue())
        .isEqualTo(0.25);
  }

  @Test
  void aHugePowerIsRefused() {
    assertThatThrownBy(() -> Rational.of(9).pow(387_420_489)).isInstanceOf(LimitException.class);
  }

  @Property(seed = "7", tries = 2000)
  void cancellingEarlyGivesTheLowestTerms(
      @ForAll @IntRange(min = -60, max = 60) int a,
      @ForAll @IntRange(min = 1, max = 60) int b,
      @ForAll @IntRange(min = -60, max = 60) int c,
      @ForAll @IntRange(min = 1, max = 60) int d) {
    Rational x = Rational.of(a, b);
    Rational y = Rational.of(c, d);
    assertThat(x.plus(y).toString()).isEqualTo(Rational.of(a * d + c * b, b * d).toString());
    assertThat(x.times(y).toString()).isEqualTo(Rational.of(a * c, b * d).toString());
    if (c != 0) {
      assertThat(x.dividedBy(y).toString()).isEqualTo(Rational.of(a * d, b * c).toString());
    }
  }
}
