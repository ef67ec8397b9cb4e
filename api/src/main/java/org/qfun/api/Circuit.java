package org.qfun.api;

import java.nio.file.Path;
import org.qfun.experiment.device.Job;

/** A circuit that {@link Device#export} wrote. */
public final class Circuit {
  private final Job.Written written;

  Circuit(Job.Written written) {
    this.written = written;
  }

  /** Its file. */
  public Path file() {
    return written.file();
  }

  /** The states that it is about, as text. */
  public String subject() {
    return written.subject();
  }

  /** The Pauli basis that it reads, which is empty if it reads no observable. */
  public String basis() {
    return written.basis();
  }

  /** The copies in one shot. */
  public int copies() {
    return written.copies();
  }

  /** Its qubits. */
  public int qubits() {
    return written.qubits();
  }

  /** The bits of one shot's outcome. */
  public int bits() {
    return written.bits();
  }
}
