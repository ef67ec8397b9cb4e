package org.qfun.formats.qasm;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Writes an operation with the gates of the original qelib1.inc. Several controls need no further
 * qubit, and a number of gates that is cubic in theirs.
 */
final class Decomposition {
  private static final Set<String> PLAIN =
      Set.of("id", "x", "y", "z", "h", "s", "sdg", "t", "tdg", "rx", "ry", "rz", "u1", "u2", "u3");
  private static final Set<String> PAULIS = Set.of("x", "y", "z");
  private static final Set<String> PHASES = Set.of("id", "z", "s", "sdg", "t", "tdg", "p", "u1");

  /** The usual circuit for ccx on the qubits 0, 1 and 2, as qelib1.inc has it. */
  private static final List<String> TOFFOLI =
      List.of(
          "h 2", "cx 12", "tdg 2", "cx 02", "t 2", "cx 12", "tdg 2", "cx 02", "t 1", "t 2", "h 2",
          "cx 01", "t 0", "tdg 1", "cx 01");

  private final List<AppliedGate> parts = new ArrayList<>();

  private Decomposition() {}

  static List<AppliedGate> of(AppliedGate operation) {
    Decomposition result = new Decomposition();
    result.flipNegativeControls(operation);
    result.controlled(operation);
    result.flipNegativeControls(operation);
    return result.parts;
  }

  /** The same with each ccx written out too. */
  static List<AppliedGate> inPairs(AppliedGate operation) {
    Decomposition result = new Decomposition();
    for (AppliedGate part : of(operation)) {
      if (part.qubits().size() < 3) {
        result.parts.add(part);
        continue;
      }
      for (String line : TOFFOLI) {
        String[] words = line.split(" ", -1);
        result.add(words[0], words[1].chars().mapToObj(c -> part.qubits().get(c - '0')).toList());
      }
    }
    return result.parts;
  }

  private void flipNegativeControls(AppliedGate operation) {
    for (int i = 0; i < operation.controls().size(); i++) {
      if (!operation.controls().get(i)) {
        add("x", List.of(operation.qubits().get(i)));
      }
    }
  }

  private void controlled(AppliedGate operation) {
    String base = Rotation.base(operation);
    List<Integer> qubits = operation.qubits();
    int count = qubits.size();
    if (base.equals("swap")) {
      List<Integer> back = List.of(qubits.get(count - 1), qubits.get(count - 2));
      add("cx", back);
      flip(qubits);
      add("cx", back);
      return;
    }
    Rotation r = Rotation.of(operation);
    if (base.equals("x")) {
      flip(qubits);
    } else if (count == 1 && PLAIN.contains(base) && !operation.inverse()) {
      add(base, qubits, operation.angles().toArray(Double[]::new));
    } else if (count == 2 && PAULIS.contains(base)) {
      add("c" + base, qubits);
    } else if (PHASES.contains(base)) {
      phase(r.phi() + r.lambda(), qubits);
    } else if (count == 1) {
      add("u3", qubits, r.theta(), r.phi(), r.lambda());
    } else {
      // Three rotations whose product is 1, but with flips between them is the gate.
      // This serves for one control too, since versions of qelib1.inc differ on cu3.
      List<Integer> target = qubits.subList(count - 1, count);
      add("u1", target, (r.lambda() - r.phi()) / 2);
      flip(qubits);
      add("u3", target, -r.theta() / 2, 0.0, -(r.phi() + r.lambda()) / 2);
      flip(qubits);
      add("u3", target, r.theta() / 2, r.phi(), 0.0);
      phase(r.phase() + (r.phi() + r.lambda()) / 2, qubits.subList(0, count - 1));
    }
  }

  /** Flips the last qubit where all the others are 1. */
  private void flip(List<Integer> qubits) {
    if (qubits.size() <= 3) {
      add("c".repeat(qubits.size() - 1) + "x", qubits);
      return;
    }
    List<Integer> target = List.of(qubits.get(qubits.size() - 1));
    add("h", target);
    phase(Math.PI, qubits);
    add("h", target);
  }

  /** The same with a spare qubit, which may be in any state and is left in it. */
  private void flip(List<Integer> qubits, int spare) {
    int count = qubits.size();
    if (count <= 3) {
      flip(qubits);
      return;
    }
    List<Integer> first = qubits.subList(0, count / 2);
    List<Integer> rest = qubits.subList(count / 2, count);
    for (int twice = 0; twice < 2; twice++) {
      flip(joined(first, List.of(spare)), rest.get(0));
      flip(joined(List.of(spare), rest), first.get(0));
    }
  }

  /** A phase where all the qubits are 1. */
  private void phase(double angle, List<Integer> qubits) {
    int count = qubits.size();
    if (count <= 2) {
      add(count == 1 ? "u1" : "cu1", qubits, angle);
      return;
    }
    int last = qubits.get(count - 1);
    for (int sign = 1; sign >= -1; sign -= 2) {
      add("cu1", qubits.subList(count - 2, count), sign * angle / 2);
      flip(qubits.subList(0, count - 1), last);
    }
    phase(angle / 2, joined(qubits.subList(0, count - 2), List.of(last)));
  }

  private static List<Integer> joined(List<Integer> first, List<Integer> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  private void add(String gate, List<Integer> qubits, Double... angles) {
    parts.add(new AppliedGate(gate, List.of(angles), List.of(), false, List.copyOf(qubits)));
  }
}
