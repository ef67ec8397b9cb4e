package org.qfun.numeric.curve;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import org.qfun.algebra.functional.Applied;
import org.qfun.algebra.functional.Atom;
import org.qfun.algebra.functional.Functional;
import org.qfun.algebra.functional.Monomial;
import org.qfun.algebra.number.Coefficient;
import org.qfun.algebra.number.ExactComplex;
import org.qfun.algebra.number.Rational;
import org.qfun.algebra.support.QfunException;
import org.qfun.numeric.interval.ElementaryFunction;

/**
 * Turns a functional of one variable into a formula. Terms that differ only in the variable's power
 * are gathered, so that the expanded (1 - x) log(1 - x) has its vanishing factor back.
 */
record Translation(Atom.Variable variable) {
  Formula of(Piecewise function) {
    return function instanceof Piecewise.Split split
        ? new Formula.Choice(
            of(split.test()), split.signs(), of(split.then()), of(split.otherwise()))
        : of(((Piecewise.Whole) function).value());
  }

  private Formula of(Functional functional) {
    Map<Monomial, List<Rational>> groups = new TreeMap<>();
    functional
        .terms()
        .forEach(
            (monomial, coefficient) -> {
              List<Rational> polynomial =
                  groups.computeIfAbsent(
                      monomial.filter(a -> !a.equals(variable)), k -> new ArrayList<>());
              int power = monomial.exponent(variable);
              while (polynomial.size() <= power) {
                polynomial.add(Rational.ZERO);
              }
              polynomial.set(power, real(coefficient));
            });
    List<Formula> terms = new ArrayList<>();
    groups.forEach((rest, polynomial) -> terms.add(product(new CurvePolynomial(polynomial), rest)));
    return terms.isEmpty()
        ? new Formula.Leaf(CurvePolynomial.of())
        : balanced(terms, Formula.Sum::new);
  }

  private Formula product(CurvePolynomial polynomial, Monomial rest) {
    List<Formula> factors = new ArrayList<>(List.of(new Formula.Leaf(polynomial)));
    for (Monomial.Power power : rest.powers()) {
      Formula base = of(power.atom());
      factors.add(
          power.exponent() == 1 ? base : new Formula.Power(base, Rational.of(power.exponent())));
    }
    return balanced(factors, Formula.Product::new);
  }

  private Formula of(Atom atom) {
    if (!(atom instanceof Applied applied)) {
      String culprit =
          atom instanceof Atom.Variable v ? "the parameter " + v.name() : "a trace or a norm";
      throw new QfunException(
          "the function must depend on its argument alone, but it holds " + culprit,
          "put in a number, with at(..) or value(..)");
    }
    // Intervals could never tell which of two equal arguments of max is the larger.
    List<Formula> arguments = applied.arguments().stream().distinct().map(this::of).toList();
    Formula x = arguments.get(0);
    return switch (applied.function()) {
      case RECIPROCAL -> new Formula.Power(x, Rational.of(-1));
      case SQRT -> new Formula.Power(x, Rational.of(1, 2));
      case POWER -> power(x, arguments.get(arguments.size() - 1));
      case EXP, LOG, SIN, COS, ABS ->
          new Formula.Call(ElementaryFunction.valueOf(applied.function().name()), x);
      case MIN -> balanced(arguments, (a, b) -> new Formula.Extreme(false, a, b));
      case MAX -> balanced(arguments, (a, b) -> new Formula.Extreme(true, a, b));
      case CONJUGATE -> x;
    };
  }

  private static Rational real(Coefficient coefficient) {
    ExactComplex value =
        coefficient
            .constant()
            .orElseThrow(
                () ->
                    new QfunException(
                        "the function depends on n, the number of copies",
                        "fix it with at(.., n=10)"));
    if (!value.isReal()) {
      throw new QfunException(
          "the function must be real, but it has the complex coefficient " + value);
    }
    return value.re();
  }

  private static Formula power(Formula base, Formula exponent) {
    if (exponent instanceof Formula.Leaf leaf && leaf.polynomial().degree() == 0) {
      return new Formula.Power(base, leaf.polynomial().coefficients().get(0));
    }
    Formula log = new Formula.Call(ElementaryFunction.LOG, base);
    return new Formula.Call(ElementaryFunction.EXP, new Formula.Product(exponent, log));
  }

  /** Joins by halves, so that a long sum is no deep recursion. */
  private static Formula balanced(List<Formula> parts, BinaryOperator<Formula> join) {
    int half = parts.size() / 2;
    return half == 0
        ? parts.get(0)
        : join.apply(
            balanced(parts.subList(0, half), join),
            balanced(parts.subList(half, parts.size()), join));
  }
}
