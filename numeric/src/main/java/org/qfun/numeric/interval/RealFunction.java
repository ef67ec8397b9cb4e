package org.qfun.numeric.interval;

/** A real function of one variable, with what intervals need to know of it. */
public sealed interface RealFunction permits RealFunction.Power, ElementaryFunction {
  double at(double x);

  Interval over(Interval x);

  /** How much it can change over a step of this length inside {@code x}. */
  double rise(Interval x, double step);

  /** Whether it is unbounded near 0. */
  boolean hasPole();

  /** A width times a factor that may be infinite: no width stays none. */
  static double scaled(double width, double factor) {
    return width == 0 || factor == 0 ? 0 : width * factor;
  }

  /** x to a real power. */
  record Power(double exponent) implements RealFunction {
    @Override
    public double at(double x) {
      return Math.pow(x, exponent);
    }

    @Override
    public Interval over(Interval x) {
      return x.pow(Interval.of(exponent));
    }

    @Override
    public double rise(Interval x, double step) {
      Interval size = (exponent % 1 == 0 ? x.abs() : x).clampTo(Interval.NONNEGATIVE);
      double steepest = Math.pow(exponent < 1 ? size.low() : size.high(), exponent - 1);
      double bySlope = scaled(step, Math.abs(exponent) * steepest);
      return exponent > 0 && exponent < 1 ? Math.min(bySlope, at(step)) : bySlope;
    }

    @Override
    public boolean hasPole() {
      return exponent < 0;
    }
  }
}
