package org.qfun.experiment.device;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.qfun.algebra.support.QfunException;
import org.qfun.formats.io.SourceText;
import org.qfun.formats.qasm.Preparation;
import org.qfun.numeric.operator.PauliString;

/**
 * How a device makes a copy of a state.
 *
 * @param system the qubits of the preparation that carry the state, its leftmost factor first
 */
public record Prepared(Path file, Preparation preparation, List<Integer> system) {
  /** Reads a preparation, and checks the system against it. By default, that is all its qubits. */
  public static Prepared read(Path file, Optional<int[]> given) {
    Preparation preparation = Preparation.read(SourceText.read(file));
    int size = given.map(qubits -> qubits.length).orElse(preparation.qubits());
    if (size == 0 || size > PauliString.MOST_QUBITS) {
      throw new QfunException("system must list from 1 to " + PauliString.MOST_QUBITS + " qubits");
    }
    List<Integer> system =
        given.map(IntStream::of).orElseGet(() -> IntStream.range(0, size)).boxed().toList();
    for (int qubit : system) {
      if (qubit < 0 || qubit >= preparation.qubits()) {
        throw new QfunException(
            "system names qubit %s, but the preparation's last qubit is %s"
                .formatted(qubit, preparation.qubits() - 1),
            "qubits count from 0");
      }
    }
    if (Set.copyOf(system).size() < size) {
      throw new QfunException("system names a qubit twice");
    }
    return new Prepared(file, preparation, system);
  }

  /** The same for some of the system's qubits. */
  Prepared keeping(List<Integer> places) {
    return new Prepared(file, preparation, places.stream().map(system::get).toList());
  }

  boolean isIn(Path other) {
    try {
      return Files.isSameFile(file, other);
    } catch (IOException absent) {
      return false;
    }
  }
}
