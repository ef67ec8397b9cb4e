package org.qfun.experiment.protocol.pair;

import java.math.BigInteger;
import java.util.List;
import org.qfun.experiment.device.Signal;
import org.qfun.experiment.device.SignedProduct;

/**
 * The sign of one or both of a pair's bits, c[2q] and c[2q + 1]. A pair's readings are sums of its
 * three parities. Depolarizing noise and symmetric errors of readout shrink each parity, but they
 * do more than that to the swap.
 *
 * @param mask 1 for the first bit, 2 for the second, and 3 for both
 * @param hasAxis false in the Bell basis, where the three are XX, ZZ and −YY
 */
record Parity(int qubit, int mask, boolean hasAxis) implements Signal {
  /** The swap of the two qubits: −1 for the singlet, which reads 11, and else 1. */
  static SignedProduct.Sum swap(int qubit, boolean hasAxis) {
    return new SignedProduct.Sum(
        0.5,
        List.of(
            new Parity(qubit, 1, hasAxis).times(0.5),
            new Parity(qubit, 2, hasAxis).times(0.5),
            new Parity(qubit, 3, hasAxis).times(-0.5)));
  }

  /** The mean of their Pauli matrices along the axis: the first bit's sign if the second is 0. */
  static SignedProduct.Sum spin(int qubit) {
    return new SignedProduct.Sum(
        0, List.of(new Parity(qubit, 1, true).times(0.5), new Parity(qubit, 3, true).times(0.5)));
  }

  private SignedProduct.Term times(double weight) {
    return new SignedProduct.Term(weight * inReference(), this);
  }

  private int inReference() {
    return mask == 3 && !hasAxis ? -1 : 1;
  }

  @Override
  public double value(BigInteger bits) {
    boolean odd =
        (mask != 2 && bits.testBit(2 * qubit)) ^ (mask != 1 && bits.testBit(2 * qubit + 1));
    return odd ? -inReference() : inReference();
  }

  /** Along an axis, every reference reads 00. */
  @Override
  public String references() {
    return hasAxis ? Signal.super.references() : "XZY".substring(mask - 1, mask);
  }
}
