package org.qfun.experiment.lower;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.qfun.algebra.support.Cancellation;
import org.qfun.algebra.word.Letter;
import org.qfun.experiment.targets.MomentSum;
import org.qfun.experiment.targets.Quantity;
import org.qfun.experiment.targets.Target;
import org.qfun.experiment.targets.Weight;
import org.qfun.numeric.linear.Complex;
import org.qfun.numeric.linear.Eigensystem;
import org.qfun.numeric.linear.Matrix;
import org.qfun.numeric.state.State;

/**
 * The states σ ∝ exp(ln ρ + t G) near a given ρ, where G is a target's gradient. They change the
 * target most for a small relative entropy. All matrices are in the eigenbasis of ρ.
 */
final class Neighbours {
  /** Past this dimension only the diagonal of G is used, so that σ commutes with ρ. */
  static final int DENSE = 32;

  /** Eigenvalues are raised to these, over the dimension: σ must be able to leave ρ's support. */
  private static final double[] FLOORS = {1e-14, 1e-7, 1e-4, 1e-2};

  private final Letter varied;
  private final Function<Letter, State> states;
  private final Eigensystem rho;
  private final double[] p;
  private final boolean dense;
  private final Map<Weight, Matrix> weights = new HashMap<>();
  private final Map<Letter, Matrix> others = new HashMap<>();
  private final Map<Quantity, Double> given;

  /** A neighbour's target, and a bound on D(ρ‖σ) from above. */
  private record Tilt(double value, double divergence) {}

  /**
   * Prepares to vary one state.
   *
   * @param given each quantity in the true states
   */
  Neighbours(Letter varied, Function<Letter, State> states, Map<Quantity, Double> given) {
    this.varied = varied;
    this.states = states;
    this.given = given;
    rho = states.apply(varied).eigensystem();
    p = Arrays.stream(rho.values()).map(x -> Math.max(0, x)).toArray();
    dense = p.length <= DENSE;
  }

  /** The true value of a quantity that holds the varied state. */
  double value(Quantity quantity) {
    return value(quantity, p, Matrix.identity(dense ? p.length : 1));
  }

  /** The least D(ρ‖σ) that is found with the target more than a gap away, or infinity. */
  double leastDivergence(Target target, double gap) {
    double least = Double.POSITIVE_INFINITY;
    for (double floor : FLOORS) {
      if (floor == FLOORS[0] || floor / p.length > p[0]) {
        double[] raised = Arrays.stream(p).map(x -> Math.max(x, floor / p.length)).toArray();
        Matrix g = gradient(target, raised);
        double[] logs = Arrays.stream(raised).map(Math::log).toArray();
        double size = g.largestEntry();
        if (size > 0 && Double.isFinite(size)) {
          least = Math.min(least, along(target, logs, g, 1 / size, gap));
          least = Math.min(least, along(target, logs, g, -1 / size, gap));
        }
      }
    }
    return least;
  }

  private double along(Target target, double[] logs, Matrix g, double unit, double gap) {
    double centre = target.expression().at(this::given);
    double least = Double.POSITIVE_INFINITY;
    double near = 0;
    double far = Double.POSITIVE_INFINITY;
    double t = Math.max(1e-9, Math.min(1, gap * Math.abs(unit)));
    for (int i = 0; i < 40 && t < 1e4 && near < far * (1 - 1e-3); i++) {
      Cancellation.check();
      Tilt tilt = tilt(target, logs, g, t * unit);
      if (StateFamily.areApart(centre, tilt.value, gap)) {
        far = t;
        least = Math.min(least, tilt.divergence);
      } else {
        near = t;
      }
      t = Math.min(3 * t, (near + far) / 2);
    }
    return least;
  }

  private Tilt tilt(Target target, double[] logs, Matrix g, double t) {
    int d = p.length;
    double[] diagonal =
        IntStream.range(0, d).mapToDouble(i -> logs[i] + t * g.re(i, dense ? i : 0)).toArray();
    Eigensystem system =
        Eigensystem.of(dense ? Matrix.diagonal(logs).plus(g, t) : Matrix.identity(1));
    double[] levels = dense ? system.values() : diagonal;
    double top = Arrays.stream(levels).max().orElseThrow();
    double logSum = top + Math.log(Arrays.stream(levels).map(x -> Math.exp(x - top)).sum());
    double[] q = Arrays.stream(levels).map(x -> Math.exp(x - logSum)).toArray();
    double divergence =
        IntStream.range(0, d)
            .filter(i -> p[i] > 0)
            .mapToDouble(i -> p[i] * (Math.log(p[i]) - diagonal[i] + logSum))
            .sum();
    double rounding = 1e-14 * (d + Arrays.stream(levels).map(Math::abs).max().orElseThrow());
    return new Tilt(
        target.expression().at(x -> holds(x) ? value(x, q, system.vectors()) : given(x)),
        Math.max(0, divergence) + rounding);
  }

  /** In the state with these eigenvalues and, up to {@link #DENSE}, these eigenvectors. */
  private double value(Quantity quantity, double[] q, Matrix vectors) {
    if (!quantity.source().isPowers()) {
      return words(vectors.scaleColumns(q).times(vectors.adjoint())).value((MomentSum) quantity);
    }
    Weight weight = quantity.source().weight();
    if (weight.isIdentity()) {
      return Arrays.stream(q).map(quantity::function).sum();
    }
    Complex[] means =
        dense
            ? vectors.innerByColumn(weight(weight).times(vectors))
            : IntStream.range(0, q.length)
                .mapToObj(i -> weight(weight).get(i, 0))
                .toArray(Complex[]::new);
    return IntStream.range(0, q.length)
        .mapToDouble(i -> means[i].re() * quantity.function(q[i]))
        .sum();
  }

  /** It only steers the search, so differences will do. Past {@link #DENSE}, just the diagonal. */
  private Matrix gradient(Target target, double[] q) {
    int columns = dense ? q.length : 1;
    Matrix sum = Matrix.of(q.length, columns, (i, j) -> Complex.of(0));
    for (Quantity x : Target.quantities(List.of(target))) {
      double h = 1e-6 * Math.abs(given(x)) + 1e-12 * x.scale();
      ToDoubleFunction<Double> moved =
          by -> target.expression().at(y -> given(y) + (y.equals(x) ? by : 0));
      double slope = (moved.applyAsDouble(h) - moved.applyAsDouble(-h)) / (2 * h);
      if (holds(x) && Double.isFinite(slope)) {
        sum =
            sum.plus(
                x.source().isPowers()
                    ? Matrix.of(q.length, columns, (i, j) -> entry(x, q, i, dense ? j : i))
                    : words(Matrix.diagonal(q)).gradient((MomentSum) x, varied),
                slope);
      }
    }
    return dense ? sum.hermitianPart() : sum;
  }

  /** An entry of the gradient of tr(O g(ρ)): that of O, times a divided difference of g. */
  private Complex entry(Quantity quantity, double[] q, int i, int j) {
    Weight weight = quantity.source().weight();
    double low = Math.min(q[i], q[j]) * (1 - 1e-4);
    double high = Math.max(q[i], q[j]);
    double slope = (quantity.function(high) - quantity.function(low)) / (high - low);
    return (weight.isIdentity() ? Complex.of(i == j ? 1 : 0) : weight(weight).get(i, dense ? j : 0))
        .times(Double.isFinite(slope) ? slope : 0);
  }

  private WordTraces words(Matrix sigma) {
    return new WordTraces(
        p.length,
        this::weight,
        letter ->
            letter.equals(varied)
                ? sigma
                : others.computeIfAbsent(letter, x -> rho.inBasis(states.apply(x).matrix())));
  }

  /** Past {@link #DENSE}, its diagonal as a column. */
  private Matrix weight(Weight weight) {
    return weights.computeIfAbsent(
        weight,
        w -> {
          if (dense) {
            return rho.inBasis(w.observable().matrix());
          }
          Matrix v = rho.vectors();
          Complex[] means = v.innerByColumn(w.observable().operator().times(v));
          return Matrix.of(p.length, 1, (i, j) -> Complex.of(means[i].re()));
        });
  }

  private boolean holds(Quantity quantity) {
    return quantity.source().word().stream().anyMatch(copy -> copy.state().equals(varied));
  }

  private double given(Quantity quantity) {
    return given.getOrDefault(quantity, Double.NaN);
  }
}
