package org.qfun.formats.qasm;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qfun.algebra.support.QfunException;
import org.qfun.formats.io.SourceText;

/**
 * A preparation as its file numbers the qubits.
 *
 * @param used the qubits that a gate acts on or that are measured, ascending
 * @param physical whether it writes qubits as $n, and so declares none
 * @param remarks what its user should know, such as the statements that were left out
 */
public record Program(
    String name, Preparation whole, List<Integer> used, boolean physical, List<String> remarks) {
  private static final int LONGEST_LIST = 30;

  /** Reads OpenQASM 2 or 3. What is no preparation is refused with its line and column. */
  public static Program read(SourceText source) {
    return ProgramReader.read(source);
  }

  /**
   * The circuit without the idle qubits that are not in the system.
   *
   * @param given the system in the file's numbers; by default the declared qubits, or if they are
   *     physical the used ones
   * @param notes is told of dropped statements and idle qubits
   */
  public PreparedSystem select(Optional<int[]> given, Consumer<String> notes) {
    List<Integer> system =
        given.isEmpty() && physical
            ? used
            : given.map(IntStream::of).orElse(IntStream.range(0, whole.qubits())).boxed().toList();
    check(system);
    int[] kept =
        Stream.concat(used.stream(), system.stream())
            .mapToInt(q -> q)
            .distinct()
            .sorted()
            .toArray();
    remarks.forEach(remark -> notes.accept(name + ": " + remark));
    String usage = "%s uses only %s of %s qubits".formatted(name, used.size(), whole.qubits());
    if (kept.length < whole.qubits()) {
      notes.accept(
          "%s, so a copy takes %s; the system is %s".formatted(usage, kept.length, listed(system)));
    } else if (given.isEmpty() && !used.isEmpty() && 2 * used.size() < kept.length) {
      notes.accept(usage + "; system=" + listed(used) + " gives the small circuit");
    }
    List<AppliedGate> operations =
        whole.operations().stream().map(gate -> gate.on(among(kept, gate.qubits()))).toList();
    return new PreparedSystem(new Preparation(kept.length, operations), among(kept, system));
  }

  private static String listed(List<Integer> qubits) {
    return qubits.size() <= LONGEST_LIST
        ? qubits.toString()
        : qubits.subList(0, LONGEST_LIST).toString().replace("]", ", ..]");
  }

  private static List<Integer> among(int[] kept, List<Integer> qubits) {
    return qubits.stream().map(qubit -> Arrays.binarySearch(kept, qubit)).toList();
  }

  private void check(List<Integer> system) {
    for (int qubit : system) {
      if (qubit < 0 || (qubit >= whole.qubits() && !physical)) {
        throw new QfunException(
            "system names qubit "
                + qubit
                + ", but the preparation's last qubit is "
                + (whole.qubits() - 1),
            "qubits count from 0");
      }
    }
    if (system.isEmpty() || Set.copyOf(system).size() < system.size()) {
      throw new QfunException(
          system.isEmpty() ? "system names no qubit" : "system names a qubit twice");
    }
  }
}
