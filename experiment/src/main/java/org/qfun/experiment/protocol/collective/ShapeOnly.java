package org.qfun.experiment.protocol.collective;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.support.Workers;
import org.qfun.experiment.random.Seed;
import org.qfun.experiment.simulation.Moment;
import org.qfun.experiment.simulation.Outcome;
import org.qfun.experiment.simulation.Setting;
import org.qfun.experiment.tableau.Shape;
import org.qfun.experiment.tableau.ShapeLaw;
import org.qfun.experiment.tableau.Tableau;
import org.qfun.experiment.tableau.TwoRows;

/** An observable that is a multiple of the identity, in any dimension: the shape settles all. */
record ShapeOnly(Setting setting, List<Moment> moments, long n) implements CollectiveSimulator {
  @Override
  public double cost(long runs) {
    boolean twoRows = setting.rank() == 2;
    double draw = twoRows ? 3_000 : Tableau.cost(ascending(), n);
    return (double) runs * draw
        + Characters.cost(moments, n, setting.rank(), ShapeMemo.misses(runs, shapes()));
  }

  @Override
  public List<double[]> sample(int runs, Seed seed, Workers workers) {
    ShapeMemo<double[]> outcomes = new ShapeMemo<>(outcomes());
    double[] ascending = ascending();
    return workers.map(
        runs, run -> outcomes.get(draw(ascending, seed.child(run).stream())).clone());
  }

  private Shape draw(double[] ascending, UniformRandomProvider random) {
    if (ascending.length > 2) {
      return Tableau.draw(ascending, n, random).shape();
    }
    long pairs = TwoRows.draw(ascending[0], n, random).pairs();
    return Shape.of(n - pairs, pairs);
  }

  @Override
  public double lawCost() {
    int rank = setting.rank();
    double lattice = rank == 2 ? 0 : ShapeLaw.Census.of(n, rank).upTo();
    Limit.ENTRIES.check(lattice, "the list of shapes behind this distribution", FEWER_COPIES);
    return lattice * Math.min(rank, Math.sqrt((double) n)) * (200 + 40.0 * rank)
        + CollectiveSimulator.listing(shapes(), moments.size())
        + Characters.cost(moments, n, rank, shapes());
  }

  @Override
  public List<Outcome> law(Workers workers) {
    List<Map.Entry<Shape, Double>> law =
        List.copyOf(ShapeLaw.of(setting.spectrum(), (int) n).entrySet());
    Function<Shape, double[]> outcomes = outcomes();
    double[] none = new double[moments.size()];
    return workers.map(
        law.size(),
        i -> new Outcome(outcomes.apply(law.get(i).getKey()), none, law.get(i).getValue()));
  }

  private Function<Shape, double[]> outcomes() {
    Characters characters = new Characters(moments, n);
    return shape -> characters.scaled(characters.plain(shape), setting.levels()[0]);
  }

  private double shapes() {
    return setting.rank() == 2
        ? TwoRows.likelyShapes(setting.spectrum()[1], n)
        : ShapeLaw.Census.of(n, setting.rank()).largest();
  }

  private double[] ascending() {
    return DoubleStream.of(setting.spectrum()).sorted().toArray();
  }
}
