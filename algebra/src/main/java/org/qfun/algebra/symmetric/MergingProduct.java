package org.qfun.algebra.symmetric;

import static org.qfun.algebra.symmetric.NecklaceKeys.END;
import static org.qfun.algebra.symmetric.NecklaceKeys.after;
import static org.qfun.algebra.symmetric.NecklaceKeys.canonical;
import static org.qfun.algebra.symmetric.NecklaceKeys.indexOf;
import static org.qfun.algebra.symmetric.NecklaceKeys.join;
import static org.qfun.algebra.symmetric.NecklaceKeys.split;
import static org.qfun.algebra.symmetric.NecklaceKeys.with;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.qfun.algebra.functional.Functional;
import org.qfun.algebra.functional.Monomial;
import org.qfun.algebra.functional.Substitution;
import org.qfun.algebra.functional.Trace;
import org.qfun.algebra.number.Coefficient;
import org.qfun.algebra.number.Rational;
import org.qfun.algebra.number.RationalFunction;
import org.qfun.algebra.support.QfunException;
import org.qfun.algebra.word.Letter;
import org.qfun.algebra.word.Word;

/**
 * The product of any two types. The copies of Y are decided one at a time: each stays private or is
 * identified with a free copy of X. Partial results that look the same are merged, so the cost is
 * their number and not that of the overlaps.
 *
 * <p>A partial result is a set of necklaces, spelled with one char for each observable or copy.
 * Identifying two copies cuts their necklaces there and joins the ends crosswise.
 */
final class MergingProduct {
  private static final double LETTERS_PER_STEP = 12;

  // The chars for letter number i are ROLES * (i + 1) + role.
  private static final int SETTLED = 0;
  private static final int FREE = 1;
  private static final int ROLES = 2;

  private final Monomial x;
  private final Monomial y;
  private final Work work;
  private final List<Letter> letters;

  /** The state of each copy of Y. While undecided, a copy is spelled with a char of its own. */
  private final List<Letter> undecided = new ArrayList<>();

  MergingProduct(Monomial x, Monomial y, Work work) {
    this.x = x;
    this.y = y;
    this.work = work;
    this.letters = List.copyOf(Functional.of(x.times(y)).letters());
  }

  /**
   * A low guess at the cost, from the two longest cycles. Merging was seen to leave about the 3/4
   * power of the number of their overlaps.
   */
  static double likelyCost(Monomial x, Monomial y) {
    Map<Letter, Integer> right = longestCycle(y);
    double overlaps = 1;
    for (Map.Entry<Letter, Integer> left : longestCycle(x).entrySet()) {
      overlaps *= overlaps(left.getValue(), right.getOrDefault(left.getKey(), 0));
    }
    return Math.pow(overlaps, 0.75) * (x.degree() + y.degree()) / LETTERS_PER_STEP;
  }

  private static Map<Letter, Integer> longestCycle(Monomial type) {
    return type.cycles().stream()
        .max(Comparator.comparing(Trace::degree))
        .map(cycle -> Monomial.of(cycle).degrees())
        .orElseGet(TreeMap::new);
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

  /** Reports each type with a part of its coefficient; a type may come more than once. */
  void forEach(BiConsumer<Monomial, RationalFunction> term) {
    Map<List<Integer>, RationalFunction> chances = new HashMap<>();
    results()
        .forEach(
            (result, count) -> {
              RationalFunction chance =
                  chances.computeIfAbsent(
                      copiesUsed(result),
                      used ->
                          chances(used).values().stream()
                              .reduce(RationalFunction.ONE, RationalFunction::times));
              term.accept(type(result), chance.times(RationalFunction.of(Rational.of(count))));
            });
  }

  /** The same, where some states have their own number of copies. */
  void forEach(Map<Letter, Functional> counts, BiConsumer<Monomial, Functional> term) {
    results()
        .forEach(
            (result, count) -> {
              Functional weight = Functional.of(Rational.of(count));
              for (Map.Entry<Letter, RationalFunction> chance :
                  chances(copiesUsed(result)).entrySet()) {
                Substitution own =
                    new Substitution(Optional.ofNullable(counts.get(chance.getKey())), Map.of());
                weight = weight.times(own.apply(Functional.of(Coefficient.of(chance.getValue()))));
              }
              term.accept(type(result), weight);
            });
  }

  /** Each finished result, with the number of overlaps that give it. */
  private Map<String, BigInteger> results() {
    Map<String, BigInteger> partials = Map.of(start(), BigInteger.ONE);
    for (int copy = 0; copy < undecided.size(); copy++) {
      partials = decide(partials, copy);
    }
    // Free copies are private now, and results that differ only in them are one.
    Map<String, BigInteger> finished = new LinkedHashMap<>();
    partials.forEach((partial, count) -> finished.merge(settle(partial), count, BigInteger::add));
    return finished;
  }

  private String start() {
    List<String> necklaces = new ArrayList<>();
    for (Trace cycle : x.cycles()) {
      necklaces.add(spell(cycle, state -> symbol(state, FREE)));
    }
    for (Trace cycle : y.cycles()) {
      necklaces.add(spell(cycle, this::enlist));
    }
    return join(necklaces);
  }

  private char enlist(Letter state) {
    undecided.add(state);
    return (char) undecidedChar(undecided.size() - 1);
  }

  private String spell(Trace cycle, Function<Letter, Character> copy) {
    StringBuilder text = new StringBuilder();
    cycle
        .word()
        .letters()
        .forEach(l -> text.append(l.isState() ? copy.apply(l) : symbol(l, SETTLED)));
    return canonical(text.toString());
  }

  private Map<String, BigInteger> decide(Map<String, BigInteger> partials, int copy) {
    char mark = (char) undecidedChar(copy);
    char free = symbol(undecided.get(copy), FREE);
    char settled = symbol(undecided.get(copy), SETTLED);
    Map<String, BigInteger> next = new LinkedHashMap<>();
    partials.forEach(
        (partial, count) -> {
          int known = next.size();
          Consumer<List<String>> keep = result -> next.merge(join(result), count, BigInteger::add);
          List<String> others = split(partial);
          String host = others.remove(indexOf(others, mark));
          String rest = after(host, host.indexOf(mark));
          keep.accept(with(others, rest + settled));
          for (int i = rest.indexOf(free); i >= 0; i = rest.indexOf(free, i + 1)) {
            keep.accept(with(others, rest.substring(0, i), rest.substring(i + 1) + settled));
          }
          for (int k = 0; k < others.size(); k++) {
            String guest = others.get(k);
            for (int i = guest.indexOf(free); i >= 0; i = guest.indexOf(free, i + 1)) {
              List<String> joined = with(others, after(guest, i) + rest + settled);
              joined.remove(k);
              keep.accept(joined);
            }
          }
          work.spend((1 + next.size() - known) * Math.max(1, partial.length() / LETTERS_PER_STEP));
        });
    return next;
  }

  private String settle(String partial) {
    char[] chars = partial.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      chars[i] -= (char) (chars[i] % ROLES);
    }
    return join(with(List.of(), split(new String(chars)).toArray(String[]::new)));
  }

  private List<Integer> copiesUsed(String result) {
    Integer[] counts = new Integer[letters.size()];
    Arrays.fill(counts, 0);
    result.chars().filter(c -> c != END).forEach(c -> counts[c / ROLES - 1]++);
    return List.of(counts);
  }

  private Map<Letter, RationalFunction> chances(List<Integer> used) {
    Map<Letter, Integer> left = x.degrees();
    Map<Letter, Integer> right = y.degrees();
    Map<Letter, RationalFunction> chances = new HashMap<>();
    for (int i = 0; i < letters.size(); i++) {
      Letter l = letters.get(i);
      if (l.isState()) {
        chances.put(
            l, Product.chance(left.getOrDefault(l, 0), right.getOrDefault(l, 0), used.get(i)));
      }
    }
    return chances;
  }

  private Monomial type(String result) {
    return Monomial.of(
        split(result).stream()
            .map(text -> text.chars().mapToObj(c -> letters.get(c / ROLES - 1)).toList())
            .map(word -> new Trace(Word.of(word)))
            .toList());
  }

  private char symbol(Letter letter, int role) {
    return (char) (ROLES * (letters.indexOf(letter) + 1) + role);
  }

  private int undecidedChar(int copy) {
    int code = ROLES * (letters.size() + 1) + copy;
    if (code > Character.MAX_VALUE) {
      throw new QfunException("this product has more copies and letters than qfun can number");
    }
    return code;
  }
}
