package org.qfun.numeric.operator;

import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.qfun.algebra.matrix.ExactMatrix;
import org.qfun.algebra.number.ExactComplex;
import org.qfun.algebra.number.Rational;
import org.qfun.algebra.support.Cancellation;
import org.qfun.algebra.support.Lazy;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.support.QfunException;
import org.qfun.numeric.linear.Complex;
import org.qfun.numeric.linear.Eigensystem;
import org.qfun.numeric.linear.Matrix;
import org.qfun.numeric.linear.Scalar;
import org.qfun.numeric.linear.WideNumber;

/** The pure state |ψ⟩⟨ψ|, held as its vector. */
public final class Projector implements Operator {
  private final Matrix vector;
  private final @Nullable SortedMap<Integer, ExactComplex> amplitudes;
  private final Lazy<Eigensystem> system = new Lazy<>(this::completeBasis);

  private Projector(Matrix vector, @Nullable SortedMap<Integer, ExactComplex> amplitudes) {
    double largest = vector.largestEntry();
    if (!(largest > 0 && Double.isFinite(largest))) {
      throw new QfunException("a state vector must be finite and not zero");
    }
    int exponent = Math.getExponent(largest);
    Matrix scaled = Math.abs(exponent) > 64 ? vector.times(Math.scalb(1.0, -exponent)) : vector;
    double norm = scaled.length();
    // A unit vector keeps its bits, so that saving and loading it changes nothing.
    this.vector = Math.abs(norm - 1) < 1e-14 ? scaled : scaled.times(1 / norm);
    this.amplitudes = amplitudes;
  }

  /** Onto a column vector of any length but zero. */
  public static Projector onto(Matrix vector) {
    return new Projector(vector, null);
  }

  /** Onto an exact vector. It is left unnormalized, since its length is seldom rational. */
  public static Projector onto(long dimension, Map<Integer, ExactComplex> amplitudes) {
    SortedMap<Integer, ExactComplex> nonzero = new TreeMap<>(amplitudes);
    nonzero.values().removeIf(ExactComplex::isZero);
    Matrix.Builder vector = new Matrix.Builder(dimension, 1);
    // Exact amplitudes may all lie outside the range of floats.
    double exponent =
        nonzero.values().stream()
            .mapToDouble(a -> WideNumber.of(Scalar.of(a)).rounded().exponent())
            .max()
            .orElse(0);
    nonzero.forEach((index, a) -> vector.add(index, 0, WideNumber.of(Scalar.of(a)).over(exponent)));
    return new Projector(vector.build(), Collections.unmodifiableSortedMap(nonzero));
  }

  Projector kron(Projector other) {
    Matrix product = vector.kron(other.vector);
    if (amplitudes == null || other.amplitudes == null) {
      return onto(product);
    }
    Limit.EXACT.check((double) amplitudes.size() * other.amplitudes.size(), "this exact state");
    SortedMap<Integer, ExactComplex> right = other.amplitudes;
    SortedMap<Integer, ExactComplex> pairs = new TreeMap<>();
    amplitudes.forEach(
        (i, a) -> right.forEach((j, b) -> pairs.put(i * other.vector.rows() + j, a.times(b))));
    return new Projector(product, Collections.unmodifiableSortedMap(pairs));
  }

  /** ⟨ψ|H|ψ⟩, if both are exact. */
  public ExactComplex exactExpectation(PauliSum sum) {
    Map<Integer, ExactComplex> psi = amplitudes().orElseThrow();
    Limit.EXACT.check((double) psi.size() * sum.terms().size(), "this exact expectation");
    ExactComplex total = ExactComplex.ZERO;
    for (Map.Entry<PauliString, Scalar> term : sum.terms().entrySet()) {
      Cancellation.check();
      PauliString string = term.getKey();
      ExactComplex overlap = ExactComplex.ZERO;
      for (Map.Entry<Integer, ExactComplex> entry : psi.entrySet()) {
        ExactComplex bra = psi.getOrDefault(entry.getKey() ^ (int) string.x(), ExactComplex.ZERO);
        ExactComplex product = bra.conjugate().times(entry.getValue());
        overlap =
            PauliEntries.isOdd(string.z() & entry.getKey())
                ? overlap.minus(product)
                : overlap.plus(product);
      }
      total =
          total.plus(
              overlap.times(PauliSum.turned(term.getValue(), string.ys()).exact().orElseThrow()));
    }
    return total.dividedBy(squaredLength(psi));
  }

  /** √(1 − |⟨ψ|φ⟩|²), in a way that does not cancel for close states. */
  public double sineTo(Projector other) {
    if (amplitudes == null || other.amplitudes == null) {
      return vector.minus(other.times(vector)).length();
    }
    ExactComplex overlap = ExactComplex.ZERO;
    for (Map.Entry<Integer, ExactComplex> entry : amplitudes.entrySet()) {
      ExactComplex bra = other.amplitudes.getOrDefault(entry.getKey(), ExactComplex.ZERO);
      overlap = overlap.plus(bra.conjugate().times(entry.getValue()));
    }
    ExactComplex lengths = squaredLength(amplitudes).times(squaredLength(other.amplitudes));
    ExactComplex square = lengths.minus(ExactComplex.of(overlap.squaredAbs())).dividedBy(lengths);
    return WideNumber.of(Scalar.of(square)).pow(Complex.of(0.5)).over(0).re();
  }

  private static ExactComplex squaredLength(Map<Integer, ExactComplex> vector) {
    return ExactComplex.of(
        vector.values().stream()
            .map(ExactComplex::squaredAbs)
            .reduce(Rational.ZERO, Rational::plus));
  }

  /** The unit vector ψ. */
  public Matrix vector() {
    return vector;
  }

  /** The entries that are not zero of an exact multiple of ψ, if there is one. */
  public Optional<SortedMap<Integer, ExactComplex>> amplitudes() {
    return Optional.ofNullable(amplitudes);
  }

  @Override
  public long rows() {
    return vector.rows();
  }

  @Override
  public boolean isExact() {
    return amplitudes != null;
  }

  @Override
  public Optional<ExactMatrix> exact() {
    return amplitudes().map(this::outerProduct);
  }

  private ExactMatrix outerProduct(Map<Integer, ExactComplex> entries) {
    ExactComplex norm = squaredLength(entries);
    ExactComplex[] ket = new ExactComplex[vector.rows()];
    Arrays.setAll(ket, i -> entries.getOrDefault(i, ExactComplex.ZERO));
    return ExactMatrix.of(
        ket.length,
        ket.length,
        (i, j) ->
            ket[i].isZero() || ket[j].isZero()
                ? ExactComplex.ZERO
                : ket[i].times(ket[j].conjugate()).dividedBy(norm));
  }

  @Override
  public Matrix dense() {
    return vector.times(vector.adjoint());
  }

  @Override
  public Scalar trace() {
    return isExact() ? Scalar.ONE : Complex.of(1);
  }

  @Override
  public Matrix times(Matrix columns) {
    return vector.times(vector.adjoint().times(columns));
  }

  @Override
  public double asymmetry() {
    return 0;
  }

  @Override
  public Eigensystem eigensystem() {
    return system.get();
  }

  /** The reflection that takes the last basis vector to ψ, up to a phase. */
  private Eigensystem completeBasis() {
    int d = vector.rows();
    Complex last = vector.get(d - 1, 0);
    Complex phase = last.abs() < 1e-300 ? Complex.of(1) : last.times(1 / last.abs());
    Matrix v = Matrix.of(d, 1, (i, j) -> i == d - 1 ? last.plus(phase) : vector.get(i, 0));
    double[] values = new double[d];
    values[d - 1] = 1;
    return Eigensystem.of(
        values, Matrix.identity(d).plus(v.times(v.adjoint()), -2 / v.inner(v).re()));
  }
}
