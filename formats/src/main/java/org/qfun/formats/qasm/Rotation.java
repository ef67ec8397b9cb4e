package org.qfun.formats.qasm;

import static java.lang.Math.PI;

import java.util.List;

/** A gate on one qubit: e^(i phase) times Qiskit's U(theta, phi, lambda). */
record Rotation(double theta, double phi, double lambda, double phase) {
  static final Rotation X = new Rotation(PI, 0, PI, 0);

  /** The gate without the controls that its name holds: x for ccx, and swap for cswap. */
  static String base(AppliedGate operation) {
    String gate = operation.gate();
    return gate.substring(gate.lastIndexOf('c') + 1);
  }

  /** What an operation other than a swap does to its last qubit, where its controls let it. */
  static Rotation of(AppliedGate operation) {
    List<Double> a = operation.angles();
    Rotation r =
        switch (base(operation)) {
          case "id" -> shift(0);
          case "x" -> X;
          case "y" -> new Rotation(PI, PI / 2, PI / 2, 0);
          case "z" -> shift(PI);
          case "h" -> new Rotation(PI / 2, 0, PI, 0);
          case "s" -> shift(PI / 2);
          case "sdg" -> shift(-PI / 2);
          case "t" -> shift(PI / 4);
          case "tdg" -> shift(-PI / 4);
          case "sx" -> new Rotation(PI / 2, -PI / 2, PI / 2, PI / 4);
          case "p", "u1" -> shift(small(a, 0));
          case "rx" -> new Rotation(small(a, 0), -PI / 2, PI / 2, 0);
          case "ry" -> new Rotation(small(a, 0), 0, 0, 0);
          case "rz" -> new Rotation(0, 0, small(a, 0), -small(a, 0) / 2);
          case "u2" -> new Rotation(PI / 2, small(a, 0), small(a, 1), 0);
          case "U", "u3" -> new Rotation(small(a, 0), small(a, 1), small(a, 2), 0);
          case "u" -> new Rotation(small(a, 0), small(a, 1), small(a, 2), small(a, 3));
          default -> throw new IllegalArgumentException(operation.gate());
        };
    if (dependsOnConvention(operation)) {
      double phase = operation.gate().equals("U") ? r.theta / 2 : -(r.phi + r.lambda) / 2;
      r = new Rotation(r.theta, r.phi, r.lambda, phase);
    }
    return operation.inverse() ? new Rotation(-r.theta, -r.lambda, -r.phi, -r.phase) : r;
  }

  /** OpenQASM 3 gives these gates other global phases than Qiskit does, which a control shows. */
  static boolean dependsOnConvention(AppliedGate operation) {
    return !operation.controls().isEmpty() && List.of("U", "u2", "u3").contains(operation.gate());
  }

  private static Rotation shift(double angle) {
    return new Rotation(0, 0, angle, 0);
  }

  /** Modulo 4π if it is large, so that a sum of angles neither overflows nor loses a term. */
  private static double small(List<Double> angles, int index) {
    double x = angles.get(index);
    return Math.abs(x) < 100
        ? x
        : 2 * StrictMath.atan2(StrictMath.sin(x / 2), StrictMath.cos(x / 2));
  }

  Rotation conjugate() {
    return new Rotation(theta, -phi, -lambda, -phase);
  }

  /** The real and imaginary part of each entry, row by row. */
  double[] entries() {
    double cos = cos(theta / 2);
    double sin = sin(theta / 2);
    double[] sizes = {cos, -sin, sin, cos};
    double[] turns = {0, lambda, phi, phi + lambda};
    double[] parts = new double[8];
    for (int i = 0; i < 4; i++) {
      parts[2 * i] = sizes[i] * cos(turns[i] + phase);
      parts[2 * i + 1] = sizes[i] * sin(turns[i] + phase);
    }
    return parts;
  }

  /** The float nearest to π stands for π, so that x and z leave no dust in a state. */
  private static double sin(double x) {
    return Math.abs(x) == PI || Math.abs(x) == 2 * PI ? 0 : StrictMath.sin(x);
  }

  private static double cos(double x) {
    return Math.abs(x) == PI / 2 ? 0 : StrictMath.cos(x);
  }
}
