package org.qfun.verifier.checker;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Counts the overlaps of tr(Aρ^i) and tr(Bρ^j) that share r copies, in closed form.
 *
 * <p>On the shared copies alone the factors are two r-cycles. By Boccara's formula a permutation is
 * such a product in (r − 1)! ∫₀¹ Π (u^l − (u − 1)^l) du ways, with a factor for each cycle of
 * length l. Private copies only lengthen the cycles. Count them by a and b, and shared copies by s.
 * A shared copy with the private ones behind it is su / ((1 − a)(1 − b)), so with v = a + b + su
 * and q = ab, open walks are counted by 1 / (1 − v + q). Call its part of degree k E(k), and let Δ
 * take the value at u less that at u − 1. Then
 *
 * <ul>
 *   <li>tr(ρ^k) weighs Δ(E(k) − q E(k − 2)) / k;
 *   <li>tr(Aρ^k) weighs Δ(E(k) − b E(k − 1)), and tr(Bρ^k) the same with a;
 *   <li>tr(Aρ^k Bρ^l) weighs Δ((v − a − b) E(k) E(l − 1)).
 * </ul>
 */
final class TwoCycles {
  /** One type of the product takes more memory than this. */
  private static final double TYPE_BYTES = 200;

  /** What one type costs at the least. */
  private static final double TYPE = 100;

  private final Cycle x;
  private final Cycle y;
  private final int r;
  private final Product.Tally tally;
  private final Series one;
  private final Map<Integer, Series> plain = new HashMap<>();
  private final Map<Integer, List<Marked>> marked = new HashMap<>();
  private final List<Series> integrals;

  /** tr(word · state^length). */
  record Cycle(String word, String state, int length) {
    static Optional<Cycle> of(List<String> cycles) {
      if (cycles.size() != 1) {
        return Optional.empty();
      }
      String word = Words.endingInState(cycles.get(0));
      int length = Words.states(word).length();
      int split = word.length() - length;
      Cycle cycle = new Cycle(word.substring(0, split), word.substring(word.length() - 1), length);
      return Optional.of(cycle).filter(c -> c.spelled(length).equals(word));
    }

    String spelled(int copies) {
      return Words.join(word, state.repeat(copies));
    }
  }

  /** The cycles that hold A and B, and the integral of their weight times each power of s and q. */
  private record Marked(List<String> cycles, Series integrals) {}

  private TwoCycles(Cycle x, Cycle y, int r, Product.Tally tally) {
    this.x = x;
    this.y = y;
    this.r = r;
    this.tally = tally;
    this.one = Series.one(r + 1, Math.min(x.length, y.length) - r + 1);
    this.integrals = List.of(integrals(0, 0), integrals(1, 0), integrals(0, 1), integrals(1, 1));
  }

  /** For two cycles of one state. */
  static void count(Cycle x, Cycle y, Product.Tally tally) {
    int most = Math.min(x.length, y.length);
    double types = types(x.length + y.length, most);
    Budget.foresee(TYPE * types);
    Rejection.unless(
        TYPE_BYTES * types < (double) Runtime.getRuntime().maxMemory(),
        "too large: this takes more memory than there is");
    tally.add(List.of(x.spelled(x.length), y.spelled(y.length)), BigInteger.ONE);
    for (int r = 1; r <= most; r++) {
      TwoCycles overlaps = new TwoCycles(x, y, r, tally);
      int copies = x.length + y.length - r;
      overlaps.extend(List.of(), overlaps.one, BigInteger.valueOf(r), copies, copies);
    }
  }

  /** About how many types there are, from the partitions of each length into fewer than r parts. */
  private static double types(int total, int most) {
    Budget.spend((double) total * most);
    double[] partitions = new double[total];
    partitions[0] = 1;
    double types = 0;
    for (int r = 1; r <= most; r++) {
      for (int length = 0; length < total - r; length++) {
        types += partitions[length] * (total - r - length) / 2;
      }
      for (int length = r; length < total; length++) {
        partitions[length] += partitions[length - r];
      }
    }
    return types;
  }

  /** Completes some plain cycles with A and B on the copies left, or adds a cycle no longer. */
  private void extend(
      List<String> cycles, Series weight, BigInteger divisor, int left, int longest) {
    for (Marked rest : marked.computeIfAbsent(left, this::marked)) {
      // A product of two r-cycles is even.
      boolean even = (r - cycles.size() - rest.cycles.size()) % 2 == 0;
      BigInteger ways = even ? weight.dot(rest.integrals).divide(divisor) : BigInteger.ZERO;
      if (ways.signum() != 0) {
        tally.add(Stream.concat(cycles.stream(), rest.cycles.stream()).toList(), ways);
      }
    }
    for (int k = Math.min(longest, left - 1); k >= 1 && cycles.size() + 1 < r; k--) {
      List<String> more = new ArrayList<>(cycles);
      more.add(x.state.repeat(k));
      long symmetries = (long) k * Collections.frequency(more, more.get(cycles.size()));
      Series product = weight.times(plain.computeIfAbsent(k, this::closed));
      extend(more, product, divisor.multiply(BigInteger.valueOf(symmetries)), left - k, k);
    }
  }

  private Series closed(int k) {
    return walks(k).minus(walks(k - 2).timesQ()).difference(k);
  }

  private Series open(int k) {
    return walks(k).difference(k);
  }

  private Series walks(int k) {
    return one.like(
        (s, g) -> s == 0 ? Series.signed(g, Series.binomial(k - g, g)) : BigInteger.ZERO);
  }

  private List<Marked> marked(int copies) {
    List<Marked> all = new ArrayList<>();
    for (int k = 0; k < copies; k++) {
      int l = copies - k;
      Series both = walks(k).times(walks(l - 1));
      Series lower = both.difference(copies - 1);
      Series joined =
          integrals
              .get(0)
              .after(both.difference(copies))
              .minus(integrals.get(1).after(lower))
              .minus(integrals.get(2).after(lower));
      all.add(new Marked(List.of(x.spelled(k) + y.spelled(l)), joined));
      if (k > 0) {
        Series apart = withB(0, l).after(open(k)).minus(withB(2, l).after(open(k - 1)));
        all.add(new Marked(List.of(x.spelled(k), y.spelled(l)), apart));
      }
    }
    return all;
  }

  /** The integrals at an even place in their list, after the weight of tr(Bρ^l). */
  private Series withB(int place, int l) {
    return integrals.get(place).after(open(l)).minus(integrals.get(place + 1).after(open(l - 1)));
  }

  /** r! times the coefficient of a^(i−r) b^(j−r) s^r in ∫ a^da b^db s^t q^g v^rest du. */
  private Series integrals(int da, int db) {
    BigInteger factorial = Series.falling(r, r);
    return one.like(
        (t, g) -> {
          int a = x.length - r - da - g;
          int b = y.length - r - db - g;
          return Series.binomial(a + b, a)
              .multiply(Series.binomial(a + b + r - t, r - t))
              .multiply(factorial.divide(BigInteger.valueOf(r - t + 1L)));
        });
  }
}
