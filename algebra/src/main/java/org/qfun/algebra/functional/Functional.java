package org.qfun.algebra.functional;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import org.qfun.algebra.number.Coefficient;
import org.qfun.algebra.number.Combination;
import org.qfun.algebra.number.ExactComplex;
import org.qfun.algebra.number.Powers;
import org.qfun.algebra.number.Rational;
import org.qfun.algebra.number.RationalFunction;
import org.qfun.algebra.number.StarRing;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.word.Letter;
import org.qfun.algebra.word.Word;

/**
 * A polynomial in {@link Atom}s, with coefficients that are rational functions of n. Constants,
 * expressions in parameters, and ratios of traces are functionals too.
 */
public record Functional(Combination<Monomial, Coefficient> sum) implements StarRing<Functional> {
  public static final Functional ZERO = of(Coefficient.ZERO);
  public static final Functional ONE = of(Coefficient.ONE);
  public static final Functional N = of(Coefficient.of(RationalFunction.N));

  public static Functional of(Monomial monomial, Coefficient coefficient) {
    return new Functional(Combination.of(monomial, coefficient));
  }

  public static Functional of(Coefficient coefficient) {
    return of(Monomial.ONE, coefficient);
  }

  public static Functional of(ExactComplex number) {
    return of(Coefficient.of(number));
  }

  public static Functional of(Rational number) {
    return of(Coefficient.of(number));
  }

  public static Functional of(long number) {
    return of(Rational.of(number));
  }

  public static Functional of(Monomial monomial) {
    return of(monomial, Coefficient.ONE);
  }

  public static Functional of(Atom atom) {
    return of(Monomial.of(atom));
  }

  public static Functional trace(Word word) {
    return of(new Trace(word));
  }

  /** Adds many functionals in linear time. */
  public static Functional total(List<Functional> parts) {
    return parts.size() == 1
        ? parts.get(0)
        : new Functional(Combination.sum(parts.stream().map(Functional::sum).toList()));
  }

  public Map<Monomial, Coefficient> terms() {
    return sum.terms();
  }

  @Override
  public Functional plus(Functional other) {
    return isZero() ? other : other.isZero() ? this : new Functional(sum.plus(other.sum));
  }

  @Override
  public Functional times(Functional other) {
    if (equals(ONE) || other.equals(ONE)) {
      return equals(ONE) ? other : this;
    }
    return new Functional(sum.times(other.sum, Monomial::times));
  }

  @Override
  public Functional negate() {
    return new Functional(sum.mapCoefficients(Coefficient::negate));
  }

  /** The complex conjugate, which reverses every trace. */
  @Override
  public Functional adjoint() {
    return new Functional(sum.mapCoefficients(Coefficient::adjoint)).replace(Atom::conjugate);
  }

  @Override
  public boolean isZero() {
    return sum.isZero();
  }

  public Functional pow(int exponent) {
    return pow(BigInteger.valueOf(exponent));
  }

  public Functional pow(BigInteger exponent) {
    Limit limit = constant().isPresent() ? Limit.DIGITS : Limit.DEGREE;
    limit.check(exponent.abs().doubleValue(), "this power");
    int small = exponent.intValueExact();
    return constant()
        .map(number -> of(number.pow(small)))
        .orElseGet(
            () ->
                Powers.of(
                    small < 0 ? reciprocal() : this, Math.abs(small), ONE, Functional::times));
  }

  public Functional reciprocal() {
    return Fractions.reciprocal(this);
  }

  /** The coefficient, if there is no atom. */
  public Optional<Coefficient> coefficient() {
    return isZero()
        ? Optional.of(Coefficient.ZERO)
        : Optional.ofNullable(terms().size() == 1 ? terms().get(Monomial.ONE) : null);
  }

  /** The value, if this is a plain number. */
  public Optional<ExactComplex> constant() {
    return coefficient().flatMap(Coefficient::constant);
  }

  /** Whether it is this atom and nothing more. */
  boolean isAtom(Atom atom) {
    return terms().size() == 1
        && terms().containsValue(Coefficient.ONE)
        && terms().keySet().iterator().next().powers().equals(List.of(new Monomial.Power(atom, 1)));
  }

  /** The atoms of its monomials, without those inside other atoms. */
  public Set<Atom> atoms() {
    Set<Atom> atoms = new LinkedHashSet<>();
    terms().keySet().forEach(m -> m.powers().forEach(power -> atoms.add(power.atom())));
    return atoms;
  }

  public boolean hasState() {
    return terms().keySet().stream()
        .anyMatch(m -> m.powers().stream().anyMatch(power -> power.atom().hasState()));
  }

  /** Whether states appear only in plain traces, so that it has an unbiased estimator. */
  public boolean isTracePolynomial() {
    return atoms().stream().allMatch(atom -> atom instanceof Trace || !atom.hasState());
  }

  /** Each product of atoms with states, and the functional without states that multiplies it. */
  public Map<Monomial, Functional> byStatePart() {
    Map<Monomial, List<Functional>> parts = new LinkedHashMap<>();
    terms()
        .forEach(
            (monomial, c) ->
                parts
                    .computeIfAbsent(monomial.filter(Atom::hasState), key -> new ArrayList<>(1))
                    .add(of(monomial.filter(atom -> !atom.hasState()), c)));
    Map<Monomial, Functional> grouped = new LinkedHashMap<>();
    parts.forEach((monomial, factors) -> grouped.put(monomial, total(factors)));
    return grouped;
  }

  /** Puts a functional in the place of each atom. It does not look inside atoms. */
  public Functional replace(Function<Atom, Functional> image) {
    Map<Atom, Functional> changed = new HashMap<>();
    for (Atom atom : atoms()) {
      Functional value = image.apply(atom);
      if (!value.isAtom(atom)) {
        changed.put(atom, value);
      }
    }
    if (changed.isEmpty()) {
      return this;
    }
    Combination.Builder<Monomial, Coefficient> result = new Combination.Builder<>();
    terms()
        .forEach(
            (monomial, c) -> {
              Functional term = of(monomial.filter(atom -> !changed.containsKey(atom)), c);
              for (Monomial.Power power : monomial.powers()) {
                Functional value = changed.get(power.atom());
                term = value == null ? term : term.times(value.pow(power.exponent()));
              }
              result.addAll(term.sum);
            });
    return new Functional(result.build());
  }

  /** The functional at a number of copies. */
  public Functional at(Rational n) {
    return new Substitution(Optional.of(of(n)), Map.of()).apply(this);
  }

  /** The observables and states in it, at any depth. */
  public SortedSet<Letter> letters() {
    SortedSet<Letter> letters = new TreeSet<>();
    for (Atom atom : atoms()) {
      if (atom instanceof Trace trace) {
        trace.word().runs().forEach(run -> letters.add(run.letter()));
      } else if (atom instanceof Atom.Norm norm) {
        norm.operator().terms().keySet().forEach(word -> letters.addAll(word.letters()));
        norm.operator().terms().values().forEach(c -> letters.addAll(c.letters()));
      } else if (atom instanceof Atom.Spectral spectral) {
        letters.addAll(spectral.word().letters());
        letters.add(spectral.state());
        letters.addAll(spectral.function().letters());
      } else if (atom instanceof Atom.Entropy entropy) {
        letters.add(entropy.state());
      } else if (atom instanceof Applied applied) {
        applied.arguments().forEach(argument -> letters.addAll(argument.letters()));
      }
    }
    return letters;
  }
}
