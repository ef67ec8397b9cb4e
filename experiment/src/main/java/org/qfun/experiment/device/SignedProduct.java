package org.qfun.experiment.device;

import java.math.BigInteger;
import java.util.List;
import java.util.function.ToDoubleFunction;
/**
 * One term of a moment: the signs of some tests, times the reading of at most one Pauli string.
 *
 * @param circuits those that read it, as places among a layout's bases
 * @param value in one shot, between −1 and 1. Bit i of its argument is c[i]
 */
public record SignedProduct(
    double coefficient, List<Integer> circuits, ToDoubleFunction<BigInteger> value) {

  /** What some terms add up to in one shot. */
  public static ToDoubleFunction<BigInteger> sum(List<SignedProduct> terms) {
    return bits -> {
      double sum = 0;
      for (SignedProduct term : terms) {
        sum += term.coefficient * term.value.applyAsDouble(bits);
      }
      return sum;
    };
  }

  SignedProduct times(double factor) {
    return new SignedProduct(factor * coefficient, circuits, value);
  }
}
