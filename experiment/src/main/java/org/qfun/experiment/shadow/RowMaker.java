package org.qfun.experiment.shadow;

import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.distribution.TDistribution;
import org.qfun.experiment.confidence.Bisection;
import org.qfun.experiment.estimate.Row;
import org.qfun.experiment.targets.Quantity;
import org.qfun.experiment.targets.Target;
import org.qfun.experiment.targets.TraceExpression;
import org.qfun.numeric.interval.Interval;

/** Turns a target's jackknife into its row. */
final class RowMaker {
  private final Averages averages;
  private final List<Pool> pools;
  private final double reach;

  /** The row, and the jackknife's guess at its bias. */
  record Biased(Row row, double bias) {
    Biased correcting(Biased plain) {
      return new Biased(row.correcting(plain.row), bias);
    }
  }

  /** An interval reaches so many standard errors to each side. */
  RowMaker(Averages averages, List<Pool> pools, double reach) {
    this.averages = averages;
    this.pools = pools;
    this.reach = reach;
  }

  /** Student's quantile, with δ shared among the rows. */
  static double reach(double delta, int rows, int settings) {
    TDistribution student = new TDistribution(null, Math.max(1, settings - 1));
    return Bisection.least(0, 1e150, t -> student.cumulativeProbability(-t) <= delta / (2 * rows));
  }

  double value(Target target) {
    return averages.of(target.expression()).value();
  }

  /**
   * The row of a target.
   *
   * @param refits for each calibration, the estimates without each of its blocks
   */
  Biased of(Target target, List<double[]> refits) {
    TraceExpression expression = target.expression();
    Jackknife jackknife = averages.of(expression);
    double value = jackknife.value();
    double variance = jackknife.variance(pools);
    double bias = MomentProduct.of(expression).isPresent() ? 0 : jackknife.bias(pools);
    for (double[] without : refits) {
      List<Pool> blocks = List.of(Pool.all(without.length, 0));
      variance += new Jackknife(value, without).variance(blocks);
      bias += new Jackknife(value, without).bias(blocks);
    }
    boolean regular = Double.isFinite(value) && Double.isFinite(variance);
    double error = regular ? Math.sqrt(variance) : Double.POSITIVE_INFINITY;
    if (regular && expression.walk().noneMatch(this::nearPole)) {
      Interval interval = Interval.around(value, reach * error);
      return new Biased(new Row(target.name(), value, interval, error, Optional.empty()), bias);
    }
    // A straight line through the estimate says nothing here, so map the traces' own intervals.
    Interval interval = expression.over(this::possible);
    double estimate =
        Double.isFinite(value)
            ? value
            : expression.at(q -> possible(q).clamp(averages.of(q).value()));
    String warning =
        MomentProduct.of(expression).isPresent()
            ? "there are too few settings for an error"
            : "the data allow values at which it is undefined";
    return new Biased(
        new Row(
            target.name(),
            Double.isFinite(estimate) ? estimate : interval.middle(),
            Double.isFinite(value) ? interval.hull(Interval.of(value)) : interval,
            error,
            Optional.of(warning)),
        Double.isFinite(bias) ? bias : Double.POSITIVE_INFINITY);
  }

  private boolean nearPole(TraceExpression part) {
    if (part instanceof TraceExpression.Cooled ratio) {
      return interval(ratio.denominator()).contains(0);
    }
    return part instanceof TraceExpression.Applied applied
        && applied.function().hasPole()
        && interval(applied.argument()).contains(0);
  }

  private Interval interval(TraceExpression expression) {
    Jackknife jackknife = averages.of(expression);
    double radius = reach * Math.sqrt(jackknife.variance(pools));
    return Double.isFinite(radius) ? Interval.around(jackknife.value(), radius) : Interval.ALL;
  }

  private Interval possible(Quantity quantity) {
    return quantity.source().weight().isIdentity() && quantity.source().isPowers()
        ? interval(quantity).clampTo(quantity.range())
        : interval(quantity);
  }
}
