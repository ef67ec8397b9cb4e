package org.qfun.experiment.spectrum;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.qfun.numeric.interval.Interval;

/**
 * What is known of a state: its dimension, and an interval for each tr(rho^j).
 *
 * @param bounds that of tr(rho^j) is at index j - 1; the first is 1
 */
public record Moments(int dimension, List<Interval> bounds) {
  /** The search treats a narrower interval as this wide: floats could not follow it. */
  private static final double FINEST = 1e-11;

  public Moments {
    bounds = List.copyOf(bounds);
  }

  /**
   * Without the highest moments, as long as their intervals say nothing that the one before does
   * not: tr(rho^j) lies between d^(1 - j) and the power j/(j - 1) of tr(rho^(j - 1)).
   */
  Moments informative() {
    int j = order();
    while (j > 2
        && bounds.get(j - 1).low() <= Math.pow(dimension, 1 - j) * (1 + 1e-9)
        && bounds.get(j - 1).high() >= Math.pow(bounds.get(j - 2).high(), j / (j - 1.0))) {
      j--;
    }
    return new Moments(dimension, bounds.subList(0, j));
  }

  /** The highest power. */
  int order() {
    return bounds.size();
  }

  double centre(int index) {
    return bounds.get(index).middle();
  }

  double radius(int index) {
    return index == 0 && order() > 1
        ? radius(1) / 100
        : Math.max(FINEST, bounds.get(index).width() / 2);
  }

  /** The largest distance of a spectrum's moments from the centres, in radii. Up to 1, it fits. */
  double misfit(Spectrum spectrum) {
    return IntStream.range(1, order())
        .mapToDouble(j -> Math.abs(spectrum.moment(j + 1) - centre(j)) / radius(j))
        .max()
        .orElse(0);
  }

  /** Intervals with other centres, and radii that are larger by a factor. */
  Moments around(IntToDoubleFunction centres, double factor) {
    return new Moments(
        dimension,
        IntStream.range(0, order())
            .mapToObj(
                j ->
                    j == 0
                        ? Interval.ONE
                        : Interval.around(centres.applyAsDouble(j), factor * radius(j)))
            .toList());
  }
}
