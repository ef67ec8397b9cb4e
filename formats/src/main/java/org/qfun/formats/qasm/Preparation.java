package org.qfun.formats.qasm;

import java.util.List;
import org.qfun.algebra.support.Limit;
import org.qfun.formats.io.SourceText;

/** A circuit of standard gates that acts on qubits in the state 0. */
public record Preparation(int qubits, List<Operation> operations) {
  /** Reads a program of gates on one register. Any other statement is refused with its place. */
  public static Preparation read(SourceText source) {
    Limit.GATES.check((double) source.count(';'), "this preparation");
    return new ProgramReader(source, ProgramReader.library()).preparation();
  }
}
