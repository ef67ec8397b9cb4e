package org.qfun.algebra.symmetric;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import org.qfun.algebra.functional.Monomial;
import org.qfun.algebra.functional.Trace;
import org.qfun.algebra.number.RationalFunction;
import org.qfun.algebra.support.Cancellation;
import org.qfun.algebra.symmetric.CycleWeights.Marked;
import org.qfun.algebra.symmetric.Product.Summand;
import org.qfun.algebra.word.Word;

/**
 * The product of the estimators of tr(Aρ^i) and tr(Bρ^j), for words A and B, from a closed form.
 * Each type of the answer is visited once, so the cost is close to the size of the answer.
 *
 * <p>A type is the one or two cycles that hold A and B, and some plain cycles. Each cycle has a
 * {@link CycleWeight}, and {@link OverlapCounts} reads the number of overlaps off their product.
 * docs/algebra.md derives the formula.
 */
final class CycleProduct {
  private static final int STARTS_IN_A_TASK = 4;

  private final Trace.Copy left;
  private final Trace.Copy right;
  private final int i;
  private final int j;

  /** Some cycles of a type, with their number, their total length and their symmetries. */
  private record Partial(Monomial traces, int cycles, int length, BigInteger symmetries) {}

  private CycleProduct(Trace left, Trace right) {
    this.left = left.copies().get(0);
    this.right = right.copies().get(0);
    this.i = left.degree();
    this.j = right.degree();
  }

  /** The product, if both types are single cycles of one state with at most one weighted copy. */
  static Optional<CycleProduct> of(Monomial x, Monomial y) {
    return single(x)
        .flatMap(a -> single(y).map(b -> new CycleProduct(a, b)))
        .filter(product -> product.left.state().equals(product.right.state()));
  }

  private static Optional<Trace> single(Monomial type) {
    List<Trace> cycles = type.cycles();
    return cycles.size() == 1 && isWordTimesPower(cycles.get(0))
        ? Optional.of(cycles.get(0))
        : Optional.empty();
  }

  private static boolean isWordTimesPower(Trace trace) {
    List<Word.Run> runs = trace.word().runs();
    return runs.get(runs.size() - 1).length() == trace.degree();
  }

  /** Counts the types without working out their coefficients. */
  void price(DoubleConsumer charge) {
    int alike = left.equals(right) ? 2 : 1;
    for (int length = 1; length < i + j; length++) {
      // A and B share one cycle in as many ways as it has copies, or split them over two.
      price(length, 1, i + j, (length + alike) / alike, charge);
      price(length, 2, i + j, length / alike, charge);
    }
  }

  private void price(int length, int cycles, int longest, int ways, DoubleConsumer charge) {
    if (room(length, cycles) >= 0) {
      double size =
          occurs(length, cycles) ? ProductWork.COST_OF_A_TYPE * (1 + (i + j) / 200.0) : 0.01;
      charge.accept(ways * size);
      for (int next = 2; next <= longest && room(length + next, cycles + 1) >= 0; next++) {
        price(length + next, cycles + 1, next, ways, charge);
      }
    }
  }

  /** How many shared copies are left once every cycle has one. Below 0 no overlap fits. */
  private int room(int length, int cycles) {
    return Math.min(i + j - length, Math.min(i, j)) - cycles;
  }

  /** The product must have the right sign, and shared copies enough for its fixed points. */
  private boolean occurs(int length, int cycles) {
    return (i + j - length - cycles) % 2 == 0 && i + j - length + cycles <= 2 * Math.min(i, j);
  }

  /** The types with their coefficients; a type may come more than once. */
  List<Summand> summands(ProductWork work) {
    Search search = new Search();
    List<Map.Entry<Partial, List<Supplier<Marked>>>> starts =
        new ArrayList<>(starts(search.weights).entrySet());
    // Short starts lead to far more types, so only a mixed order makes even progress.
    Collections.shuffle(starts, new Random(0));
    List<Summand> all = new ArrayList<>();
    Monomial disjoint = Monomial.of(List.of(cycle(left, i), cycle(right, j)));
    all.add(new Summand(disjoint, Product.chance(i, j, i + j)));
    work.map(starts, STARTS_IN_A_TASK, 1, start -> search.from(start.getKey(), start.getValue()))
        .forEach(all::addAll);
    return all;
  }

  /** The cycles that hold A and B, with a weight for each way in which they come about. */
  private Map<Partial, List<Supplier<Marked>>> starts(CycleWeights weights) {
    Map<Partial, List<Supplier<Marked>>> starts = new LinkedHashMap<>();
    BiConsumer<List<Trace>, Supplier<Marked>> add =
        (cycles, weight) -> {
          Cancellation.check();
          int length = cycles.stream().mapToInt(Trace::degree).sum();
          Partial start = new Partial(Monomial.of(cycles), cycles.size(), length, BigInteger.ONE);
          starts.computeIfAbsent(start, key -> new ArrayList<>()).add(weight);
        };
    for (int length = 1; length < i + j; length++) {
      for (int cut = 0; cut < length; cut++) {
        int a = cut;
        int b = length - cut;
        if (leadsOn(length, 1)) {
          Trace joined = new Trace(word(left, a).times(word(right, b)));
          add.accept(List.of(joined), () -> weights.joined(a, b));
        }
        if (a > 0 && leadsOn(length, 2)) {
          add.accept(List.of(cycle(left, a), cycle(right, b)), () -> weights.apart(a, b));
        }
      }
    }
    return starts;
  }

  /** Whether a type can start with these cycles. */
  private boolean leadsOn(int length, int cycles) {
    return room(length, cycles) >= 0
        && (occurs(length, cycles) || room(length + 2, cycles + 1) >= 0);
  }

  /** Adds plain cycles, from long to short, so that the dear factors are multiplied in rarely. */
  private final class Search {
    private final CycleWeights weights = new CycleWeights(Math.min(i, j));
    private final OverlapCounts counts = new OverlapCounts(i, j);
    private final Map<Integer, Monomial> plainCycles = new ConcurrentHashMap<>();

    List<Summand> from(Partial start, List<Supplier<Marked>> ways) {
      Marked weight = ways.stream().map(Supplier::get).reduce(Marked::plus).orElseThrow();
      List<Summand> found = new ArrayList<>();
      extend(start, weight, i + j, 0, found);
      return found;
    }

    private void extend(Partial type, Marked weight, int last, int repeats, List<Summand> found) {
      Cancellation.check();
      int cycles = type.cycles();
      if (occurs(type.length(), cycles)) {
        RationalFunction c = counts.coefficient(weight, type.length(), cycles, type.symmetries());
        found.add(new Summand(type.traces(), c));
      }
      for (int next = 2; next <= last && room(type.length() + next, cycles + 1) >= 0; next++) {
        int length = type.length() + next;
        if (leadsOn(length, cycles + 1)) {
          int count = next == last ? repeats + 1 : 1;
          BigInteger symmetries =
              type.symmetries().multiply(BigInteger.valueOf((long) next * count));
          Partial more =
              new Partial(type.traces().times(plain(next)), cycles + 1, length, symmetries);
          Marked product = weight.times(weights.plain(next), room(length, cycles + 1));
          extend(more, product, next, count, found);
        }
      }
    }

    private Monomial plain(int length) {
      return plainCycles.computeIfAbsent(
          length, k -> Monomial.of(new Trace(Word.power(left.state(), k))));
    }
  }

  private static Trace cycle(Trace.Copy copy, int length) {
    return new Trace(word(copy, length));
  }

  private static Word word(Trace.Copy copy, int length) {
    return copy.weight().times(Word.power(copy.state(), length));
  }
}
