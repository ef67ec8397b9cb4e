package org.qfun.experiment.unitary;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.special.BesselJ;
import org.qfun.algebra.support.Cancellation;

/**
 * A real rotation of two neighbouring letters, on patterns that differ only at the level between
 * them. It is the exponential of a sparse generator, summed as a Chebyshev series.
 */
final class RotationBlock {
  private RotationBlock() {}

  /** An entry of the raising operator, which turns the second letter into the first. */
  private record Edge(int from, int to, double value) {}

  /** The matrix on these patterns, which must be all that share their other levels. */
  static double[][] of(List<GelfandPattern> patterns, GivensRotation rotation) {
    int letter = rotation.letter();
    int radius =
        patterns.stream().mapToInt(p -> p.weight(letter) - p.weight(letter + 1)).max().orElse(0);
    double reach = Math.abs(rotation.angle()) * radius;
    int terms = (int) (reach + 12 * Math.cbrt(reach)) + 6;
    double[] bessel = BesselJ.rjBesl(reach, 0, terms).getVals();
    List<Edge> edges = edges(patterns, letter + 1);
    int size = patterns.size();
    double[][] sum = new double[size][size];
    double[][] current = new double[size][size];
    double[][] previous = new double[size][size];
    for (int i = 0; i < size; i++) {
      current[i][i] = 1;
      sum[i][i] = bessel[0];
    }
    for (int m = 1; m < terms; m++) {
      Cancellation.check();
      double scale = Math.signum(rotation.angle()) * (m == 1 ? 1 : 2) / radius;
      for (Edge edge : edges) {
        Amplitudes.addMultiple(previous[edge.from], scale * edge.value, current[edge.to]);
        Amplitudes.addMultiple(previous[edge.to], -scale * edge.value, current[edge.from]);
      }
      double[][] next = previous;
      previous = current;
      current = next;
      for (int i = 0; i < size; i++) {
        Amplitudes.addMultiple(sum[i], 2 * bessel[m], current[i]);
      }
    }
    return sum;
  }

  private static List<Edge> edges(List<GelfandPattern> patterns, int level) {
    Map<GelfandPattern, Integer> index = new HashMap<>();
    patterns.forEach(pattern -> index.put(pattern, index.size()));
    List<Edge> edges = new ArrayList<>();
    for (int from = 0; from < patterns.size(); from++) {
      GelfandPattern pattern = patterns.get(from);
      for (int row = 0; row < pattern.rows(level); row++) {
        GelfandPattern raised = pattern.copy();
        raised.set(level, row, pattern.at(level, row) + 1);
        Integer to = index.get(raised);
        if (to != null) {
          edges.add(new Edge(from, to, raising(pattern, level, row)));
        }
      }
    }
    return edges;
  }

  /** Gelfand and Tsetlin's entry for one more box in this row of this level. */
  private static double raising(GelfandPattern pattern, int level, int row) {
    double own = pattern.shifted(level, row);
    double square = 1;
    for (int s = 0; s <= level; s++) {
      square *= pattern.shifted(level + 1, s) - own;
      if (s < level - 1) {
        square *= pattern.shifted(level - 1, s) - own - 1;
      }
      if (s < level && s != row) {
        double gap = pattern.shifted(level, s) - own;
        square /= gap * (gap - 1);
      }
    }
    return Math.sqrt(Math.abs(square));
  }
}
