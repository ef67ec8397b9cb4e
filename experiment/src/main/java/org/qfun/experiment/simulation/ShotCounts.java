package org.qfun.experiment.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * The outcomes of independent shots. Rows may repeat, and a count may be 0.
 *
 * @param columns which moments the shots give, as places in the list that was asked for
 * @param rows for each outcome, its number for each column
 * @param counts how many shots gave each outcome
 */
public record ShotCounts(int[] columns, double[][] rows, long[] counts) {
  /** One shot a row, each with a number for every moment. */
  public static ShotCounts of(List<double[]> shots, int moments) {
    long[] ones = new long[shots.size()];
    Arrays.fill(ones, 1);
    return new ShotCounts(
        IntStream.range(0, moments).toArray(), shots.toArray(double[][]::new), ones);
  }

  public long shots() {
    return LongStream.of(counts).sum();
  }

  /** The mean of the column at this place among its own. */
  public double mean(int place) {
    return IntStream.range(0, rows.length)
            .mapToDouble(r -> rows[r][place] * (double) counts[r])
            .sum()
        / (double) shots();
  }
}
