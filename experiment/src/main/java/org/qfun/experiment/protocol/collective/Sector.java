package org.qfun.experiment.protocol.collective;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qfun.experiment.simulation.Outcome;
import org.qfun.experiment.tableau.Shape;
import org.qfun.experiment.unitary.Amplitudes;
import org.qfun.experiment.unitary.GelfandPattern;
import org.qfun.experiment.unitary.GivensRotation;
import org.qfun.experiment.unitary.Irrep;

/** The measurement within one shape, for any observable. It is for one thread. */
final class Sector {
  /** How many vectors are rotated together. */
  private static final int BATCH = 128;

  private static final double ROUNDING = 1e-13;

  private final Irrep irrep;
  private final List<GivensRotation> rotation;
  private final double[] traceless;
  private final List<int[]> spaces;
  private final Map<Integer, WeightBlock> blocks = new HashMap<>();
  private final double[] centre;
  private final double[][] slopes;
  private final double[] errors;

  /**
   * The part of the copies with this shape.
   *
   * @param observable its eigenvalue for each letter
   * @param rotation takes the state's eigenbasis to the observable's
   */
  Sector(Shape shape, double[] observable, List<GivensRotation> rotation, Characters characters) {
    this.irrep = new Irrep(shape, observable.length);
    this.rotation = rotation;
    this.spaces = irrep.weightSpaces();
    double mean = DoubleStream.of(observable).average().orElseThrow();
    this.traceless = DoubleStream.of(observable).map(o -> o - mean).toArray();
    double[] plain = characters.plain(shape);
    this.centre = characters.scaled(plain, mean);
    this.slopes = new double[Math.min(observable.length, shape.height() + 1)][];
    Arrays.setAll(slopes, row -> characters.slopes(shape, row));
    double norm = DoubleStream.of(observable).map(Math::abs).max().orElseThrow();
    this.errors = new double[plain.length];
    for (int i = 0; i < plain.length; i++) {
      int moment = i;
      double size =
          Math.abs(plain[i]) + Stream.of(slopes).mapToDouble(row -> Math.abs(row[moment])).sum();
      errors[i] = characters.isObserved(i) ? ROUNDING * norm * size : 0;
    }
  }

  /** Every outcome, given the chance that the copies are each basis vector of the state's. */
  List<Outcome> law(ToDoubleFunction<GelfandPattern> chance) {
    List<GelfandPattern> likely =
        irrep.basis().stream()
            .filter(p -> chance.applyAsDouble(p) > Outcome.NEGLIGIBLE * 1e-6)
            .toList();
    double[][] law =
        spaces.stream().map(space -> new double[space.length]).toArray(double[][]::new);
    for (List<GelfandPattern> batch : batches(likely)) {
      double[] lengths = batch.stream().mapToDouble(chance).map(Math::sqrt).toArray();
      Amplitudes rotated = irrep.rotate(rotation, batch, lengths);
      for (int s = 0; s < law.length; s++) {
        for (int v = 0; v < law[s].length; v++) {
          law[s][v] += rotated.totalOverlap(spaces.get(s), block(s).vectors()[v]);
        }
      }
    }
    List<Outcome> outcomes = new ArrayList<>();
    for (int s = 0; s < law.length && !likely.isEmpty(); s++) {
      for (int v = 0; v < law[s].length; v++) {
        outcomes.add(new Outcome(outcome(s, v), errors, law[s][v]));
      }
    }
    return outcomes;
  }

  /**
   * A run whose copies are known to be one basis vector, with the number that decides its outcome.
   */
  record Run(int index, GelfandPattern start, double uniform) {}

  /** Stores the outcome of each run at its index. */
  void measure(List<Run> runs, double[][] outcomes) {
    Map<GelfandPattern, List<Run>> byStart =
        runs.stream().collect(Collectors.groupingBy(Run::start));
    for (List<GelfandPattern> batch :
        batches(irrep.basis().stream().filter(byStart::containsKey).toList())) {
      double[] ones = DoubleStream.generate(() -> 1).limit(batch.size()).toArray();
      Amplitudes rotated = irrep.rotate(rotation, batch, ones);
      for (int column = 0; column < batch.size(); column++) {
        double[] before = new double[spaces.size() + 1];
        for (int s = 0; s < spaces.size(); s++) {
          before[s + 1] = before[s] + rotated.weight(spaces.get(s), column);
        }
        for (Run run : byStart.getOrDefault(batch.get(column), List.of())) {
          outcomes[run.index] =
              select(rotated, column, before, run.uniform * before[spaces.size()]);
        }
      }
    }
  }

  /** The outcome at which the cumulative probability passes the target. */
  private double[] select(Amplitudes rotated, int column, double[] before, double target) {
    int s = 0;
    while (s + 1 < spaces.size() && before[s + 1] <= target) {
      s++;
    }
    double[][] vectors = block(s).vectors();
    double left = target - before[s];
    int v = 0;
    while (v + 1 < vectors.length
        && (left -= rotated.overlap(spaces.get(s), vectors[v], column)) >= 0) {
      v++;
    }
    return outcome(s, v);
  }

  private double[] outcome(int space, int vector) {
    double[] eigenvalues = block(space).eigenvalues()[vector];
    double[] values = centre.clone();
    for (int row = 1; row < slopes.length; row++) {
      for (int i = 0; i < values.length; i++) {
        values[i] += slopes[row][i] * eigenvalues[row];
      }
    }
    return values;
  }

  private WeightBlock block(int space) {
    return blocks.computeIfAbsent(
        space,
        s ->
            WeightBlock.of(
                IntStream.of(spaces.get(s)).mapToObj(irrep.basis()::get).toList(), traceless));
  }

  private static List<List<GelfandPattern>> batches(List<GelfandPattern> patterns) {
    return IntStream.iterate(0, i -> i < patterns.size(), i -> i + BATCH)
        .mapToObj(i -> patterns.subList(i, Math.min(i + BATCH, patterns.size())))
        .toList();
  }
}
