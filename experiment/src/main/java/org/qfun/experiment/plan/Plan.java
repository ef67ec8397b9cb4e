package org.qfun.experiment.plan;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;

/**
 * What an experiment costs, whatever the state.
 *
 * @param groups into how many sets of copies the targets are split
 * @param qubits the most that it holds at one time, if the dimension is known
 */
public record Plan(
    String method,
    boolean approximate,
    BigInteger copies,
    int repeats,
    int groups,
    Optional<BigInteger> qubits,
    List<String> notes) {
  /** The copies of one repeat. */
  public BigInteger n() {
    return copies.divide(BigInteger.valueOf(repeats));
  }
}
