package org.qfun.experiment.target;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import org.qfun.algebra.functional.Applied;
import org.qfun.algebra.functional.Atom;
import org.qfun.algebra.functional.Functional;
import org.qfun.algebra.functional.Monomial;
import org.qfun.algebra.support.Cancellation;
import org.qfun.algebra.support.QfunException;
import org.qfun.algebra.word.Letter;
import org.qfun.algebra.word.Word;
import org.qfun.numeric.linear.Complex;
import org.qfun.numeric.linear.Scalar;

/**
 * Turns functionals into targets. A functional arrives multiplied out, so the reader gathers its
 * terms again: tr(A rho²) + tr(B rho²) is measured as one moment of A + B.
 */
public final class TargetReader {
  private final Setup givens;
  private final Observables weights;
  private final Quantities quantities;
  private final Functional whole;

  private TargetReader(Setup givens, Observables weights, Quantities quantities, Functional whole) {
    this.givens = givens;
    this.weights = weights;
    this.quantities = quantities;
    this.whole = whole;
  }

  /**
   * Reads targets that are to be measured together.
   *
   * @throws QfunException naming a target that no protocol here can measure
   */
  public static List<Target> read(List<Functional> functionals, Setup givens) {
    Observables weights = new Observables(givens);
    Quantities quantities = new Quantities(functionals, givens);
    return functionals.stream()
        .map(
            f ->
                new Target(givens.name(f), new TargetReader(givens, weights, quantities, f).sum(f)))
        .toList();
  }

  private Expression sum(Functional functional) {
    Cancellation.check();
    List<Expression> terms = new ArrayList<>();
    Map<Monomial, Map<WeightedTrace, SortedMap<Word, Scalar>>> byCofactor = new LinkedHashMap<>();
    new TreeMap<>(functional.byStatePart())
        .forEach(
            (monomial, constant) -> {
              Scalar c = givens.constant(constant, dimension());
              Optional<Atom> lead = lead(monomial);
              if (lead.isEmpty()) {
                terms.add(Expression.scaled(real(c), product(monomial)));
              } else if (!c.isZero()) {
                WeightedTrace piece = WeightedTrace.of(lead.get()).orElseThrow();
                byCofactor
                    .computeIfAbsent(
                        monomial.filter(atom -> !atom.equals(lead.get())),
                        m -> new LinkedHashMap<>())
                    .computeIfAbsent(piece.bare(), p -> new TreeMap<>())
                    .put(piece.word(), c);
              }
            });
    byCofactor.forEach(
        (cofactor, pieces) -> linear(pieces).forEach(part -> terms.add(times(part, cofactor))));
    return Expression.sum(terms);
  }

  /** The factor in which a term is taken to be linear: one with an observable, if there is any. */
  private static Optional<Atom> lead(Monomial monomial) {
    return monomial.powers().stream()
        .filter(power -> power.exponent() == 1)
        .map(Monomial.Power::atom)
        .filter(atom -> WeightedTrace.of(atom).isPresent())
        .max(Comparator.comparing(atom -> !WeightedTrace.of(atom).orElseThrow().word().isEmpty()));
  }

  /** The sum of tr(W g(rho)), given the operator W for each state and g: one part a quantity. */
  private List<Expression> linear(Map<WeightedTrace, SortedMap<Word, Scalar>> pieces) {
    List<Expression> parts = new ArrayList<>();
    Map<Source, SortedMap<Integer, Double>> polynomials = new LinkedHashMap<>();
    pieces.forEach(
        (piece, operator) -> {
          for (Observables.Scaled scaled : split(operator)) {
            Source source = quantities.source(piece.state(), scaled.weight());
            if (piece.power() == 0) {
              parts.add(
                  Expression.scaled(
                      scaled.factor(), quantities.spectral(source, piece.function())));
            } else if (piece.power() == 1 && scaled.weight().isIdentity()) {
              parts.add(new Expression.Constant(scaled.factor()));
            } else {
              polynomials
                  .computeIfAbsent(source, s -> new TreeMap<>())
                  .merge(piece.power(), scaled.factor(), Double::sum);
            }
          }
        });
    polynomials.values().forEach(coefficients -> coefficients.values().removeIf(c -> c == 0));
    polynomials.values().removeIf(Map::isEmpty);
    polynomials.forEach(
        (source, coefficients) -> parts.add(quantities.polynomial(source, coefficients)));
    return parts;
  }

  /** An operator as its multiple of the identity and the rest. */
  private List<Observables.Scaled> split(SortedMap<Word, Scalar> operator) {
    List<Observables.Scaled> parts = new ArrayList<>();
    SortedMap<Word, Scalar> rest = new TreeMap<>(operator);
    Scalar shift = rest.remove(Word.EMPTY);
    if (shift != null) {
      parts.add(new Observables.Scaled(real(shift), Weight.IDENTITY));
    }
    if (!rest.isEmpty()) {
      parts.add(weights.of(rest).orElseThrow(this::notReal));
    }
    parts.forEach(part -> checkSize(part.factor()));
    return parts;
  }

  private Expression times(Expression part, Monomial cofactor) {
    Expression rest = product(cofactor);
    return cooled(part, rest).orElseGet(() -> Expression.product(part, rest));
  }

  private Expression product(Monomial monomial) {
    List<Monomial.Power> powers = monomial.powers();
    if (powers.size() == 2 && powers.get(0).exponent() == powers.get(1).exponent()) {
      Optional<Expression> ratio = cooled(atom(powers.get(0).atom()), atom(powers.get(1).atom()));
      if (ratio.isPresent()) {
        return Expression.power(ratio.get(), powers.get(0).exponent());
      }
    }
    return powers.stream()
        .map(power -> Expression.power(atom(power.atom()), power.exponent()))
        .reduce(new Expression.Constant(1), Expression::product);
  }

  /** Recognizes c tr(O rho^k) times 1/tr(rho^k), whose range is known. */
  private static Optional<Expression> cooled(Expression left, Expression right) {
    if (left instanceof Expression.Product product
        && product.left() instanceof Expression.Constant c) {
      return cooled(product.right(), right).map(ratio -> Expression.scaled(c.value(), ratio));
    }
    if (left instanceof MomentSum top && top.coefficients().size() == 1) {
      MomentSum bottom = MomentSum.moment(top.source().unweighted(), top.degree());
      if (right.equals(Expression.power(bottom, -1))) {
        return Optional.of(new Expression.Cooled(top, bottom, top.source().weight().range()));
      }
    }
    return Optional.empty();
  }

  private Expression atom(Atom atom) {
    if (atom instanceof Applied applied) {
      return applied(applied.function(), applied.arguments().stream().map(this::sum).toList());
    }
    if (atom instanceof Atom.Entropy entropy) {
      return quantities.entropy(entropy);
    }
    if (WeightedTrace.of(atom).isPresent()) {
      return sum(Functional.of(atom));
    }
    Functional part = Functional.of(atom);
    throw new QfunException(
        "no protocol here can measure "
            + givens.name(part)
            + (part.equals(whole) ? "" : ", which is part of " + givens.name(whole)),
        "they measure tr(O*f(rho)) in one state, and functions of such traces; value(..) gives any"
            + " trace from its matrices");
  }

  private static Expression applied(Applied.Function function, List<Expression> arguments) {
    Expression x = arguments.get(0);
    return switch (function) {
      case RECIPROCAL -> Expression.power(x, -1);
      case SQRT -> Expression.power(x, 0.5);
      case POWER ->
          arguments.get(1) instanceof Expression.Constant c
              ? Expression.power(x, c.value())
              : new Expression.Applied(
                  RealFunction.Named.EXP,
                  Expression.product(
                      arguments.get(1), new Expression.Applied(RealFunction.Named.LOG, x)));
      case EXP, LOG, SIN, COS, ABS ->
          new Expression.Applied(RealFunction.Named.valueOf(function.name()), x);
      case MIN, MAX -> new Expression.Extreme(function == Applied.Function.MAX, arguments);
      case CONJUGATE -> x;
    };
  }

  private OptionalInt dimension() {
    return whole.letters().stream()
        .filter(Letter::isState)
        .flatMapToInt(state -> quantities.dimension(state).stream())
        .findFirst();
  }

  private double real(Scalar constant) {
    Complex c = constant.approximate();
    if (Math.abs(c.im()) > 1e-12 * Math.max(1, Math.abs(c.re()))) {
      throw notReal();
    }
    checkSize(c.re());
    return c.re();
  }

  private void checkSize(double c) {
    if (c != 0 && !(Math.abs(c) > 1e-100 && Math.abs(c) < 1e100)) {
      throw new QfunException(
          "a coefficient of " + givens.name(whole) + " is too far from 1 for floats",
          "rescale the target");
    }
  }

  private QfunException notReal() {
    return new QfunException(
        "no protocol here can measure "
            + givens.name(whole)
            + ": it is not real, or has an operator that is not Hermitian",
        "estimate its parts re(..) and im(..)");
  }
}
