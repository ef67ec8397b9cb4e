package org.qfun.experiment.simulation;

import java.util.List;
import java.util.stream.IntStream;

/** Shots that give a level and a sign, whose product estimates each moment of one power. */
public final class SignedLevels {
  private SignedLevels() {}

  /**
   * A row for each level and sign, and a column for each of the moments that has this power.
   *
   * @param found for each level, the shots that read it
   * @param negative for each level, those of them whose sign was -1
   */
  public static ShotCounts histogram(
      Setting setting, List<Moment> moments, int power, long[] found, long[] negative) {
    int[] columns =
        IntStream.range(0, moments.size()).filter(i -> moments.get(i).power() == power).toArray();
    double[][] rows = new double[2 * found.length][columns.length];
    long[] counts = new long[rows.length];
    for (int level = 0; level < found.length; level++) {
      counts[2 * level] = found[level] - negative[level];
      counts[2 * level + 1] = negative[level];
      for (int c = 0; c < columns.length; c++) {
        double reading = setting.reading(level, moments.get(columns[c]).observable());
        rows[2 * level][c] = reading;
        rows[2 * level + 1][c] = -reading;
      }
    }
    return new ShotCounts(columns, rows, counts);
  }

  /** The steps that the histograms of all the powers take to write. */
  public static double cost(Setting setting, List<Moment> moments) {
    return 50.0 * setting.levelCount() * moments.size();
  }
}
