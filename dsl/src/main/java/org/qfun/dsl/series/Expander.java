package org.qfun.dsl.series;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.qfun.algebra.functional.Applied;
import org.qfun.algebra.functional.Functional;
import org.qfun.algebra.functional.Monomial;
import org.qfun.algebra.number.Coefficient;
import org.qfun.algebra.number.ExactComplex;
import org.qfun.algebra.number.Powers;
import org.qfun.algebra.number.Rational;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.term.Compound;
import org.qfun.algebra.term.Expansion;
import org.qfun.algebra.term.Term;
import org.qfun.dsl.series.Growth.Part;

/** The expansion of a scalar term in a large t, operation by operation. */
final class Expander {
  private static final Functional HALF = Functional.of(Rational.of(1, 2));
  private static final Functional MINUS_ONE = Functional.of(-1);

  private final Asymptotic.Precision precision;
  private final CoefficientSigns signs;
  private final Expansion expansion;
  private final Map<Term, Asymptotic> known = new HashMap<>();
  private final Map<Term, Boolean> varying = new HashMap<>();

  Expander(Asymptotic.Precision precision, Expansion expansion) {
    this.precision = precision;
    this.signs = precision.signs();
    this.expansion = expansion;
    known.put(Growth.T, precision.of(Functional.ONE, Growth.power(1)));
  }

  Asymptotic of(Term term) {
    Asymptotic series = known.get(term);
    if (series == null) {
      series = varies(term) ? compound(term) : precision.of(expansion.functional(term));
      known.put(term, series);
    }
    return series;
  }

  private boolean varies(Term term) {
    if (!varying.containsKey(term)) {
      varying.put(term, term.equals(Growth.T) || term.arguments().stream().anyMatch(this::varies));
    }
    return varying.getOrDefault(term, false);
  }

  private Asymptotic compound(Term term) {
    List<Asymptotic> all = term.arguments().stream().map(this::of).toList();
    Asymptotic f = all.get(0);
    return switch (((Compound) term).operation()) {
      case SUM ->
          precision.of(
              all.stream().flatMap(x -> x.terms().stream()),
              all.stream().flatMap(x -> x.rest().stream()));
      case PRODUCT -> all.stream().reduce(Asymptotic::times).orElseThrow();
      case QUOTIENT -> f.times(power(all.get(1), MINUS_ONE));
      case POWER ->
          varies(term.argument(1)) || !signs.isReal(all.get(1).constant())
              ? exp(all.get(1).times(log(f)))
              : power(f, all.get(1).constant());
      case DAG -> f.conjugate();
      case SQRT -> power(f, HALF);
      case EXP -> exp(f);
      case LOG -> log(f);
      case SIN -> wave(f, 0);
      case COS -> wave(f, 1);
      case ABS -> abs(f);
      case MIN -> all.stream().reduce((x, y) -> exceeds(x, y) ? y : x).orElseThrow();
      default -> all.stream().reduce((x, y) -> exceeds(x, y) ? x : y).orElseThrow();
    };
  }

  private boolean exceeds(Asymptotic x, Asymptotic y) {
    Asymptotic gap = x.plus(y.times(MINUS_ONE));
    return gap.size().isPresent() && signs.sign(gap.leading().coefficient()) > 0;
  }

  private Asymptotic power(Asymptotic f, Functional a) {
    Optional<Rational> whole = a.constant().filter(ExactComplex::isInteger).map(ExactComplex::re);
    if (whole.filter(k -> k.signum() >= 0).isPresent()) {
      Limit.DEGREE.check(whole.get().doubleValue(), "this power");
      return Powers.of(
          f, whole.get().numerator().intValue(), precision.of(Functional.ONE), Asymptotic::times);
    } else if (f.terms().isEmpty() && signs.sign(a) > 0) {
      return f.rest().map(size -> f.bounded(size.pow(a))).orElse(f);
    }
    Part lead = f.leading();
    Functional c = raised(lead.coefficient(), a);
    if (whole.isEmpty() && isBelowTheCut(f)) {
      c = c.times(raised(MINUS_ONE, a.times(Functional.of(-2))));
    }
    return binomial(f.relative(), a).times(precision.of(c, lead.growth().pow(a)));
  }

  private static Functional raised(Functional c, Functional a) {
    return c.equals(Functional.ONE)
        ? c
        : a.equals(HALF)
            ? Applied.of(Applied.Function.SQRT, c)
            : Applied.of(Applied.Function.POWER, c, a);
  }

  /** (1 + s)^a. */
  private static Asymptotic binomial(Asymptotic s, Functional a) {
    return s.series(k -> a.minus(Functional.of(k - 1)).times(inverse(k)), k -> Functional.ONE);
  }

  private static Functional inverse(int k) {
    return Functional.of(Rational.of(1, k));
  }

  /**
   * Whether it comes to the negative axis from below, where the principal value is that of above.
   */
  private boolean isBelowTheCut(Asymptotic f) {
    Functional lead = f.leading().coefficient();
    if (CoefficientSigns.hasSymbols(lead)) {
      // A plain 1i puts it off the axis for some values, and then the sign of the lead is needed.
      boolean complex =
          f.terms().stream()
              .flatMap(x -> x.coefficient().terms().values().stream())
              .anyMatch(c -> !c.isReal());
      return complex && lead.equals(lead.adjoint()) && signs.sign(lead) < 0;
    }
    return signs.isReal(lead)
        && signs.sign(lead) < 0
        && f.terms().stream()
                .mapToInt(x -> signs.side(x.coefficient()))
                .filter(side -> side != 0)
                .findFirst()
                .orElse(0)
            < 0;
  }

  private Asymptotic log(Asymptotic f) {
    Part lead = f.leading();
    Functional c = Applied.of(Applied.Function.LOG, lead.coefficient());
    if (isBelowTheCut(f)) {
      c = c.minus(Functional.of(2).times(Applied.of(Applied.Function.LOG, MINUS_ONE)));
    }
    return f.relative()
        .series(k -> MINUS_ONE, k -> k == 0 ? Functional.ZERO : inverse(-k))
        .plus(precision.of(c))
        .plus(precision.of(lead.growth().log().stream(), Stream.of()));
  }

  private Asymptotic exp(Asymptotic f) {
    if (!f.reaches(Growth.ONE)
        && !f.terms().isEmpty()
        && signs.sign(f.leading().coefficient()) < 0
        && f.terms().size() == precision.count()) {
      // However long it is, the series stops short of its constant, so only a bound is known.
      return f.bounded(
          Growth.exp(
              List.of(
                  new Part(real(f.leading()).coefficient().times(HALF), f.leading().growth()))));
    }
    List<Part> large = f.part(1).terms();
    Growth size = Growth.ONE.times(Growth.exp(large.stream().map(this::real).toList()), signs);
    if (!large.stream().allMatch(x -> signs.isReal(x.coefficient()))) {
      return f.bounded(size);
    }
    return f.part(-1)
        .series(Expander::inverse, k -> Functional.ONE)
        .times(precision.of(exp(f.constant()), size));
  }

  private Part real(Part x) {
    Functional c = x.coefficient();
    return signs.isReal(c) ? x : new Part(c.plus(c.adjoint()).times(HALF), x.growth());
  }

  /** With exp(a log p) as p^a, so that it can cancel against p. */
  private static Functional exp(Functional c) {
    Functional product = Functional.ONE;
    Functional rest = c;
    for (Map.Entry<Monomial, Coefficient> term : c.terms().entrySet()) {
      Monomial logs =
          term.getKey().filter(x -> x instanceof Applied f && f.function() == Applied.Function.LOG);
      if (logs.powers().size() == 1 && logs.powers().get(0).exponent() == 1) {
        Functional a =
            Functional.of(term.getKey().filter(x -> logs.exponent(x) == 0), term.getValue());
        product = product.times(raised(((Applied) logs.powers().get(0).atom()).argument(), a));
        rest = rest.minus(Functional.of(term.getKey(), term.getValue()));
      }
    }
    return product.times(Applied.of(Applied.Function.EXP, rest));
  }

  /** The sine, moved on by so many quarter turns. */
  private Asymptotic wave(Asymptotic f, int turns) {
    if (!f.part(1).terms().isEmpty()) {
      if (!f.part(1).terms().stream().allMatch(x -> signs.isReal(x.coefficient()))) {
        throw new Asymptotic.TooShort();
      }
      return f.bounded(Growth.ONE);
    }
    Functional sin = Applied.of(Applied.Function.SIN, f.constant());
    Functional cos = Applied.of(Applied.Function.COS, f.constant());
    List<Functional> derivatives = List.of(sin, cos, sin.negate(), cos.negate());
    return f.part(-1).series(Expander::inverse, k -> derivatives.get((k + turns) % 4));
  }

  private Asymptotic abs(Asymptotic f) {
    if (f.terms().isEmpty()) {
      return f;
    }
    Asymptotic s = f.relative();
    boolean real = s.terms().stream().allMatch(x -> signs.isReal(x.coefficient()));
    Asymptotic size =
        real
            ? s.plus(precision.of(Functional.ONE))
            : binomial(s.plus(s.conjugate()).plus(s.times(s.conjugate())), HALF);
    return size.times(
        precision.of(
            Applied.of(Applied.Function.ABS, f.leading().coefficient()), f.leading().growth()));
  }
}
