package org.qfun.experiment.shadow;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.qfun.algebra.support.Lazy;
import org.qfun.algebra.support.QfunException;
import org.qfun.formats.shadow.Axes;
import org.qfun.formats.shadow.ShadowData;

/** The data sets of an analysis. Those that share axes are correlated, and so get one pool. */
final class Pools {
  private final Map<ShadowData, Pool> pools = new LinkedHashMap<>();
  private final Lazy<EqualShots> equalShots = new Lazy<>(() -> new EqualShots(data().get(0)));
  private int places;

  /** The same view, on the first data set that holds these measurements. */
  CopyQubits register(CopyQubits view) {
    ShadowData data =
        find(view.data()::equals).or(() -> find(view.data()::repeats)).orElse(view.data());
    if (!pools.containsKey(data)) {
      Optional<ShadowData> twin = find(known -> shareAxes(known.axes(), data.axes()));
      if (twin.isPresent() && twin.get().settings() != data.settings()) {
        throw new QfunException(
            "two data sets share some settings and not all: " + twin.get() + ", and " + data,
            "take them in the same settings, or in independent ones");
      }
      pools.put(data, twin.map(this::of).orElseGet(() -> Pool.all(data.settings(), places)));
      places += twin.isPresent() ? 0 : data.settings();
    }
    return new CopyQubits(data, view.qubits(), view.transposed());
  }

  private Optional<ShadowData> find(Predicate<ShadowData> wanted) {
    return pools.keySet().stream().filter(wanted).findFirst();
  }

  private static boolean shareAxes(Axes a, Axes b) {
    if (Math.min(a.settings(), b.settings()) < Pool.EVIDENT && a.isPauli() && b.isPauli()) {
      return a.settings() == b.settings()
          && IntStream.range(0, Math.min(a.qubits(), b.qubits())).allMatch(q -> a.agree(q, b, q));
    }
    return IntStream.range(0, a.qubits() * b.qubits())
        .anyMatch(k -> a.agree(k / b.qubits(), b, k % b.qubits()));
  }

  Pool of(ShadowData data) {
    return Objects.requireNonNull(pools.get(data));
  }

  /** That of the only data set, with the shots merged that agree on some qubits. */
  Pool merged(List<Integer> qubits) {
    return equalShots.get().pool(qubits);
  }

  List<ShadowData> data() {
    return List.copyOf(pools.keySet());
  }

  List<Pool> all() {
    return pools.values().stream().distinct().toList();
  }

  /** The settings of all pools. */
  int places() {
    return places;
  }
}
