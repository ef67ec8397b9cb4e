package org.qfun.formats.qasm;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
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
 * @param dropped the kinds of statement that were left out, in words
 */
public record Program(
    String name, Preparation whole, List<Integer> used, boolean physical, List<String> dropped) {
  /** A program with more qubits than a state vector holds is taken to declare a whole device. */
  private static final int WIDEST_STATE = 22;

  private static final int LONGEST_LIST = 30;

  /** Reads OpenQASM 2 or 3. What is no preparation is refused with its line and column. */
  public static Program read(SourceText source) {
    return ProgramReader.read(source);
  }

  /**
   * The system of a user who names none: the declared qubits, or for a whole device the used ones.
   *
   * @param size the system's number of qubits, if something else fixes it
   */
  public List<Integer> defaultSystem(OptionalInt size) {
    boolean device =
        size.isPresent()
            ? size.getAsInt() == used.size()
            : physical || whole.qubits() > WIDEST_STATE;
    return device && !used.isEmpty() ? used : IntStream.range(0, whole.qubits()).boxed().toList();
  }

  /**
   * The circuit without the idle qubits that are not in the system.
   *
   * @param system in the file's numbers
   * @param notes is told of dropped statements and idle qubits
   */
  public PreparedSystem select(List<Integer> system, Consumer<String> notes) {
    check(system);
    int[] kept = Stream.concat(used.stream(), system.stream()).mapToInt(q -> q).distinct().sorted().toArray();
    if (!dropped.isEmpty()) {
      notes.accept(name + ": " + String.join(" and ", dropped) + " are dropped");
    }
    if (kept.length < whole.qubits()) {
      notes.accept(usage() + ", so the circuit has " + kept.length + "; the system is " + listed(system));
    } else if (system.size() == whole.qubits() && !used.isEmpty() && 2 * used.size() < kept.length) {
      notes.accept(usage() + "; system=" + listed(used) + " leaves out the others");
    }
    List<Operation> operations =
        whole.operations().stream()
            .map(o -> new Operation(o.gate(), o.angles(), o.controls(), o.inverse(), among(kept, o.qubits())))
            .toList();
    return new PreparedSystem(new Preparation(kept.length, operations), among(kept, system));
  }

  private String usage() {
    return name + " uses only " + used.size() + " of " + whole.qubits() + " qubits";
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
      if (qubit < 0 || qubit >= whole.qubits()) {
        throw new QfunException(
            "system names qubit " + qubit + ", but the preparation's last qubit is " + (whole.qubits() - 1),
            "qubits count from 0");
      }
    }
    if (system.isEmpty() || Set.copyOf(system).size() < system.size()) {
      throw new QfunException(system.isEmpty() ? "system names no qubit" : "system names a qubit twice");
    }
  }
}
