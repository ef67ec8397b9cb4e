package org.qfun.experiment.estimate;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.qfun.experiment.confidence.Draws;
import org.qfun.experiment.simulation.ShotCounts;
import org.qfun.experiment.targets.MomentSum;
import org.qfun.numeric.interval.Interval;

/**
 * The outcomes of shots, from a simulator or a device. A moment is estimated by the sum of the
 * means of its columns.
 *
 * @param independent whether tables that one sum of moments draws on come from different shots
 */
public record Shots(List<Table> tables, boolean independent) {
  /**
   * What a shot gives for a moment, as it is known beforehand.
   *
   * @param twoValued whether that is always an end of the range
   * @param deviation a typical one
   */
  public record Column(MomentSum moment, Interval range, boolean twoValued, double deviation) {}

  /** Outcomes, with a number for each column. */
  public record Table(List<Column> columns, ShotCounts outcomes) {
    private Optional<Draws> draws(Map<MomentSum, Double> sum) {
      int[] used =
          IntStream.range(0, columns.size())
              .filter(i -> sum.getOrDefault(columns.get(i).moment, 0.0) != 0)
              .toArray();
      double[] values = new double[outcomes.rows().length];
      Interval range = Interval.ZERO;
      double deviation = 0;
      for (int i : used) {
        double c = sum.getOrDefault(columns.get(i).moment, 0.0);
        range = range.plus(columns.get(i).range.times(c));
        deviation += Math.abs(c) * columns.get(i).deviation;
        Arrays.setAll(values, row -> values[row] + c * outcomes.rows()[row][i]);
      }
      double count = (double) outcomes.shots();
      double[] shares =
          LongStream.of(outcomes.counts()).mapToDouble(n -> (double) n / count).toArray();
      return used.length == 0
          ? Optional.empty()
          : Optional.of(
              new Draws(
                  count,
                  values,
                  shares,
                  range,
                  deviation,
                  used.length == 1 && columns.get(used[0]).twoValued));
    }

    private Table plus(Table other) {
      return new Table(
          columns,
          new ShotCounts(
              outcomes.columns(),
              Stream.of(outcomes, other.outcomes)
                  .flatMap(h -> Stream.of(h.rows()))
                  .toArray(double[][]::new),
              LongStream.concat(
                      LongStream.of(outcomes.counts()), LongStream.of(other.outcomes.counts()))
                  .toArray()));
    }
  }

  /** With further shots of the same kind. */
  Shots plus(Shots other) {
    return new Shots(
        IntStream.range(0, tables.size())
            .mapToObj(i -> tables.get(i).plus(other.tables.get(i)))
            .toList(),
        independent);
  }

  private List<Draws> parts(Map<MomentSum, Double> sum) {
    return tables.stream().flatMap(table -> table.draws(sum).stream()).toList();
  }

  /**
   * Draws whose mean is a sum of moments. Several tables are pooled, each scaled up by the
   * reciprocal of its share. The logarithm is concave, so a bet on the pool is still fair.
   */
  Draws draws(MomentSum sum) {
    List<Draws> parts = parts(sum.moments());
    if (parts.size() == 1) {
      return parts.get(0);
    }
    ToDoubleFunction<Draws> size = independent ? Draws::count : part -> part.range().magnitude();
    double total = parts.stream().mapToDouble(size).sum();
    ToDoubleFunction<Draws> share = part -> size.applyAsDouble(part) / total;
    return new Draws(
        independent ? total : parts.get(0).count(),
        parts.stream()
            .flatMapToDouble(
                part -> DoubleStream.of(part.values()).map(x -> x / share.applyAsDouble(part)))
            .toArray(),
        parts.stream()
            .flatMapToDouble(
                part -> DoubleStream.of(part.shares()).map(p -> p * share.applyAsDouble(part)))
            .toArray(),
        parts.stream()
            .map(part -> part.range().times(1 / share.applyAsDouble(part)))
            .reduce(Interval::hull)
            .orElseThrow(),
        Math.sqrt(
            parts.stream()
                .mapToDouble(
                    part -> part.deviation() * part.deviation() / share.applyAsDouble(part))
                .sum()),
        false);
  }

  /**
   * The standard error of a sum of moments. Over tables of the same shots it is an upper bound, and
   * from one shot a typical value.
   */
  public double error(Map<MomentSum, Double> sum) {
    return parts(sum).stream()
        .mapToDouble(
            part ->
                part.count() > 1
                    ? Math.sqrt(part.variance() / (part.count() - 1))
                    : part.deviation())
        .reduce(0, independent ? Math::hypot : Double::sum);
  }
}
