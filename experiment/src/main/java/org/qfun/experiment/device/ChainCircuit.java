package org.qfun.experiment.device;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.qfun.algebra.support.Cancellation;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.support.QfunException;
import org.qfun.formats.qasm.Operation;
import org.qfun.formats.qasm.Preparation;

/**
 * The chain protocol in OpenQASM 3. One copy is held. Each further copy is prepared on the same
 * second register and swap-tested against it, and at the end the held copy is measured.
 *
 * @param system the qubits of the preparation that carry the state, its leftmost factor first
 */
public record ChainCircuit(Preparation preparation, List<Integer> system, int copies) {
  /** Checks the system against the preparation, and the size against the limit. */
  public ChainCircuit {
    system = List.copyOf(system);
    for (int qubit : system) {
      if (qubit < 0 || qubit >= preparation.qubits()) {
        throw new QfunException(
            "system names qubit "
                + qubit
                + ", but the preparation's last qubit is "
                + (preparation.qubits() - 1),
            "qubits count from 0");
      }
    }
    if (Set.copyOf(system).size() < system.size()) {
      throw new QfunException("system names a qubit twice");
    }
    Limit.GATES.check(
        (double) copies * (preparation.operations().size() + system.size() + 5), "this circuit");
  }

  public int qubits() {
    return copies == 1 ? preparation.qubits() : 2 * preparation.qubits() + 1;
  }

  public int bits() {
    return copies - 1 + system.size();
  }

  /** The program that ends by measuring the system's qubits along these axes, such as "XZ". */
  public String program(String axes) {
    List<String> lines = new ArrayList<>(List.of("OPENQASM 3.0;", "include \"stdgates.inc\";", ""));
    lines.add("// The chain protocol of qfun for k = " + copies + ", in the basis " + axes + ".");
    lines.add("// c holds k - 1 swap outcomes in time order, then the system's qubits. 0 is +1.");
    lines.add("qubit[" + preparation.qubits() + "] held;");
    if (copies > 1) {
      lines.addAll(List.of("qubit[" + preparation.qubits() + "] fresh;", "qubit probe;"));
    }
    lines.add("bit[" + bits() + "] c;");
    prepare("held", lines);
    for (int round = 0; round < copies - 1; round++) {
      Cancellation.check();
      prepare("fresh", lines);
      lines.addAll(List.of("reset probe;", "h probe;"));
      system.forEach(q -> lines.add("cswap probe, held[" + q + "], fresh[" + q + "];"));
      lines.addAll(List.of("h probe;", "c[" + round + "] = measure probe;"));
    }
    lines.add("");
    for (int i = 0; i < system.size(); i++) {
      String qubit = " held[" + system.get(i) + "];";
      if (axes.charAt(i) == 'Y') {
        lines.add("sdg" + qubit);
      }
      if (axes.charAt(i) != 'Z') {
        lines.add("h" + qubit);
      }
      lines.add("c[" + (copies - 1 + i) + "] = measure" + qubit);
    }
    return String.join("\n", lines) + "\n";
  }

  private void prepare(String register, List<String> lines) {
    lines.addAll(List.of("", "reset " + register + ";"));
    for (Operation operation : preparation.operations()) {
      lines.add(operation.text(q -> register + "[" + q + "]"));
    }
  }
}
