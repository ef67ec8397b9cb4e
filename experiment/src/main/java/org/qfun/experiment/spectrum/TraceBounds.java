package org.qfun.experiment.spectrum;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.qfun.algebra.support.Cancellation;
import org.qfun.numeric.interval.Interval;

/**
 * An interval for tr(g(rho)) from a Young diagram. The searches only choose multipliers, and every
 * choice gives a true bound. See docs/young.md.
 */
public final class TraceBounds {
  private static final int CELLS = 64;
  private static final double ROUNDING = 1e-12;
  private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

  private final YoungRegion region;
  private final Summand g;
  private final List<Level> levels = new ArrayList<>();
  private final Interval bend;
  private Interval plugIn = Interval.ZERO;
  private double meanSlope;

  /** Rows of one length, with cells that cover their eigenvalues. */
  private record Level(int count, List<Cell> cells) {}

  /**
   * A range of one eigenvalue.
   *
   * @param shift the eigenvalue less its row's share
   * @param slope that of g on the cell, or at its upper end if it {@link #isTail}
   * @param divergence the least that the cell adds to D(p‖α)
   */
  private record Cell(
      Interval x, Interval shift, Interval value, Interval slope, double divergence) {}

  private TraceBounds(YoungRegion region, Summand g) {
    this.region = region;
    this.g = g;
    int d = region.dimension();
    for (int row = 0, first = 0; row < d; row++) {
      double p = region.share(row);
      if (row == d - 1 || region.share(row + 1) != p) {
        Cancellation.check();
        int count = row + 1 - first;
        levels.add(
            new Level(count, split(region.box(first)).stream().map(x -> cell(x, p)).toList()));
        plugIn = plugIn.plus(g.range(Interval.of(p)).times(count));
        meanSlope += p == 0 ? 0 : count * p * g.slope(p).middle();
        first = row + 1;
      }
    }
    bend =
        split(region.box(0).hull(region.box(d - 1))).stream()
            .map(g::bend)
            .reduce(Interval::hull)
            .orElseThrow();
  }

  /** Within the region, it holds the trace but for a further {@code delta}. */
  public static Interval of(YoungRegion region, Summand g, double delta) {
    TraceBounds bounds = new TraceBounds(region, g);
    Interval found = Interval.ALL;
    for (int sign : new int[] {-1, 1}) {
      double end = Math.min(bounds.overRegion(sign), bounds.byTangent(sign, delta / 2));
      if (Double.isFinite(end)) {
        double padded = end + ROUNDING * (1 + Math.abs(end));
        found = new Interval(Double.NEGATIVE_INFINITY, padded).times(sign).clampTo(found);
      }
    }
    return found;
  }

  /** Cells of equal width, but near 0 of equal ratio, down to a last one that is negligible. */
  private static List<Interval> split(Interval range) {
    List<Interval> cells = new ArrayList<>();
    double high = range.high();
    do {
      double step = Math.max(Math.ulp(high), Math.min(range.width() / CELLS, high / 3));
      double low = high < 1e-9 * range.high() ? range.low() : Math.max(range.low(), high - step);
      cells.add(new Interval(low, high));
      high = low;
    } while (high > range.low());
    return cells;
  }

  private static boolean isTail(Interval x) {
    return x.low() < x.high() / 2;
  }

  private Cell cell(Interval x, double p) {
    double at = isTail(x) ? x.high() : x.middle();
    Interval drift =
        isTail(x) ? Interval.ZERO : g.bend(x).times(x.dividedBy(Interval.of(at)).log());
    return new Cell(
        x,
        x.minus(Interval.of(p)),
        g.range(x),
        g.slope(at).plus(drift),
        YoungRegion.divergence(p, x.clamp(p)));
  }

  /** Bounds sign × the trace on the whole region. The shifts add up to 0, so any tilt is free. */
  private double overRegion(int sign) {
    return least(
        -25,
        25,
        t -> {
          double tilt = Math.sinh(t);
          return highest(c -> c.value.times(sign).high() + c.shift.times(tilt).high(), 0);
        });
  }

  /**
   * Bounds sign × the trace by its tangent at α. The linear term is a mean over the letters, which
   * Chernoff's bound controls, and the rest is the bend times the region's logarithm.
   */
  private double byTangent(int sign, double delta) {
    if (!bend.isBounded()) {
      return Double.POSITIVE_INFINITY;
    }
    double convexity = bend.times(sign).low();
    double surprise = -Math.log(delta) / region.copies();
    DoubleUnaryOperator noise =
        t -> {
          double theta = Math.exp(t) / Math.max(ROUNDING, bend.magnitude());
          return surprise / theta
              + highest(c -> spread(c, -sign * theta) / theta, Math.max(0, convexity));
        };
    return plugIn.times(sign).high()
        + Math.max(0, -convexity) * region.radius()
        + least(-25, 0, noise);
  }

  /** Bounds x (e^u - 1 - u) on a cell, where u is theta times the centred slope. */
  private double spread(Cell cell, double theta) {
    double u = theta * (cell.slope.low() - meanSlope);
    double v = theta * (cell.slope.high() - meanSlope);
    if (!cell.slope.isBounded()) {
      return Double.POSITIVE_INFINITY;
    }
    // As theta times the bend is at most 1, e^|u| grows no faster than 1/x towards 0.
    return cell.x.high()
        * (isTail(cell.x)
            ? Math.exp(Math.max(Math.abs(u), Math.abs(v)))
            : Math.max(Math.expm1(u) - u, Math.expm1(v) - v));
  }

  /** Bounds Σ term(α_i) - pull × D(p‖α) on the region, by a Lagrange multiplier for its radius. */
  private double highest(ToDoubleFunction<Cell> term, double pull) {
    Cancellation.check();
    List<double[]> terms =
        levels.stream().map(level -> level.cells.stream().mapToDouble(term).toArray()).toList();
    return least(
        -30,
        40,
        t -> {
          double price = Math.exp(t);
          double sum = price * region.radius();
          for (int i = 0; i < terms.size(); i++) {
            List<Cell> cells = levels.get(i).cells;
            double[] values = terms.get(i);
            double best = Double.NEGATIVE_INFINITY;
            for (int j = 0; j < values.length; j++) {
              best = Math.max(best, values[j] - (price + pull) * cells.get(j).divergence);
            }
            sum += levels.get(i).count * (best + 1e-15 * Math.abs(best));
          }
          return sum;
        });
  }

  /** A value of f near its least, by golden sections. */
  private static double least(double from, double to, DoubleUnaryOperator f) {
    double behind = from;
    double ahead = to;
    double best = f.applyAsDouble(ahead + GOLDEN * (behind - ahead));
    for (int step = 0; step < 22; step++) {
      double trial = behind + GOLDEN * (ahead - behind);
      double value = f.applyAsDouble(trial);
      if (value < best) {
        behind = ahead + GOLDEN * (behind - ahead);
        best = value;
      } else {
        ahead = behind;
        behind = trial;
      }
    }
    return best;
  }
}
