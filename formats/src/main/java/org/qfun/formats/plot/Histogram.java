package org.qfun.formats.plot;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The law of one outcome, exact or sampled: as stems if it has few values, and else in bins. */
public final class Histogram {
  private static final int MOST_STEMS = 60;

  /** The tails of an exact law hold outcomes that would stretch the axis and never be seen. */
  private static final double UNSEEN = 1e-7;

  private final NavigableMap<Double, Double> mass = new TreeMap<>();
  private final int count;

  /** From outcomes and their probabilities. Outcomes that differ only by rounding are merged. */
  public Histogram(double[] outcomes, double[] probabilities) {
    count = outcomes.length;
    double noise = 1e-11 * Arrays.stream(outcomes).map(Math::abs).max().orElse(0);
    for (int k = 0; k < count; k++) {
      Double near = mass.ceilingKey(outcomes[k] - noise);
      mass.merge(
          near != null && near <= outcomes[k] + noise ? near : outcomes[k],
          probabilities[k],
          Double::sum);
    }
    double least = UNSEEN * Collections.max(mass.values());
    for (NavigableMap<Double, Double> side : List.of(mass, mass.descendingMap())) {
      while (side.firstEntry().getValue() < least) {
        side.pollFirstEntry();
      }
    }
  }

  /** Whether its values are few enough to be drawn one by one. */
  public boolean isDiscrete() {
    return mass.size() <= MOST_STEMS;
  }

  /** A stem of its probability at each outcome. */
  public Dataset stems(String name) {
    return new Dataset(
        name,
        Dataset.Style.STEMS,
        mass.keySet().stream().mapToDouble(x -> x).toArray(),
        mass.values().stream().mapToDouble(p -> p).toArray());
  }

  /** The probability density, in about so many bins, or in a number that suits the data. */
  public Dataset density(String name, OptionalInt wanted) {
    double first = mass.firstKey();
    double span = mass.lastKey() - first;
    double width =
        span == 0
            ? Math.max(1e-3, Math.abs(first) / 100)
            : span / wanted.orElse((int) Math.min(60, Math.ceil(2 * Math.cbrt(count))));
    // On a lattice, bins that hold unequal numbers of its points would show false ripples.
    double gap = latticeGap();
    width = gap == 0 ? width : gap * Math.max(1, Math.round(width / gap));
    double start = first - (gap == 0 ? span == 0 ? width / 2 : 0 : gap / 2);
    int bins = Math.max(1, (int) Math.ceil((mass.lastKey() - start) / width - 1e-9));
    double[] x = new double[2 * bins + 2];
    double[] y = new double[x.length];
    for (int edge = 0; edge <= bins; edge++) {
      Arrays.fill(x, 2 * edge, 2 * edge + 2, start + edge * width);
    }
    for (Map.Entry<Double, Double> outcome : mass.entrySet()) {
      int bin = Math.min(bins - 1, (int) ((outcome.getKey() - start) / width));
      y[2 * bin + 1] += outcome.getValue() / width;
      y[2 * bin + 2] = y[2 * bin + 1];
    }
    return new Dataset(name, Dataset.Style.AREA, x, y);
  }

  /** The step of the lattice on which all outcomes lie, or 0 if there is none. */
  private double latticeGap() {
    double[] x = mass.keySet().stream().mapToDouble(value -> value).toArray();
    double gap = IntStream.range(1, x.length).mapToDouble(k -> x[k] - x[k - 1]).min().orElse(0);
    boolean lattice =
        gap > 0
            && Arrays.stream(x)
                .map(value -> (value - x[0]) / gap)
                .allMatch(steps -> Math.abs(steps - Math.rint(steps)) < 1e-3);
    return lattice ? gap : 0;
  }
}
