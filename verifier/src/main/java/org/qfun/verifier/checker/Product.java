package org.qfun.verifier.checker;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The product of two symmetric elements, for every n at once.
 *
 * <p>Place a type X on i copies and a type Y on j, both at random. A given overlap, that is, a way
 * to identify some copies of Y with copies of X, leaves m copies in all and has the chance n↓m /
 * (n↓i n↓j). With several states, each has such a factor, in its own count if it has one.
 */
final class Product {
  private final Map<Character, Integer> left;
  private final Map<Character, Integer> right;
  private final Map<String, Univariate> numerators = new HashMap<>();
  private final Map<Character, Scalar> counts;

  /** The terms. If a state has a count, they are kept apart by the states of their copies. */
  private final Map<String, Polynomial.Sum> sums = new HashMap<>();

  /** Takes the number of overlaps that give some cycles, plain fixed points included. */
  interface Tally {
    void add(List<String> cycles, BigInteger overlaps);
  }

  private Product(Monomial x, Monomial y, Map<Character, Scalar> counts) {
    this.counts = counts;
    this.left = x.degrees();
    this.right = y.degrees();
  }

  /** The mean of the product, from the means of the factors. */
  static Scalar of(Scalar first, Scalar second, Map<Character, Scalar> counts) {
    if (Stream.of(first, second).anyMatch(f -> f.numerator().atoms().noneMatch(Atom::isCycle))) {
      return first.times(second);
    }
    Map<Monomial, Scalar> xs = first.byType();
    Map<Monomial, Scalar> ys = second.byType();
    Budget.foresee(Linear.TERM * xs.size() * ys.size());
    List<Scalar> parts = new ArrayList<>();
    xs.forEach((x, a) -> ys.forEach((y, b) -> parts.add(ofTypes(x, y, counts).times(a.times(b)))));
    return Scalar.sum(parts);
  }

  private static Scalar ofTypes(Monomial x, Monomial y, Map<Character, Scalar> counts) {
    Product product = new Product(x, y, counts);
    Optional<TwoCycles.Cycle> first = TwoCycles.Cycle.of(x.cycles());
    Optional<TwoCycles.Cycle> second = TwoCycles.Cycle.of(y.cycles());
    if (first.isPresent()
        && second.isPresent()
        && first.get().state().equals(second.get().state())) {
      TwoCycles.count(first.get(), second.get(), product::add);
    } else {
      Overlaps.count(x.cycles(), y.cycles(), product::add);
    }
    Map<Polynomial, Integer> below = product.denominator();
    List<Scalar> parts = new ArrayList<>();
    product.sums.forEach(
        (states, sum) -> parts.add(new Scalar(sum.total(), below).times(product.chance(states))));
    return Scalar.sum(parts);
  }

  /** The factors of the states that have a count, for an overlap that leaves these copies. */
  private Scalar chance(String states) {
    Scalar chance = Scalar.ONE;
    for (Map.Entry<Character, Scalar> count : counts.entrySet()) {
      char state = count.getKey();
      int i = left.getOrDefault(state, 0);
      int j = right.getOrDefault(state, 0);
      long all = states.chars().filter(letter -> letter == state).count();
      for (long k = Math.max(i, j); k < all; k++) {
        chance = chance.times(count.getValue().minus(Scalar.of(Exact.of(k))));
      }
      for (int k = 0; k < Math.min(i, j); k++) {
        chance = chance.times(count.getValue().minus(Scalar.of(Exact.of(k))).inverse());
      }
    }
    return chance;
  }

  private void add(List<String> cycles, BigInteger overlaps) {
    char[] states = Words.states(String.join("", cycles)).toCharArray();
    Arrays.sort(states);
    Univariate numerator = numerators.computeIfAbsent(new String(states), this::numerator);
    String counted = counts.isEmpty() ? "" : new String(states);
    sums.computeIfAbsent(counted, key -> new Polynomial.Sum())
        .add(Monomial.traces(cycles), numerator.map(Exact.of(overlaps)::times));
  }

  /** n↓m / n↓max(i, j), for copies in these states. */
  private Univariate numerator(String states) {
    Univariate product = Univariate.ONE;
    Map<Character, Integer> seen = new HashMap<>();
    for (int i = 0; i < states.length(); i++) {
      char state = states.charAt(i);
      int before = seen.merge(state, 1, Integer::sum) - 1;
      if (!counts.containsKey(state)
          && before >= Math.max(left.getOrDefault(state, 0), right.getOrDefault(state, 0))) {
        product = product.times(Univariate.linear(before));
      }
    }
    return product;
  }

  /** n↓min(i, j). */
  private Map<Polynomial, Integer> denominator() {
    Map<Polynomial, Integer> factors = new HashMap<>();
    left.forEach(
        (state, i) -> {
          int shared = counts.containsKey(state) ? 0 : Math.min(i, right.getOrDefault(state, 0));
          for (int root = 0; root < shared; root++) {
            factors.merge(Polynomial.of(Univariate.linear(root)), 1, Integer::sum);
          }
        });
    return factors;
  }
}
