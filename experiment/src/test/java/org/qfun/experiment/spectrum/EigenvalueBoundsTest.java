package org.qfun.experiment.spectrum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.qfun.numeric.interval.Interval;

class EigenvalueBoundsTest {
  private static double moment(double[] spectrum, int power) {
    double sum = 0;
    for (double x : spectrum) {
      sum += Math.pow(x, power);
    }
    return sum;
  }

  /** Intervals of one radius that hold the true moments, off centre at random. */
  private static Moments noisy(double[] spectrum, int k, double radius, Random random) {
    List<Interval> bounds = new ArrayList<>(List.of(Interval.ONE));
    for (int j = 2; j <= k; j++) {
      bounds.add(
          Interval.around(
              moment(spectrum, j) + radius * 1.8 * (random.nextDouble() - 0.5), radius));
    }
    return new Moments(spectrum.length, bounds);
  }

  private static EigenvalueBounds solve(Moments moments, int top) {
    return EigenvalueBounds.of(
        moments, moments.bounds().stream().map(Interval::middle).toList(), top, done -> {});
  }

  private static double[] randomSpectrum(int dimension, Random random) {
    double steepness = 1 + 5 * random.nextDouble();
    double[] weights =
        random.doubles(dimension).map(u -> -Math.pow(-Math.log(u), steepness)).sorted().toArray();
    double sum = Arrays.stream(weights).sum();
    return Arrays.stream(weights).map(w -> w / sum).toArray();
  }

  @Property(seed = "5", tries = 25)
  void theIntervalsHoldTheTruthAndTheFitIsASpectrum(@ForAll long seed) {
    Random random = new Random(seed);
    double[] truth = randomSpectrum(2 + random.nextInt(random.nextBoolean() ? 5 : 200), random);
    Moments moments =
        noisy(truth, 2 + random.nextInt(6), Math.pow(10, -2 - random.nextInt(5)), random);
    EigenvalueBounds found = solve(moments, 2);
    assertThat(found.consistent()).isTrue();
    assertThat(found.fit().moment(1)).isCloseTo(1, within(1e-12));
    assertThat(found.fit().get(truth.length - 1)).isNotNegative();
    assertThat(moments.misfit(found.fit())).isLessThan(1.1);
    for (int i = 0; i < 2; i++) {
      assertThat(found.intervals().get(i).contains(truth[i])).isTrue();
      assertThat(found.intervals().get(i).contains(found.fit().get(i))).isTrue();
    }
  }

  @Property(seed = "6", tries = 5)
  void theIntervalsAreThoseOfBruteForce(@ForAll long seed) {
    Random random = new Random(seed);
    double[] truth = randomSpectrum(4, random);
    Moments moments = noisy(truth, 3 + random.nextInt(2), 0.004, random);
    Interval[] seen = Arrays.stream(truth).mapToObj(Interval::of).toArray(Interval[]::new);
    // The two smallest eigenvalues and the purity fix the other two.
    for (double c = 0; c <= 1.0 / 3; c += 0.0005) {
      for (double d = 0; d <= Math.min(c, 1 - 3 * c); d += 0.0005) {
        for (int step = -8; step <= 8; step++) {
          double mean = (1 - c - d) / 2;
          double purity = moments.centre(1) + moments.radius(1) * step / 8.001;
          double gap = Math.sqrt((purity - c * c - d * d) / 2 - mean * mean);
          double[] spectrum = {mean + gap, mean - gap, c, d};
          if (mean - gap >= c && fits(spectrum, moments)) {
            Arrays.setAll(seen, i -> seen[i].hull(Interval.of(spectrum[i])));
          }
        }
      }
    }
    List<Interval> found = solve(moments, 4).intervals();
    for (int i = 0; i < 4; i++) {
      assertThat(found.get(i).contains(seen[i])).isTrue();
      assertThat(found.get(i).width()).isLessThan(1.03 * seen[i].width() + 0.002);
    }
  }

  private static boolean fits(double[] spectrum, Moments moments) {
    for (int j = 2; j <= moments.order(); j++) {
      if (!moments.bounds().get(j - 1).contains(moment(spectrum, j))) {
        return false;
      }
    }
    return true;
  }

  @Test
  void goodDataGiveNarrowIntervalsEvenAtADegeneracy() {
    Random random = new Random(1);
    assertThat(solve(noisy(new double[] {0.5, 0.3, 0.15, 0.05}, 4, 1e-8, random), 4).width())
        .isLessThan(1e-5);
    // Equal eigenvalues can part by the root of the moments' error.
    assertThat(solve(noisy(new double[] {0.7, 0.1, 0.1, 0.1}, 4, 1e-8, random), 4).width())
        .isLessThan(1e-3);
    assertThat(solve(noisy(new double[] {1, 0, 0}, 3, 1e-6, random), 3).width()).isLessThan(2e-6);
  }

  @Test
  void momentsOfNoSpectrumAreReported() {
    EigenvalueBounds found =
        solve(
            new Moments(
                4, List.of(Interval.ONE, Interval.around(0.9, 0.01), Interval.around(0.5, 0.01))),
            2);
    assertThat(found.consistent()).isFalse();
    assertThat(found.fit().moment(1)).isCloseTo(1, within(1e-12));
  }

  @Test
  void aPolynomialThatOnlySeemsToSeparateIsRejected() {
    // The float search covers [0, 0.1] alone, so it misses the peak of x - x^2 at 1/2.
    Separator blind = new Separator(new double[] {1, -1}, 0.1);
    assertThat(blind.rulesOut(Box.all(2), new Moments(2, List.of(Interval.ONE, Interval.of(0.6)))))
        .isFalse();
    Separator sound = new Separator(new double[] {1, -1}, 1);
    assertThat(sound.rulesOut(Box.all(2), new Moments(2, List.of(Interval.ONE, Interval.of(0.4)))))
        .isTrue();
  }
}
