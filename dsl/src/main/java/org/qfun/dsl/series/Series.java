package org.qfun.dsl.series;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.qfun.algebra.functional.Functional;
import org.qfun.algebra.print.Notation;
import org.qfun.algebra.support.Cancellation;
import org.qfun.algebra.support.QfunException;
import org.qfun.algebra.term.Compound;
import org.qfun.algebra.term.Expansion;
import org.qfun.algebra.term.Reification;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;
import org.qfun.dsl.series.Growth.Part;
import org.qfun.dsl.value.FloatNumber;
import org.qfun.dsl.value.TermValue;
import org.qfun.dsl.value.Value;

/** Limits and series of formulas in one variable near one point. Each is confirmed, or refused. */
public final class Series {
  private static final int MOST_CANCELLED = 32;

  private final Term variable;
  private final LimitPoint point;
  private final Expansion expansion;
  private final CoefficientSigns signs = new CoefficientSigns();

  public Series(Term variable, LimitPoint point, Expansion expansion) {
    this.variable = variable;
    this.point = point;
    this.expansion = expansion;
  }

  /** The answers so far hold wherever none of these is 0. */
  public Set<Functional> conditions() {
    return signs.nonzero();
  }

  /** Refuses a variable inside a trace or the like, which would be taken for a constant. */
  public static Term formula(Functional f, Term variable) {
    Term term = Reification.EXACT.of(f);
    for (Term part : term.parts()) {
      if (part instanceof Compound && Precise.isOpaque(part) && part.parts().contains(variable)) {
        throw new QfunException(
            Notation.TEXT.of(variable) + " cannot vary inside " + Notation.TEXT.of(part),
            "it may stand in sums, products, powers, sqrt, exp, log, sin, cos and abs");
      }
    }
    return term;
  }

  /** A term, or an infinite float. */
  public Value limit(Functional f) {
    List<Value> limits = new ArrayList<>();
    for (Term side : point.sides()) {
      Term given = formula(f, variable).replace(Map.of(variable, side));
      limits.add(
          first(given, 1, series -> limit(given, series))
              .orElseThrow(
                  () ->
                      new QfunException(
                          "no limit was found",
                          "it may oscillate, or too many of its terms may cancel")));
    }
    Value above = limits.get(0);
    Value below = limits.get(limits.size() - 1);
    boolean same =
        (above instanceof TermValue x && below instanceof TermValue y)
            ? signs.isZero(expansion.functional(Terms.difference(x.term(), y.term())))
            : above.equals(below);
    if (!same) {
      throw new QfunException(
          "there is no limit: the two sides differ",
          "for one side, put 1/t for the distance to the point, and let t go to inf");
    }
    return above;
  }

  private Optional<Value> limit(Term given, Asymptotic series) {
    boolean grows =
        !series.terms().isEmpty() && series.leading().growth().compare(Growth.ONE, signs) > 0;
    Value limit =
        grows
            ? infinity(series.leading().coefficient())
            : new TermValue(Reification.EXACT.of(series.constant()));
    Term scale = grows || !series.constant().isZero() ? series.leading().term() : Terms.ONE;
    return Optional.of(limit).filter(x -> Confirmation.farOut(given, sum(series.terms()), scale));
  }

  private static Term sum(List<Part> terms) {
    return Terms.sum(terms.stream().map(Part::term).toList());
  }

  private Value infinity(Functional lead) {
    if (CoefficientSigns.hasSymbols(lead) || !signs.isReal(lead)) {
      throw new QfunException(
          "there is no limit: this grows without bound, and not with one known sign",
          "series shows how it grows");
    }
    return FloatNumber.of(signs.sign(lead) * Double.POSITIVE_INFINITY);
  }

  /** The terms up to a whole power of the distance to the point, or at infinity of 1/x. */
  public Term upTo(int order, Functional f) {
    Term formula = formula(f, variable);
    return first(
            formula.replace(Map.of(variable, point.sides().get(0))),
            order + 1,
            series -> Optional.of(powers(series, order)))
        .filter(
            sum ->
                point.sides().stream()
                    .map(side -> Map.of(variable, side))
                    .allMatch(
                        x ->
                            Confirmation.farOut(
                                formula.replace(x), sum.replace(x), Terms.power(Growth.T, -order))))
        .orElseThrow(Series::noSeries);
  }

  private static QfunException noSeries() {
    return new QfunException(
        "no series in whole powers can be found at this point",
        "a root, a logarithm or abs has none where its argument is 0, or crosses a branch cut");
  }

  private Term powers(Asymptotic series, int order) {
    Growth last = Growth.power(-order);
    if (!series.reaches(last)) {
      throw new Asymptotic.TooShort();
    }
    List<Term> terms = new ArrayList<>();
    for (Part part : series.terms()) {
      if (part.growth().compare(last, signs) >= 0 && !signs.isZero(part.coefficient())) {
        int k =
            part.growth().log().stream()
                .findFirst()
                .flatMap(x -> x.coefficient().constant())
                .map(x -> (int) x.re().doubleValue())
                .orElse(0);
        if (part.growth().compare(Growth.power(k), signs) != 0) {
          throw noSeries();
        }
        terms.add(summand(-k, part.coefficient()));
      }
    }
    return Terms.sum(terms);
  }

  private Term summand(int k, Functional c) {
    boolean flips = point instanceof LimitPoint.Infinite end && end.sign() < 0 && k % 2 != 0;
    Term coefficient = Reification.EXACT.of(flips ? c.negate() : c);
    Term base = variable;
    if (point instanceof LimitPoint.Finite finite && !finite.value().equals(Terms.ZERO)) {
      base = Terms.difference(variable, finite.value());
    }
    Term power = Terms.power(base, Math.abs(k));
    if (k == 0) {
      return coefficient;
    } else if ((k < 0) == (point instanceof LimitPoint.Finite)) {
      return Terms.quotient(coefficient, power);
    }
    return coefficient.equals(Terms.ONE) ? power : Terms.product(coefficient, power);
  }

  /** Poles and cancellations use terms up, and how many shows only on trying. */
  private <T> Optional<T> first(Term given, int needed, Function<Asymptotic, Optional<T>> read) {
    for (int spare = 1; spare <= MOST_CANCELLED; spare *= 2) {
      try {
        Optional<T> answer =
            read.apply(
                new Expander(new Asymptotic.Precision(needed + spare, signs), expansion).of(given));
        if (answer.isPresent()) {
          return answer;
        }
      } catch (Asymptotic.TooShort e) {
        Cancellation.check();
      }
    }
    return Optional.empty();
  }
}
