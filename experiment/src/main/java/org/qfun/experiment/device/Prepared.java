package org.qfun.experiment.device;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.qfun.algebra.support.QfunException;
import org.qfun.formats.io.SourceText;
import org.qfun.formats.qasm.Preparation;
import org.qfun.formats.qasm.PreparedSystem;
import org.qfun.formats.qasm.Program;
import org.qfun.numeric.operator.PauliString;

/**
 * How a device makes a copy of a state.
 *
 * @param system the qubits of the preparation that carry the state, its leftmost factor first
 */
public record Prepared(Path file, Preparation preparation, List<Integer> system) {
  /** Reads a preparation, and checks the system against it. */
  public static Prepared read(Path file, Optional<int[]> system, Consumer<String> notes) {
    PreparedSystem read = Program.read(SourceText.read(file)).select(system, notes);
    if (read.system().size() > PauliString.MOST_QUBITS) {
      throw new QfunException("system must list from 1 to " + PauliString.MOST_QUBITS + " qubits");
    }
    return new Prepared(file, read.preparation(), read.system());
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
