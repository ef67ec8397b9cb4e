package org.qfun.experiment.tableau;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qfun.algebra.support.Cancellation;

/**
 * The law of the shape of n copies: the number of standard tableaux times the Schur polynomial of
 * the spectrum. The polynomials grow by one variable at a time, by sums of positive terms alone.
 */
public final class ShapeLaw {
  /** For each row, pairs of indices: a shape, then that shape with one more box in the row. */
  private final int[][] growths;

  private final Map<Shape, Integer> largest;
  private final int count;

  /** Numbers every shape of at most n boxes, in order of size. */
  private ShapeLaw(int n, int height) {
    List<IntStream.Builder> pairs = Stream.generate(IntStream::builder).limit(height).toList();
    Map<Shape, Integer> level = Map.of(Shape.of(), 0);
    int numbered = 1;
    for (int size = 0; size < n; size++) {
      Map<Shape, Integer> next = new LinkedHashMap<>();
      int first = numbered;
      level.forEach(
          (shape, index) -> {
            Cancellation.check();
            for (int row = 0; row < height && row <= shape.height(); row++) {
              if (shape.canGrow(row)) {
                pairs
                    .get(row)
                    .add(index)
                    .add(next.computeIfAbsent(shape.grow(row), s -> first + next.size()));
              }
            }
          });
      numbered += next.size();
      level = next;
    }
    this.growths = pairs.stream().map(row -> row.build().toArray()).toArray(int[][]::new);
    this.largest = level;
    this.count = numbered;
  }

  /** Each shape's probability. The spectrum is positive, descends and has two entries at least. */
  public static Map<Shape, Double> of(double[] spectrum, int n) {
    Map<Shape, Double> law = new LinkedHashMap<>();
    if (spectrum.length == 2) {
      for (int pairs : TwoRows.likelyPairs(spectrum[1], n)) {
        law.put(Shape.of(n - pairs, pairs), TwoRows.probability(spectrum[1], n, pairs));
      }
      return law;
    }
    ShapeLaw lattice = new ShapeLaw(n, Math.min(n, spectrum.length));
    double[] logSchur = lattice.logSchur(spectrum);
    lattice.largest.forEach(
        (shape, i) -> law.put(shape, Math.exp(shape.logStandardTableaux() + logSchur[i])));
    return law;
  }

  /** How many shapes have exactly n boxes, and how many at most n; infinite if far out of reach. */
  public record Census(double largest, double upTo) {
    /** For shapes of at most this height. */
    public static Census of(long n, int height) {
      if (n > 10_000) {
        return new Census(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
      }
      double[] bySize = new double[(int) n + 1];
      bySize[0] = 1;
      for (int column = 1; column <= Math.min(height, n); column++) {
        for (int size = column; size <= n; size++) {
          bySize[size] += bySize[size - column];
        }
      }
      return new Census(bySize[(int) n], DoubleStream.of(bySize).sum());
    }
  }

  /** A variable adds a horizontal strip: any number of boxes to each row, from the bottom up. */
  private double[] logSchur(double[] spectrum) {
    double[] logs = new double[count];
    Arrays.fill(logs, 1, count, Double.NEGATIVE_INFINITY);
    for (int variable = 0; variable < spectrum.length; variable++) {
      double logWeight = Math.log(spectrum[variable]);
      for (int row = Math.min(variable, growths.length - 1); row >= 0; row--) {
        Cancellation.check();
        int[] pairs = growths[row];
        for (int i = 0; i < pairs.length; i += 2) {
          logs[pairs[i + 1]] = logSum(logs[pairs[i + 1]], logs[pairs[i]] + logWeight);
        }
      }
    }
    return logs;
  }

  private static double logSum(double a, double b) {
    double high = Math.max(a, b);
    double low = Math.min(a, b);
    return low == Double.NEGATIVE_INFINITY ? high : high + Math.log1p(Math.exp(low - high));
  }
}
