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
import org.qfun.experiment.confidence.BoundedMean;
import org.qfun.experiment.estimate.Estimate;
import org.qfun.experiment.estimate.Reading;
import org.qfun.experiment.estimate.Readings;
import org.qfun.experiment.plan.Method;
import org.qfun.experiment.target.Approximant;
import org.qfun.experiment.target.MomentSum;
import org.qfun.experiment.target.Quantity;
import org.qfun.experiment.target.Target;
import org.qfun.formats.counts.Counts;
import org.qfun.numeric.interval.Interval;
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
    double share = delta / quantities.size();
    double noise = Math.sqrt(2 * Math.log(2 / share) / shots() / design.copies());
    Map<Quantity, Reading> readings = new HashMap<>();
    for (Quantity quantity : quantities) {
      Approximant proxy = quantity.proxyAgainst(noise, design.copies());
      readings.put(quantity, read(proxy.form(), share).through(proxy));
    }
    BigInteger copies =
        counts.stream()
            .map(c -> BigInteger.valueOf(c.shots()))
            .reduce(BigInteger.ZERO, BigInteger::add)
            .multiply(BigInteger.valueOf(design.copies()));
    return new Estimate(
        Method.CHAIN,
        copies,
        counts.size(),
        new Readings(readings).rows(design.targets()),
        List.of());
  }

  private Reading read(MomentSum form, double delta) {
    PauliSum observable = design.observables().get(form.source().weight());
    List<Part> parts = parts(observable == null ? PauliSum.of("I") : observable);
    double mean = 0;
    double variance = 0;
    for (int i = 0; i < parts.size(); i++) {
      mean += parts.get(i).mean(form, counts.get(i), design);
      variance +=
          Math.pow(parts.get(i).range(form).width() / 2, 2) / (double) counts.get(i).shots();
    }
    if (observable == null) {
      // Every circuit has the same swap tests, so their shots make one sample.
      return ofOneSample(new Part(1, Map.of()), form, mean, shots(), delta);
    }
    int[] used =
        IntStream.range(0, parts.size())
            .filter(i -> !parts.get(i).equals(new Part(0, Map.of())))
            .toArray();
    if (used.length == 1) {
      return ofOneSample(
          parts.get(used[0]), form, mean, (double) counts.get(used[0]).shots(), delta);
    }
    // Hoeffding's inequality, for the shots of all circuits together.
    return new Reading(mean, Interval.around(mean, Math.sqrt(2 * Math.log(2 / delta) * variance)));
  }

  private static Reading ofOneSample(
      Part part, MomentSum form, double mean, double shots, double delta) {
    Interval range = part.range(form);
    BoundedMean tail =
        part.isTwoValued(form) ? BoundedMean.twoValued(range) : BoundedMean.within(range, 1);
    return Reading.of(tail, new double[] {mean}, shots, delta);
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
