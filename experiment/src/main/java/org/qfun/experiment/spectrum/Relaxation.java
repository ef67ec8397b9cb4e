package org.qfun.experiment.spectrum;

import java.util.Arrays;
import java.util.Comparator;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The least misfit in a box if an eigenvalue may be spread over its interval: a linear program,
 * whose dual is a {@link Separator}. Its columns are points of the intervals and corners of the
 * moments' box, and each is made when it is needed.
 */
final class Relaxation {
  /** The search stops this near the least misfit. */
  private static final double GAP = 0.01;

  private final Box box;
  private final Moments moments;
  private final int order;
  private final double[] radii;
  private final Basis basis;

  /** The point of each column of the basis, or NaN for one that stands for misfit. */
  private final double[] points;

  private boolean ruledOut;

  /** Solves it, or stops once the box is ruled out. */
  Relaxation(Box box, Moments moments, Effort effort) {
    this.box = box;
    this.moments = moments;
    order = moments.order();
    radii = IntStream.range(0, order).mapToDouble(moments::radius).toArray();
    points = new double[order + box.runs().size()];
    double[] rightSide = new double[points.length];
    Arrays.setAll(
        rightSide, i -> i < order ? moments.centre(i) : box.runs().get(i - order).count());
    basis = new Basis(rightSide);
    for (int run = 0; run < box.runs().size(); run++) {
      points[order + run] = box.runs().get(run).range().low();
      basis.put(order + run, column(run, points[order + run]), 0);
    }
    for (int j = 0; j < order; j++) {
      double[] axis = new double[points.length];
      axis[j] = basis.weight(j) < 0 ? -radii[j] : radii[j];
      points[j] = Double.NaN;
      basis.put(j, axis, 1);
    }
    int steps = 40 * points.length;
    // A step updates the basis, and scans a polynomial for its peaks.
    double step = 3.0 * points.length * points.length + 30.0 * order * order;
    effort.spend(step * points.length);
    while (steps-- > 0 && improve()) {
      effort.spend(step);
    }
  }

  /** Whether it is proved that no spectrum of the box fits. */
  boolean isRuledOut() {
    return ruledOut;
  }

  double misfit() {
    return basis.objective();
  }

  /** The solution, as weights on points. */
  Spread spread() {
    NavigableMap<Double, Double> weights = new TreeMap<>(Comparator.reverseOrder());
    for (int i = 0; i < points.length; i++) {
      if (!Double.isNaN(points[i]) && basis.weight(i) > 0) {
        weights.merge(points[i], basis.weight(i), Double::sum);
      }
    }
    return Spread.of(weights, moments.dimension());
  }

  private boolean improve() {
    double[] duals = basis.duals();
    Separator q = new Separator(Arrays.copyOf(duals, order), box.get(0).high());
    double[] corner = new double[points.length];
    double norm = 0;
    double excess = 0;
    for (int j = 0; j < order; j++) {
      corner[j] = Math.copySign(radii[j], duals[j]);
      norm += corner[j] * duals[j];
      excess += duals[j] * moments.centre(j);
    }
    int bestRun = -1;
    double bestPoint = Double.NaN;
    double bestGain = (norm - 1) * misfit();
    for (int run = 0; run < box.runs().size(); run++) {
      int count = box.runs().get(run).count();
      double x = q.highestIn(box.runs().get(run).range());
      excess -= count * q.at(x);
      double gain = (q.at(x) + duals[order + run]) * Math.min(count, 1 / x);
      if (gain > bestGain) {
        bestGain = gain;
        bestRun = run;
        bestPoint = x;
      }
    }
    double lowerBound = excess / norm;
    ruledOut = lowerBound > 1 && q.rulesOut(box, moments);
    boolean settled =
        misfit() < GAP || (misfit() - lowerBound < GAP && (misfit() < 1 || bestGain < GAP / 100));
    if (ruledOut || settled || !(bestGain > 0)) {
      return false;
    }
    int place = bestRun < 0 ? basis.enter(corner, 1) : basis.enter(column(bestRun, bestPoint), 0);
    if (place >= 0) {
      points[place] = bestPoint;
    }
    return place >= 0;
  }

  private double[] column(int run, double x) {
    double[] column = new double[points.length];
    for (int j = 0; j < order; j++) {
      column[j] = j == 0 ? x : x * column[j - 1];
    }
    column[order + run] = 1;
    return column;
  }
}
