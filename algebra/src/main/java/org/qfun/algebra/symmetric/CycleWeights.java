package org.qfun.algebra.symmetric;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.qfun.algebra.number.Integers;

/**
 * The weight of each kind of cycle in a product of two cycles.
 *
 * <p>Let a and b count the private copies of the two factors and s the shared ones, with q = ab.
 * The Dickson polynomials D and E in (v, q) count closed and open walks along the product, and a
 * cycle's weight is the divided difference (f(v) − f(v − s)) / s of such a count f. It is held
 * about the midpoint, in w = v − h with h = s/2, where it is even in h.
 */
final class CycleWeights {
  private final int shared;
  private final Map<Integer, CycleWeight> plain = new ConcurrentHashMap<>();
  private final Map<Integer, CycleWeight> open = new ConcurrentHashMap<>();

  /**
   * whole − a · perA − b · perB: a weight that includes the cycles with the two words.
   *
   * @param depth the highest power of h and q together that can still matter
   */
  record Marked(CycleWeight whole, CycleWeight perA, CycleWeight perB, int depth) {
    /** For equal words the two sums are equal, and are then held and multiplied once. */
    Marked plus(Marked other) {
      CycleWeight a = perA.plus(other.perA, 0);
      CycleWeight b = perB.plus(other.perB, 0);
      boolean same = Arrays.deepEquals(a.entries(), b.entries());
      return new Marked(whole.plus(other.whole, 0), a, same ? a : b, depth);
    }

    /** With one more cycle, which takes a shared copy. */
    Marked times(CycleWeight cycle, int room) {
      int less = depth - 1;
      CycleWeight a = perA.times(cycle, room, less);
      CycleWeight b = perB.equals(perA) ? a : perB.times(cycle, room, less);
      return new Marked(whole.times(cycle, room, less), a, b, less);
    }
  }

  /** Weights for overlaps of at most this many copies. */
  CycleWeights(int shared) {
    this.shared = shared;
  }

  /** A cycle without a word, times its length. */
  CycleWeight plain(int length) {
    // D_L = E_L − q E_(L−2).
    return plain.computeIfAbsent(
        length, k -> difference(k, g -> walks(k, g).subtract(walks(k - 2, g - 1))));
  }

  /** tr(A ρ^first) tr(B ρ^second). */
  Marked apart(int first, int second) {
    int depth = shared - 2;
    BiFunction<Integer, Integer, CycleWeight> both = (k, l) -> open(k).times(open(l), depth, depth);
    return new Marked(
        both.apply(first, second).plus(both.apply(first - 1, second - 1), 1),
        both.apply(first, second - 1),
        both.apply(first - 1, second),
        depth);
  }

  /** tr(A ρ^first B ρ^second), where second is at least 1. */
  Marked joined(int first, int second) {
    IntFunction<BigInteger> product =
        g ->
            IntStream.rangeClosed(0, g)
                .mapToObj(h -> walks(first, h).multiply(walks(second - 1, g - h)))
                .reduce(BigInteger.ZERO, BigInteger::add);
    CycleWeight lower = difference(first + second - 1, product);
    return new Marked(difference(first + second, product), lower, lower, shared - 1);
  }

  private CycleWeight open(int length) {
    return open.computeIfAbsent(length, k -> difference(k, g -> walks(k, g)));
  }

  /** The coefficient of q^g in E_length. */
  private static BigInteger walks(int length, int g) {
    BigInteger size = Integers.binomial(length - g, g);
    return g % 2 == 0 ? size : size.negate();
  }

  /** The divided difference of the polynomial Σ coefficient(g) q^g v^(degree − 2g). */
  private CycleWeight difference(int degree, IntFunction<BigInteger> coefficient) {
    int columns = Math.min(shared, Math.max(degree - 1, 0) / 2 + 1);
    List<BigInteger> terms = IntStream.range(0, columns).mapToObj(coefficient).toList();
    return CycleWeight.of(
        (Math.min(shared, Math.max(degree, 1)) + 1) / 2,
        columns,
        (b, g) -> terms.get(g).multiply(Integers.binomial(degree - 2 * g, 2 * b + 1)));
  }
}
