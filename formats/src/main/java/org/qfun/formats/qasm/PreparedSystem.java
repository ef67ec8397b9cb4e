package org.qfun.formats.qasm;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.support.QfunException;
import org.qfun.numeric.operator.Operator;
import org.qfun.numeric.state.Factors;
import org.qfun.numeric.state.PartialTrace;

/**
 * A circuit, and the qubits of it that carry a state.
 *
 * @param system in the circuit's numbers, the state's leftmost factor first
 */
public record PreparedSystem(Preparation preparation, List<Integer> system) {
  /** The steps that one gate takes for each number that is held. */
  private static final double STEPS = 4;

  /** The most gates on one qubit that a decomposition has for each on two, and its channel. */
  private static final double PASSES_FOR_A_PAIR = 8;

  /** The same with the system's last qubit leftmost. */
  public PreparedSystem reversed() {
    List<Integer> backwards = new ArrayList<>(system);
    Collections.reverse(backwards);
    return new PreparedSystem(preparation, backwards);
  }

  /**
   * The state of the system. It is held as a vector if there is no noise and no other qubit.
   *
   * @param noise the probability that the two qubits of each gate that {@link
   *     AppliedGate#twoQubitGates} counts are left maximally mixed
   */
  public Operator state(double noise) {
    if (!(noise >= 0 && noise <= 1)) {
      throw new QfunException("the noise is a probability, and must be from 0 to 1");
    }
    int qubits = preparation.qubits();
    price(noise > 0);
    // With the system first, it needs no reordering afterwards.
    int[] order =
        IntStream.concat(system.stream().mapToInt(q -> q), IntStream.range(0, qubits))
            .distinct()
            .toArray();
    GateSimulator simulator = new GateSimulator(order, noise);
    preparation.operations().forEach(simulator::apply);
    Operator all = simulator.state();
    return system.size() == qubits
        ? all
        : PartialTrace.of(
            all, Factors.qubits(all.rows()), IntStream.range(0, system.size()).toArray());
  }

  private void price(boolean noisy) {
    double rows = Math.pow(2, preparation.qubits());
    double kept = Math.pow(2, system.size());
    double passes = preparation.operations().size();
    double steps;
    if (noisy) {
      Limit.DIMENSION.check(
          rows, "the noisy state of this circuit", "use fewer qubits, or noise=0");
      double pairs = (double) AppliedGate.twoQubitGates(preparation.operations().stream());
      Limit.GATES.check(pairs, "this preparation");
      steps = STEPS * rows * rows * (2 * passes + PASSES_FOR_A_PAIR * pairs);
    } else {
      Limit.QUBITS.check(preparation.qubits(), "the state of this circuit", "use fewer qubits");
      steps = STEPS * rows * passes;
      if (kept < rows) {
        Limit.DIMENSION.check(kept, "this reduced state", "name fewer qubits in system, or all");
        steps += STEPS * rows * kept;
      }
    }
    Limit.SIMULATION.check(steps, "the simulation of this circuit", "use fewer gates or qubits");
  }
}
