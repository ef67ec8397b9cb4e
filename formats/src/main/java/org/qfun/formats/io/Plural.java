package org.qfun.formats.io;

/** A number with its noun, for messages. */
public final class Plural {
  private Plural() {}

  /** Such as "1 qubit" or "2 qubits". */
  public static String of(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}
