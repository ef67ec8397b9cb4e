package org.qfun.experiment.spectrum;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.qfun.numeric.curve.Jet;
import org.qfun.numeric.curve.Taylor;
import org.qfun.numeric.interval.Interval;

/**
 * A polynomial q without a constant term. The sum of q over a spectrum is a combination of its
 * moments. If the moments make that sum larger than a box allows, no spectrum of the box has them.
 */
final class Separator {
  private static final int DEPTH = 40;

  /** That of x^j is at index j - 1. */
  private final double[] coefficients;

  private final List<Double> peaks = new ArrayList<>();

  /** Also looks for the local maxima in [0, top]. Missing one costs sharpness, never soundness. */
  Separator(double[] coefficients, double top) {
    this.coefficients = coefficients;
    int steps = 24 + 6 * coefficients.length;
    double left = 0;
    boolean rising = slope(0) > 0;
    for (int i = 1; i <= steps; i++) {
      double right = top * i * i / (steps * steps);
      boolean wasRising = rising;
      rising = slope(right) > 0;
      if (wasRising && !rising) {
        peaks.add(peakBetween(left, right));
      }
      left = right;
    }
  }

  double at(double x) {
    double sum = 0;
    for (int j = coefficients.length - 1; j >= 0; j--) {
      sum = (sum + coefficients[j]) * x;
    }
    return sum;
  }

  /** Where q seems to be largest in a range. */
  double highestIn(Interval range) {
    double best = at(range.low()) >= at(range.high()) ? range.low() : range.high();
    for (double peak : peaks) {
      best = range.contains(peak) && at(peak) > at(best) ? peak : best;
    }
    return best;
  }

  /** Whether it is proved that no spectrum in the box has moments in their intervals. */
  boolean rulesOut(Box box, Moments moments) {
    if (!Arrays.stream(coefficients).allMatch(c -> Math.abs(c) < 1e100)) {
      return false;
    }
    Interval[] exact = new Interval[coefficients.length + 1];
    Arrays.setAll(exact, j -> j == 0 ? Interval.ZERO : Interval.of(coefficients[j - 1]));
    Interval sum = Interval.ZERO;
    for (int j = 0; j < coefficients.length; j++) {
      sum = sum.plus(moments.bounds().get(j).times(coefficients[j]));
    }
    double room = sum.low();
    for (Box.Run run : box.runs()) {
      room -= run.count() * at(highestIn(run.range()));
    }
    Interval allowed = Interval.ZERO;
    for (Box.Run run : box.runs()) {
      double ceiling = at(highestIn(run.range())) + room / (2.0 * box.runs().size() * run.count());
      if (!(room > 0 && staysBelow(exact, run.range(), ceiling, 0))) {
        return false;
      }
      allowed = allowed.plus(Interval.of(ceiling).times(run.count()));
    }
    return allowed.high() < sum.low();
  }

  private boolean staysBelow(Interval[] exact, Interval cell, double ceiling, int depth) {
    Taylor taylor = Taylor.of(cell, x -> Jet.ofPolynomial(exact, x, 3));
    if (taylor.range(cell).high() <= ceiling) {
      return true;
    }
    return depth < DEPTH
        && taylor.middle().term(0).high() < ceiling
        && staysBelow(exact, new Interval(cell.low(), cell.middle()), ceiling, depth + 1)
        && staysBelow(exact, new Interval(cell.middle(), cell.high()), ceiling, depth + 1);
  }

  private double slope(double x) {
    double sum = 0;
    for (int j = coefficients.length - 1; j >= 0; j--) {
      sum = sum * x + (j + 1) * coefficients[j];
    }
    return sum;
  }

  private double peakBetween(double from, double to) {
    double left = from;
    double right = to;
    for (int i = 0; i < 24; i++) {
      double middle = (left + right) / 2;
      if (slope(middle) > 0) {
        left = middle;
      } else {
        right = middle;
      }
    }
    return left;
  }
}
