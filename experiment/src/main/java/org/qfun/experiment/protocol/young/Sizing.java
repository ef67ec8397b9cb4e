package org.qfun.experiment.protocol.young;

import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.qfun.algebra.support.QfunException;
import org.qfun.experiment.spectrum.YoungRegion;
import org.qfun.experiment.tableau.Shape;

/**
 * Forecasts copies by scaling diagrams up. No guarantee rests on it.
 *
 * @param width that of the widest interval, from one diagram of each state and a delta
 */
record Sizing(ToDoubleBiFunction<List<Shape>, Double> width, double eps) {
  static final long FEWEST = 200;

  /** An attempt that falls short is lost, so it takes more copies than seem enough. */
  private static final double MARGIN = 1.2;

  boolean isMetBy(List<Shape> shapes, double delta) {
    return width.applyAsDouble(shapes, delta) <= 2 * eps;
  }

  /** The copies of each state, if the diagrams keep their proportions; infinite past the most. */
  double copies(List<Shape> shapes, double delta, double most) {
    double enough = Math.min(most, (double) YoungRegion.MOST_COPIES) / MARGIN;
    if (!isMetBy(scaled(shapes, enough), delta)) {
      return Double.POSITIVE_INFINITY;
    }
    for (double step = Math.sqrt(enough / FEWEST); step > 1.02; step = Math.sqrt(step)) {
      enough /= isMetBy(scaled(shapes, enough / step), delta) ? step : 1;
    }
    return Math.floor(MARGIN * enough);
  }

  static List<Shape> scaled(List<Shape> shapes, double n) {
    return shapes.stream().map(shape -> times(shape, n / (double) shape.size())).toList();
  }

  private static Shape times(Shape shape, double factor) {
    return Shape.of(
        IntStream.range(0, shape.height())
            .mapToLong(row -> (long) Math.ceil(factor * (double) shape.row(row)))
            .toArray());
  }

  /**
   * A diagram to stand for an unknown one. The first row has an extra part of all boxes, and the
   * rest slope down in a few steps, as rows of equal eigenvalues do.
   */
  static Shape standIn(int dimension, double extra) {
    return Shape.of(
        IntStream.range(0, dimension)
            .mapToDouble(
                i ->
                    (i == 0 ? extra : 0)
                        + (1 - extra) * (1.1 - 0.025 * Math.floorDiv(8 * i, dimension)) / dimension)
            .mapToLong(part -> (long) (1e15 * part))
            .toArray());
  }

  QfunException outOfReach() {
    return new QfunException(
        "eps = " + eps + " is out of reach of a Young diagram: it takes more than 1e15 copies",
        "use a larger eps, or give n= to see what that many copies can tell");
  }
}
