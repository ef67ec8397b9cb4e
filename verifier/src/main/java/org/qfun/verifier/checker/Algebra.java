package org.qfun.verifier.checker;

import java.math.BigInteger;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Arithmetic on values of any sort, with results simplified by the assumptions. */
final class Algebra {
  private final Rewriter rewriter;
  private final Norms norms;

  Algebra(Relations relations) {
    this.rewriter = new Rewriter(relations);
    this.norms = new Norms(relations);
  }

  Value simplified(Value value) {
    return rewriter.simplified(value);
  }

  Scalar norm(Value operator) {
    return norms.of(Operator.of(operator));
  }

  /** The operator behind the atom of a norm. */
  Operator normed(Atom atom) {
    return norms.operator(atom);
  }

  Value sum(List<Value> parts) {
    if (parts.stream().anyMatch(Operator.class::isInstance)) {
      return Operator.sum(parts.stream().map(Operator::of).toList());
    }
    if (parts.stream().anyMatch(Explicit.class::isInstance)) {
      return Explicit.sum(parts.stream().map(Explicit::of).toList());
    }
    if (parts.stream().anyMatch(Symmetric.class::isInstance)) {
      Optional<BigInteger> n = copies(parts);
      Map<Character, Scalar> counts = counts(parts);
      return new Symmetric(
          Scalar.sum(parts.stream().map(part -> meanOn(part, n)).toList()), n, counts);
    }
    return Scalar.sum(parts.stream().map(Scalar.class::cast).toList());
  }

  Value minus(Value x, Value y) {
    return sum(List.of(x, y.mapScalars(Scalar.MINUS_ONE::times)));
  }

  Value times(Value x, Value y) {
    if (x instanceof Operator || y instanceof Operator) {
      return simplified(Operator.of(x).times(Operator.of(y)));
    }
    if (x instanceof Explicit || y instanceof Explicit) {
      return simplified(Explicit.of(x).times(Explicit.of(y)));
    }
    if (x instanceof Symmetric || y instanceof Symmetric) {
      Optional<BigInteger> n = copies(List.of(x, y));
      Map<Character, Scalar> counts = counts(List.of(x, y));
      Symmetric product = Symmetric.of(Product.of(meanOn(x, n), meanOn(y, n), counts));
      return simplified(new Symmetric(meanOn(product, n), n, counts));
    }
    return ((Scalar) x).times((Scalar) y);
  }

  Value adjoint(Value value) {
    Substitution reversal = new Substitution(atom -> Substitution.itself(atom.conjugate()));
    Value conjugate =
        value.mapScalars(
            c -> reversal.of(c.image(p -> Scalar.of(p.map(u -> u.map(Exact::conjugate))))));
    if (conjugate instanceof Operator operator) {
      return simplified(operator.reversed());
    }
    return simplified(conjugate instanceof Explicit element ? element.reversed() : conjugate);
  }

  boolean isHermitian(Value value) {
    return minus(value, adjoint(value)).isZero();
  }

  /** With some symbols replaced, also inside norms. */
  Value substituted(Value value, Map<Atom, Scalar> values) {
    Substitution substitution =
        new Substitution(
            atom ->
                atom.kind() == Atom.Kind.NORM
                    ? norm(substituted(norms.operator(atom), values))
                    : values.getOrDefault(atom, Substitution.itself(atom)));
    return value.mapScalars(substitution::of);
  }

  /** The element on n copies of each state. */
  Symmetric on(Symmetric element, BigInteger n) {
    Rejection.unless(element.counts().isEmpty(), "estimator_on cannot be put on n copies");
    copies(List.of(element, new Symmetric(Scalar.ZERO, Optional.of(n))));
    Scalar mean = (Scalar) substituted(element.mean(), Map.of(Atom.N, Scalar.of(Exact.of(n))));
    for (Monomial type : mean.numerator().terms().keySet()) {
      for (int degree : type.degrees().values()) {
        Rejection.unless(
            BigInteger.valueOf(degree).compareTo(n) <= 0, "a cycle does not fit on n copies");
      }
    }
    return new Symmetric(mean, Optional.of(n));
  }

  private Scalar meanOn(Value value, Optional<BigInteger> n) {
    Symmetric element = Symmetric.of(value);
    return n.map(copies -> on(element, copies)).orElse(element).mean();
  }

  private static Map<Character, Scalar> counts(List<Value> values) {
    List<Map<Character, Scalar>> counts =
        values.stream()
            .filter(Symmetric.class::isInstance)
            .map(value -> ((Symmetric) value).counts())
            .distinct()
            .toList();
    Rejection.unless(counts.size() == 1, "elements have different counts of copies");
    return counts.get(0);
  }

  /** The number of copies that some of these are fixed to, and that the others then take on. */
  static Optional<BigInteger> copies(List<Value> values) {
    Set<BigInteger> fixed = new HashSet<>();
    for (Value value : values) {
      if (value instanceof Symmetric element) {
        element.copies().ifPresent(fixed::add);
      }
    }
    Rejection.unless(fixed.size() <= 1, "elements are on different numbers of copies");
    return fixed.stream().findFirst();
  }
}
