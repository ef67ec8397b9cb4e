package org.qfun.experiment.unitary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RotatedSpinTest {
  /** The textbook sum, in integers, for sin² = 9/25. */
  private static double wigner(int spins, int flipped, int found) {
    BigInteger sum = BigInteger.ZERO;
    for (int back = Math.max(0, flipped - found);
        back <= Math.min(flipped, spins - found);
        back++) {
      int changes = 2 * back + found - flipped;
      BigInteger term =
          choose(flipped, back)
              .multiply(choose(spins - flipped, changes - back))
              .multiply(BigInteger.valueOf(3).pow(changes))
              .shiftLeft(2 * (spins - changes));
      sum = back % 2 == 0 ? sum.add(term) : sum.subtract(term);
    }
    BigInteger below = choose(spins, found).multiply(BigInteger.valueOf(25).pow(spins));
    return new BigDecimal(sum.pow(2).multiply(choose(spins, flipped)))
        .divide(new BigDecimal(below), MathContext.DECIMAL64)
        .doubleValue();
  }

  private static BigInteger choose(int n, int k) {
    BigInteger result = BigInteger.ONE;
    for (int i = 0; i < k; i++) {
      result = result.multiply(BigInteger.valueOf(n - i)).divide(BigInteger.valueOf(i + 1));
    }
    return result;
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "1, 1", "2, 1", "25, 9", "60, 30", "61, 45", "300, 0", "300, 7", "300, 297"})
  void matchesTheTextbookSum(int spins, int flipped) {
    double[] law = new double[spins + 1];
    new RotatedSpin(spins, flipped, 0.36, 0.64).forEach((found, p) -> (law[(int) found] += p) < 2);
    assertThat(law)
        .containsExactly(
            IntStream.rangeClosed(0, spins).mapToDouble(x -> wigner(spins, flipped, x)).toArray(),
            within(1e-13));
  }

  /** A rotated spin's mean and variance follow from those of the spin operators. */
  private static void assertMoments(long spins, long flipped, double flip) {
    double mean = flipped + (spins - 2 * flipped) * flip;
    double variance = flip * (1 - flip) * (spins + 2.0 * flipped * (spins - flipped));
    double[] sums = new double[3];
    new RotatedSpin(spins, flipped, flip, 1 - flip)
        .forEach(
            (found, p) -> {
              Arrays.setAll(sums, i -> sums[i] + p * Math.pow(found - mean, i));
              return true;
            });
    assertThat(sums[0]).isCloseTo(1, within(1e-10));
    assertThat(sums[1]).isCloseTo(0, within(1e-9 * (0.01 + Math.sqrt(variance))));
    assertThat(sums[2]).isCloseTo(variance, within(1e-9 * variance + 1e-20));
  }

  @Property(seed = "2", tries = 500)
  void hasTheMomentsOfASpin(@ForAll long seed) {
    Random random = new Random(seed);
    int spins = random.nextInt(1 << random.nextInt(14));
    double flip =
        random.nextBoolean()
            ? random.nextInt(9) / 8.0
            : Math.exp(-70 * Math.pow(random.nextDouble(), 3));
    assertMoments(spins, random.nextInt(spins + 1), flip);
  }

  @ParameterizedTest
  @CsvSource({
    "1000000000, 0, 0.3",
    "1000000000, 3, 0.5",
    "1000000000, 5, 1e-9",
    "100000, 50000, 0.5"
  })
  void keepsItsDigitsForHugeSpins(long spins, long flipped, double flip) {
    assertMoments(spins, flipped, flip);
  }
}
