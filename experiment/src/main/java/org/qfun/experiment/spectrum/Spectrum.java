package org.qfun.experiment.spectrum;

import java.util.List;

/** Eigenvalues that are not negative and add up to 1, in descending runs of equal ones. */
public record Spectrum(List<Level> levels) {
  /** An eigenvalue and how often it occurs. */
  public record Level(double value, int count) {}

  /** Scales descending levels to a sum of 1. */
  static Spectrum normalized(List<Level> levels) {
    double sum = new Spectrum(levels).moment(1);
    int dimension = levels.stream().mapToInt(Level::count).sum();
    return new Spectrum(
        levels.stream()
            .map(level -> new Level(sum > 0 ? level.value() / sum : 1.0 / dimension, level.count()))
            .toList());
  }

  /** The eigenvalue that has {@code index} others before it. */
  public double get(int index) {
    int rest = index;
    for (Level level : levels) {
      rest -= level.count();
      if (rest < 0) {
        return level.value();
      }
    }
    throw new IndexOutOfBoundsException(index);
  }

  /** tr(rho^power). */
  public double moment(int power) {
    double sum = 0;
    for (Level level : levels) {
      sum += level.count() * StrictMath.pow(level.value(), power);
    }
    return sum;
  }
}
