package org.qfun.experiment.unitary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.qfun.experiment.tableau.Shape;
import org.qfun.experiment.tableau.Tableau;

/**
 * A Gelfand-Tsetlin pattern: a semistandard tableau, given by the shape that its letters below j
 * fill, for each level j up to the dimension.
 */
public final class GelfandPattern {
  private final int width;
  private final int[] entries;

  private GelfandPattern(int width, int[] entries) {
    this.width = width;
    this.entries = entries;
  }

  /** The pattern of a tableau in d letters. */
  public static GelfandPattern of(Tableau tableau, int d) {
    GelfandPattern pattern = top(tableau.shape(), d);
    for (int level = 1; level < d; level++) {
      for (int row = 0; row < pattern.width; row++) {
        pattern.set(level, row, pattern.at(level - 1, row) + (int) tableau.count(row, level - 1));
      }
    }
    return pattern;
  }

  /** Every pattern of a shape. Those that share their upper levels are neighbours. */
  static List<GelfandPattern> all(Shape shape, int d) {
    List<GelfandPattern> patterns = new ArrayList<>();
    top(shape, d).complete(d - 1, 0, patterns);
    return patterns;
  }

  /** It has room for one more row than the shape, so that a box can be added. */
  private static GelfandPattern top(Shape shape, int d) {
    int width = Math.min(d, shape.height() + 1);
    GelfandPattern pattern = new GelfandPattern(width, new int[(d + 1) * width]);
    for (int row = 0; row < width; row++) {
      pattern.set(d, row, (int) shape.row(row));
    }
    return pattern;
  }

  private void complete(int level, int row, List<GelfandPattern> patterns) {
    if (level == 0) {
      patterns.add(copy());
    } else if (row == rows(level)) {
      complete(level - 1, 0, patterns);
    } else {
      for (int length = at(level + 1, row + 1); length <= at(level + 1, row); length++) {
        set(level, row, length);
        complete(level, row + 1, patterns);
      }
    }
  }

  public Shape shape() {
    return Shape.of(IntStream.range(0, width).mapToLong(row -> at(dimension(), row)).toArray());
  }

  /** How often a letter occurs. */
  public int weight(int letter) {
    int count = 0;
    for (int row = 0; row < width; row++) {
      count += at(letter + 1, row) - at(letter, row);
    }
    return count;
  }

  int dimension() {
    return entries.length / width - 1;
  }

  /** The rows of a level that may be non-empty, even after one more box. */
  int rows(int level) {
    return Math.min(level, width);
  }

  int at(int level, int row) {
    return row < width ? entries[level * width + row] : 0;
  }

  /** The entry less its row's index: the content at the end of that row, plus one. */
  int shifted(int level, int row) {
    return at(level, row) - row;
  }

  /** Only for a copy that nothing else has seen yet. */
  void set(int level, int row, int length) {
    entries[level * width + row] = length;
  }

  GelfandPattern copy() {
    return new GelfandPattern(width, entries.clone());
  }

  /** A key that two patterns share if they differ at this level alone. */
  GelfandPattern without(int level) {
    GelfandPattern key = copy();
    Arrays.fill(key.entries, level * width, (level + 1) * width, 0);
    return key;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof GelfandPattern pattern && Arrays.equals(entries, pattern.entries);
  }

  @Override
  public int hashCode() {
    int hash = 0;
    for (int entry : entries) {
      hash = (hash + entry) * 0x9E3779B1;
    }
    return hash;
  }
}
