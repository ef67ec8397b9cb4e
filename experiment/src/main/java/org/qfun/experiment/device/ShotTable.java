package org.qfun.experiment.device;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.qfun.algebra.support.Cancellation;
import org.qfun.experiment.estimate.Shots;
import org.qfun.experiment.simulation.ShotCounts;
import org.qfun.formats.counts.Counts;

/** Turns the bits of shots into the outcomes of moments. */
public final class ShotTable {
  private final List<Shots.Column> columns = new ArrayList<>();
  private final List<ToDoubleFunction<BigInteger>> values = new ArrayList<>();

  /** Adds a column, with its value in one shot. */
  public ShotTable with(Shots.Column column, ToDoubleFunction<BigInteger> value) {
    columns.add(column);
    values.add(value);
    return this;
  }

  /** The shots of all these circuits, as one sample. */
  public Shots.Table of(List<Counts> circuits) {
    List<Map.Entry<BigInteger, Long>> outcomes =
        circuits.stream().flatMap(counts -> counts.byOutcome().entrySet().stream()).toList();
    return new Shots.Table(
        List.copyOf(columns),
        new ShotCounts(
            IntStream.range(0, columns.size()).toArray(),
            outcomes.stream().map(outcome -> row(outcome.getKey())).toArray(double[][]::new),
            outcomes.stream().mapToLong(Map.Entry::getValue).toArray()));
  }

  private double[] row(BigInteger bits) {
    Cancellation.check();
    return values.stream().mapToDouble(value -> value.applyAsDouble(bits)).toArray();
  }
}
