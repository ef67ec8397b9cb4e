package org.qfun.experiment.target;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.qfun.algebra.functional.Applied;
import org.qfun.algebra.functional.Atom;
import org.qfun.algebra.functional.Functional;
import org.qfun.algebra.number.Rational;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.support.QfunException;
import org.qfun.algebra.word.Letter;
import org.qfun.numeric.curve.Curve;
import org.qfun.numeric.interval.Interval;

/** Makes the quantities of some targets, so that equal ones are measured once. */
final class Quantities {
  /** What rounding may have done to an end of a known range. */
  private static final Interval ROUNDING = Interval.around(0, 1e-12);

  private final Map<Letter, OptionalInt> dimensions = new HashMap<>();
  private final Map<List<Object>, Spectral> spectrals = new HashMap<>();
  private final Setup givens;

  /** Finds each state's dimension, from itself or from the observables beside it. */
  Quantities(List<Functional> targets, Setup givens) {
    this.givens = givens;
    targets.stream()
        .flatMap(WeightedTrace::in)
        .distinct()
        .forEach(piece -> piece.word().runs().forEach(run -> pair(piece.state(), run.letter())));
  }

  private void pair(Letter state, Letter observable) {
    int d = givens.observable(observable).dimension();
    int known = dimensions.computeIfAbsent(state, givens::dimension).orElse(d);
    if (known != d) {
      throw new QfunException(
          "the dimensions differ: "
              + observable
              + " has dimension "
              + d
              + " and "
              + state
              + " has dimension "
              + known);
    }
    dimensions.put(state, OptionalInt.of(d));
  }

  OptionalInt dimension(Letter state) {
    OptionalInt known = dimensions.computeIfAbsent(state, givens::dimension);
    return known.isPresent() ? known : givens.usualDimension();
  }

  Source source(Letter state, Weight weight) {
    return new Source(state, weight, dimension(state));
  }

  /** A polynomial. A single power stays a plain moment, which other targets can share. */
  Expression polynomial(Source source, SortedMap<Integer, Double> coefficients) {
    if (coefficients.size() == 1) {
      int k = coefficients.firstKey();
      return Expression.scaled(
          Objects.requireNonNull(coefficients.get(k)), MomentSum.moment(source, k));
    }
    return new MomentSum(source, coefficients);
  }

  Spectral spectral(Source source, Functional g) {
    return spectral(source, g, Interval.ALL, seriesOf(g));
  }

  /** Recognizes x^a and x log x, as a user writes them. */
  private static Optional<ChebyshevSeries> seriesOf(Functional g) {
    Functional x = Functional.of(Atom.Spectral.X);
    Functional xLogX = x.times(Applied.of(Applied.Function.LOG, x));
    if (g.equals(xLogX) || g.equals(xLogX.negate())) {
      return Optional.of(new ChebyshevSeries(1));
    }
    if (g.equals(Applied.of(Applied.Function.SQRT, x))) {
      return Optional.of(new ChebyshevSeries(0.5));
    }
    return g.atoms().stream()
        .filter(atom -> g.equals(Functional.of(atom)))
        .flatMap(
            atom ->
                atom instanceof Applied a
                        && a.function() == Applied.Function.POWER
                        && a.argument().equals(x)
                    ? a.arguments().get(1).constant().stream()
                    : Stream.empty())
        .map(exponent -> new ChebyshevSeries(exponent.re().doubleValue()))
        .findFirst();
  }

  private Spectral spectral(
      Source source, Functional g, Interval known, Optional<ChebyshevSeries> series) {
    return spectrals.computeIfAbsent(
        List.of(source, g),
        key ->
            new Spectral(
                source, Curve.of(g, Atom.Spectral.X, Rational.ZERO, Rational.ONE), known, series));
  }

  Expression entropy(Atom.Entropy entropy) {
    Source source = source(entropy.state(), Weight.IDENTITY);
    Rational order = entropy.order();
    Functional x = Functional.of(Atom.Spectral.X);
    if (order.equals(Rational.ONE)) {
      Interval known = new Interval(0, Math.log(source.knownDimension())).plus(ROUNDING);
      return spectral(
          source,
          x.times(Applied.of(Applied.Function.LOG, x)).negate(),
          known,
          Optional.of(new ChebyshevSeries(1)));
    }
    if (order.signum() <= 0) {
      throw new QfunException(
          "an entropy of order "
              + order
              + " cannot be estimated: it jumps when an eigenvalue leaves 0",
          "use an order above 0");
    }
    Expression trace = powerSum(source, order);
    double factor = Rational.ONE.minus(order).pow(-1).doubleValue();
    return Expression.scaled(
        factor,
        entropy.family() == Atom.Entropy.Family.RENYI
            ? new Expression.Applied(RealFunction.Named.LOG, trace)
            : new Expression.Sum(List.of(trace, new Expression.Constant(-1))));
  }

  /** tr(rho^a). Near a = 1, almost all of it is tr(rho), which costs nothing. */
  private Expression powerSum(Source source, Rational order) {
    if (order.isInteger()) {
      Limit.DEGREE.check(order.doubleValue(), "this order");
      return MomentSum.moment(source, order.numerator().intValueExact());
    }
    Functional x = Functional.of(Atom.Spectral.X);
    Functional power = Applied.of(Applied.Function.POWER, x, Functional.of(order));
    double flat = Math.pow(source.knownDimension(), 1 - order.doubleValue());
    Interval known = Interval.ONE.hull(Interval.of(flat)).times(Interval.ONE.plus(ROUNDING));
    if (order.doubleValue() > 2) {
      return spectral(source, power, known, seriesOf(power));
    }
    Spectral excess =
        spectral(source, power.plus(x.negate()), known.minus(Interval.ONE), seriesOf(power));
    return new Expression.Sum(List.of(excess, new Expression.Constant(1)));
  }
}
