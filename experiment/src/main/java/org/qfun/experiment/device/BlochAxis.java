package org.qfun.experiment.device;

/** A direction along which a qubit is measured: a unit vector on the Bloch sphere. */
public record BlochAxis(double x, double y, double z) {
  /** The letter of any axis but X, Y and Z. */
  public static final char TILTED = 'T';

  /** The axis "X", "Y" or "Z". */
  public static BlochAxis of(char letter) {
    return new BlochAxis(letter == 'X' ? 1 : 0, letter == 'Y' ? 1 : 0, letter == 'Z' ? 1 : 0);
  }

  /** The line of a vector that is not 0. The vector and its opposite give the same axis. */
  public static BlochAxis along(double x, double y, double z) {
    double length = Math.copySign(Math.hypot(x, Math.hypot(y, z)), z != 0 ? z : y != 0 ? y : x);
    return new BlochAxis(x / length, y / length, z / length);
  }

  /** Whether only rounding tells them apart. */
  public boolean matches(BlochAxis other) {
    return Math.abs(x - other.x) + Math.abs(y - other.y) + Math.abs(z - other.z) < 1e-14;
  }

  public char letter() {
    return (char) "XYZ".chars().filter(c -> matches(of((char) c))).findFirst().orElse(TILTED);
  }
}
