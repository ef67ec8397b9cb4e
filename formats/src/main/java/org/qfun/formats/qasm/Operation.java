package org.qfun.formats.qasm;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/**
 * A gate of OpenQASM 3's standard library, or its inverse, on numbered qubits.
 *
 * @param controls for each of the first qubits, the value on which the gate acts
 */
public record Operation(
    String gate,
    List<Double> angles,
    List<Boolean> controls,
    boolean inverse,
    List<Integer> qubits) {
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
