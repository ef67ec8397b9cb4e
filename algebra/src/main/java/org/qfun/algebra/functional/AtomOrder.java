package org.qfun.algebra.functional;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.qfun.algebra.number.Coefficient;

/** One total order on atoms and on what they hold. It is also the order in which they print. */
final class AtomOrder {
  private static final List<Class<? extends Atom>> KINDS =
      List.of(
          Atom.Variable.class,
          Atom.Norm.class,
          Trace.class,
          Atom.Spectral.class,
          Atom.Entropy.class,
          Applied.class);

  private AtomOrder() {}

  static int compare(Atom first, Atom second) {
    if (first instanceof Trace a && second instanceof Trace b) {
      return traces(a, b);
    }
    if (first instanceof Atom.Variable a && second instanceof Atom.Variable b) {
      return a.id() != b.id() ? Integer.compare(a.id(), b.id()) : a.name().compareTo(b.name());
    }
    if (first instanceof Atom.Norm a && second instanceof Atom.Norm b) {
      return sums(a.operator().terms(), b.operator().terms(), AtomOrder::functionals);
    }
    if (first instanceof Atom.Spectral a && second instanceof Atom.Spectral b) {
      return Comparator.comparing(Atom.Spectral::word)
          .thenComparing(Atom.Spectral::state)
          .thenComparing(Atom.Spectral::function, AtomOrder::functionals)
          .compare(a, b);
    }
    if (first instanceof Atom.Entropy a && second instanceof Atom.Entropy b) {
      return Comparator.comparing(Atom.Entropy::family)
          .thenComparing(Atom.Entropy::state)
          .thenComparing(Atom.Entropy::order)
          .compare(a, b);
    }
    if (first instanceof Applied a && second instanceof Applied b) {
      return a.function() != b.function()
          ? a.function().compareTo(b.function())
          : lists(a.arguments(), b.arguments(), AtomOrder::functionals);
    }
    return KINDS.indexOf(first.getClass()) - KINDS.indexOf(second.getClass());
  }

  /** Constants first, then traces with observables, then plain moments. */
  private static int traces(Trace a, Trace b) {
    if (a.hasState() != b.hasState()) {
      return a.hasState() ? 1 : -1;
    }
    if (a.weight() != b.weight()) {
      return b.weight() - a.weight();
    }
    return a.equals(b) ? 0 : a.word().compareTo(b.word());
  }

  private static int functionals(Functional a, Functional b) {
    return sums(a.terms(), b.terms(), Comparator.comparing(Coefficient::toString));
  }

  private static <K extends Comparable<K>, C> int sums(
      Map<K, C> a, Map<K, C> b, Comparator<C> order) {
    return lists(
        List.copyOf(new TreeMap<>(a).entrySet()),
        List.copyOf(new TreeMap<>(b).entrySet()),
        Map.Entry.<K, C>comparingByKey().thenComparing(Map.Entry::getValue, order));
  }

  static <T> int lists(List<T> a, List<T> b, Comparator<? super T> order) {
    for (int i = 0; i < Math.min(a.size(), b.size()); i++) {
      int sign = order.compare(a.get(i), b.get(i));
      if (sign != 0) {
        return sign;
      }
    }
    return Integer.compare(a.size(), b.size());
  }
}
