package org.qfun.experiment.protocol.collective;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.LongStream;
import org.qfun.experiment.simulation.Moment;
import org.qfun.experiment.tableau.CycleCharacter;
import org.qfun.experiment.tableau.Shape;

/**
 * What each estimator is on the part of n copies that has a given shape. Every number is a ratio of
 * exact integers, rounded once.
 */
final class Characters {
  private final List<Moment> moments;
  private final long n;
  private final Map<Integer, CycleCharacter> cycles = new HashMap<>();
  private final BigInteger[] falling;

  Characters(List<Moment> moments, long n) {
    this.moments = moments;
    this.n = n;
    for (Moment moment : moments) {
      cycles.computeIfAbsent(moment.power(), CycleCharacter::new);
      cycles.computeIfAbsent(moment.power() + 1, CycleCharacter::new);
    }
    this.falling =
        moments.stream().map(moment -> falling(moment.power())).toArray(BigInteger[]::new);
  }

  /** The steps of the constructor, and of so many characters for each moment. */
  static double cost(List<Moment> moments, long n, int rank, double characters) {
    double height = (double) Math.min(rank, n);
    return moments.stream()
        .mapToDouble(
            m ->
                CycleCharacter.cost(m.power(), m.power() + characters * height, n)
                    + characters * 500)
        .sum();
  }

  /** For each moment, the outcome of the estimator of tr(rho^k): the normalized character. */
  double[] plain(Shape shape) {
    double[] outcomes = new double[moments.size()];
    Arrays.setAll(outcomes, i -> ratio(cycle(moments.get(i).power()).at(shape), falling[i]));
    return outcomes;
  }

  /**
   * For each moment, (γ_k(shape, row) - γ_k(shape, 0)) / n↓k, or 0 if it has no observable. The
   * estimator for a traceless O is the sum over rows of this times tr_0(O_0 Π_row).
   */
  double[] slopes(Shape shape, int row) {
    double[] slopes = new double[moments.size()];
    for (int i = 0; i < slopes.length; i++) {
      int k = moments.get(i).power();
      if (moments.get(i).observed() && shape.canGrow(row)) {
        BigInteger rise = cycle(k + 1).at(shape.grow(row)).subtract(cycle(k + 1).at(shape.grow(0)));
        slopes[i] = ratio(rise, falling[i].multiply(BigInteger.valueOf(k + 1L)));
      }
    }
    return slopes;
  }

  /** The outcomes for a multiple of the identity, from those for the identity. */
  double[] scaled(double[] plain, double multiple) {
    double[] outcomes = new double[plain.length];
    Arrays.setAll(
        outcomes, i -> (moments.get(i).observed() ? multiple * plain[i] : plain[i]) + 0.0);
    return outcomes;
  }

  boolean isObserved(int moment) {
    return moments.get(moment).observed();
  }

  private CycleCharacter cycle(int k) {
    return Objects.requireNonNull(cycles.get(k));
  }

  private BigInteger falling(int k) {
    return LongStream.range(0, k)
        .mapToObj(i -> BigInteger.valueOf(n - i))
        .reduce(BigInteger.ONE, BigInteger::multiply);
  }

  /** The nearest float, without the gcd that a {@code Rational} would take. */
  private static double ratio(BigInteger numerator, BigInteger denominator) {
    int shift = Math.max(0, 64 + denominator.bitLength() - numerator.bitLength());
    BigInteger[] parts = numerator.abs().shiftLeft(shift).divideAndRemainder(denominator);
    BigInteger sticky = parts[1].signum() == 0 ? parts[0] : parts[0].setBit(0);
    return numerator.signum() * Math.scalb(sticky.doubleValue(), -shift);
  }
}
