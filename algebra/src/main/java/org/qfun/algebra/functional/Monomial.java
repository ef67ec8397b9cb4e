package org.qfun.algebra.functional;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.word.Letter;
import org.qfun.algebra.word.Word;

/** A product of powers of atoms, in order. */
public final class Monomial implements Comparable<Monomial> {
  public static final Monomial ONE = new Monomial(List.of());

  private static final Comparator<Power> ORDER =
      Comparator.comparing(Power::atom).thenComparing(Power::exponent);

  private final List<Power> powers;
  private final int hash;
  private final int degree;

  /** An atom with a positive exponent. */
  public record Power(Atom atom, int exponent) {}

  private Monomial(List<Power> powers) {
    this.powers = List.copyOf(powers);
    int mixed = 0;
    int states = 0;
    for (Power power : powers) {
      // Words hash by multiplying with 31; doing the same here would collide wholesale.
      mixed = Integer.rotateLeft(mixed * 0x9E3779B1, 15) + power.atom().hashCode();
      mixed = mixed * 0x85EBCA6B + power.exponent();
      states += power.atom() instanceof Trace trace ? trace.degree() * power.exponent() : 0;
    }
    this.hash = mixed;
    this.degree = states;
  }

  public static Monomial of(Atom atom) {
    return of(List.of(atom));
  }

  public static Monomial of(List<? extends Atom> atoms) {
    List<Power> powers = new ArrayList<>(atoms.size());
    atoms.forEach(atom -> powers.add(new Power(atom, 1)));
    return normalized(powers);
  }

  /** Sorts, gathers equal atoms, drops tr(ρ), and cancels an atom against its reciprocal. */
  private static Monomial normalized(List<Power> factors) {
    factors.sort(ORDER);
    List<Power> powers = new ArrayList<>(factors.size());
    for (Power power : factors) {
      int last = powers.size() - 1;
      if (last >= 0 && powers.get(last).atom().equals(power.atom())) {
        int exponent = powers.get(last).exponent() + power.exponent();
        Limit.DEGREE.check(exponent, "this power");
        powers.set(last, new Power(power.atom(), exponent));
      } else if (!(power.atom() instanceof Trace trace && trace.isOne())) {
        powers.add(power);
      }
    }
    for (int i = 0; i < powers.size(); i++) {
      if (powers.get(i).atom() instanceof Applied a
          && a.function() == Applied.Function.RECIPROCAL) {
        cancel(powers, i, a.argument());
      }
    }
    powers.removeIf(power -> power.exponent() == 0);
    return new Monomial(powers);
  }

  private static void cancel(List<Power> powers, int reciprocal, Functional denominator) {
    for (int i = 0; i < powers.size(); i++) {
      Power up = powers.get(i);
      Power down = powers.get(reciprocal);
      if (i != reciprocal && denominator.isAtom(up.atom())) {
        int common = Math.min(up.exponent(), down.exponent());
        powers.set(i, new Power(up.atom(), up.exponent() - common));
        powers.set(reciprocal, new Power(down.atom(), down.exponent() - common));
      }
    }
  }

  public List<Power> powers() {
    return powers;
  }

  public boolean isOne() {
    return powers.isEmpty();
  }

  public int exponent(Atom atom) {
    return powers.stream().filter(p -> p.atom().equals(atom)).mapToInt(Power::exponent).sum();
  }

  public Monomial times(Monomial other) {
    if (isOne() || other.isOne()) {
      return isOne() ? other : this;
    }
    List<Power> factors = new ArrayList<>(powers);
    factors.addAll(other.powers);
    return normalized(factors);
  }

  /** The factors whose atoms pass a test. */
  public Monomial filter(Predicate<Atom> test) {
    List<Power> kept = new ArrayList<>(powers);
    if (!kept.removeIf(power -> !test.test(power.atom()))) {
      return this;
    }
    return kept.isEmpty() ? ONE : new Monomial(kept);
  }

  /** The traces that hold a state, each as often as its exponent says. */
  public List<Trace> cycles() {
    List<Trace> cycles = new ArrayList<>();
    for (Power power : powers) {
      if (power.atom() instanceof Trace trace && trace.hasState()) {
        cycles.addAll(Collections.nCopies(power.exponent(), trace));
      }
    }
    return cycles;
  }

  /** How many copies of each state its traces hold. */
  public SortedMap<Letter, Integer> degrees() {
    SortedMap<Letter, Integer> degrees = new TreeMap<>();
    for (Trace cycle : cycles()) {
      for (Word.Run run : cycle.word().runs()) {
        if (run.letter().isState()) {
          degrees.merge(run.letter(), run.length(), Integer::sum);
        }
      }
    }
    return degrees;
  }

  /** The number of states in its traces. */
  public int degree() {
    return degree;
  }

  /** Lower degrees come first. */
  @Override
  public int compareTo(Monomial other) {
    int order = Integer.compare(degree(), other.degree());
    return order != 0 ? order : AtomOrder.lists(powers, other.powers, ORDER);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Monomial that && hash == that.hash && powers.equals(that.powers);
  }

  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  public String toString() {
    return powers.stream().map(p -> p.atom() + "^" + p.exponent()).toList().toString();
  }
}
