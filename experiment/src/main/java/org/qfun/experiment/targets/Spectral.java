package org.qfun.experiment.targets;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.qfun.algebra.support.QfunException;
import org.qfun.numeric.approx.Approximation;
import org.qfun.numeric.approx.OutOfReach;
import org.qfun.numeric.curve.Curve;
import org.qfun.numeric.interval.Interval;

/**
 * tr(O g(rho)) for a continuous g. It is measured through a polynomial f, which is off by at most
 * tr|O| sup|f - g|.
 */
public final class Spectral implements Quantity {
  /** The parts of a tolerance that are tried for the bias. */
  private static final double[] BIAS_PARTS = {0.9, 0.7, 0.45, 0.2};

  private static final int HIGH_DEGREE = 10;

  /** Each polynomial that is tried for a given noise errs this much less than the last. */
  private static final double LADDER = 0.55;

  private final Source source;
  private final Curve curve;
  private final Optional<ChebyshevSeries> series;
  private final Interval range;
  private final double size;
  private final double traceNorm;
  private final Map<Double, Approximant> byTolerance = new HashMap<>();

  /**
   * Needs the source's dimension.
   *
   * @param known where it lies for every state, if more is known than the range of g tells
   * @param series that of g past its linear term, if it is known
   */
  Spectral(Source source, Curve curve, Interval known, Optional<ChebyshevSeries> series) {
    this.series = series;
    this.source = source;
    this.curve = curve;
    Interval values = values(curve);
    size = Math.max(values.magnitude(), Double.MIN_NORMAL);
    traceNorm = source.traceNorm();
    double trace = source.trace();
    Interval positive = values.times((traceNorm + trace) / 2);
    range = positive.minus(values.times((traceNorm - trace) / 2)).clampTo(known);
  }

  private static Interval values(Curve curve) {
    return IntStream.range(0, 32)
        .mapToObj(i -> curve.range(new Interval(i / 32.0, (i + 1) / 32.0)))
        .reduce(Interval::hull)
        .orElseThrow();
  }

  public Curve curve() {
    return curve;
  }

  /** a, if g is x^a past its linear term, or 1 if it is ± x log x. */
  public OptionalDouble order() {
    return series.stream().mapToDouble(ChebyshevSeries::order).findFirst();
  }

  @Override
  public Source source() {
    return source;
  }

  @Override
  public double function(double x) {
    return curve.range(Interval.of(Interval.UNIT.clamp(x))).middle();
  }

  @Override
  public Interval range() {
    return range;
  }

  @Override
  public double scale() {
    return Math.min(size * traceNorm, Math.max(range.width(), size * source.weight().norm()));
  }

  @Override
  public Approximant approximantWithin(double tolerance) {
    return byTolerance.computeIfAbsent(tolerance, this::cheapest);
  }

  private Approximant cheapest(double tolerance) {
    double error = BIAS_PARTS[0] * tolerance / traceNorm;
    if (series.isPresent() && series.get().isBeyondFloats(error)) {
      return series.get().approximant(source, error);
    }
    Approximant best;
    try {
      best = approximant(Approximation.cheapest(curve, error));
    } catch (OutOfReach refusal) {
      return series
          .orElseThrow(() -> outOfReach(error, tolerance, refusal.nearest()))
          .approximant(source, error);
    }
    ToDoubleFunction<Approximant> cost =
        approximant -> deviation(approximant) / (tolerance - approximant.bias());
    // The cost of a high degree grows so fast that the largest bias is about the cheapest.
    for (int i = 1; i < BIAS_PARTS.length && best.sum().degree() < HIGH_DEGREE; i++) {
      Optional<Approximant> next = within(BIAS_PARTS[i] * tolerance / traceNorm, Integer.MAX_VALUE);
      if (next.isEmpty() || cost.applyAsDouble(next.get()) >= cost.applyAsDouble(best)) {
        break;
      }
      best = next.get();
    }
    return best;
  }

  private QfunException outOfReach(double error, double tolerance, Approximation nearest) {
    return new QfunException(
        String.format(
            Locale.ROOT,
            "this precision needs a polynomial within %.2g of the function; the nearest that floats"
                + " hold is off by %.2g, and would already take about %.0e copies",
            error,
            nearest.error(),
            Math.pow(deviation(approximant(nearest)) / tolerance, 2)),
        "use a larger eps, or give n= to see what that many copies can tell");
  }

  @Override
  public Approximant approximantAgainst(double noise, int degree) {
    Approximation constant = Approximation.ofDegree(curve, 0);
    Approximant best = approximant(constant);
    int worse = 0;
    for (double error = constant.error() * LADDER;
        worse < 2 && error > 1e-13 * size;
        error *= LADDER) {
      Optional<Approximant> next = within(error, degree);
      if (next.isEmpty()) {
        break;
      }
      boolean better =
          next.get().bias() + noise * deviation(next.get()) < best.bias() + noise * deviation(best);
      best = better ? next.get() : best;
      worse = better ? 0 : worse + 1;
    }
    return best;
  }

  private Optional<Approximant> within(double error, int degree) {
    try {
      Approximation f = Approximation.cheapest(curve, error);
      return Optional.of(
          approximant(f.degree() <= degree ? f : Approximation.leastNorm(curve, error, degree)));
    } catch (OutOfReach refusal) {
      return Optional.empty();
    }
  }

  /** The statistical error of an approximant on one copy's worth of data. */
  private static double deviation(Approximant approximant) {
    return approximant.sum().scale() * Math.sqrt(approximant.sum().degree());
  }

  private Approximant approximant(Approximation f) {
    SortedMap<Integer, Double> coefficients = new TreeMap<>();
    double offset = f.coefficients().get(0) * source.trace();
    for (int k = 1; k <= f.degree(); k++) {
      double coefficient = f.coefficients().get(k);
      if (k == 1 && source.weight().isIdentity()) {
        offset += coefficient;
      } else if (coefficient != 0) {
        coefficients.put(k, coefficient);
      }
    }
    MomentSum sum = new MomentSum(source, coefficients);
    return new Approximant(sum, offset, f.error() * traceNorm);
  }
}
