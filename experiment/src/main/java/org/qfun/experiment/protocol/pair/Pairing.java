package org.qfun.experiment.protocol.pair;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qfun.algebra.support.Cancellation;
import org.qfun.experiment.device.BlochAxis;
import org.qfun.experiment.device.ShotTable;
import org.qfun.experiment.device.SignedProduct;
import org.qfun.experiment.estimate.Shots;
import org.qfun.experiment.plan.Group;
import org.qfun.experiment.targets.MomentSum;
import org.qfun.experiment.targets.Source;
import org.qfun.formats.counts.Counts;
import org.qfun.numeric.interval.Interval;

/** Traces that one circuit gives together: they agree on which qubits meet, and on their axes. */
final class Pairing {
  private final Map<Source, PairTrace> traces = new LinkedHashMap<>();
  private final SortedMap<Integer, Integer> partners = new TreeMap<>();
  private final SortedMap<Integer, BlochAxis> axes = new TreeMap<>();

  /** By first fit. The result does not depend on the order of the sources. */
  static List<Pairing> covering(Stream<Source> sources) {
    List<Pairing> all = new ArrayList<>();
    for (Source source :
        sources.distinct().sorted(Comparator.comparing(Source::toString)).toList()) {
      Cancellation.check();
      PairTrace trace = PairTrace.of(source).orElseThrow();
      Pairing home = all.stream().filter(p -> p.fits(trace)).findFirst().orElseGet(Pairing::new);
      if (home.traces.isEmpty()) {
        all.add(home);
      }
      home.add(source, trace);
    }
    return all;
  }

  /** That of a group which was made to fit one circuit. */
  static Pairing of(Group group) {
    Pairing pairing = new Pairing();
    group.moments().stream()
        .map(MomentSum::source)
        .distinct()
        .forEach(source -> pairing.add(source, PairTrace.of(source).orElseThrow()));
    return pairing;
  }

  private boolean fits(PairTrace trace) {
    PairTrace own = any();
    return own.first().equals(trace.first())
        && own.second().equals(trace.second())
        && ((own.isStraight() && trace.isStraight()) || partners.equals(trace.partners()))
        && trace.fields().entrySet().stream()
            .allMatch(f -> axis(f.getKey()).map(f.getValue().axis()::matches).orElse(true));
  }

  private void add(Source source, PairTrace trace) {
    traces.put(source, trace);
    partners.putAll(trace.partners());
    trace.fields().forEach((qubit, field) -> axes.putIfAbsent(qubit, field.axis()));
  }

  /** One of its traces. All are on the same two states, and all or none are straight. */
  PairTrace any() {
    return traces.values().iterator().next();
  }

  boolean holds(Source source) {
    return traces.containsKey(source);
  }

  /** For each qubit of the first copy that a trace names, that of the second which it meets. */
  SortedMap<Integer, Integer> partners() {
    return partners;
  }

  /** The axis of a qubit on which an observable is read. */
  Optional<BlochAxis> axis(int qubit) {
    return Optional.ofNullable(axes.get(qubit));
  }

  /** A letter for each qubit up to the last with an axis, and B for the Bell basis. */
  String basis() {
    return IntStream.range(0, axes.isEmpty() ? 0 : axes.lastKey() + 1)
        .mapToObj(q -> axis(q).map(BlochAxis::letter).orElse('B').toString())
        .collect(Collectors.joining());
  }

  /**
   * The terms of one of its moments.
   *
   * @param pairs their number, which counts for a state of unknown size
   */
  List<SignedProduct> products(MomentSum moment, int pairs) {
    PairTrace trace = Objects.requireNonNull(traces.get(moment.source()));
    Collection<Integer> qubits =
        trace.partners().isEmpty()
            ? IntStream.range(0, pairs).boxed().toList()
            : trace.partners().keySet();
    Map<Integer, SignedProduct.Sum> swaps = new TreeMap<>();
    if (moment.degree() * moment.source().word().size() == 2) {
      qubits.forEach(q -> swaps.put(q, Parity.swap(q, axes.containsKey(q))));
    }
    List<SignedProduct> terms = new ArrayList<>();
    if (trace.constant() != 0) {
      terms.add(new SignedProduct(trace.constant(), List.of(0), List.copyOf(swaps.values())));
    }
    trace
        .fields()
        .forEach(
            (q, field) -> {
              // The spin is 0 in the singlet, so its own pair's swap drops out.
              Map<Integer, SignedProduct.Sum> readings = new TreeMap<>(swaps);
              readings.put(q, Parity.spin(q));
              terms.add(
                  new SignedProduct(field.strength(), List.of(0), List.copyOf(readings.values())));
            });
    return terms;
  }

  /** What the shots give for some of its moments. */
  Shots.Table table(List<MomentSum> moments, Counts counts) {
    // Any further pairs read 00, and so change no product.
    int pairs =
        counts.byOutcome().keySet().stream().mapToInt(BigInteger::bitLength).max().orElse(0) / 2;
    ShotTable table = new ShotTable();
    for (MomentSum moment : moments) {
      Interval range = moment.source().rangeOfShot(moment.degree());
      table.with(
          new Shots.Column(moment, range, isTwoValued(moment), range.width() / 2),
          SignedProduct.sum(products(moment, pairs)));
    }
    return table.of(List.of(counts));
  }

  /** A field is read as the mean of two qubits, which can be 0. */
  static boolean isTwoValued(MomentSum sum) {
    return sum.source().weight().isIdentity();
  }
}
