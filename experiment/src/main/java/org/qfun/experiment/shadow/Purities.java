package org.qfun.experiment.shadow;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.qfun.formats.shadow.ShadowData;

/**
 * The purities of many parts of a few qubits at once. In both formulas a part's share is the mean
 * of a term for each of its subsets, so one pass over all the qubits serves every part.
 */
final class Purities {
  private static final double MOST_ENTRIES = 1 << 23;

  private final Snapshots all;
  private final boolean hamming;

  /** By set of qubits, and then by member. */
  private final double[][] sums;

  /** The purity of all the qubits that some parts lie in. */
  record Cover(Cycle whole, boolean hamming) {
    double cost() {
      return 2 * (hamming ? whole.parityCost() : whole.vectorCost());
    }
  }

  Purities(Cover cover, Snapshots all, Meter meter) {
    this.all = all;
    this.hamming = cover.hamming;
    this.sums = new double[1 << all.qubits()][all.pool().size()];
    PauliVector total = new PauliVector(hamming ? 0 : all.qubits());
    if (!hamming) {
      meter.pass(all.pool(), cover.cost() / 2, i -> total.add(all, i, all.parities(i), 1));
    }
    meter.pass(
        all.pool(),
        cover.cost() / (hamming ? 1 : 2),
        i -> {
          double[] own = hamming ? Hamming.terms(all, all, i) : all.parities(i);
          double[] others = hamming ? own : total.parities(all, i);
          for (int t = 0; t < own.length; t++) {
            sums[t][i] = hamming ? own[t] : 2 * own[t] * (others[t] - own[t]);
          }
        });
    for (int bit = 1; bit < sums.length; bit <<= 1) {
      for (int t = bit; t < sums.length; t = (t + 1) | bit) {
        for (int i = 0; i < sums[t].length; i++) {
          sums[t][i] += sums[t - bit][i];
        }
      }
    }
  }

  /** For each purity, the cover of all in its data set, if that is small and saves work. */
  static Map<Cycle, Cover> covers(TargetTraces traces) {
    Map<Cycle, Cover> covers = new HashMap<>();
    for (List<Cycle> parts :
        traces.all().stream()
            .filter(cycle -> cycle.degree() == 2 && cycle.isPower())
            .filter(cycle -> !EqualShots.areCommon(cycle.copies().get(0).data(), cycle.qubits()))
            .collect(
                Collectors.groupingBy(c -> List.of(c.copies().get(0).data(), traces.isHamming(c))))
            .values()) {
      Cycle first = parts.get(0);
      ShadowData data = first.copies().get(0).data();
      List<Integer> qubits =
          parts.stream()
              .flatMap(part -> part.copies().get(0).qubits().stream())
              .distinct()
              .toList();
      CopyQubits view = new CopyQubits(data, qubits, List.of());
      Cover cover =
          new Cover(
              new Cycle(List.of(view, view), first.weights(), first.factor()),
              traces.isHamming(first));
      double size = Math.pow(2, qubits.size());
      if (size * Math.max(data.settings(), cover.hamming ? 0 : size) <= MOST_ENTRIES
          && cover.cost() < parts.stream().mapToDouble(traces::cost).sum()) {
        parts.forEach(part -> covers.put(part, cover));
      }
    }
    return covers;
  }

  /** The average over the pool that it was made on. */
  Jackknife of(CopyQubits part, int places) {
    int set = 0;
    for (int qubit : all.view().qubits()) {
      set = set << 1 | (part.qubits().contains(qubit) ? 1 : 0);
    }
    Pool pool = all.pool();
    double[] shares = new double[places];
    for (int i = 0; i < pool.size(); i++) {
      shares[pool.place(i)] = sums[set][i] / (1 << part.size());
    }
    return new UStatistic(Collections.nCopies(hamming ? 1 : 2, pool), any -> shares).average();
  }
}
