package org.qfun.algebra.symmetric;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.qfun.algebra.functional.Functional;
import org.qfun.algebra.functional.Monomial;
import org.qfun.algebra.functional.Substitution;
import org.qfun.algebra.functional.Trace;
import org.qfun.algebra.number.Coefficient;
import org.qfun.algebra.number.Rational;
import org.qfun.algebra.number.RationalFunction;
import org.qfun.algebra.support.Cancellation;
import org.qfun.algebra.symmetric.Product.Summand;
import org.qfun.algebra.word.Letter;

/**
 * The product of any two types. It makes the {@link Moves} one at a time, and merges the partial
 * results that look the same, so the cost is their number and not that of the overlaps.
 */
final class MergingProduct {
  private static final double LETTERS_PER_STEP = 72;
  private static final int RESULTS_IN_A_TASK = 256;

  private final Map<Letter, Integer> left;
  private final Map<Letter, Integer> right;
  private final List<Letter> states;
  private final NecklaceAlphabet spelling;
  private final ProductWork work;
  private final Map<String, Trace> traces = new ConcurrentHashMap<>();
  private final Map<List<Integer>, RationalFunction> chances = new ConcurrentHashMap<>();

  /** So many overlaps give one type, on these numbers of copies of each state. */
  private record Result(Monomial type, List<Integer> copies, Rational overlaps) {}

  MergingProduct(Monomial x, Monomial y, ProductWork work) {
    this.left = x.degrees();
    this.right = y.degrees();
    this.states = List.copyOf(x.times(y).degrees().keySet());
    this.spelling = new NecklaceAlphabet(x, y);
    this.work = work;
  }

  /**
   * Makes a low guess at the cost, from the two longest cycles. If they have a closed form, it is
   * that of their types. Otherwise merging was seen to meet about the 3/4 power of their overlaps.
   */
  static void foresee(Monomial x, Monomial y, ProductWork work) {
    Optional<CycleProduct> cycles = CycleProduct.of(longestCycle(x), longestCycle(y));
    if (cycles.isPresent()) {
      cycles.get().price(work::foresee);
      return;
    }
    Map<Letter, Integer> second = longestCycle(y).degrees();
    double overlaps = 1;
    for (Map.Entry<Letter, Integer> first : longestCycle(x).degrees().entrySet()) {
      overlaps *= overlaps(first.getValue(), second.getOrDefault(first.getKey(), 0));
    }
    work.foresee(Math.pow(overlaps, 0.75) * (x.degree() + y.degree()) / LETTERS_PER_STEP);
  }

  private static Monomial longestCycle(Monomial type) {
    return Monomial.of(
        type.cycles().stream().max(Comparator.comparing(Trace::degree)).stream().toList());
  }

  private static double overlaps(int i, int j) {
    double total = 1;
    double ways = 1;
    for (int r = 0; r < Math.min(i, j); r++) {
      ways *= (double) (i - r) * (j - r) / (r + 1);
      total += ways;
    }
    return total;
  }

  /** Each type, with its coefficient. */
  List<Summand> summands() {
    Map<Monomial, List<Result>> byType = new LinkedHashMap<>();
    results().forEach(r -> byType.computeIfAbsent(r.type(), type -> new ArrayList<>()).add(r));
    return work.map(List.copyOf(byType.values()), RESULTS_IN_A_TASK, 1, this::total);
  }

  private Summand total(List<Result> ofOneType) {
    RationalFunction sum = RationalFunction.ZERO;
    for (Result result : ofOneType) {
      RationalFunction chance =
          chances.computeIfAbsent(
              result.copies(),
              copies ->
                  chances(copies).values().stream()
                      .reduce(RationalFunction.ONE, RationalFunction::times));
      sum = sum.plus(chance.times(RationalFunction.of(result.overlaps())));
    }
    return new Summand(ofOneType.get(0).type(), sum);
  }

  /** Reports parts of the coefficients, where some states have their own number of copies. */
  void forEach(Map<Letter, Functional> counts, BiConsumer<Monomial, Functional> term) {
    Map<List<Integer>, Functional> known = new HashMap<>();
    for (Result result : results()) {
      Functional chance = known.computeIfAbsent(result.copies(), used -> chance(used, counts));
      term.accept(result.type(), chance.times(Functional.of(result.overlaps())));
    }
  }

  private Functional chance(List<Integer> copies, Map<Letter, Functional> counts) {
    Functional all = Functional.ONE;
    for (Map.Entry<Letter, RationalFunction> chance : chances(copies).entrySet()) {
      Substitution own =
          new Substitution(Optional.ofNullable(counts.get(chance.getKey())), Map.of());
      all = all.times(own.apply(Functional.of(Coefficient.of(chance.getValue()))));
    }
    return all;
  }

  private List<Result> results() {
    List<StringCounts> partials = List.of(new StringCounts());
    partials.get(0).add(spelling.start(), BigInteger.ONE);
    List<Moves.Move> moves = Moves.of(spelling);
    for (int k = 0; k < moves.size(); k++) {
      // Partial results multiply at first, so the last few moves take most of the time.
      int later = moves.size() - k - spelling.edges().size();
      double share = later > 0 ? Math.pow(0.4, later) : 1.0 / (moves.size() - k + 2);
      partials = make(moves.get(k), partials, share);
    }
    work.spend(size(partials) * ProductWork.COST_OF_A_TYPE);
    // The order in which threads found them must leave no trace.
    List<Map.Entry<String, BigInteger>> finished = new ArrayList<>();
    partials.forEach(part -> part.forEach((text, ways) -> finished.add(Map.entry(text, ways))));
    finished.sort(Map.Entry.comparingByKey());
    return work.map(finished, RESULTS_IN_A_TASK, 0.5, e -> result(e.getKey(), e.getValue()));
  }

  /**
   * Partial results are dealt out to tallies by their hash. Each tally is a task of the next move.
   */
  private List<StringCounts> make(Moves.Move move, List<StringCounts> partials, double share) {
    int parts = 1 + size(partials) / RESULTS_IN_A_TASK;
    List<StringCounts> merged = Stream.generate(StringCounts::new).limit(parts).toList();
    Moves.Sink keep =
        (partial, ways) -> {
          Cancellation.check();
          if (merged.get(Math.floorMod(partial.hashCode(), parts)).add(partial, ways)) {
            work.spend(Math.max(0.25, partial.length() / LETTERS_PER_STEP));
          }
        };
    work.map(
        partials,
        1,
        share,
        part -> {
          part.forEach((partial, ways) -> move.from(partial, ways, keep));
          return part;
        });
    return merged;
  }

  private static int size(List<StringCounts> parts) {
    return parts.stream().mapToInt(StringCounts::size).sum();
  }

  private Result result(String finished, BigInteger overlaps) {
    List<Trace> cycles = new ArrayList<>();
    NecklaceKeys.split(finished)
        .forEach(n -> cycles.add(traces.computeIfAbsent(n, spelling::trace)));
    List<Integer> copies =
        states.stream()
            .map(state -> NecklaceKeys.count(finished, spelling.settled(state)))
            .toList();
    return new Result(Monomial.of(cycles), copies, Rational.of(overlaps));
  }

  private Map<Letter, RationalFunction> chances(List<Integer> copies) {
    Map<Letter, RationalFunction> byState = new LinkedHashMap<>();
    for (int i = 0; i < states.size(); i++) {
      Letter state = states.get(i);
      byState.put(
          state,
          Product.chance(left.getOrDefault(state, 0), right.getOrDefault(state, 0), copies.get(i)));
    }
    return byState;
  }
}
