package org.qfun.experiment.targets;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import org.qfun.algebra.support.QfunException;
import org.qfun.algebra.word.Letter;
import org.qfun.numeric.interval.Interval;
import org.qfun.numeric.state.Part;

/**
 * A family of traces, one for each power k, that a protocol can measure together. It is tr(O ρ^k),
 * or tr((ρσ)^k), or one trace of a general word, divided by the norms of its observables.
 *
 * @param word the copies of the first power, in the order of the trace
 * @param weight the O that stands once, whatever the power
 * @param rows the dimension of one copy, if it is known
 * @param imaginary whether it is the imaginary part of the word's trace, and not the real one
 */
public record Source(List<Copy> word, Weight weight, OptionalLong rows, boolean imaginary) {
  /**
   * An observable, and the state that follows it in a word.
   *
   * @param part what the state's letter stands for
   */
  public record Copy(Weight weight, Letter state, Part part) {
    public boolean transposed() {
      return !part.transposed().isEmpty();
    }

    private boolean isBare() {
      return weight.isIdentity() && !transposed();
    }

    @Override
    public String toString() {
      return (weight.isIdentity() ? "" : "(" + weight + ")*") + state;
    }
  }

  /** tr(O ρ^k). */
  public Source(Letter state, Part part, Weight weight, OptionalLong rows) {
    this(List.of(new Copy(Weight.IDENTITY, state, part.plain())), weight, rows, false);
  }

  /** The same for all of a state. */
  public Source(Letter state, Weight weight, OptionalInt dimension) {
    this(state, Part.of(state), weight, dimension.stream().asLongStream().findAny());
  }

  /** Past 30 qubits it counts as unknown: a plan then holds for every dimension. */
  public OptionalInt dimension() {
    return Part.small(rows);
  }

  /** The first state, and for powers the only one. */
  public Letter state() {
    return word.get(0).state;
  }

  /** Whether it is tr(O ρ^k). */
  public boolean isPowers() {
    return word.size() == 1 && word.get(0).isBare();
  }

  /** Whether it is tr(ρ^k). */
  public boolean isSpectral() {
    return isPowers() && weight.isIdentity();
  }

  /** Whether it is tr((ρσ)^k). */
  public boolean isAlternating() {
    return word.size() == 2 && word.stream().allMatch(Copy::isBare);
  }

  /** The source of the moments tr(ρ^k). */
  public Source unweighted() {
    return new Source(state(), word.get(0).part, Weight.IDENTITY, rows);
  }

  /**
   * Where a moment lies for every state. tr((O − shift) ρ^k) is tr(ρ^k) times a mean of O − shift.
   */
  Interval rangeOfMoment(int k, double shift) {
    if (!isPowers()) {
      return isAlternating() ? Interval.UNIT : new Interval(-1, 1);
    }
    double least = dimension().isPresent() ? Math.pow(knownDimension(), 1 - k) : k == 1 ? 1 : 0;
    return weight.range().minus(Interval.of(shift)).times(new Interval(least, 1));
  }

  /** A shot gives an eigenvalue of O times, unless it is on one copy, a sign. */
  public Interval rangeOfShot(int k) {
    return k == 1 && isPowers() ? weight.range() : weight.range().hull(weight.range().negate());
  }

  /** Whether an eigenvalue times a sign is always at an end of {@link #rangeOfShot}. */
  public boolean isTwoValued(int k) {
    return weight.liesAtEndsOf(rangeOfShot(k));
  }

  /** The qubits of one copy. */
  public int qubits() {
    return BigInteger.valueOf(rows.orElseGet(this::knownDimension) - 1).bitLength();
  }

  /** tr(O). */
  double trace() {
    return knownDimension() * weight.mean();
  }

  /** tr|O|, which is at most the dimension times the norm. */
  double traceNorm() {
    if (weight.isIdentity()) {
      return knownDimension();
    }
    return Arrays.stream(weight.observable().eigensystem().values()).map(Math::abs).sum()
        * (1 + 1e-12);
  }

  /** For sizing a simulation. */
  public int likelyDimension() {
    return (int) Math.min(rows.orElse(2), Integer.MAX_VALUE);
  }

  /** The dimension, which a target that is no polynomial needs. */
  public int knownDimension() {
    if (rows.isPresent() && dimension().isEmpty()) {
      throw new QfunException(
          "for a target that is no polynomial, this takes at most 30 qubits, but %s has %d"
              .formatted(state(), qubits()),
          "take a part with reduce, or ask for the traces inside the target");
    }
    return dimension()
        .orElseThrow(
            () ->
                new QfunException(
                    "a target that is no polynomial needs the dimension of " + state(),
                    "add dim= (in from_counts, qubits=), or give " + state() + " a value"));
  }

  /** Such as "O in rho". */
  @Override
  public String toString() {
    String copies =
        word.size() > 1 && word.stream().distinct().count() == 1
            ? "(" + word.get(0) + ")^" + word.size()
            : word.stream().map(Copy::toString).collect(Collectors.joining("*"));
    return (imaginary ? "the imaginary part of " : "")
        + (weight.isIdentity() ? "" : weight + " in ")
        + copies;
  }
}
