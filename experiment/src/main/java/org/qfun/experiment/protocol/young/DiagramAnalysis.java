package org.qfun.experiment.protocol.young;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.qfun.experiment.estimate.Reading;
import org.qfun.experiment.estimate.Readings;
import org.qfun.experiment.spectrum.Summand;
import org.qfun.experiment.spectrum.TraceBounds;
import org.qfun.experiment.spectrum.YoungRegion;
import org.qfun.experiment.tableau.CycleCharacter;
import org.qfun.experiment.tableau.Shape;
import org.qfun.experiment.targets.MomentSum;
import org.qfun.experiment.targets.Quantity;
import org.qfun.experiment.targets.Source;
import org.qfun.experiment.targets.Spectral;
import org.qfun.experiment.targets.Target;
import org.qfun.numeric.interval.Interval;

/** Reads targets from diagrams, which come in the order of the {@link #sources}. */
final class DiagramAnalysis {
  /** The region's part of delta. It is small, as it enters the widths at the order 1/n. */
  static final double REGION = 0.1;

  /** Past this degree a character is slow, and has too few blocks to help. */
  private static final int HIGHEST_CHARACTER = 32;

  private final List<Target> targets;
  private final List<Quantity> quantities;
  private final List<Source> sources;

  DiagramAnalysis(List<Target> targets) {
    this.targets = targets;
    quantities = Target.quantities(targets);
    sources = quantities.stream().map(Quantity::source).distinct().toList();
  }

  List<Source> sources() {
    return sources;
  }

  double width(List<Shape> shapes, double delta) {
    Readings readings = read(shapes, delta);
    return targets.stream()
        .mapToDouble(target -> target.expression().over(readings::interval).width())
        .max()
        .orElse(0);
  }

  /** The largest half-width of a quantity, in a unit of its own. */
  double error(List<Shape> shapes, double delta, ToDoubleFunction<Quantity> unit) {
    Readings readings = read(shapes, delta);
    return quantities.stream()
        .mapToDouble(q -> readings.interval(q).width() / 2 / unit.applyAsDouble(q))
        .max()
        .orElse(0);
  }

  Readings read(List<Shape> shapes, double delta) {
    List<YoungRegion> regions =
        IntStream.range(0, sources.size())
            .mapToObj(
                i ->
                    new YoungRegion(
                        shapes.get(i),
                        sources.get(i).knownDimension(),
                        REGION * delta / sources.size()))
            .toList();
    Map<Quantity, Reading> readings = new HashMap<>();
    double share = (1 - REGION) * delta / quantities.size();
    quantities.forEach(q -> readings.put(q, read(q, regions.get(index(q)), share)));
    return new Readings(readings, slopes -> standardError(slopes, shapes));
  }

  /** The targets at the spectrum λ/n. */
  double[] plugIn(List<Shape> shapes) {
    return targets.stream()
        .mapToDouble(target -> target.expression().at(q -> plugIn(q, shapes.get(index(q)))))
        .toArray();
  }

  private static double plugIn(Quantity quantity, Shape shape) {
    double n = (double) shape.size();
    double sum = (quantity.source().knownDimension() - shape.height()) * quantity.function(0);
    for (int row = 0; row < shape.height(); row++) {
      sum += quantity.function((double) shape.row(row) / n);
    }
    return sum;
  }

  /** A polynomial also has an unbiased estimate, whose error does not grow with the dimension. */
  private static Reading read(Quantity quantity, YoungRegion region, double delta) {
    Shape shape = region.shape();
    long n = shape.size();
    if (quantity instanceof MomentSum sum
        && sum.degree() >= 1
        && sum.degree() <= Math.min(n, HIGHEST_CHARACTER)) {
      double value = sum.combine(k -> character(shape, k));
      long blocks = n / sum.degree();
      Interval hoeffding =
          Interval.around(value, sum.l1() * Math.sqrt(2 * Math.log(4 / delta) / (double) blocks));
      return new Reading(value, TraceBounds.of(region, summand(sum), delta / 2).clampTo(hoeffding));
    }
    return new Reading(plugIn(quantity, shape), TraceBounds.of(region, summand(quantity), delta));
  }

  /** The normalized character of a k-cycle, whose mean is tr(ρ^k). */
  private static double character(Shape shape, int k) {
    BigDecimal value = new BigDecimal(new CycleCharacter(k).at(shape));
    for (int i = 0; i < k; i++) {
      value = value.divide(BigDecimal.valueOf(shape.size() - i), MathContext.DECIMAL128);
    }
    return value.doubleValue();
  }

  /** The delta method: to first order, λ/n scatters as the counts of n letters do. */
  private double standardError(Map<Quantity, Double> slopes, List<Shape> shapes) {
    double variance = 0;
    for (int i = 0; i < shapes.size(); i++) {
      Shape shape = shapes.get(i);
      double n = (double) shape.size();
      double mean = 0;
      double square = 0;
      for (int row = 0; row < shape.height(); row++) {
        double p = (double) shape.row(row) / n;
        double slope = 0;
        for (Map.Entry<Quantity, Double> term : slopes.entrySet()) {
          if (index(term.getKey()) == i) {
            slope += term.getValue() * summand(term.getKey()).slope(p).middle();
          }
        }
        mean += p * slope;
        square += p * slope * slope;
      }
      variance += Math.max(0, square - mean * mean) / n;
    }
    return Math.sqrt(variance);
  }

  private int index(Quantity quantity) {
    return sources.indexOf(quantity.source());
  }

  private static Summand summand(Quantity quantity) {
    return quantity instanceof Spectral spectral
        ? Summand.of(spectral.curve(), spectral.order())
        : Summand.of(((MomentSum) quantity).coefficients());
  }
}
