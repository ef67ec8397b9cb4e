package org.qfun.experiment.protocol.young;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.qfun.experiment.estimate.Estimate;
import org.qfun.experiment.estimate.Row;
import org.qfun.experiment.plan.Goal;
import org.qfun.experiment.protocol.Laboratory;
import org.qfun.experiment.spectrum.RowBounds;
import org.qfun.experiment.spectrum.YoungRegion;
import org.qfun.experiment.tableau.Shape;
import org.qfun.numeric.interval.Interval;

/** The largest eigenvalues from a Young diagram. */
public record YoungSpectroscopy(int dimension, int top) {
  /** Reaches the precision of a goal, or spends its copies. */
  public Estimate run(Goal goal, Diagrams diagrams, Laboratory laboratory) {
    LongFunction<List<Shape>> device =
        n ->
            List.of(diagrams.draw(n, laboratory.take(BigInteger.valueOf(n)), laboratory.workers()));
    Attempts.Run run =
        goal.eps().isEmpty()
            ? new Attempts.Run(device.apply(goal.copies()), goal.delta())
            : new Attempts(new Sizing(this::width, goal.eps().getAsDouble()), goal.delta(), device)
                .reach();
    Estimate last = estimate(run.shapes().get(0), run.delta());
    return last.after(laboratory.copies().subtract(last.copies()));
  }

  private double width(List<Shape> shapes, double share) {
    return intervals(shapes.get(0), share).stream().mapToDouble(Interval::width).max().orElse(0);
  }

  private List<Interval> intervals(Shape shape, double share) {
    YoungRegion region = new YoungRegion(shape, dimension, DiagramAnalysis.REGION * share);
    return RowBounds.of(region, top, (1 - DiagramAnalysis.REGION) * share);
  }

  private Estimate estimate(Shape shape, double share) {
    List<Interval> intervals = intervals(shape, share);
    return YoungProtocol.estimate(
        List.of(shape),
        IntStream.range(0, top).mapToObj(i -> row(shape, i, intervals.get(i))).toList());
  }

  private static Row row(Shape shape, int index, Interval interval) {
    double n = (double) shape.size();
    double p = interval.clamp((double) shape.row(index) / n);
    return new Row(
        "eigenvalue " + (index + 1), p, interval, Math.sqrt(p * (1 - p) / n), Optional.empty());
  }
}
