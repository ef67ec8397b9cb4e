package org.qfun.experiment.protocol.collective;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.qfun.algebra.support.Workers;
import org.qfun.experiment.random.Seed;
import org.qfun.experiment.simulation.Moment;
import org.qfun.experiment.simulation.Outcome;
import org.qfun.experiment.simulation.Setting;
import org.qfun.experiment.tableau.Shape;
import org.qfun.experiment.tableau.TwoRows;
import org.qfun.experiment.unitary.RotatedSpin;

/**
 * A mixed qubit with any observable. The shape leaves J unpaired spins, the observable is measured
 * on those, and every outcome is linear in the number found at its upper level.
 */
record Qubit(Setting setting, List<Moment> moments, long n) implements CollectiveSimulator {
  private static final double ROUNDING = 1e-14;

  /** The outcomes of one shape: {@code centre + slope (J - 2 upper)}. */
  private record Line(long spins, double[] centre, double[] slope, double[] errors) {
    double[] at(long upper) {
      double[] values = new double[centre.length];
      Arrays.setAll(values, i -> centre[i] + slope[i] * (double) (spins - 2 * upper));
      return values;
    }
  }

  @Override
  public double cost(long runs) {
    double misses = ShapeMemo.misses(runs, TwoRows.likelyShapes(lesser(), n));
    return (double) runs * (3_000 + 20 * width()) + Characters.cost(moments, n, 2, 3 * misses);
  }

  @Override
  public List<double[]> sample(int runs, Seed seed, Workers workers) {
    Characters characters = new Characters(moments, n);
    ShapeMemo<Line> lines = new ShapeMemo<>(shape -> line(characters, shape));
    return workers.map(
        runs,
        run -> {
          UniformRandomProvider random = seed.child(run).stream();
          TwoRows tableau = TwoRows.draw(lesser(), n, random);
          Line line = lines.get(Shape.of(n - tableau.pairs(), tableau.pairs()));
          return line.at(spin(line.spins, tableau.flipped()).draw(random));
        });
  }

  @Override
  public double lawCost() {
    double shapes = TwoRows.likelyShapes(lesser(), n);
    double flips =
        Math.min(Math.min((double) n, 12 * Math.sqrt((double) n)), 60 / Math.abs(Math.log(odds())))
            + 1;
    // Likely outcomes fill an ellipse, which is under half of the box around it.
    return CollectiveSimulator.listing(shapes * width() / 2, moments.size())
        + 30 * shapes * flips * width()
        + Characters.cost(moments, n, 2, 3 * shapes);
  }

  @Override
  public List<Outcome> law(Workers workers) {
    Characters characters = new Characters(moments, n);
    int[] pairs = TwoRows.likelyPairs(lesser(), (int) n);
    return workers.map(pairs.length, i -> outcomes(characters, pairs[i])).stream()
        .flatMap(List::stream)
        .toList();
  }

  private List<Outcome> outcomes(Characters characters, int pairs) {
    Line line = line(characters, Shape.of(n - pairs, pairs));
    double[] law = new double[(int) line.spins + 1];
    double chance = TwoRows.unflippedProbability(lesser(), (int) n, pairs);
    for (int flipped = 0; flipped <= line.spins && chance > Outcome.NEGLIGIBLE * 1e-6; flipped++) {
      double weight = chance;
      spin(line.spins, flipped)
          .forEach(
              (upper, probability) -> {
                law[(int) upper] += weight * probability;
                return true;
              });
      chance *= odds();
    }
    return IntStream.range(0, law.length)
        .filter(upper -> law[upper] > Outcome.NEGLIGIBLE / 100)
        .mapToObj(upper -> new Outcome(line.at(upper), line.errors, law[upper]))
        .toList();
  }

  private Line line(Characters characters, Shape shape) {
    long spins = shape.row(0) - shape.row(1);
    double[] levels = setting.levels();
    double[] plain = characters.plain(shape);
    double[] slope = characters.slopes(shape, 1);
    double[] errors = new double[slope.length];
    for (int i = 0; i < slope.length; i++) {
      errors[i] =
          moments.get(i).observed()
              ? ROUNDING * setting.norm() * (Math.abs(plain[i]) + Math.abs(slope[i]))
              : 0;
      slope[i] *= (levels[1] - levels[0]) / 2 / (double) (spins + 1);
    }
    return new Line(spins, characters.scaled(plain, (levels[0] + levels[1]) / 2), slope, errors);
  }

  /**
   * A spin that is not flipped is in the state's likelier eigenvector, and may read the upper
   * level.
   */
  private RotatedSpin spin(long spins, long flipped) {
    return new RotatedSpin(spins, flipped, setting.jointLaw(1)[0], setting.jointLaw(0)[0]);
  }

  /** About how many counts of the upper level one shape makes likely. */
  private double width() {
    double flip = setting.jointLaw(1)[0] / setting.spectrum()[0];
    return Math.min(
        (double) n + 1, 40 + 40 * Math.sqrt((double) n * Math.max(0, flip * (1 - flip))));
  }

  private double lesser() {
    return setting.spectrum()[1];
  }

  private double odds() {
    return lesser() / setting.spectrum()[0];
  }
}
