package org.qfun.experiment.confidence;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.qfun.numeric.interval.Interval;

/**
 * Bounded outcomes of independent draws, whose expectation, averaged over the draws, is the mean
 * that is sought.
 *
 * @param shares the fraction of the draws that gave each value
 * @param range where a draw lies, whatever the state
 * @param deviation a typical one of a draw, known beforehand; only the width of an interval hangs
 *     on it
 * @param twoValued whether the draws are alike, and each is an end of the range
 */
public record Draws(
    double count,
    double[] values,
    double[] shares,
    Interval range,
    double deviation,
    boolean twoValued) {
  public double mean() {
    return average(x -> x);
  }

  public double variance() {
    double mean = mean();
    return average(x -> (x - mean) * (x - mean));
  }

  /** The draws one by one, where they are few. */
  public double[] each() {
    return IntStream.range(0, values.length)
        .boxed()
        .flatMapToDouble(
            i -> DoubleStream.generate(() -> values[i]).limit(Math.round(shares[i] * count)))
        .toArray();
  }

  double average(DoubleUnaryOperator f) {
    return IntStream.range(0, values.length)
        .mapToDouble(i -> shares[i] * f.applyAsDouble(values[i]))
        .sum();
  }

  /** For a number of draws that was fixed beforehand. It misses with probability at most delta. */
  public Interval interval(double delta) {
    return twoValued
        ? BoundedMean.twoValued(range).interval(new double[] {mean()}, count, delta)
        : Betting.onAll(this, delta);
  }
}
