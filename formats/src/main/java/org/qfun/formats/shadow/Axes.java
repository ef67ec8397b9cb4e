package org.qfun.formats.shadow;

/**
 * The settings of randomized measurements: for each qubit and setting, the axis on the Bloch sphere
 * that bit 0 stands for. Pauli bases take one byte each, so that a million settings stay small.
 */
public final class Axes {
  /** The Pauli bases, in the order of their codes and of an axis's components. */
  public static final String LETTERS = "XYZ";

  private final byte[][] letters;
  private final double[][] vectors;

  private Axes(byte[][] letters, double[][] vectors) {
    this.letters = letters;
    this.vectors = vectors;
  }

  /** Pauli bases, by qubit and then by setting. The arrays are kept. */
  public static Axes of(byte[][] letters) {
    return new Axes(letters, new double[0][]);
  }

  /** Unit vectors, by qubit, with three components for each setting. The arrays are kept. */
  public static Axes of(double[][] vectors) {
    return new Axes(new byte[0][], vectors);
  }

  public boolean isPauli() {
    return vectors.length == 0;
  }

  public int qubits() {
    return letters.length + vectors.length;
  }

  public int settings() {
    return isPauli() ? letters[0].length : vectors[0].length / 3;
  }

  /** A qubit's Pauli basis in each setting. The array must not be changed. */
  public byte[] letters(int qubit) {
    return letters[qubit];
  }

  /** A setting's Pauli bases, with qubit 0 first. */
  public String label(int setting) {
    StringBuilder label = new StringBuilder();
    for (byte[] column : letters) {
      label.append(LETTERS.charAt(column[setting]));
    }
    return label.toString();
  }

  public double at(int qubit, int setting, int component) {
    if (isPauli()) {
      return letters[qubit][setting] == component ? 1 : 0;
    }
    return vectors[qubit][3 * setting + component];
  }

  /** Whether a qubit here and one there have the same axes, in all the settings that both have. */
  public boolean agree(int qubit, Axes other, int otherQubit) {
    for (int k = 0; k < 3 * Math.min(settings(), other.settings()); k++) {
      if (Math.abs(at(qubit, k / 3, k % 3) - other.at(otherQubit, k / 3, k % 3)) > 1e-6) {
        return false;
      }
    }
    return true;
  }
}
