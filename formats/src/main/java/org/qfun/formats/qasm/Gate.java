package org.qfun.formats.qasm;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.antlr.v4.runtime.Token;
import org.qfun.formats.qasm.AngleArithmetic.Expression;

/**
 * A gate of OpenQASM 3's own, or one that is defined by others.
 *
 * @param body empty for a standard gate
 * @param size the work of expanding it, about the number of standard gates
 * @param depth how deep definitions are nested in it
 */
record Gate(String name, int angles, int qubits, Optional<List<Use>> body, double size, int depth) {
  /** These are read as gates, since Qiskit's initialize is a gate that starts with resets. */
  static final Gate RESET = new Gate("reset", 0, 1, Optional.empty(), 1, 0);

  static final Gate MEASURE = new Gate("measure", 0, 1, Optional.empty(), 1, 0);

  /** The built-in gates and those of stdgates.inc, by their numbers of angles and qubits. */
  private static final List<String> STANDARD =
      List.of(
          "1 0 gphase",
          "0 1 id x y z h s sdg t tdg sx",
          "1 1 p rx ry rz u1",
          "2 1 u2",
          "3 1 U u3",
          "0 2 cx cy cz ch swap",
          "1 2 cp crx cry crz",
          "4 2 cu",
          "0 3 ccx cswap");

  /**
   * A statement that applies a gate.
   *
   * @param controls for each of the first qubits, the value on which the gate acts
   * @param power how often it acts; a negative power is one of the inverse
   */
  record Use(
      Token place,
      Gate gate,
      List<Boolean> controls,
      int power,
      List<Expression> angles,
      List<Integer> qubits,
      int tokens) {
    /** The same statement on other qubits. */
    Use on(List<Integer> others) {
      return new Use(place, gate, controls, power, angles, others, tokens);
    }

    double size() {
      return tokens / 32.0 + Math.max(1, Math.abs(power)) * gate.size();
    }
  }

  static Map<String, Gate> standard() {
    Map<String, Gate> gates = new HashMap<>(Map.of("reset", RESET, "measure", MEASURE));
    for (String line : STANDARD) {
      String[] words = line.split(" ", -1);
      int angles = Integer.parseInt(words[0]);
      int qubits = Integer.parseInt(words[1]);
      for (int i = 2; i < words.length; i++) {
        gates.put(words[i], new Gate(words[i], angles, qubits, Optional.empty(), 1, 0));
      }
    }
    return gates;
  }

  static Gate defined(String name, int angles, int qubits, List<Use> body) {
    return new Gate(
        name,
        angles,
        qubits,
        Optional.of(body),
        1 + body.stream().mapToDouble(Use::size).sum(),
        1 + body.stream().mapToInt(use -> use.gate().depth()).max().orElse(0));
  }
}
