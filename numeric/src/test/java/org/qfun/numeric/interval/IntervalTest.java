package org.qfun.numeric.interval;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.qfun.algebra.number.Rational;

class IntervalTest {
  private static final double INF = Double.POSITIVE_INFINITY;

  private static Rational exact(double value) {
    return Rational.of(new BigDecimal(value));
  }

  private static void assertHolds(Interval interval, Rational value) {
    assertThat(interval.low() == -INF || exact(interval.low()).compareTo(value) <= 0).isTrue();
    assertThat(interval.high() == INF || exact(interval.high()).compareTo(value) >= 0).isTrue();
  }

  /** Small integers, ordinary numbers, and sizes that overflow or underflow. */
  private static double draw(Random random) {
    return switch (random.nextInt(4)) {
      case 0 -> random.nextInt(5) - 2;
      case 1 -> Math.scalb(random.nextDouble() - 0.5, random.nextInt(2090) - 1070);
      default -> 4 * random.nextGaussian();
    };
  }

  @Property(seed = "1", tries = 1000)
  void arithmeticHoldsTheExactResult(@ForAll long seed) {
    Random random = new Random(seed);
    double x = draw(random);
    double y = draw(random);
    Interval a = Interval.of(x).hull(Interval.of(random.nextBoolean() ? x : draw(random)));
    Interval b = Interval.of(y).hull(Interval.of(random.nextBoolean() ? y : draw(random)));
    assertHolds(a.plus(b), exact(x).plus(exact(y)));
    assertHolds(a.minus(b), exact(x).minus(exact(y)));
    assertHolds(a.times(b), exact(x).times(exact(y)));
    assertHolds(a.times(y), exact(x).times(exact(y)));
    if (y != 0) {
      int exponent = random.nextInt(9) - 4;
      assertHolds(a.dividedBy(b), exact(x).dividedBy(exact(y)));
      assertHolds(b.pow(exponent), exact(y).pow(exponent));
    }
  }

  @Property(seed = "2", tries = 1000)
  void functionsHoldTheirValuesInside(@ForAll long seed) {
    Random random = new Random(seed);
    double x = draw(random);
    double power = 3 * random.nextGaussian();
    Interval a = new Interval(x - random.nextDouble(), x + 3 * random.nextDouble());
    assertThat(a.sin().contains(Math.sin(x))).isTrue();
    assertThat(a.cos().contains(Math.cos(x))).isTrue();
    assertThat(a.exp().contains(Math.exp(x))).isTrue();
    assertThat(x <= 0 || a.log().contains(Math.log(x))).isTrue();
    assertThat(x <= 0 || a.pow(Interval.around(power, 0.1)).contains(Math.pow(x, power))).isTrue();
  }

  @Test
  void exactResultsStayPoints() {
    assertThat(Interval.ONE.minus(Interval.UNIT)).isEqualTo(Interval.UNIT);
    assertThat(Interval.of(3).dividedBy(Interval.of(-4))).isEqualTo(Interval.of(-0.75));
    assertThat(Interval.of(Rational.of(1, 3)).width()).isEqualTo(Math.ulp(1.0 / 3));
    assertThat(new Interval(1, 2).sin().low()).isCloseTo(Math.sin(1), within(1e-15));
  }

  @Test
  void aDivisorThatReachesZeroLeavesAnOpenEnd() {
    assertThat(new Interval(1, 2).dividedBy(new Interval(0, 4))).isEqualTo(new Interval(0.25, INF));
    assertThat(Interval.ONE.dividedBy(new Interval(-2, 0))).isEqualTo(new Interval(-INF, -0.5));
    assertThat(Interval.ONE.dividedBy(new Interval(-1, 1))).isEqualTo(Interval.ALL);
    assertThat(new Interval(-1, 1).log()).isEqualTo(new Interval(-INF, 0));
    assertThat(Interval.ALL.times(Interval.ZERO)).isEqualTo(Interval.ZERO);
  }
}
