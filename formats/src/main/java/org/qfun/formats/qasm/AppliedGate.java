package org.qfun.formats.qasm;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A gate of OpenQASM 3's standard library, or its inverse, on numbered qubits.
 *
 * @param controls for each of the first qubits, the value on which the gate acts
 */
public record AppliedGate(
    String gate,
    List<Double> angles,
    List<Boolean> controls,
    boolean inverse,
    List<Integer> qubits) {
  /**
   * The same up to a global phase, as gates of the original qelib1.inc with no modifier and no
   * further qubit. The {@link #text} of each is OpenQASM 2.
   */
  public List<AppliedGate> inVersionTwo() {
    return Decomposition.of(this);
  }

  /**
   * Any gate on two qubits counts 1. A larger gate counts those of {@link #inVersionTwo}, with six
   * for each ccx: so cswap counts 8.
   */
  public static long twoQubitGates(Stream<AppliedGate> operations) {
    // The count depends on neither angles nor qubits, and many controls make it slow to find.
    Map<String, Long> known = new HashMap<>();
    return operations
        .mapToLong(
            operation ->
                known.computeIfAbsent(
                    operation.gate + " " + operation.controls.size(),
                    kind -> operation.inPairs().stream().filter(o -> o.qubits.size() == 2).count()))
        .sum();
  }

  /** The same gate on other qubits. */
  public AppliedGate on(List<Integer> others) {
    return new AppliedGate(gate, angles, controls, inverse, others);
  }

  /** The same as gates on one or two qubits. */
  List<AppliedGate> inPairs() {
    return qubits.size() <= 2 ? List.of(this) : Decomposition.inPairs(this);
  }

  /** The statement in OpenQASM 3. */
  public String text(IntFunction<String> qubitName) {
    StringBuilder text = new StringBuilder();
    controls.forEach(value -> text.append(value ? "ctrl @ " : "negctrl @ "));
    text.append(inverse ? "inv @ " : "").append(gate);
    if (!angles.isEmpty()) {
      text.append(
          angles.stream().map(Object::toString).collect(Collectors.joining(", ", "(", ")")));
    }
    return text + qubits.stream().map(qubitName::apply).collect(Collectors.joining(", ", " ", ";"));
  }
}
