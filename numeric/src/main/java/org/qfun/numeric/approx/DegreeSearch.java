package org.qfun.numeric.approx;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
import org.qfun.numeric.curve.Curve;
import org.qfun.numeric.curve.CurvePolynomial;
import org.qfun.numeric.interval.Interval;

/** Finds polynomials of least error, and the degrees at which floats can still hold them. */
final class DegreeSearch {
  /**
   * Past this degree the coefficients of powers of x cancel by more than floats can make up for.
   */
  private static final int HIGHEST = 80;

  private static final int ROUNDS = 8;

  private final Curve function;
  private final Map<Integer, Remez> fits = new HashMap<>();

  DegreeSearch(Curve function) {
    this.function = function;
  }

  /** The polynomial of least error, padded to the degree, or the best that floats can hold. */
  Approximation best(int degree) {
    Approximation best = itself(degree).orElseGet(() -> bestHeld(Math.min(degree, HIGHEST)));
    List<Double> padded = new ArrayList<>(best.coefficients());
    padded.addAll(Collections.nCopies(degree + 1 - padded.size(), 0.0));
    boolean cut =
        degree > HIGHEST && itself(degree).isEmpty() && !fit(best.degree()).isAtRounding();
    return new Approximation(padded, best.error(), best.optimal() && !cut);
  }

  /** The least degree, up to a cap, whose best polynomial seems to be within the tolerance. */
  OptionalInt leastDegree(double tolerance, int cap) {
    return first(Math.min(cap, HIGHEST), fit -> fit.level() < tolerance || fit.isAtRounding());
  }

  /**
   * A function that is a polynomial is its own approximation, but for its coefficients' rounding.
   */
  Optional<Approximation> itself(int cap) {
    return function.polynomial().filter(p -> p.degree() <= cap).map(this::rounded);
  }

  private Approximation rounded(CurvePolynomial exact) {
    double[] floats = new double[exact.degree() + 1];
    Interval error = Interval.ZERO;
    for (int k = exact.degree(); k >= 0; k--) {
      Interval coefficient = Interval.of(exact.coefficients().get(k));
      floats[k] = coefficient.clamp(exact.coefficients().get(k).doubleValue());
      error = error.times(function.domain().magnitude()).plus(Interval.of(coefficient.width()));
    }
    return new Approximation(floats, error.high(), true);
  }

  private Approximation bestHeld(int cap) {
    int degree = first(cap, fit -> fit.isAtRounding() || fit.isBeyondFloats()).orElse(cap);
    Approximation best = polished(degree);
    if (degree < cap && !fit(degree).isAtRounding() && !fit(degree).isBeyondFloats()) {
      // The function only seemed to be of low degree: the grid had missed a narrow peak.
      degree = first(cap, Remez::isBeyondFloats).orElse(cap);
      best = polished(degree);
    }
    if (degree < cap && !fit(degree).isAtRounding()) {
      best = new Approximation(best.coefficients(), best.error(), false);
    }
    // Rounding spoils less at a lower degree, and the level shows when no lower one can win.
    while (!best.optimal() && degree > 0) {
      degree -= 1 + degree / 16;
      if (fit(degree).level() >= best.error()) {
        break;
      }
      Approximation lower = polished(degree);
      if (lower.error() < best.error()) {
        best = new Approximation(lower.coefficients(), lower.error(), false);
      }
    }
    return best;
  }

  private Approximation polished(int degree) {
    Remez fit = fit(degree);
    for (int i = 0; i < 5; i++) {
      fit.refine();
    }
    for (int round = 1; ; round++) {
      double[] coefficients = fit.coefficients();
      Deviation deviation = Deviation.of(function, coefficients);
      double level = fit.level();
      double excess = deviation.bound() - level - 8 * deviation.noise();
      // Unless the exact series errs as much there, the excess comes from rounding its
      // coefficients.
      if (excess > 1e-7 * level
          && round < ROUNDS
          && fit.errorAt(deviation.worst()) > level + excess / 2) {
        fit.include(deviation.worst());
        fit.refine();
        continue;
      }
      boolean optimal = excess <= 0.01 * level || deviation.bound() <= 100 * fit.noise();
      return new Approximation(coefficients, deviation.generous(function, coefficients), optimal);
    }
  }

  /** The least degree at which a test holds that also holds at all higher ones. */
  private OptionalInt first(int cap, Predicate<Remez> test) {
    int fails = -1;
    int holds = Math.min(cap, 4);
    while (!test.test(fit(holds))) {
      if (holds == cap) {
        return OptionalInt.empty();
      }
      fails = holds;
      holds = Math.min(cap, 2 * holds);
    }
    while (holds - fails > 1) {
      int middle = (fails + holds) / 2;
      if (test.test(fit(middle))) {
        holds = middle;
      } else {
        fails = middle;
      }
    }
    return OptionalInt.of(holds);
  }

  private Remez fit(int degree) {
    return fits.computeIfAbsent(degree, d -> new Remez(function, d));
  }
}
