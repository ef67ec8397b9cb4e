package org.qfun.experiment.shadow;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;

/**
 * A function of one to three settings, to be averaged over all distinct ones. A setting's share is
 * the sum of the terms that it takes part in. The shares give the average, and the jackknife too.
 *
 * @param slots the pool of each setting that it takes
 * @param shares by place. With two slots, each term is weighted by a number at its other setting.
 */
record UStatistic(List<Pool> slots, Function<IntToDoubleFunction, double[]> shares) {

  /** Of one setting, with these values by place. */
  static UStatistic of(Pool pool, double[] values) {
    return new UStatistic(List.of(pool), any -> values);
  }

  /** Its product with a kernel of one slot, by inclusion and exclusion. */
  UStatistic times(UStatistic single) {
    List<Pool> all = Stream.concat(slots.stream(), single.slots.stream()).toList();
    Pool pool = single.slots.get(0);
    double[] x = single.shares.apply(place -> 1);
    double[] own = shares.apply(place -> 1);
    if (slots.size() == 1) {
      return new UStatistic(
          all,
          w -> {
            double xs = pool.sum(r -> w.applyAsDouble(r) * x[r]);
            double owns = slots.get(0).sum(r -> w.applyAsDouble(r) * own[r]);
            return byPlace(
                x.length, r -> own[r] * xs + x[r] * owns - 2 * w.applyAsDouble(r) * x[r] * own[r]);
          });
    }
    double xs = pool.sum(r -> x[r]);
    double pairs = sum(own);
    double[] weighted = shares.apply(r -> x[r]);
    double[] triples =
        byPlace(x.length, r -> x[r] * (pairs - own[r]) + (xs - x[r]) * own[r] - weighted[r]);
    return new UStatistic(all, any -> triples);
  }

  Jackknife average() {
    double[] own = shares.apply(place -> 1);
    double sum = sum(own);
    double mean = sum / terms(pool -> pool.total());
    double[] without = byPlace(own.length, place -> mean);
    for (Pool pool : Set.copyOf(slots)) {
      double left = terms(other -> other.total() - (other.equals(pool) ? 1 : 0));
      for (int i = 0; i < pool.size(); i++) {
        without[pool.place(i)] = left > 0 ? (sum - own[pool.place(i)]) / left : Double.NaN;
      }
    }
    return new Jackknife(mean, without);
  }

  private double sum(double[] shares) {
    return slots.stream().distinct().mapToDouble(pool -> pool.sum(r -> shares[r])).sum()
        / slots.size();
  }

  /** The ways to fill the slots with distinct settings. */
  private double terms(ToIntFunction<Pool> size) {
    double terms = 1;
    for (int j = 0; j < slots.size(); j++) {
      terms *=
          size.applyAsInt(slots.get(j)) - Collections.frequency(slots.subList(0, j), slots.get(j));
    }
    return terms;
  }

  static double[] byPlace(int places, IntToDoubleFunction value) {
    double[] values = new double[places];
    Arrays.setAll(values, value);
    return values;
  }
}
