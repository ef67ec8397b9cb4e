package org.qfun.numeric.state;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.qfun.algebra.number.Rational;
import org.qfun.algebra.support.Lazy;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.support.QfunException;
import org.qfun.numeric.interval.Interval;
import org.qfun.numeric.linear.Complex;
import org.qfun.numeric.linear.Eigensystem;
import org.qfun.numeric.linear.Matrix;
import org.qfun.numeric.linear.Scalar;
import org.qfun.numeric.operator.AnticommutingSets;
import org.qfun.numeric.operator.Eigenvalues;
import org.qfun.numeric.operator.Lanczos;
import org.qfun.numeric.operator.Operator;
import org.qfun.numeric.operator.Operators;
import org.qfun.numeric.operator.PauliString;
import org.qfun.numeric.operator.PauliSum;
import org.qfun.numeric.operator.Projector;

/** A Hermitian matrix. */
public final class Observable {
  /** Up to this dimension a Pauli sum is diagonalized outright, and past it by Lanczos. */
  static final int LARGEST_DENSE = 256;

  /** Lanczos is not tried unless it may take so many steps. */
  private static final int FEWEST_STEPS = 40;

  private final Operator operator;
  private final Lazy<double[]> range = new Lazy<>(this::findRange);
  private final Lazy<Interval> enclosure = new Lazy<>(this::findEnclosure);

  private Observable(Operator operator) {
    this.operator = operator;
  }

  /** Checks a matrix, and repairs without a note what rounding explains. */
  public static Observable of(Operator operator) {
    return of(operator, note -> {});
  }

  /**
   * Checks a matrix. An asymmetry that rounding explains is removed, and the result is then no
   * longer exact.
   *
   * @param notes is told of a repair that is more than the noise of floats
   */
  public static Observable of(Operator operator, Consumer<String> notes) {
    Defects.requireSquare(operator, "an observable");
    double scale = Defects.scale(operator);
    double defect = operator.asymmetry();
    if (operator.isExact() ? Operators.isHermitian(operator) : defect == 0) {
      return new Observable(operator);
    }
    // Rounding is relative: tiny entries get less room, and huge ones that of single precision.
    if (defect > Math.max(Defects.REPAIRED * Math.min(1, scale), 1e-7 * scale)) {
      throw new QfunException(
          "this matrix is not Hermitian: it differs from its adjoint by " + Defects.size(defect),
          "(m + dag(m))/2 is its Hermitian part");
    }
    if (defect > Defects.REPORTED) {
      notes.accept(
          "the matrix differed from its adjoint by "
              + Defects.size(defect)
              + ", and was replaced by its Hermitian part");
    }
    return new Observable(
        operator instanceof PauliSum sum
            ? sum.map(c -> Complex.of(c.approximate().re()))
            : Operator.of(operator.dense().hermitianPart()));
  }

  public Operator operator() {
    return operator;
  }

  /** Refuses a Pauli sum on more qubits than a state can have. */
  public int dimension() {
    Matrix.checkShape((double) operator.rows(), 1);
    return (int) operator.rows();
  }

  public Matrix matrix() {
    return operator.dense();
  }

  public Eigensystem eigensystem() {
    return operator.eigensystem();
  }

  /** The least eigenvalue. A large Pauli sum needs no dense matrix for it. */
  public double lowest() {
    return range.get()[0];
  }

  /** The greatest eigenvalue. */
  public double highest() {
    return range.get()[1];
  }

  /**
   * Holds the spectrum, up to rounding. It is tight, except for a Pauli sum whose ends would take
   * long to find.
   */
  public Interval enclosure() {
    return enclosure.get();
  }

  /** The operator norm. */
  public double norm() {
    return Math.max(Math.abs(lowest()), Math.abs(highest()));
  }

  /** The operator norm, if it is plainly rational. */
  public Optional<Rational> exactNorm() {
    if (!operator.isExact()) {
      return Optional.empty();
    }
    if (operator instanceof Projector) {
      return Optional.of(Rational.ONE);
    }
    Optional<List<Scalar>> plain =
        operator instanceof PauliSum sum ? PlainRange.of(sum) : Optional.empty();
    return plain
        .map(ends -> ends.stream().map(end -> end.exact().orElseThrow().re()).toList())
        .or(() -> Eigenvalues.exact(operator))
        .flatMap(values -> values.stream().map(Rational::abs).max(Comparator.naturalOrder()));
  }

  private Interval findEnclosure() {
    if (!(operator instanceof PauliSum sum)
        || sum.rows() <= LARGEST_DENSE
        || PlainRange.of(sum).isPresent()) {
      return new Interval(lowest(), highest());
    }
    double work = (double) Limit.NORM.value();
    double passes =
        (double) sum.terms().keySet().stream().mapToLong(PauliString::x).distinct().count();
    boolean affordable =
        sum.qubits() <= Limit.QUBITS.value() && FEWEST_STEPS * passes * (double) sum.rows() <= work;
    Interval bound = AnticommutingSets.enclosure(sum);
    return affordable
        ? new Lanczos(sum).ends(work).map(ends -> ends.clampTo(bound)).orElse(bound)
        : bound;
  }

  private double[] findRange() {
    if (operator instanceof Projector) {
      return new double[] {operator.rows() == 1 ? 1 : 0, 1};
    }
    if (operator instanceof PauliSum sum) {
      Optional<List<Scalar>> plain = PlainRange.of(sum);
      if (plain.isPresent()) {
        return plain.get().stream().mapToDouble(end -> end.approximate().re()).toArray();
      }
      if (sum.rows() > LARGEST_DENSE) {
        return new double[] {
          new Lanczos(sum).nextValue(), -new Lanczos(sum.map(Scalar::negate)).nextValue()
        };
      }
    }
    return new double[] {eigensystem().value(0), eigensystem().value(eigensystem().size() - 1)};
  }
}
