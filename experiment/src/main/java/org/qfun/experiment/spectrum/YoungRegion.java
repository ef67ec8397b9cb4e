package org.qfun.experiment.spectrum;

import org.qfun.algebra.support.Cancellation;
import org.qfun.experiment.confidence.Bisection;
import org.qfun.experiment.tableau.Shape;
import org.qfun.numeric.interval.Interval;

/**
 * What one Young diagram λ says of the spectrum α. Take λ as the RSK shape of a word of n letters
 * drawn from α, with the letter counts h, and let p = λ/n. The region is the event that ln(p^λ /
 * α^h) is at most n times the radius. That logarithm is n D(p‖α) plus ln(α^λ / α^h), and neither is
 * negative, so it bounds both how far α is from p and how far λ is from h. See docs/young.md.
 */
public final class YoungRegion {
  /** With more boxes, floats could not resolve the intervals. */
  public static final long MOST_COPIES = 1_000_000_000_000_000L;

  /** Added to a divergence for rounding, relative to its size. */
  private static final double ROUNDING = 1e-6;

  private final Shape shape;
  private final int dimension;
  private final double n;
  private final double radius;

  /** The region that fails with probability at most {@code delta}, for every state. */
  public YoungRegion(Shape shape, int dimension, double delta) {
    this.shape = shape;
    this.dimension = dimension;
    this.n = (double) shape.size();
    // Rows that are unnaturally equal could make the radius negative. A larger one is always safe.
    this.radius = (Math.max(0, logShapes() + logWeightOfWords()) - Math.log(delta)) / n;
  }

  public Shape shape() {
    return shape;
  }

  public int dimension() {
    return dimension;
  }

  /** A row's part of all boxes: the plug-in estimate of that eigenvalue. */
  public double share(int row) {
    return (double) shape.row(row) / n;
  }

  double copies() {
    return n;
  }

  double radius() {
    return radius * (1 + ROUNDING);
  }

  /** At least ln of the number of shapes. With a staircase added, d! compositions give each. */
  private double logShapes() {
    double rows = Math.min(dimension, n);
    double boxes = n + rows * (rows + 1) / 2;
    double sum = 0;
    for (double i = 1; i < rows; i++) {
      sum += Math.log((boxes - i) / (i * (i + 1)));
    }
    return Math.min(sum, Math.PI * Math.sqrt(2 * n / 3));
  }

  /** At least ln of p^λ times the words of this shape. Stirling's bounds avoid all cancellation. */
  private double logWeightOfWords() {
    double sum = Math.log(2 * Math.PI * n) / 2 + 1 / (12 * n);
    for (int i = 0; i < shape.height(); i++) {
      Cancellation.check();
      double row = (double) shape.row(i);
      sum -= Math.log(2 * Math.PI * row) / 2;
      for (int j = i + 1; j < dimension; j++) {
        double gap = row - (double) shape.row(j) + j - i;
        sum += Math.log(gap / (j - i) * gap / (row + j - i));
      }
    }
    return sum;
  }

  /** Where an eigenvalue lies in the region: merging the other rows cannot raise the divergence. */
  Interval box(int row) {
    double count = (double) shape.row(row);
    return limits(count, count, radius).clampTo(new Interval(0, Math.nextUp(1.0 / (row + 1))));
  }

  /** The chances whose divergence from some count in a range is at most {@code level}. */
  Interval limits(double fewest, double most, double level) {
    double padded = level * (1 + ROUNDING);
    double low = fewest <= 0 ? 0 : Bisection.least(0, fewest / n, x -> binary(fewest, x) <= padded);
    double high = most >= n ? 1 : Bisection.least(most / n, 1, x -> binary(most, x) > padded);
    return new Interval(Math.max(0, Math.nextDown(low)), high);
  }

  private double binary(double count, double chance) {
    return divergence(count / n, chance) + divergence((n - count) / n, 1 - chance);
  }

  /** p ln(p/x) - p + x. It is never negative, and its sum over the rows is D(p‖α). */
  static double divergence(double p, double x) {
    if (p == 0) {
      return x;
    }
    return x - p - p * (x < p / 2 ? Math.log(x / p) : Math.log1p((x - p) / p));
  }
}
