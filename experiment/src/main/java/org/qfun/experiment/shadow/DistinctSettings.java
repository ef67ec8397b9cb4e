package org.qfun.experiment.shadow;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qfun.numeric.linear.Matrix;
import org.qfun.numeric.operator.Operator;
import org.qfun.numeric.operator.PauliSum;

/**
 * The shares of a trace of up to three snapshots. Each is the sum over all settings, less the terms
 * in which two settings coincide, so time is linear in their number.
 */
final class DistinctSettings {
  private final Cycle cycle;
  private final List<Snapshots> copies;
  private final List<Optional<Matrix>> weights;
  private final int places;
  private final Meter meter;

  private DistinctSettings(Cycle cycle, List<Snapshots> copies, int places, Meter meter) {
    this.cycle = cycle;
    this.copies = copies;
    this.weights = cycle.weights().stream().map(w -> w.map(Operator::dense)).toList();
    this.places = places;
    this.meter = meter;
  }

  static UStatistic kernel(Cycle cycle, List<Snapshots> copies, int places, Meter meter) {
    List<Pool> slots = copies.stream().map(Snapshots::pool).toList();
    if (cycle.pauliSum().isPresent()) {
      double[] means = new double[places];
      PauliSum sum = cycle.pauliSum().get();
      sum.terms()
          .forEach(
              (string, c) -> {
                copies.get(0).addMeans(string, cycle.factor().times(c).re(), means);
                meter.advance(slots.get(0).size() * cycle.cost() / sum.terms().size());
              });
      return UStatistic.of(slots.get(0), means);
    }
    return new UStatistic(slots, new DistinctSettings(cycle, copies, places, meter)::shares);
  }

  private double[] shares(IntToDoubleFunction partner) {
    int k = cycle.degree();
    double[] shares = new double[places];
    Map<CopyQubits, Optional<Matrix>> sums = new HashMap<>();
    IntFunction<Optional<Matrix>> all =
        p -> sums.computeIfAbsent(copy(p).view(), view -> Optional.of(sum(p, 1, partner)));
    int alike = cycle.isPower() ? k : 1;
    for (int p = 0; p < k / alike; p++) {
      Optional<Matrix> rest = k == 1 ? Optional.empty() : all.apply(p + 1);
      if (k == 3) {
        rest = times(rest, weight(p + 2), all.apply(p + 2));
        if (coincide(p + 1, 2)) {
          rest = Optional.of(rest.orElseThrow().minus(sum(p + 1, 2, partner)));
        }
        if (coincide(p, 2)) {
          add(p, 2, times(weight(p + 2), all.apply(p + 2), weight(p)), r -> -2 * alike, shares);
        }
      }
      add(p, 1, k == 1 ? weight(p) : times(weight(p + 1), rest, weight(p)), r -> alike, shares);
    }
    if (k > 1 && coincide(0, k)) {
      // With a lone observable at the end, the snapshots meet and need no matrices.
      int p = IntStream.range(0, k).filter(j -> weight(j).isPresent()).findFirst().orElse(0);
      add(p, k, weight(p), r -> k == 2 ? -2 * partner.applyAsDouble(r) : 6, shares);
    }
    return shares;
  }

  /** Over all settings, of so many copies in a row with the observables between them. */
  private Matrix sum(int first, int length, IntToDoubleFunction factor) {
    Snapshots lead = copy(first);
    Pool pool = lead.pool();
    IntToDoubleFunction weight = i -> pool.counts()[i] * factor.applyAsDouble(pool.place(i));
    if (commute(first, length)) {
      List<Snapshots> run = run(first, length);
      PauliVector sum = new PauliVector(cycle.qubits());
      meter.pass(
          pool,
          cycle.vectorCost(),
          i -> sum.add(lead, i, Snapshots.parities(run, i), weight.applyAsDouble(i)));
      return sum.matrix();
    }
    Matrix[] sum = {new PauliVector(cycle.qubits()).matrix()};
    meter.pass(
        pool,
        length * cycle.matrixCost(),
        i -> sum[0] = sum[0].plus(product(first, length, i), weight.applyAsDouble(i)));
    return sum[0];
  }

  /** Adds to each setting's share a multiple of the trace of such a row with the rest. */
  private void add(
      int first, int length, Optional<Matrix> rest, IntToDoubleFunction factor, double[] shares) {
    Snapshots lead = copy(first);
    Matrix whole = rest.orElseGet(() -> Matrix.identity(1 << cycle.qubits())).times(cycle.factor());
    boolean commute = commute(first, length);
    IntToDoubleFunction trace;
    if (commute) {
      List<Snapshots> run = run(first, length);
      PauliVector vector = PauliVector.of(whole);
      trace = i -> trace(Snapshots.parities(run, i), vector.parities(lead, i));
    } else {
      Matrix adjoint = whole.adjoint();
      trace = i -> adjoint.inner(product(first, length, i)).re();
    }
    meter.pass(
        lead.pool(),
        commute ? cycle.vectorCost() : length * cycle.matrixCost(),
        i -> {
          int place = lead.pool().place(i);
          shares[place] += factor.applyAsDouble(place) * trace.applyAsDouble(i);
        });
  }

  private static double trace(double[] a, double[] b) {
    double sum = 0;
    for (int t = 0; t < a.length; t++) {
      sum += a[t] * b[t];
    }
    return sum / a.length;
  }

  private Matrix product(int first, int length, int member) {
    Optional<Matrix> product = Optional.of(copy(first).matrix(member));
    for (int p = first + 1; p < first + length; p++) {
      product = times(product, weight(p), Optional.of(copy(p).matrix(member)));
    }
    return product.orElseThrow();
  }

  private static Optional<Matrix> times(
      Optional<Matrix> a, Optional<Matrix> b, Optional<Matrix> c) {
    return Stream.of(a, b, c).flatMap(Optional::stream).reduce(Matrix::times);
  }

  private boolean coincide(int first, int length) {
    return run(first, length).stream().allMatch(copy -> copy.pool().equals(copy(first).pool()));
  }

  private boolean commute(int first, int length) {
    return IntStream.range(first + 1, first + length)
        .allMatch(p -> weight(p).isEmpty() && copy(p).view().sharesAxes(copy(first).view()));
  }

  private List<Snapshots> run(int first, int length) {
    return IntStream.range(first, first + length).mapToObj(this::copy).toList();
  }

  private Snapshots copy(int position) {
    return copies.get(position % copies.size());
  }

  private Optional<Matrix> weight(int position) {
    return weights.get(position % weights.size());
  }
}
