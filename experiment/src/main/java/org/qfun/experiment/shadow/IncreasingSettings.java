package org.qfun.experiment.shadow;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.qfun.algebra.support.Cancellation;
import org.qfun.numeric.linear.Complex;
import org.qfun.numeric.linear.Matrix;
import org.qfun.numeric.operator.Operator;

/**
 * The average of a long trace over settings in increasing order. It is unbiased, and takes linear
 * time, which the average over all distinct settings does not.
 *
 * <p>A setting's share joins the sums of the trace's beginnings over earlier settings to those of
 * its endings over later ones. The endings are summed once and then undone, so none is stored.
 */
final class IncreasingSettings {
  private final List<Pool> slots;
  private final List<Visit> order;
  private final int places;

  private record Visit(Pool pool, int member) {}

  private record Sums(double total, double[] shares) {}

  /** Independent pools are dealt into one order. */
  private IncreasingSettings(List<Pool> slots, int places) {
    this.slots = slots;
    this.places = places;
    this.order =
        slots.stream()
            .distinct()
            .flatMap(pool -> IntStream.range(0, pool.size()).mapToObj(i -> new Visit(pool, i)))
            .sorted(Comparator.comparingDouble(v -> (v.member + 0.5) / v.pool.size()))
            .toList();
  }

  static Jackknife average(Cycle cycle, List<Snapshots> copies, int places, Meter meter) {
    IncreasingSettings settings =
        new IncreasingSettings(copies.stream().map(Snapshots::pool).toList(), places);
    List<Optional<Matrix>> weights =
        cycle.weights().stream().map(w -> w.map(Operator::dense)).toList();
    Matrix one = Matrix.identity(1);
    Sums terms = settings.sums(one, Complex.of(1), visit -> j -> one);
    if (terms.total < 0.5) {
      throw ShadowAnalysis.tooFew(cycle.degree());
    }
    Sums sums =
        settings.sums(
            Matrix.identity(1 << cycle.qubits()),
            cycle.factor(),
            visit -> {
              meter.advance(cycle.cost() / 2);
              Map<CopyQubits, Matrix> known = new HashMap<>();
              return j -> {
                Matrix s =
                    known.computeIfAbsent(
                        copies.get(j).view(), v -> copies.get(j).matrix(visit.member));
                return weights.get(j).map(w -> w.times(s)).orElse(s);
              };
            });
    return new Jackknife(
        sums.total / terms.total,
        UStatistic.byPlace(
            places,
            r -> {
              double left = terms.total - terms.shares[r];
              return left > 1e-9 * terms.total ? (sums.total - sums.shares[r]) / left : Double.NaN;
            }));
  }

  /** The matrices are those that a setting would put in each slot. */
  private Sums sums(Matrix one, Complex factor, Function<Visit, IntFunction<Matrix>> matrices) {
    int k = slots.size();
    // starts[j] fills the slots before j, and ends[j] those after it.
    Matrix[] starts = new Matrix[k];
    Matrix[] ends = new Matrix[k];
    Arrays.setAll(starts, j -> j == 0 ? one : one.times(0));
    Arrays.setAll(ends, j -> starts[k - 1 - j]);
    for (int v = order.size() - 1; v >= 0; v--) {
      Cancellation.check();
      IntFunction<Matrix> s = matrices.apply(order.get(v));
      for (int j = 1; j < k; j++) {
        if (slots.get(j).equals(order.get(v).pool)) {
          ends[j - 1] = ends[j - 1].plus(j == k - 1 ? s.apply(j) : s.apply(j).times(ends[j]));
        }
      }
    }
    double total = 0;
    double[] shares = new double[places];
    for (Visit visit : order) {
      Cancellation.check();
      IntFunction<Matrix> s = matrices.apply(visit);
      for (int j = k - 1; j >= 0; j--) {
        if (slots.get(j).equals(visit.pool)) {
          Matrix end = j == k - 1 ? s.apply(j) : s.apply(j).times(ends[j]);
          double share = factor.times(starts[j].adjoint().inner(end)).re();
          shares[visit.pool.place(visit.member)] += share;
          if (j > 0) {
            ends[j - 1] = ends[j - 1].minus(end);
          }
          if (j == k - 1) {
            total += share;
          } else {
            starts[j + 1] = starts[j + 1].plus(j == 0 ? s.apply(j) : starts[j].times(s.apply(j)));
          }
        }
      }
    }
    return new Sums(total, shares);
  }
}
