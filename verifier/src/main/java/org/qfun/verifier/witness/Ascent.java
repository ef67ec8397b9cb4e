package org.qfun.verifier.witness;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.exception.TooManyEvaluationsException;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleValueChecker;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunctionGradient;
import org.apache.commons.math3.optim.nonlinear.scalar.gradient.NonLinearConjugateGradientOptimizer;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.PowellOptimizer;
import org.qfun.algebra.functional.Functional;
import org.qfun.algebra.number.Coefficient;
import org.qfun.algebra.word.Letter;

/** Climbs a functional from random starts. Its effort is counted in steps, so that runs repeat. */
final class Ascent {
  private static final double STEP = 1e-6;
  private static final double TOLERANCE = 1e-14;

  /** The height where the functional is undefined. It is finite, as line searches subtract. */
  private static final double PIT = -1e100;

  private final Functional objective;
  private final Ansatz ansatz;
  private final Runnable timeCheck;
  private final Random random = new Random(2505);
  private final IdentityHashMap<Coefficient, Complex> numbers = new IdentityHashMap<>();
  private double[] best;
  private double height = PIT;
  private boolean real = true;
  private int left;

  Ascent(Functional objective, Ansatz ansatz, Runnable timeCheck) {
    this.objective = objective;
    this.ansatz = ansatz;
    this.timeCheck = timeCheck;
    this.best = new double[ansatz.coordinates()];
  }

  /** The size of the largest coefficient, against which rounding errors are judged. */
  static double scale(Functional f) {
    return f.terms().values().stream()
        .mapToDouble(c -> FloatValuation.number(c).abs())
        .max()
        .orElse(1);
  }

  /** The highest point so far, if the functional was defined anywhere. */
  Optional<Optimum> highest() {
    return height > PIT ? Optional.of(new Optimum(height, ansatz.at(best))) : Optional.empty();
  }

  /** Whether the functional was real at every start. */
  boolean isReal() {
    return real;
  }

  /** By conjugate gradients, from a new start. */
  void climb(int evaluations) {
    double[] start = DoubleStream.generate(random::nextGaussian).limit(best.length).toArray();
    Complex first = value(ansatz.at(start));
    real &= first.isNaN() || FloatValuation.isReal(first);
    // The optimizer's first step is in units of the gradient, so that is brought near 1.
    double unit = scale(objective);
    run(
        evaluations,
        start,
        () ->
            new NonLinearConjugateGradientOptimizer(
                    NonLinearConjugateGradientOptimizer.Formula.POLAK_RIBIERE,
                    new SimpleValueChecker(TOLERANCE, TOLERANCE * TOLERANCE),
                    1e-3,
                    1e-9,
                    0.1)
                .optimize(
                    new ObjectiveFunction(x -> -height(x) / unit),
                    new ObjectiveFunctionGradient(x -> slopes(x, -unit)),
                    GoalType.MINIMIZE,
                    new InitialGuess(start),
                    MaxEval.unlimited()));
  }

  /** From the highest point, without gradients, which mislead at a kink such as that of abs. */
  void polish(int evaluations) {
    double[] start = best;
    run(
        evaluations,
        start,
        () ->
            new PowellOptimizer(TOLERANCE, Double.MIN_NORMAL, 1e-10, 1e-12)
                .optimize(
                    new ObjectiveFunction(this::height),
                    GoalType.MAXIMIZE,
                    new InitialGuess(start),
                    MaxEval.unlimited()));
  }

  private void run(int evaluations, double[] start, Runnable optimizer) {
    left = evaluations;
    try {
      height(start);
      if (start.length > 0) {
        optimizer.run();
      }
    } catch (MathIllegalStateException | MathIllegalArgumentException spentOrLost) {
      // The highest point on the way is kept.
    }
  }

  private double[] slopes(double[] x, double unit) {
    double[] slopes = new double[x.length];
    double[] near = x.clone();
    for (int i = 0; i < x.length; i++) {
      near[i] = x[i] + STEP;
      double ahead = height(near);
      near[i] = x[i] - STEP;
      slopes[i] = (ahead - height(near)) / (2 * STEP * unit);
      near[i] = x[i];
    }
    return slopes;
  }

  private double height(double[] x) {
    timeCheck.run();
    if (left-- <= 0 || !Arrays.stream(x).allMatch(Double::isFinite)) {
      throw new TooManyEvaluationsException(0);
    }
    double y = value(ansatz.at(x)).getReal();
    if (!Double.isFinite(y)) {
      return PIT;
    }
    if (y > height) {
      height = y;
      best = x.clone();
    }
    return y;
  }

  Complex value(Map<Letter, FloatMatrix> matrices) {
    try {
      return new FloatValuation(matrices, ansatz.multiplicities(), numbers).of(objective);
    } catch (MathIllegalStateException noEigenvalues) {
      return Complex.NaN;
    }
  }
}
