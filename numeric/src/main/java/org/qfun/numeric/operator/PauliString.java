package org.qfun.numeric.operator;

import org.qfun.algebra.support.QfunException;

/**
 * A tensor product of I, X, Y and Z. Bit b of a mask belongs to the qubit that bit b of a basis
 * index does, so qubit 0 has the highest bit in use.
 *
 * @param x the qubits with X or Y
 * @param z the qubits with Z or Y
 */
public record PauliString(long x, long z) implements Comparable<PauliString> {
  public static final PauliString IDENTITY = new PauliString(0, 0);

  /** The masks are longs, and so is the dimension. */
  public static final int MOST_QUBITS = 62;

  /** From a label such as {@code XIZ}, with qubit 0 first. */
  public static PauliString of(String label) {
    checkQubits(label.length());
    long x = 0;
    long z = 0;
    for (int q = 0; q < label.length(); q++) {
      int code = "IXZY".indexOf(label.charAt(q));
      if (code < 0) {
        throw new QfunException("'" + label.charAt(q) + "' is not one of I, X, Y and Z");
      }
      x = x << 1 | (code & 1);
      z = z << 1 | code >> 1;
    }
    return new PauliString(x, z);
  }

  public static void checkQubits(long qubits) {
    if (qubits < 1 || qubits > MOST_QUBITS) {
      throw new QfunException(
          "a Pauli sum acts on 1 to " + MOST_QUBITS + " qubits, not on " + qubits);
    }
  }

  /** I, X, Y or Z. */
  public char letter(int qubit, int qubits) {
    int bit = qubits - 1 - qubit;
    return "IXZY".charAt((int) ((x >> bit & 1) + 2 * (z >> bit & 1)));
  }

  public String label(int qubits) {
    StringBuilder label = new StringBuilder();
    for (int q = 0; q < qubits; q++) {
      label.append(letter(q, qubits));
    }
    return label.toString();
  }

  public boolean commutesWith(PauliString other) {
    return Long.bitCount((x & other.z) ^ (z & other.x)) % 2 == 0;
  }

  /** The product of the two strings, without its phase. */
  PauliString times(PauliString other) {
    return new PauliString(x ^ other.x, z ^ other.z);
  }

  /** The power of i in the product of the two strings. */
  int phaseTimes(PauliString other) {
    return (ys() + other.ys() - times(other).ys() + 2 * Long.bitCount(z & other.x)) & 3;
  }

  /** How many Y it has. The string is i^ys X^x Z^z. */
  int ys() {
    return Long.bitCount(x & z);
  }

  @Override
  public int compareTo(PauliString other) {
    return x != other.x ? Long.compare(x, other.x) : Long.compare(z, other.z);
  }
}
