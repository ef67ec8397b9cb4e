package org.qfun.experiment.device;

import java.util.List;
import org.qfun.formats.qasm.AppliedGate;

/**
 * A circuit, apart from any language. Qubits are numbered through all the registers.
 *
 * @param bits the size of its one classical register
 * @param blocks its steps, in paragraphs
 */
public record Circuit(
    List<String> comments, List<Register> registers, int bits, List<List<Step>> blocks) {
  /**
   * Consecutive qubits with a name.
   *
   * @param scalar whether it is one qubit that takes no index
   */
  public record Register(String name, int first, int size, boolean scalar) {}

  /** One instruction. */
  public sealed interface Step {}

  /** Applies a gate. */
  public record Apply(AppliedGate operation) implements Step {}

  /** Sets a register to all zeros. */
  public record Reset(Register register) implements Step {}

  /** Measures a qubit along Z. */
  public record Measure(int qubit, int bit) implements Step {}

  public int qubits() {
    return registers.stream().mapToInt(Register::size).sum();
  }

  long twoQubitGates() {
    return AppliedGate.twoQubitGates(
        blocks.stream()
            .flatMap(List::stream)
            .filter(Apply.class::isInstance)
            .map(step -> ((Apply) step).operation()));
  }
}
