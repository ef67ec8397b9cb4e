package org.qfun.experiment.spectrum;

import static org.apache.commons.math3.special.Gamma.logGamma;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.qfun.experiment.confidence.Bisection;
import org.qfun.experiment.tableau.Shape;
import org.qfun.numeric.interval.Interval;

/** Intervals for the largest eigenvalues from the rows of a Young diagram. See docs/young.md. */
public final class RowBounds {
  private final YoungRegion region;
  private final Shape shape;
  private final double n;

  private RowBounds(YoungRegion region) {
    this.region = region;
    this.shape = region.shape();
    this.n = region.copies();
  }

  /** Within the region, they all hold but for a further {@code delta}. */
  public static List<Interval> of(YoungRegion region, int top, double delta) {
    return new RowBounds(region).intervals(top, delta);
  }

  private List<Interval> intervals(int top, double delta) {
    int d = region.dimension();
    double ofOne = level(0.7 * delta / top);
    double ofSum = level(0.2 * delta / Math.max(1, d - 1));
    int rows = Math.min(d, Math.max(top, shape.height()));
    List<Interval> known =
        new ArrayList<>(IntStream.rangeClosed(0, rows).mapToObj(region::box).toList());
    for (int row = 0; row < top; row++) {
      known.set(row, bySubsequences(row, 0.1 * delta / top).clampTo(known.get(row)));
    }
    // Narrower intervals prove wider gaps, which narrow the intervals again.
    for (int pass = 0; pass < 4; pass++) {
      List<Interval> sums = new ArrayList<>(List.of(Interval.ZERO));
      double boxes = 0;
      for (int row = 0; row < rows; row++) {
        boxes += (double) shape.row(row);
        Interval sum =
            row == d - 1 ? Interval.ONE : binomial(boxes - excess(known, row), boxes, ofSum);
        sums.add(sums.get(row).plus(known.get(row)).clampTo(sum));
      }
      for (int row = 0; row < top; row++) {
        double count = (double) shape.row(row);
        Interval own = binomial(count - excess(known, row), count + excess(known, row - 1), ofOne);
        known.set(row, own.clampTo(betweenMeans(sums, row)).clampTo(known.get(row)));
      }
    }
    return List.copyOf(known.subList(0, top));
  }

  /** A long row means many increasing subsequences. This needs neither gaps nor a low dimension. */
  private Interval bySubsequences(int row, double delta) {
    double count = (double) shape.row(row);
    double low = Bisection.least(0, count / n, x -> !(evidence(count, x) > -Math.log(delta)));
    return new Interval(Math.max(0, Math.nextDown(low)), 1);
  }

  /** ln of their number over its mean, for an eigenvalue x, at the length that gives the most. */
  private double evidence(double count, double x) {
    double surplus = count - n * x;
    double discriminant = surplus * surplus - 4 * (1 - x) * (n - count);
    if (!(discriminant > 0 && x < 1)) {
      return 0;
    }
    double length = Math.min(count, Math.ceil((surplus + Math.sqrt(discriminant)) / (2 - 2 * x)));
    // A larger x gives less evidence, and keeps the Gamma functions from cancelling.
    double inverse = Math.min(1 / x, n);
    double found = logGamma(count + 1) - logGamma(count - length + 1) + logGamma(length + 1);
    double places = logGamma(n + 1) - logGamma(n - length + 1);
    double chance = logGamma(inverse + length) - logGamma(inverse) - length * Math.log(inverse);
    return found - places - chance - 1e-13 * n * Math.log(n + 2);
  }

  /**
   * An eigenvalue is at least the mean of a run that it starts, and at most that of one that it
   * ends. This needs no gap beside it, so it serves for equal eigenvalues.
   */
  private static Interval betweenMeans(List<Interval> sums, int row) {
    double low = 0;
    double high = 1;
    for (int end = row + 1; end < sums.size(); end++) {
      low = Math.max(low, sums.get(end).minus(sums.get(row)).low() / (end - row));
    }
    for (int start = 0; start <= row; start++) {
      high = Math.min(high, sums.get(row + 1).minus(sums.get(start)).high() / (row + 1 - start));
    }
    return Interval.of(Math.nextDown(low)).hull(Interval.of(Math.nextUp(high)));
  }

  /** The divergence at which the two tails of a binomial count hold at most {@code delta}. */
  private double level(double delta) {
    return Bisection.least(0, 1e3, x -> Erf.erfc(Math.sqrt(x)) <= delta) / n;
  }

  /** Zubkov and Serov's bound on a binomial tail starts from one count nearer. */
  private Interval binomial(double fewest, double most, double level) {
    return region.limits(fewest - 1, most + 1, level);
  }

  /** The most by which the rows down to this one can exceed the counts of their letters. */
  private double excess(List<Interval> known, int row) {
    if (row < 0 || row == region.dimension() - 1) {
      return 0;
    }
    double gap = Math.log(known.get(row).low() / known.get(row + 1).high());
    return gap > 0 ? n * region.radius() / gap : n;
  }
}
