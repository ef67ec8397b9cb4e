package org.qfun.experiment.device;

import java.math.BigInteger;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * One term of a moment: a product of readings of different qubits, whose errors are independent.
 *
 * @param circuits those that read it, as places among a layout's bases
 */
public record SignedProduct(double coefficient, List<Integer> circuits, List<Sum> readings) {
  /** A signal with a weight. */
  public record Term(double weight, Signal signal) {}

  /** A constant plus some signals. Whatever the bits are, it lies between −1 and 1. */
  public record Sum(double constant, List<Term> terms) {
    double value(BigInteger bits) {
      double sum = constant;
      for (Term term : terms) {
        sum += term.weight * term.signal.value(bits);
      }
      return sum;
    }

    /** With each signal divided by a number, after which it may leave its range. */
    Sum over(ToDoubleFunction<Signal> divisor) {
      return new Sum(
          constant,
          terms.stream()
              .map(t -> new Term(t.weight / divisor.applyAsDouble(t.signal), t.signal))
              .toList());
    }
  }

  /** What some products add up to in one shot. */
  public static ToDoubleFunction<BigInteger> sum(List<SignedProduct> products) {
    return bits -> {
      double sum = 0;
      for (SignedProduct product : products) {
        sum += product.value(bits);
      }
      return sum;
    };
  }

  double value(BigInteger bits) {
    double product = coefficient;
    for (Sum reading : readings) {
      product *= reading.value(bits);
    }
    return product;
  }

  Stream<Signal> signals() {
    return readings.stream().flatMap(sum -> sum.terms.stream()).map(Term::signal);
  }

  /** How far it can move if each signal changes by at most a share of itself. */
  double drift(ToDoubleFunction<Signal> share) {
    double size = 1;
    for (Sum reading : readings) {
      size *=
          1
              + reading.terms.stream()
                  .mapToDouble(t -> Math.abs(t.weight) * share.applyAsDouble(t.signal))
                  .sum();
    }
    return Math.abs(coefficient) * (size - 1);
  }
}
