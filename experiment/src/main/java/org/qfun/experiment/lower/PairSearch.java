package org.qfun.experiment.lower;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.qfun.algebra.support.Cancellation;
import org.qfun.experiment.targets.MomentSum;

/** Looks for the two most alike states whose targets are more than a gap apart. */
final class PairSearch {
  private static final int REFINED = 3;
  private static final double PROBE = 1e-5;

  private PairSearch() {}

  private record Slope(PlaneState centre, double[] direction, double steepness) {}

  static Optional<StatePair> closest(List<StateFamily> families, double gap) {
    return families.stream()
        .flatMap(family -> starts(family, gap))
        .sorted(StatePair.CLOSEST_FIRST)
        .limit(REFINED)
        .map(StatePair::improved)
        .min(StatePair.CLOSEST_FIRST);
  }

  /** The paper's pair, the steepest places of a grid, and the line between the grid's extremes. */
  private static Stream<StatePair> starts(StateFamily family, double gap) {
    Cancellation.check();
    List<PlaneState> grid = grid(family);
    Stream<Slope> steepest =
        grid.stream()
            .map(centre -> slope(family, centre))
            .filter(slope -> slope.steepness > 0 && Double.isFinite(slope.steepness))
            .sorted(Comparator.comparingDouble(slope -> -slope.steepness))
            .limit(REFINED);
    return Stream.of(papers(family), steepest, extremes(family, grid))
        .flatMap(slopes -> slopes)
        .flatMap(slope -> StatePair.along(family, slope.centre, slope.direction, gap).stream());
  }

  /** Diagonal states around the spectrum (1 - 1/k, 1/k), with either eigenvector first. */
  private static Stream<Slope> papers(StateFamily family) {
    int k =
        family
            .target()
            .expression()
            .quantities()
            .mapToInt(q -> q instanceof MomentSum sum ? sum.degree() : 2)
            .max()
            .orElse(2);
    double radial = Math.asin(1 - 2.0 / Math.max(2, k));
    return Stream.of(radial, -radial)
        .map(r -> new Slope(new PlaneState(r, 0, 0), new double[] {1, 0, 0}, 0));
  }

  private static Stream<Slope> extremes(StateFamily family, List<PlaneState> grid) {
    List<PlaneState> defined = grid.stream().filter(p -> Double.isFinite(family.value(p))).toList();
    if (defined.isEmpty()) {
      return Stream.empty();
    }
    PlaneState low = Collections.min(defined, Comparator.comparingDouble(family::value));
    PlaneState high = Collections.max(defined, Comparator.comparingDouble(family::value));
    double[] line = {
      high.radial() - low.radial(), high.polar() - low.polar(), high.outside() - low.outside()
    };

    return Stream.of(new Slope(low.moved(line, 0.5), line, 0));
  }

  /** The direction in which the target grows most for a given loss of fidelity. */
  private static Slope slope(StateFamily family, PlaneState centre) {
    double[] direction = new double[3];
    double steepness = 0;
    for (int axis = 0; axis < (family.hasOutside() ? 3 : 2); axis++) {
      double[] unit = new double[3];
      unit[axis] = 1;
      PlaneState ahead = centre.moved(unit, PROBE);
      PlaneState behind = centre.moved(unit, -PROBE);
      double rise = family.value(ahead) - family.value(behind);
      double loss = ahead.infidelity(centre);
      if (loss > 1e-6 * PROBE * PROBE) {
        direction[axis] = rise / loss;
        steepness += rise * rise / loss;
      }
    }
    double length = Math.hypot(direction[0], Math.hypot(direction[1], direction[2]));
    return new Slope(centre, Arrays.stream(direction).map(x -> x / length).toArray(), steepness);
  }

  private static List<PlaneState> grid(StateFamily family) {
    List<PlaneState> grid = new ArrayList<>();
    double[] outsides =
        family.hasOutside() ? new double[] {0, 0.3, 0.7, 1.1, family.flattest()} : new double[] {0};
    for (double outside : outsides) {
      for (int radial = 0; radial <= 12; radial++) {
        for (int polar = 0; polar < (family.isSpectral() ? 1 : 8); polar++) {
          grid.add(new PlaneState(radial * Math.PI / 24, polar * Math.PI / 4, outside));
        }
      }
    }
    return grid;
  }
}
