package org.qfun.numeric.operator;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.qfun.algebra.support.Cancellation;
import org.qfun.numeric.interval.Interval;
import org.qfun.numeric.linear.Scalar;

/** A bound on the spectrum of a Hermitian Pauli sum that needs no vector. */
public final class AnticommutingSets {
  /** A string looks for a set among so many of the latest, which keeps the work linear. */
  private static final int MOST_TRIED = 200;

  private AnticommutingSets() {}

  /**
   * The square of a sum of strings that all anticommute is the sum of its squared coefficients. So
   * the strings are sorted into such sets, heaviest first, and the norms of the sets are added.
   */
  public static Interval enclosure(PauliSum sum) {
    ToDoubleFunction<PauliString> weight =
        string -> sum.terms().getOrDefault(string, Scalar.ZERO).approximate().re();
    List<PauliString> strings = new ArrayList<>(sum.terms().keySet());
    strings.remove(PauliString.IDENTITY);
    strings.sort(Comparator.comparingDouble(string -> -Math.abs(weight.applyAsDouble(string))));
    List<List<PauliString>> sets = new ArrayList<>();
    for (PauliString string : strings) {
      Cancellation.check();
      sets.subList(Math.max(0, sets.size() - MOST_TRIED), sets.size()).stream()
          .filter(set -> set.stream().noneMatch(string::commutesWith))
          .findFirst()
          .ifPresentOrElse(
              set -> set.add(string), () -> sets.add(new ArrayList<>(List.of(string))));
    }
    return Interval.around(
        weight.applyAsDouble(PauliString.IDENTITY),
        sets.stream()
            .mapToDouble(set -> set.stream().mapToDouble(weight).reduce(0, Math::hypot))
            .sum());
  }
}
