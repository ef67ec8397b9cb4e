package org.qfun.experiment.lower;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.qfun.algebra.support.Cancellation;

/**
 * The states sin²(t) A + cos²(t) B for orthogonal A and B. They commute, and a copy tells as much
 * about t as the toss of a coin.
 *
 * @param polar the direction of a vector on the plane
 * @param outsideAlone whether A is flat off the plane, and not that vector
 * @param split B has weight cos²(split) on the plane's opposite vector, and the rest on what A
 *     leaves
 */
record Mixtures(StateFamily family, double polar, boolean outsideAlone, double split)
    implements StatePath {
  /** What rounding may have done to an angle. */
  private static final double ROUNDING = 2e-15;

  private static final double TOP = Math.PI / 2;

  /** A place on a line, and the angle from there to the next rung. Less is harder to see. */
  private record Step(Mixtures line, double from, double length) {
    static final Comparator<Step> SHORTEST_FIRST = Comparator.comparingDouble(Step::length);

    static Step of(Mixtures line, double from, double gap) {
      double inside = Math.max(0, Math.min(TOP, from));
      return new Step(
          line, inside, line.next(inside, 1, 0, gap).orElse(Double.POSITIVE_INFINITY) - inside);
    }
  }

  /** Ladders on the best lines that a grid and a pattern search find. */
  static Stream<Ladder> ladders(List<StateFamily> families, double gap) {
    return families.stream()
        .flatMap(Mixtures::grid)
        .flatMap(
            line -> {
              Cancellation.check();
              return DoubleStream.of(0, 0.25, 0.5, 0.75, 1, 1.2, 1.4)
                  .mapToObj(from -> Step.of(line, from, gap));
            })
        .filter(step -> Double.isFinite(step.length))
        .sorted(Step.SHORTEST_FIRST)
        .limit(3)
        .map(step -> improved(step, gap))
        .flatMap(
            // When few rungs fit, it matters where they start.
            step ->
                DoubleStream.of(step.from, step.from + step.length / 2, 0, TOP)
                    .boxed()
                    .flatMap(position -> Ladder.through(step.line, position, gap).stream()));
  }

  private static Stream<Mixtures> grid(StateFamily family) {
    List<Mixtures> lines = new ArrayList<>();
    for (int i = 0; i < (family.isSpectral() ? 1 : 4); i++) {
      double polar = i * TOP;
      lines.add(new Mixtures(family, polar, false, 0));
      if (family.hasOutside()) {
        double flat = Math.acos(Math.sqrt(1.0 / (family.dimension() - 1)));
        lines.add(new Mixtures(family, polar, false, flat));
        lines.add(new Mixtures(family, polar, true, 0));
        lines.add(new Mixtures(family, polar, true, TOP / 2));
      }
    }
    return lines.stream();
  }

  private static Step improved(Step start, double gap) {
    Step best = start;
    double stride = 0.1;
    for (int round = 0; round < 60 && stride > 1e-4; round++) {
      Cancellation.check();
      List<Step> moves = new ArrayList<>();
      Mixtures m = best.line;
      for (double by : new double[] {stride, -stride}) {
        moves.add(Step.of(m, best.from + by, gap));
        if (!m.family.isSpectral()) {
          moves.add(Step.of(m.turned(by, 0), best.from, gap));
        }
        if (m.family.hasOutside()) {
          moves.add(Step.of(m.turned(0, by), best.from, gap));
        }
      }
      Step moved = moves.stream().min(Step.SHORTEST_FIRST).orElseThrow();
      if (moved.length < best.length * (1 - 1e-6)) {
        best = moved;
      } else {
        stride /= 3;
      }
    }
    return best;
  }

  private Mixtures turned(double morePolar, double moreSplit) {
    return new Mixtures(family, polar + morePolar, outsideAlone, split + moreSplit);
  }

  @Override
  public PlaneState at(double position) {
    double a = Math.sin(position);
    double opposite = Math.abs(Math.cos(position) * Math.cos(split));
    double rest = Math.abs(Math.cos(position) * Math.sin(split));
    double vector = outsideAlone ? rest : a;
    return new PlaneState(
        TOP - 2 * Math.atan2(opposite, vector),
        polar,
        Math.atan2(outsideAlone ? a : rest, Math.hypot(vector, opposite)));
  }

  @Override
  public double end(int direction) {
    return direction > 0 ? TOP : 0;
  }

  @Override
  public double miss(double n, double low, double high, double alarm) {
    return Coin.miss(n, Math.max(0, low - ROUNDING), Math.min(TOP, high + ROUNDING), alarm);
  }
}
