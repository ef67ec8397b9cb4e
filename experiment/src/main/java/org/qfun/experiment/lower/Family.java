package org.qfun.experiment.lower;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qfun.algebra.word.Letter;
import org.qfun.experiment.target.Quantity;
import org.qfun.experiment.target.Source;
import org.qfun.experiment.target.Target;
import org.qfun.experiment.target.Weight;
import org.qfun.numeric.linear.Complex;
import org.qfun.numeric.linear.Lazy;
import org.qfun.numeric.linear.Matrix;
import org.qfun.numeric.state.Observable;

/**
 * A target on the states that {@link Point}s stand for, at a cost that does not grow with the
 * dimension. The plane is that of one weight's extreme eigenvectors. If the target has other
 * states, they stay maximally mixed.
 */
final class Family {
  private final Target target;
  private final Source source;
  private final int dimension;
  private final Lazy<Matrix> plane = new Lazy<>(this::findPlane);
  private final Map<Weight, Compression> compressions = new HashMap<>();

  /** A weight on the plane, as mean + z Z + x X, and its trace off the plane. */
  private record Compression(double mean, double z, double x, double rest) {}

  private Family(Target target, Source source) {
    this.target = target;
    this.source = source;
    this.dimension = source.dimension().orElse(2);
  }

  static Stream<Family> of(Target target) {
    if (!target.expression().quantities().allMatch(q -> q.source().isPowers())) {
      return Stream.of();
    }
    return target
        .expression()
        .quantities()
        .map(Quantity::source)
        .distinct()
        .map(source -> new Family(target, source))
        .filter(family -> family.dimension > 1);
  }

  Target target() {
    return target;
  }

  Letter state() {
    return source.state();
  }

  /** Whether the target depends on the spectrum alone. */
  boolean isSpectral() {
    return target.expression().quantities().allMatch(q -> q.source().weight().isIdentity());
  }

  /** Whether there is any direction off the plane. */
  boolean hasOutside() {
    return dimension > 2;
  }

  /** The angle {@link Point#outside} of the maximally mixed state. */
  double flattest() {
    return Math.acos(Math.sqrt(2.0 / dimension));
  }

  double value(Point point) {
    return target.expression().at(quantity -> value(quantity, point));
  }

  private double value(Quantity quantity, Point point) {
    Weight weight = quantity.source().weight();
    if (!quantity.source().state().equals(state())) {
      int d = quantity.source().dimension().orElse(2);
      return d * weight.mean() * quantity.function(1.0 / d);
    }
    Compression w = compressions.computeIfAbsent(weight, this::compress);
    double along = w.z * Math.cos(point.polar()) + w.x * Math.sin(point.polar());
    double length = Math.sin(point.radial());
    double inside = point.inside();
    return (w.mean + along) * quantity.function(inside * (1 + length) / 2)
        + (w.mean - along) * quantity.function(inside * (1 - length) / 2)
        + (hasOutside() ? w.rest * quantity.function(flat(point)) : 0);
  }

  /** The density matrix. */
  Matrix matrix(Point point) {
    double half = point.inside() / 2;
    double[] entries = {
      half * (1 + point.z()) - flat(point),
      half * point.x(),
      half * point.x(),
      half * (1 - point.z()) - flat(point)
    };
    Matrix lifted =
        plane.get().times(Matrix.wrap(2, 2, entries, null)).times(plane.get().adjoint());
    return lifted.plus(Matrix.identity(dimension), flat(point)).hermitianPart();
  }

  /** The eigenvalue off the plane. */
  private double flat(Point point) {
    return hasOutside() ? (1 - point.inside()) / (dimension - 2) : 0;
  }

  private Compression compress(Weight weight) {
    double trace = dimension * weight.mean();
    Observable observable = weight.observable();
    if (weight.isIdentity() || weight.equals(source.weight())) {
      double sum = observable.highest() + observable.lowest();
      return new Compression(
          sum / 2, (observable.highest() - observable.lowest()) / 2, 0, trace - sum);
    }
    Matrix m = plane.get().adjoint().times(observable.operator().times(plane.get()));
    double sum = m.re(0, 0) + m.re(1, 1);
    return new Compression(sum / 2, (m.re(0, 0) - m.re(1, 1)) / 2, m.re(0, 1), trace - sum);
  }

  private Matrix findPlane() {
    if (source.weight().isIdentity()) {
      return Matrix.of(dimension, 2, (row, column) -> Complex.of(row == column ? 1 : 0));
    }
    Matrix vectors = source.weight().observable().eigensystem().vectors();
    return vectors.select(IntStream.range(0, dimension).toArray(), new int[] {dimension - 1, 0});
  }
}
