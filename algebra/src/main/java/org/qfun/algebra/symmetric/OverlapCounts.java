package org.qfun.algebra.symmetric;

import java.math.BigInteger;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.qfun.algebra.number.Integers;
import org.qfun.algebra.number.Polynomial;
import org.qfun.algebra.number.Rational;
import org.qfun.algebra.number.RationalFunction;

/**
 * Turns the weight of a type into its coefficient in the product of an i-cycle and a j-cycle.
 *
 * <p>By Boccara's formula for products of two r-cycles, the overlaps of r copies that give the type
 * number (r − 1)! times the coefficient of a^(i−r) b^(j−r) s^r in the weight, once v is put to a +
 * b + su and u is integrated over [0, 1]. About the midpoint, w = a + b + hy with y in [−1, 1].
 */
final class OverlapCounts {
  private final int i;
  private final int j;
  private final int most;
  private final BigInteger[] factorials;
  private final Map<Integer, RationalFunction> chances = new ConcurrentHashMap<>();

  /** At [r][d], r! times the mean of y^d, for even d < r. */
  private final BigInteger[][] means;

  /**
   * By which of a and b is taken out, then by r, the power of q, and the power of y. Threads that
   * race for an entry write the same immutable number.
   */
  private final @Nullable BigInteger[][][][] known;

  private enum Taken {
    NEITHER,
    A,
    B,
    /** The sum of the last two. */
    EITHER
  }

  OverlapCounts(int i, int j) {
    this.i = i;
    this.j = j;
    this.most = Math.min(i, j);
    this.factorials =
        IntStream.rangeClosed(0, most).mapToObj(Integers::factorial).toArray(BigInteger[]::new);
    this.means = new BigInteger[most + 1][most];
    for (int r = 0; r <= most; r++) {
      for (int d = 0; d < r; d += 2) {
        means[r][d] = factorials[r].divide(BigInteger.valueOf(d + 1L));
      }
    }
    this.known = new BigInteger[Taken.values().length][most + 1][most][most];
  }

  /** The coefficient of a type of this length, summed over how many plain fixed points it has. */
  RationalFunction coefficient(
      CycleWeights.Marked weight, int length, int cycles, BigInteger symmetries) {
    int fewest = Math.max(0, i + j - length - most);
    // Horner's rule, since each further fixed point brings one more factor of n↓m.
    int mostFixed = (i + j - length - cycles) / 2;
    Rational[] sum = new Rational[mostFixed - fewest + 1];
    for (int fixed = mostFixed; fixed >= fewest; fixed--) {
      int r = i + j - length - fixed;
      int spare = r - fixed - cycles;
      BigInteger count =
          pair(weight.whole(), Taken.NEITHER, r, spare)
              .subtract(taken(weight, r, spare))
              .shiftRight(spare)
              .divide(symmetries.multiply(factorials[fixed]).multiply(BigInteger.valueOf(r)));
      // In place: the coefficients so far are those from this index on.
      sum[fixed - fewest] = Rational.of(count);
      Rational root = Rational.of((long) length + fixed);
      for (int k = fixed - fewest; k + 1 < sum.length; k++) {
        sum[k] = sum[k].minus(root.times(sum[k + 1]));
      }
    }
    return RationalFunction.of(Polynomial.of(sum))
        .times(chances.computeIfAbsent(length + fewest, m -> Product.chance(i, j, m)));
  }

  private BigInteger taken(CycleWeights.Marked weight, int r, int spare) {
    return weight.perA().equals(weight.perB())
        ? pair(weight.perA(), Taken.EITHER, r, spare)
        : pair(weight.perA(), Taken.A, r, spare).add(pair(weight.perB(), Taken.B, r, spare));
  }

  private BigInteger pair(CycleWeight weight, Taken taken, int r, int spare) {
    DotProduct sum = new DotProduct();
    for (int b = 0; b < Math.min(spare / 2 + 1, weight.rows()); b++) {
      int d = spare - 2 * b;
      DotProduct row = new DotProduct();
      for (int g = 0; g < Math.min(most - r + 1, weight.columns()); g++) {
        if (weight.get(b, g).signum() != 0) {
          row.add(weight.get(b, g), ways(taken, r, g, d));
        }
      }
      sum.add(row.value(), means[r][d]);
    }
    return sum.value();
  }

  /** The ways for a power of w to give y^d and the a and b that are missing. */
  @SuppressWarnings("EnumOrdinal")
  private BigInteger ways(Taken taken, int r, int g, int d) {
    BigInteger value = known[taken.ordinal()][r][g][d];
    if (value == null) {
      int a = i - r - g;
      int b = j - r - g;
      value =
          switch (taken) {
            case NEITHER -> multinomial(a, b, d);
            case A -> multinomial(a - 1, b, d);
            case B -> multinomial(a, b - 1, d);
            case EITHER -> multinomial(a - 1, b, d).add(multinomial(a, b - 1, d));
          };
      known[taken.ordinal()][r][g][d] = value;
    }
    return value;
  }

  private static BigInteger multinomial(int a, int b, int d) {
    return Integers.binomial(a + b, a).multiply(Integers.binomial(a + b + d, d));
  }
}
