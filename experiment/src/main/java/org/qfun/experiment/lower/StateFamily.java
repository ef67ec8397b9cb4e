package org.qfun.experiment.lower;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qfun.algebra.support.Lazy;
import org.qfun.algebra.word.Letter;
import org.qfun.experiment.targets.MomentSum;
import org.qfun.experiment.targets.Quantity;
import org.qfun.experiment.targets.Source;
import org.qfun.experiment.targets.Target;
import org.qfun.experiment.targets.Weight;
import org.qfun.numeric.linear.Complex;
import org.qfun.numeric.linear.Matrix;
import org.qfun.numeric.state.Observable;

/**
 * A target on the states that {@link PlaneState}s stand for, at a cost that does not grow with the
 * dimension. The plane is that of one weight's extreme eigenvectors. If the target has other
 * states, they stay maximally mixed. In a word that would hide the varied state, so there they are
 * the plane's first vector, and all states stay on the plane.
 */
final class StateFamily {
  private static final PlaneState FIRST_VECTOR = new PlaneState(Math.PI / 2, 0, 0);

  private final Target target;
  private final Source source;
  private final int dimension;
  private final boolean hasWords;
  private final Map<Weight, Matrix> blocks = new HashMap<>();
  private final Lazy<Matrix> plane = new Lazy<>(this::findPlane);
  private final Map<Weight, Compression> compressions = new HashMap<>();

  /** A weight on the plane, as mean + z Z + x X, and its trace off the plane. */
  private record Compression(double mean, double z, double x, double rest) {}

  private StateFamily(Target target, Source source) {
    this.target = target;
    this.source = source;
    this.dimension = source.likelyDimension();
    this.hasWords = !target.expression().quantities().allMatch(q -> q.source().isPowers());
  }

  /** One for each state of the target and each weight beside it. */
  static Stream<StateFamily> of(Target target) {
    List<Source> sources = target.expression().quantities().map(Quantity::source).toList();
    return sources.stream()
        .flatMap(
            s ->
                s.isPowers()
                    ? Stream.of(s)
                    : s.word().stream()
                        .map(c -> new Source(c.state(), c.part(), c.weight(), s.rows())))
        .distinct()
        .map(source -> new StateFamily(target, source))
        .filter(family -> family.dimension > 1)
        .filter(
            family ->
                !family.hasWords
                    || sources.stream().allMatch(s -> s.likelyDimension() == family.dimension));
  }

  static List<Letter> letters(Target target) {
    return target
        .expression()
        .quantities()
        .flatMap(q -> q.source().word().stream())
        .map(Source.Copy::state)
        .distinct()
        .toList();
  }

  /** The margins keep the gap when the target is computed anew from the matrices. */
  static boolean areApart(double a, double b, double gap) {
    return Double.isFinite(a - b) && Math.abs(a - b) > gap * (1 + 1e-7) + 1e-13 * (1 + Math.abs(a));
  }

  int dimension() {
    return dimension;
  }

  /** The value of the other states, unless they are maximally mixed. */
  Optional<Matrix> others() {
    return hasWords ? Optional.of(matrix(FIRST_VECTOR)) : Optional.empty();
  }

  Target target() {
    return target;
  }

  Letter state() {
    return source.state();
  }

  /** Whether the target depends on the spectrum alone. */
  boolean isSpectral() {
    return !hasWords
        && target.expression().quantities().allMatch(q -> q.source().weight().isIdentity());
  }

  /** Whether the state may leave the plane. */
  boolean hasOutside() {
    return dimension > 2 && !hasWords;
  }

  /** The angle {@link PlaneState#outside} of the maximally mixed state. */
  double flattest() {
    return Math.acos(Math.sqrt(2.0 / dimension));
  }

  double value(PlaneState point) {
    return target.expression().at(quantity -> value(quantity, point));
  }

  private double value(Quantity quantity, PlaneState varied) {
    if (!quantity.source().isPowers()) {
      return new WordTraces(
              2, this::block, x -> qubit(x.equals(state()) ? varied : FIRST_VECTOR, 0))
          .value((MomentSum) quantity);
    }
    Weight weight = quantity.source().weight();
    boolean other = !quantity.source().state().equals(state());
    PlaneState point = other ? FIRST_VECTOR : varied;
    if (other && !hasWords) {
      int d = quantity.source().likelyDimension();
      return d * weight.mean() * quantity.function(1.0 / d);
    }
    Compression w = compressions.computeIfAbsent(weight, this::compress);
    double along = w.z * Math.cos(point.polar()) + w.x * Math.sin(point.polar());
    double length = Math.sin(point.radial());
    double inside = point.inside();
    return (w.mean + along) * quantity.function(inside * (1 + length) / 2)
        + (w.mean - along) * quantity.function(inside * (1 - length) / 2)
        + (dimension > 2 ? w.rest * quantity.function(flat(point)) : 0);
  }

  /** The density matrix. */
  Matrix matrix(PlaneState point) {
    Matrix lifted = plane.get().times(qubit(point, flat(point))).times(plane.get().adjoint());
    return lifted.plus(Matrix.identity(dimension), flat(point)).hermitianPart();
  }

  /** The state on the plane, less a multiple of the identity. */
  private static Matrix qubit(PlaneState point, double less) {
    double half = point.inside() / 2;
    double x = half * point.x();
    double[] entries = {half * (1 + point.z()) - less, x, x, half * (1 - point.z()) - less};
    return Matrix.wrap(2, 2, entries, null);
  }

  private Matrix block(Weight weight) {
    return blocks.computeIfAbsent(
        weight, w -> plane.get().adjoint().times(w.observable().operator().times(plane.get())));
  }

  /** The eigenvalue off the plane. */
  private double flat(PlaneState point) {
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
    Matrix m = block(weight);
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
