package org.qfun.experiment.protocol.collective;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.support.Workers;
import org.qfun.experiment.random.Seed;
import org.qfun.experiment.simulation.Moment;
import org.qfun.experiment.simulation.Outcome;
import org.qfun.experiment.simulation.Setting;
import org.qfun.experiment.tableau.Shape;
import org.qfun.experiment.tableau.Tableau;
import org.qfun.experiment.unitary.GelfandPattern;
import org.qfun.experiment.unitary.GivensRotation;
import org.qfun.numeric.linear.Eigenspaces;
import org.qfun.numeric.linear.Eigensystem;

/**
 * Any state with any observable, on few copies. The RSK tableau of the copies is a Gelfand-Tsetlin
 * basis vector in the state's eigenbasis. It is rotated into the observable's, where the estimators
 * keep each weight space.
 */
record Qudit(Setting setting, List<Moment> moments, long n) implements CollectiveSimulator {
  @Override
  public double cost(long runs) {
    double[] dimensions = dimensions();
    double largest = DoubleStream.of(dimensions).max().orElseThrow();
    double total = DoubleStream.of(dimensions).sum();
    double rotations = Math.min(squares(dimensions), 4 * (double) runs * largest);
    return Math.min(total, (double) runs * largest) * setUpCost()
        + rotations * rotationCost()
        + (double) runs * (2_000 + largest / 4 + Tableau.cost(spectrum(), n));
  }

  @Override
  public List<double[]> sample(int runs, Seed seed, Workers workers) {
    double[] spectrum = spectrum();
    Map<Shape, List<Sector.Run>> byShape = new LinkedHashMap<>();
    Map<GelfandPattern, GelfandPattern> shared = new HashMap<>();
    for (int run = 0; run < runs; run++) {
      UniformRandomProvider random = seed.child(run).stream();
      GelfandPattern start =
          shared.computeIfAbsent(
              GelfandPattern.of(Tableau.draw(spectrum, n, random), spectrum.length), p -> p);
      byShape
          .computeIfAbsent(start.shape(), s -> new ArrayList<>())
          .add(new Sector.Run(run, start, random.nextDouble()));
    }
    List<Map.Entry<Shape, List<Sector.Run>>> groups = List.copyOf(byShape.entrySet());
    Function<Shape, Sector> sectors = sectors();
    double[][] outcomes = new double[runs][];
    workers.forEach(
        groups.size(),
        i -> sectors.apply(groups.get(i).getKey()).measure(groups.get(i).getValue(), outcomes));
    return List.of(outcomes);
  }

  @Override
  public double lawCost() {
    double[] dimensions = dimensions();
    double total = DoubleStream.of(dimensions).sum();
    return total * setUpCost()
        + squares(dimensions) * rotationCost()
        + CollectiveSimulator.listing(total, moments.size());
  }

  @Override
  public List<Outcome> law(Workers workers) {
    List<Shape> shapes = Shape.all((int) n, setting.rank());
    Function<Shape, Sector> sectors = sectors();
    return workers.map(shapes.size(), i -> law(shapes.get(i), sectors)).stream()
        .flatMap(List::stream)
        .toList();
  }

  private List<Outcome> law(Shape shape, Function<Shape, Sector> sectors) {
    double[] spectrum = spectrum();
    double multiplicity = Math.exp(shape.logStandardTableaux());
    return sectors
        .apply(shape)
        .law(
            pattern ->
                IntStream.range(0, spectrum.length)
                    .mapToDouble(letter -> Math.pow(spectrum[letter], pattern.weight(letter)))
                    .reduce(multiplicity, (a, b) -> a * b));
  }

  private Function<Shape, Sector> sectors() {
    Eigensystem observable = setting.observable().orElseThrow().eigensystem();
    List<GivensRotation> rotation =
        GivensRotation.factor(
            Eigenspaces.standardBasis(observable)
                .adjoint()
                .times(Eigenspaces.standardBasis(setting.state().eigensystem())));
    Characters characters = new Characters(moments, n);
    return shape -> new Sector(shape, observable.values(), rotation, characters);
  }

  /**
   * The dimension of each shape's representation. One row is tried first, so that few are listed.
   */
  private double[] dimensions() {
    int d = setting.state().dimension();
    String what =
        String.format(
            Locale.ROOT,
            "the collective measurement of an observable on %,d copies of dimension %d",
            n,
            d);
    Limit.IRREP.check(Shape.of(n).dimension(d), what);
    double[] dimensions =
        Shape.all((int) n, setting.rank()).stream()
            .mapToDouble(shape -> shape.dimension(d))
            .toArray();
    Limit.IRREP.check(DoubleStream.of(dimensions).max().orElseThrow(), what);
    return dimensions;
  }

  private static double squares(double[] dimensions) {
    return DoubleStream.of(dimensions).map(size -> size * size).sum();
  }

  /** The steps for each basis vector of a sector, to make its rotations and its weight block. */
  private double setUpCost() {
    double d = setting.state().dimension();
    return 500 * d * d + Math.pow((double) n, 3) / 3;
  }

  /** The steps for each entry of a rotated vector. */
  private double rotationCost() {
    return (double) n * setting.state().dimension() / 3;
  }

  /** All the state's eigenvalues, ascending like its eigenvectors. */
  private double[] spectrum() {
    return DoubleStream.of(setting.state().spectrum()).sorted().toArray();
  }
}
