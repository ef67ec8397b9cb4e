package org.qfun.experiment.shadow;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import org.qfun.experiment.targets.TraceExpression;
import org.qfun.formats.shadow.ShadowData;

/** Estimates expressions over given pools and with given readouts. It is for one thread. */
final class Averages {
  private final TargetTraces traces;
  private final Function<ShadowData, Pool> pools;
  private final Function<ShadowData, Readout> readouts;
  private final Function<Cycle, Optional<Purities>> tables;
  private final int places;
  private final Meter meter;
  private final Map<TraceExpression, Jackknife> known = new HashMap<>();

  Averages(
      TargetTraces traces,
      Function<ShadowData, Pool> pools,
      int places,
      Function<ShadowData, Readout> readouts,
      Function<Cycle, Optional<Purities>> tables,
      Meter meter) {
    this.traces = traces;
    this.pools = pools;
    this.places = places;
    this.readouts = readouts;
    this.tables = tables;
    this.meter = meter;
  }

  /** Each polynomial is estimated without bias, and any other function is applied to those. */
  Jackknife of(TraceExpression expression) {
    Jackknife found = known.get(expression);
    if (found == null) {
      found = find(expression);
      known.put(expression, found);
    }
    return found;
  }

  private Jackknife find(TraceExpression expression) {
    Optional<List<MomentProduct>> polynomial = MomentProduct.of(expression);
    if (polynomial.isPresent()) {
      return polynomial.get().stream()
          .map(term -> product(traces.of(term)).map(x -> term.coefficient() * x))
          .reduce((a, b) -> a.with(b, Double::sum))
          .orElseGet(() -> Jackknife.constant(0, places));
    } else if (expression instanceof TraceExpression.Applied applied) {
      return of(applied.argument()).map(applied.function()::at);
    }
    DoubleBinaryOperator join;
    if (expression instanceof TraceExpression.Extreme extreme) {
      join = extreme.largest() ? Math::max : Math::min;
    } else if (expression instanceof TraceExpression.Cooled) {
      join = (x, y) -> x / y;
    } else {
      join = expression instanceof TraceExpression.Sum ? Double::sum : (x, y) -> x * y;
    }
    return expression.parts().stream()
        .map(this::of)
        .reduce((a, b) -> a.with(b, join))
        .orElseThrow();
  }

  private Jackknife product(List<Cycle> factors) {
    if (factors.isEmpty()) {
      return Jackknife.constant(1, places);
    } else if (factors.size() == 1) {
      return tables
          .apply(factors.get(0))
          .map(table -> table.of(factors.get(0).copies().get(0), places))
          .orElseGet(() -> trace(factors.get(0), pools));
    } else if (traces.slots(factors) > 3) {
      return split(factors);
    }
    return average(
        factors.stream()
            .sorted(Comparator.comparingInt(cycle -> -traces.slots(List.of(cycle))))
            .map(cycle -> kernel(cycle, pools))
            .reduce(UStatistic::times)
            .orElseThrow());
  }

  /** The settings are dealt into a hand for each factor, and the hands go round once. */
  private Jackknife split(List<Cycle> factors) {
    int count = factors.size();
    Jackknife sum = Jackknife.constant(0, places);
    Map<List<Object>, Jackknife> byHand = new HashMap<>();
    for (int turn = 0; turn < count; turn++) {
      Jackknife product = Jackknife.constant(1.0 / count, places);
      for (int j = 0; j < count; j++) {
        Cycle factor = factors.get(j);
        int hand = (j + turn) % count;
        Map<Pool, Pool> hands = new HashMap<>();
        Function<ShadowData, Pool> dealt =
            data -> hands.computeIfAbsent(pools.apply(data), pool -> pool.every(count, hand));
        product =
            product.with(
                byHand.computeIfAbsent(List.of(factor, hand), key -> trace(factor, dealt)),
                (x, y) -> x * y);
      }
      sum = sum.with(product, Double::sum);
    }
    return sum;
  }

  private Jackknife trace(Cycle cycle, Function<ShadowData, Pool> from) {
    return cycle.degree() > 3
        ? IncreasingSettings.average(cycle, snapshots(cycle, from), places, meter)
        : average(kernel(cycle, from));
  }

  private static Jackknife average(UStatistic kernel) {
    List<Pool> slots = kernel.slots();
    if (slots.stream().anyMatch(pool -> pool.total() < Collections.frequency(slots, pool))) {
      throw ShadowAnalysis.tooFew(slots.size());
    }
    return kernel.average();
  }

  private UStatistic kernel(Cycle cycle, Function<ShadowData, Pool> from) {
    List<Snapshots> copies = snapshots(cycle, from);
    return traces.isHamming(cycle)
        ? Hamming.kernel(cycle, copies.get(0), copies.get(1), places, meter)
        : DistinctSettings.kernel(cycle, copies, places, meter);
  }

  private List<Snapshots> snapshots(Cycle cycle, Function<ShadowData, Pool> from) {
    return cycle.copies().stream()
        .map(view -> new Snapshots(view, from.apply(view.data()), readouts.apply(view.data())))
        .toList();
  }
}
