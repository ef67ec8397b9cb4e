package org.qfun.experiment.device;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.qfun.algebra.support.QfunException;
import org.qfun.experiment.estimate.Estimate;
import org.qfun.experiment.estimate.Estimator;
import org.qfun.experiment.estimate.Readings;
import org.qfun.experiment.estimate.Shots;
import org.qfun.experiment.simulation.Histogram;
import org.qfun.experiment.target.Approximant;
import org.qfun.experiment.target.MomentSum;
import org.qfun.experiment.target.Quantity;
import org.qfun.experiment.target.Target;
import org.qfun.experiment.target.Weight;
import org.qfun.formats.counts.Counts;
import org.qfun.numeric.operator.PauliString;
import org.qfun.numeric.operator.PauliSum;

/**
 * The counts of each circuit of a design, and the estimates that they give.
 *
 * @param counts in the order of the design's bases
 */
public record DeviceRun(ChainDesign design, List<Counts> counts) {
  /** Checks that there are counts for each circuit. */
  public DeviceRun {
    counts = List.copyOf(counts);
    int circuits = design.bases().size();
    if (counts.size() != circuits) {
      throw new QfunException(
          "these targets take "
              + ChainDesign.count(circuits, "circuit")
              + ", but there are counts of "
              + counts.size(),
          IntStream.range(0, Math.min(circuits, 12))
              .mapToObj(design::axes)
              .collect(
                  Collectors.joining(
                      ", ",
                      "give a list of counts, one for each basis in this order: ",
                      circuits > 12 ? ", .." : "")));
    }
  }

  /**
   * Intervals that all hold, except with probability {@code delta}, if the shots are independent.
   */
  public Estimate estimate(double delta) {
    List<Quantity> quantities = Target.quantities(design.targets());
    double noise =
        Math.sqrt(2 * Math.log(2 * quantities.size() / delta) / shots() / design.copies());
    Map<Quantity, Approximant> approximants = new LinkedHashMap<>();
    quantities.forEach(q -> approximants.put(q, q.proxyAgainst(noise, design.copies())));
    List<MomentSum> sums =
        approximants.values().stream()
            .map(Approximant::form)
            .filter(sum -> sum.degree() > 0)
            .distinct()
            .toList();
    Shots shots =
        tables(sums.stream().flatMap(sum -> sum.moments().keySet().stream()).distinct().toList());
    Readings readings =
        Estimator.read(
            approximants, sums.stream().collect(Collectors.toMap(sum -> sum, sum -> shots)), delta);
    BigInteger copies =
        counts.stream()
            .map(c -> BigInteger.valueOf(c.shots()))
            .reduce(BigInteger.ZERO, BigInteger::add)
            .multiply(BigInteger.valueOf(design.copies()));
    return new Estimate(
        "chain", false, copies, counts.size(), readings.rows(design.targets()), List.of());
  }

  private Shots tables(List<MomentSum> moments) {
    List<Shots.Table> tables = new ArrayList<>();
    Map<Weight, List<Part>> parts = new HashMap<>();
    design.observables().forEach((weight, sum) -> parts.put(weight, parts(sum)));
    for (int i = 0; i < counts.size(); i++) {
      Map<MomentSum, Part> columns = new LinkedHashMap<>();
      for (MomentSum moment : moments) {
        List<Part> own = parts.get(moment.source().weight());
        if (own != null && !own.get(i).equals(new Part(0, Map.of()))) {
          columns.put(moment, own.get(i));
        }
      }
      if (counts.size() == 1) {
        moments.stream()
            .filter(moment -> moment.source().isSpectral())
            .forEach(moment -> columns.put(moment, new Part(1, Map.of())));
      }
      tables.add(table(columns, List.of(counts.get(i))));
    }
    if (counts.size() > 1) {
      // Every circuit has the same swap tests, so their shots make one sample.
      Map<MomentSum, Part> columns = new LinkedHashMap<>();
      moments.stream()
          .filter(moment -> moment.source().isSpectral())
          .forEach(moment -> columns.put(moment, new Part(1, Map.of())));
      tables.add(table(columns, counts));
    }
    return new Shots(tables, true);
  }

  private Shots.Table table(Map<MomentSum, Part> columns, List<Counts> from) {
    List<Map.Entry<BigInteger, Long>> outcomes =
        from.stream().flatMap(c -> c.byOutcome().entrySet().stream()).toList();
    return new Shots.Table(
        columns.entrySet().stream()
            .map(column -> column.getValue().column(column.getKey()))
            .toList(),
        new Histogram(
            IntStream.range(0, columns.size()).toArray(),
            outcomes.stream()
                .map(
                    outcome ->
                        columns.entrySet().stream()
                            .mapToDouble(
                                column ->
                                    column
                                        .getValue()
                                        .value(column.getKey().degree(), outcome.getKey(), design))
                            .toArray())
                .toArray(double[][]::new),
            outcomes.stream().mapToLong(Map.Entry::getValue).toArray()));
  }

  /**
   * Each string goes to the first circuit that reads it, and the identity to all by their shots.
   */
  private List<Part> parts(PauliSum observable) {
    Map<PauliString, Double> left = new LinkedHashMap<>();
    observable.terms().forEach((string, c) -> left.put(string, c.approximate().re()));
    double constant = Objects.requireNonNullElse(left.remove(PauliString.IDENTITY), 0.0) / shots();
    List<Part> parts = new ArrayList<>();
    for (int i = 0; i < counts.size(); i++) {
      PauliString basis = design.bases().get(i);
      Map<PauliString, Double> read = new LinkedHashMap<>(left);
      read.keySet().removeIf(string -> !Bases.reads(basis, string));
      left.keySet().removeAll(read.keySet());
      parts.add(new Part(constant * (double) counts.get(i).shots(), read));
    }
    return parts;
  }

  private double shots() {
    return counts.stream().mapToDouble(c -> (double) c.shots()).sum();
  }
}
