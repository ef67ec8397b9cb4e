package org.qfun.experiment.plan;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.qfun.algebra.number.Rational;
import org.qfun.experiment.targets.MomentSum;

/**
 * The sizes in the proofs of the paper's upper bound and its corollary on polynomials: the median
 * of ceil(18 ln(min(k, m) / delta)) repeats for m polynomials of degree k, each repeat on ceil(6 k
 * |O|² |f|² / eps²) copies.
 */
final class PaperBound {
  private static final Rational ROUNDING = Rational.of(1, 100_000_000_000_000L);

  private PaperBound() {}

  /** The corollary's two cases: with more polynomials than powers, it estimates the moments. */
  static Group measured(Group group) {
    return group.sums().size() > group.moments().size() ? group.byMoments() : group;
  }

  static int repeats(Group group, double delta) {
    int m = group.sums().size();
    int estimates = Math.max(measured(group).sums().size(), Math.min(group.degree(), m));
    return (int) Math.ceil(18 * (Math.log(estimates) - Math.log(delta)));
  }

  /** The units of a repeat. A protocol of shots takes one shot for each k of the paper's copies. */
  static BigInteger units(Group group, Measurement method) {
    Rational worst =
        group.radii().entrySet().stream()
            .map(e -> squaredRatio(e.getKey(), e.getValue()))
            .reduce(Rational.ZERO, (a, b) -> a.compareTo(b) >= 0 ? a : b);
    int k = method.isJoint() ? group.degree() : 1;
    return Rational.of(6L * k).times(worst).ceil().max(BigInteger.valueOf(k));
  }

  private static Rational squaredRatio(MomentSum sum, double radius) {
    Rational norm = exactly(sum.source().weight().norm());
    Rational ratio = simplest(exactly(sum.l1())).dividedBy(simplest(exactly(radius)));
    return simplest(norm.pow(2)).times(ratio.pow(2));
  }

  private static Rational exactly(double x) {
    return Rational.of(new BigDecimal(x));
  }

  /**
   * The first convergent of x > 0 that rounding cannot tell from it. The float nearest to 1/3, or a
   * norm of 1 + 2e-16, would otherwise put a ceiling off by one.
   */
  private static Rational simplest(Rational x) {
    BigInteger[] numerators = {BigInteger.ZERO, BigInteger.ONE};
    BigInteger[] denominators = {BigInteger.ONE, BigInteger.ZERO};
    Rational rest = x;
    while (true) {
      BigInteger whole = rest.floor();
      numerators = next(numerators, whole);
      denominators = next(denominators, whole);
      Rational convergent = Rational.of(numerators[1], denominators[1]);
      if (convergent.minus(x).abs().compareTo(x.times(ROUNDING)) <= 0) {
        return convergent;
      }
      rest = Rational.ONE.dividedBy(rest.minus(Rational.of(whole)));
    }
  }

  private static BigInteger[] next(BigInteger[] last, BigInteger whole) {
    return new BigInteger[] {last[1], whole.multiply(last[1]).add(last[0])};
  }
}
