package org.qfun.verifier.checker;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;

/**
 * Counts the overlaps of any two types by the cycles of their product.
 *
 * <p>Write the traces of X and Y side by side. To identify a copy of X, in u[ρ]v, with a copy of Y,
 * in s[ρ]t, is to reconnect them as ut and sρv. The copies of Y are decided one by one, and partial
 * results that are spelled alike are counted together.
 */
final class Overlaps {
  /** Added to a state, for a copy of X that is not yet identified. */
  private static final int OPEN = Words.MAX_LETTERS;

  /** The undecided copies of Y are spelled with this char and the ones after it. */
  private static final int PENDING = 3 * Words.MAX_LETTERS;

  /** Ends each cycle in the spelling of a partial result. */
  private static final String END = "\uFFFF";

  /** What holding one more partial result costs. */
  private static final double ENTRY = 100;

  private Map<String, BigInteger> partials = new HashMap<>();

  private Overlaps() {}

  static void count(List<String> x, List<String> y, Product.Tally tally) {
    String copies = Words.states(String.join("", y));
    if (copies.length() > Words.states(String.join("", x)).length()) {
      // The shorter factor is the cheaper one to go through, and XY = (Y†X†)†.
      count(reversed(y), reversed(x), (cycles, ways) -> tally.add(reversed(cycles), ways));
      return;
    }
    Rejection.unless(PENDING + copies.length() < END.charAt(0), "too large: too many copies");
    int[] next = {PENDING};
    List<String> start = new ArrayList<>();
    x.forEach(cycle -> start.add(respelled(cycle, state -> state + OPEN)));
    y.forEach(cycle -> start.add(respelled(cycle, state -> next[0]++)));
    Overlaps overlaps = new Overlaps();
    overlaps.add(start, BigInteger.ONE);
    for (int i = 0; i < copies.length(); i++) {
      char copy = (char) (PENDING + i);
      char state = copies.charAt(i);
      overlaps.advance((cycles, ways) -> overlaps.decide(cycles, ways, copy, state));
    }
    overlaps.advance((cycles, ways) -> overlaps.add(closed(cycles), ways));
    overlaps.advance(tally);
  }

  private void advance(Product.Tally visit) {
    Map<String, BigInteger> before = partials;
    partials = new HashMap<>();
    before.forEach((spelling, ways) -> visit.add(cycles(spelling), ways));
  }

  /** One copy of Y stays private, or meets an open copy in its own cycle or in another. */
  private void decide(List<String> cycles, BigInteger ways, char copy, char state) {
    String own = cycles.stream().filter(c -> c.indexOf(copy) >= 0).findFirst().orElseThrow();
    cycles.remove(own);
    String rest = cutAt(own, own.indexOf(copy));
    char open = (char) (state + OPEN);
    add(cycles, ways, rest + state);
    for (int i = rest.indexOf(open); i >= 0; i = rest.indexOf(open, i + 1)) {
      add(cycles, ways, rest.substring(0, i), rest.substring(i + 1) + state);
    }
    for (String other : cycles) {
      for (int i = other.indexOf(open); i >= 0; i = other.indexOf(open, i + 1)) {
        List<String> remaining = new ArrayList<>(cycles);
        remaining.remove(other);
        add(remaining, ways, rest + state + cutAt(other, i));
      }
    }
  }

  private void add(List<String> cycles, BigInteger ways, String... fresh) {
    List<String> all = new ArrayList<>(cycles);
    for (String cycle : fresh) {
      all.add(Words.necklace(cycle));
    }
    Collections.sort(all);
    String spelling = all.isEmpty() ? "" : String.join(END, all) + END;
    Budget.spend(10 + spelling.length() + (partials.containsKey(spelling) ? 0 : ENTRY));
    partials.merge(spelling, ways, BigInteger::add);
  }

  private static List<String> cycles(String spelling) {
    List<String> cycles = new ArrayList<>();
    for (int start = 0, end; (end = spelling.indexOf(END, start)) >= 0; start = end + 1) {
      cycles.add(spelling.substring(start, end));
    }
    return cycles;
  }

  /** What follows one letter of a cycle, all the way round. */
  private static String cutAt(String cycle, int index) {
    return cycle.substring(index + 1) + cycle.substring(0, index);
  }

  private static List<String> closed(List<String> cycles) {
    return cycles.stream().map(c -> respelled(c, state -> OPEN + state % OPEN)).toList();
  }

  private static String respelled(String cycle, IntUnaryOperator copy) {
    StringBuilder spelling = new StringBuilder();
    cycle.chars().forEach(c -> spelling.append((char) (Words.isState(c) ? copy.applyAsInt(c) : c)));
    return Words.necklace(spelling.toString());
  }

  private static List<String> reversed(List<String> cycles) {
    return cycles.stream().map(Words::reversed).toList();
  }
}
