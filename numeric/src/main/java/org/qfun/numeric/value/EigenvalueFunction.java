package org.qfun.numeric.value;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.qfun.algebra.functional.Applied;
import org.qfun.algebra.functional.Atom;
import org.qfun.algebra.functional.Functional;
import org.qfun.algebra.number.Rational;
import org.qfun.algebra.support.Lazy;
import org.qfun.algebra.support.QfunException;
import org.qfun.numeric.curve.Curve;
import org.qfun.numeric.interval.Interval;
import org.qfun.numeric.linear.Complex;
import org.qfun.numeric.linear.WideNumber;

/**
 * The g of tr(W g(ρ)), at an eigenvalue. Where the formula breaks down, as x log x does at 0, or
 * loses its digits, as (exp(x) − 1)/x does near 0, its continuous extension is used.
 */
final class EigenvalueFunction implements DoubleFunction<WideNumber> {
  /** Below this, a division may magnify what cancelled above the line. */
  private static final double TINY = 1e-4;

  private final Functional g;
  private final Function<Atom, WideNumber> constants;
  private final boolean divides;
  private final Lazy<Optional<Curve>> nearZero;
  private final Lazy<Optional<Curve>> everywhere;

  EigenvalueFunction(Functional g, Function<Atom, WideNumber> constants) {
    this.g = g;
    this.constants = constants;
    this.divides = divides(g);
    this.nearZero = new Lazy<>(() -> continuous(Rational.of(1, 4096)));
    this.everywhere = new Lazy<>(() -> continuous(Rational.ONE));
  }

  @Override
  public WideNumber apply(double x) {
    WideNumber value = at(g, x).rounded();
    if (!value.isFinite() || (divides && x < TINY)) {
      value = extension(x, value.over(0)).map(WideNumber::of).orElse(value);
    }
    if (!value.isFinite()) {
      throw new QfunException(
          "this function of the state has no finite value at its eigenvalue "
              + (x == 0 ? "0" : (float) x),
          "a state with full rank avoids it, as depolarize(s, p) is");
    }
    return value;
  }

  private Optional<Complex> extension(double x, Complex direct) {
    if (x == 0 && !divides) {
      // Only a logarithm can be at fault, and any power of x overcomes it long before underflow.
      Complex near = at(g, 1e-300).over(0);
      if (near.minus(at(g, 1e-200).over(0)).approximate().abs() < 1e-40) {
        return Optional.of(near.abs() < 1e-40 ? Complex.of(0) : near);
      }
    }
    return (x < TINY ? nearZero : everywhere)
        .get()
        .map(curve -> curve.range(new Interval(x, x)))
        .filter(range -> range.isBounded() && !(direct.isFinite() && range.contains(direct.re())))
        .map(range -> Complex.of(range.contains(0) ? 0 : range.middle()));
  }

  private Optional<Curve> continuous(Rational end) {
    try {
      return Optional.of(Curve.of(g, Atom.Spectral.X, Rational.ZERO, end));
    } catch (QfunException notShownToBeContinuous) {
      return Optional.empty();
    }
  }

  private static boolean divides(Functional f) {
    return f.atoms().stream()
        .anyMatch(
            atom ->
                atom instanceof Applied applied
                    && (applied.function() == Applied.Function.RECIPROCAL
                        || (applied.function() == Applied.Function.POWER
                            && applied
                                .arguments()
                                .get(1)
                                .constant()
                                .filter(e -> e.re().signum() > 0)
                                .isEmpty())
                        || applied.arguments().stream().anyMatch(EigenvalueFunction::divides)));
  }

  private WideNumber at(Functional f, double x) {
    return Valuation.sum(f, atom -> at(atom, x));
  }

  private WideNumber at(Atom atom, double x) {
    if (atom.equals(Atom.Spectral.X)) {
      return WideNumber.of(Complex.of(x));
    }
    if (!(atom instanceof Applied applied)) {
      return constants.apply(atom);
    }
    List<WideNumber> arguments =
        applied.arguments().stream().map(argument -> at(argument, x)).toList();
    boolean pole =
        applied.function() == Applied.Function.RECIPROCAL && arguments.get(0).mantissa().isZero();
    return pole
        ? WideNumber.of(Complex.of(Double.NaN))
        : ScalarFunctions.apply(applied.function(), arguments);
  }
}
