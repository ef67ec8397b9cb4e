package org.qfun.experiment.targets;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.qfun.algebra.functional.Applied;
import org.qfun.algebra.functional.Atom;
import org.qfun.algebra.functional.Fractions;
import org.qfun.algebra.functional.Functional;
import org.qfun.algebra.functional.Monomial;
import org.qfun.algebra.support.Cancellation;
import org.qfun.algebra.support.QfunException;
import org.qfun.algebra.word.Letter;
import org.qfun.numeric.interval.ElementaryFunction;
import org.qfun.numeric.linear.Complex;
import org.qfun.numeric.linear.Scalar;

/** Turns functionals into targets: real functions of the quantities that protocols measure. */
public final class TargetReader {
  private final Setup setup;
  private final Observables weights;
  private final Quantities quantities;
  private final Functional whole;

  private TargetReader(Setup setup, Observables weights, Quantities quantities, Functional whole) {
    this.setup = setup;
    this.weights = weights;
    this.quantities = quantities;
    this.whole = whole;
  }

  /** Reads targets that are to be measured together, and refuses by name one that is not real. */
  public static List<Target> read(List<Functional> functionals, Setup setup) {
    Observables weights = new Observables(setup);
    Quantities quantities = new Quantities(functionals, setup);
    return functionals.stream()
        .map(
            f -> new Target(setup.name(f), new TargetReader(setup, weights, quantities, f).real(f)))
        .toList();
  }

  /** The imaginary part of a product such as z z̄ cancels only as a formula. */
  private TraceExpression real(Functional functional) {
    ComplexExpression value = sum(functional);
    if (value.im().isPresent() && !Fractions.isZero(functional.minus(functional.adjoint()))) {
      throw new QfunException(
          "no protocol here can measure "
              + setup.name(whole)
              + ": it is not real, or has an operator that is not Hermitian",
          "estimate its parts re(..) and im(..)");
    }
    return value.realPart();
  }

  private ComplexExpression sum(Functional functional) {
    Cancellation.check();
    List<ComplexExpression> terms = new ArrayList<>();
    Map<Monomial, TraceSum> byCofactor = new LinkedHashMap<>();
    new TreeMap<>(functional.byStatePart())
        .forEach(
            (monomial, constant) -> {
              Scalar c = setup.constant(constant, dimension());
              Quantities.checkSize(c.approximate().abs());
              Optional<Atom> lead = lead(monomial);
              if (lead.isEmpty()) {
                terms.add(ComplexExpression.of(c.approximate()).times(product(monomial)));
              } else {
                byCofactor
                    .computeIfAbsent(
                        monomial.filter(atom -> !atom.equals(lead.get())),
                        m -> new TraceSum(setup, weights, quantities))
                    .add(lead.get(), c);
              }
            });
    byCofactor.forEach(
        (cofactor, traces) -> {
          ComplexExpression rest = product(cofactor);
          traces.terms().forEach(part -> terms.add(part.times(rest)));
        });
    return ComplexExpression.sum(terms);
  }

  /** The factor in which a term is taken to be linear: one with an observable, if there is any. */
  private static Optional<Atom> lead(Monomial monomial) {
    return monomial.powers().stream()
        .filter(power -> power.exponent() == 1)
        .map(Monomial.Power::atom)
        .filter(TraceSum::takes)
        .max(
            Comparator.comparing(
                atom -> !Functional.of(atom).letters().stream().allMatch(Letter::isState)));
  }

  private ComplexExpression product(Monomial monomial) {
    List<Monomial.Power> powers = monomial.powers();
    List<ComplexExpression> factors = powers.stream().map(power -> atom(power.atom())).toList();
    if (powers.size() == 2 && powers.get(0).exponent() == powers.get(1).exponent()) {
      // So a ratio stays one under its power.
      return factors.get(0).times(factors.get(1)).power(powers.get(0).exponent());
    }
    return IntStream.range(0, powers.size())
        .mapToObj(i -> factors.get(i).power(powers.get(i).exponent()))
        .reduce(ComplexExpression.of(Complex.of(1)), ComplexExpression::times);
  }

  private ComplexExpression atom(Atom atom) {
    if (atom instanceof Applied f) {
      if (f.function() == Applied.Function.CONJUGATE || f.function() == Applied.Function.ABS) {
        ComplexExpression z = sum(f.argument());
        TraceExpression size =
            z.im().isPresent()
                ? TraceExpression.power(z.squaredModulus(), 0.5)
                : applied(f.function(), List.of(z.realPart()));
        return f.function() == Applied.Function.ABS ? ComplexExpression.of(size) : z.conjugate();
      }
      return ComplexExpression.of(
          applied(f.function(), f.arguments().stream().map(this::real).toList()));
    } else if (atom instanceof Atom.Entropy entropy) {
      return ComplexExpression.of(quantities.entropy(entropy));
    } else if (TraceSum.takes(atom)) {
      return sum(Functional.of(atom));
    }
    throw new QfunException(
        "no protocol here can measure " + setup.name(Functional.of(atom)),
        "they measure traces of words in states and observables, and functions of those");
  }

  private static TraceExpression applied(
      Applied.Function function, List<TraceExpression> arguments) {
    TraceExpression x = arguments.get(0);
    return switch (function) {
      case RECIPROCAL -> TraceExpression.power(x, -1);
      case SQRT -> TraceExpression.power(x, 0.5);
      case POWER ->
          arguments.get(1) instanceof TraceExpression.Constant c
              ? TraceExpression.power(x, c.value())
              : new TraceExpression.Applied(
                  ElementaryFunction.EXP,
                  TraceExpression.product(
                      arguments.get(1), new TraceExpression.Applied(ElementaryFunction.LOG, x)));
      case EXP, LOG, SIN, COS, ABS ->
          new TraceExpression.Applied(ElementaryFunction.valueOf(function.name()), x);
      case MIN, MAX -> new TraceExpression.Extreme(function == Applied.Function.MAX, arguments);
      case CONJUGATE -> x;
    };
  }

  private OptionalInt dimension() {
    return whole.letters().stream()
        .filter(Letter::isState)
        .flatMapToInt(state -> quantities.dimension(state).stream())
        .findFirst();
  }
}
