package org.qfun.numeric.approx;

import java.util.Comparator;
import java.util.PriorityQueue;
import org.qfun.algebra.support.Cancellation;
import org.qfun.numeric.curve.Curve;
import org.qfun.numeric.curve.CurvePolynomial;
import org.qfun.numeric.curve.Taylor;
import org.qfun.numeric.interval.Interval;

/**
 * The largest distance between a function and a polynomial, found by halving the cell with the
 * worst bound until that bound is near a distance that is attained.
 *
 * @param bound proved to hold on the whole interval
 * @param worst a point where the distance is near the bound
 * @param noise how much of the bound is rounding
 */
record Deviation(double bound, double worst, double noise) {
  private static final int ORDER = 5;
  private static final int CELLS = 20_000;
  private static final double SLACK = 1e-8;

  private record Cell(Interval span, double bound, Interval atMiddle) {}

  static Deviation of(Curve function, double[] coefficients) {
    CurvePolynomial polynomial = CurvePolynomial.of(coefficients);
    PriorityQueue<Cell> cells = new PriorityQueue<>(Comparator.comparingDouble(c -> -c.bound()));
    cells.add(cell(function, polynomial, function.domain(), Double.POSITIVE_INFINITY));
    while (true) {
      Cancellation.check();
      Cell top = cells.remove();
      Interval span = top.span();
      double middle = span.middle();
      double rounding = rounding(function, middle, top.atMiddle());
      if (top.bound() <= top.atMiddle().abs().low() * (1 + SLACK) + rounding
          || cells.size() > CELLS
          || middle == span.low()
          || middle == span.high()
          || span.width() < 0x1p-200 * function.domain().width()) {
        return new Deviation(top.bound(), middle, rounding);
      }
      cells.add(cell(function, polynomial, new Interval(span.low(), middle), top.bound()));
      cells.add(cell(function, polynomial, new Interval(middle, span.high()), top.bound()));
    }
  }

  /**
   * The bound, raised to cover the rounding of a user's own float evaluation of the polynomial if
   * that adds less than a thousandth.
   */
  double generous(Curve function, double[] coefficients) {
    double size = CurvePolynomial.of(coefficients).size(function.domain().magnitude());
    double rounding = 4 * Math.ulp(size);
    return rounding < bound / 1000 ? bound + rounding : bound;
  }

  /** A wide enclosure counts as rounding only if it is that wide at the point alone. */
  private static double rounding(Curve function, double point, Interval difference) {
    Interval value = function.range(Interval.of(point));
    double rounding = 4 * (value.width() + Math.ulp(value.magnitude()));
    return value.isBounded() && difference.isBounded() ? rounding : 0;
  }

  private static Cell cell(
      Curve function, CurvePolynomial polynomial, Interval span, double known) {
    Taylor fit = Taylor.of(span, x -> polynomial.jet(x, ORDER));
    Interval range = new Interval(-known, known);
    Interval atMiddle = Interval.ALL;
    for (Taylor expansion : function.taylor(span, ORDER)) {
      Taylor difference = expansion.minus(fit);
      range = range.clampTo(difference.range(span));
      atMiddle = atMiddle.clampTo(difference.middle().term(0));
    }
    return new Cell(span, range.magnitude(), atMiddle);
  }
}
