package org.qfun.numeric.operator;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.qfun.algebra.matrix.ExactMatrix;
import org.qfun.algebra.number.ExactComplex;
import org.qfun.algebra.support.Cancellation;
import org.qfun.algebra.support.Lazy;
import org.qfun.algebra.support.Limit;
import org.qfun.numeric.linear.Complex;
import org.qfun.numeric.linear.Eigensystem;
import org.qfun.numeric.linear.Matrix;
import org.qfun.numeric.linear.Scalar;

/** A linear combination of Pauli strings, with exact or float coefficients. */
public final class PauliSum implements Operator {
  private static final List<Scalar> POWERS_OF_I =
      IntStream.range(0, 4).mapToObj(k -> Scalar.of(ExactComplex.I.pow(k))).toList();

  private final int qubits;
  private final Map<PauliString, Scalar> terms;
  private final boolean exact;
  private final Lazy<Eigensystem> system = new Lazy<>(() -> Eigensystem.of(dense()));

  /** A sum under construction. Terms keep the order in which they first came. */
  public static final class Builder {
    private final int qubits;
    private final Map<PauliString, Scalar> terms = new LinkedHashMap<>();
    private boolean exact = true;

    public Builder(int qubits) {
      PauliString.checkQubits(qubits);
      this.qubits = qubits;
    }

    public void add(PauliString string, Scalar coefficient) {
      exact &= coefficient instanceof Scalar.Exact;
      terms.merge(string, coefficient, Scalar::plus);
    }

    /** Adds a product of letters on distinct qubits: {@code add(c, "XZ", 0, 3)} adds c X₀Z₃. */
    public void add(Scalar coefficient, String letters, int... places) {
      char[] label = "I".repeat(qubits).toCharArray();
      for (int k = 0; k < places.length; k++) {
        label[places[k]] = letters.charAt(k);
      }
      add(PauliString.of(new String(label)), coefficient);
    }

    public PauliSum build() {
      Map<PauliString, Scalar> kept = new LinkedHashMap<>(terms);
      kept.values().removeIf(Scalar::isZero);
      if (!exact) {
        kept.replaceAll((string, coefficient) -> coefficient.approximate());
      }
      return new PauliSum(qubits, Collections.unmodifiableMap(kept), exact);
    }
  }

  private PauliSum(int qubits, Map<PauliString, Scalar> terms, boolean exact) {
    this.qubits = qubits;
    this.terms = terms;
    this.exact = exact;
  }

  /** One string, from a label such as {@code XIZ}. */
  public static PauliSum of(String label) {
    Builder sum = new Builder(label.length());
    sum.add(PauliString.of(label), Scalar.ONE);
    return sum.build();
  }

  public int qubits() {
    return qubits;
  }

  /** The coefficients that are not zero. */
  public Map<PauliString, Scalar> terms() {
    return terms;
  }

  public PauliSum plus(PauliSum other) {
    Builder sum = builder(qubits, other);
    terms.forEach(sum::add);
    other.terms.forEach(sum::add);
    return sum.build();
  }

  public PauliSum map(UnaryOperator<Scalar> f) {
    Builder sum = builder(qubits, this);
    sum.add(PauliString.IDENTITY, f.apply(Scalar.ZERO));
    sum.terms.clear();
    terms.forEach((string, coefficient) -> sum.add(string, f.apply(coefficient)));
    return sum.build();
  }

  public PauliSum times(PauliSum other) {
    Limit.PRODUCT.check((double) terms.size() * other.terms.size(), "this product of Pauli sums");
    Builder sum = builder(qubits, other);
    terms.forEach(
        (p, a) -> {
          Cancellation.check();
          other.terms.forEach((q, b) -> sum.add(p.times(q), turned(a.times(b), p.phaseTimes(q))));
        });
    return sum.build();
  }

  public PauliSum kron(PauliSum other) {
    Limit.PRODUCT.check((double) terms.size() * other.terms.size(), "this product of Pauli sums");
    int shift = other.qubits;
    Builder sum = builder(qubits + shift, other);
    terms.forEach(
        (p, a) ->
            other.terms.forEach(
                (q, b) ->
                    sum.add(
                        new PauliString(p.x() << shift | q.x(), p.z() << shift | q.z()),
                        a.times(b))));
    return sum.build();
  }

  /** An empty sum that is exact only if both operands are, even if all of its terms cancel. */
  private Builder builder(int size, PauliSum other) {
    Builder sum = new Builder(size);
    sum.exact = exact && other.exact;
    return sum;
  }

  /** i^power times a number. */
  static Scalar turned(Scalar value, int power) {
    return (power & 3) == 0 ? value : value.times(POWERS_OF_I.get(power & 3));
  }

  @Override
  public long rows() {
    return 1L << qubits;
  }

  @Override
  public boolean isExact() {
    return exact;
  }

  @Override
  public Optional<ExactMatrix> exact() {
    return exact ? Optional.of(PauliEntries.exact(this)) : Optional.empty();
  }

  @Override
  public Matrix dense() {
    return PauliEntries.dense(this);
  }

  @Override
  public Scalar trace() {
    Scalar zero = exact ? Scalar.ZERO : Complex.of(0);
    return terms.getOrDefault(PauliString.IDENTITY, zero).times(Scalar.of(rows(), 1));
  }

  @Override
  public Matrix times(Matrix columns) {
    return new PauliAction(this).times(columns);
  }

  @Override
  public double asymmetry() {
    return terms.values().stream()
        .mapToDouble(c -> 2 * Math.abs(c.approximate().im()))
        .max()
        .orElse(0);
  }

  @Override
  public Eigensystem eigensystem() {
    return system.get();
  }

  /** As {@code pauli} reads it: {@code 1/2*XZ - 1/4*ZI}. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    terms.forEach(
        (string, coefficient) -> {
          boolean minus = coefficient.isReal() && coefficient.approximate().re() < 0;
          Scalar size = minus ? coefficient.negate() : coefficient;
          text.append(text.isEmpty() ? (minus ? "-" : "") : (minus ? " - " : " + "));
          if (!size.equals(Scalar.ONE)) {
            text.append(size.isReal() ? size + "*" : "(" + size + ")*");
          }
          text.append(string.label(qubits));
        });
    return terms.isEmpty() ? "0*" + "I".repeat(qubits) : text.toString();
  }
}
