package org.qfun.formats.qasm;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.qfun.algebra.support.Cancellation;
import org.qfun.algebra.support.Limit;
import org.qfun.formats.io.SourceText;

/** A circuit of standard gates that acts on qubits in the state 0. */
public record Preparation(int qubits, List<Operation> operations) {
  /** Reads a program with all its qubits. {@link Program} also tells what is idle or dropped. */
  public static Preparation read(SourceText source) {
    return Program.read(source).whole();
  }

  /** The sum of {@link Operation#twoQubitGates}. */
  public long twoQubitGates() {
    // The count depends on neither angles nor qubits, and many controls make it slow to find.
    Map<String, Integer> known = new HashMap<>();
    return operations.stream()
        .mapToLong(
            operation ->
                known.computeIfAbsent(
                    operation.gate() + " " + operation.controls().size(),
                    kind -> operation.twoQubitGates()))
        .sum();
  }

  /** The same circuit by {@link Operation#inVersionTwo}. It is refused if it grows too long. */
  public Preparation inVersionTwo() {
    List<Operation> plain = new ArrayList<>();
    for (Operation operation : operations) {
      Cancellation.check();
      plain.addAll(operation.inVersionTwo());
      Limit.GATES.check(plain.size(), "this preparation in OpenQASM 2");
    }
    return new Preparation(qubits, plain);
  }
}
