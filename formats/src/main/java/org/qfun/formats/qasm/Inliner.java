package org.qfun.formats.qasm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.antlr.v4.runtime.Token;
import org.qfun.algebra.support.Cancellation;
import org.qfun.algebra.support.Limit;

/** Replaces defined gates by their bodies, down to standard gates. */
final class Inliner {
  private final ProgramSyntax syntax;
  private final List<AppliedGate> operations = new ArrayList<>();
  private final BitSet touched = new BitSet();
  private final BitSet measured = new BitSet();
  private boolean resets;
  private long operands;

  /** What the enclosing gates pass down. The first of {@code held} is the first control's qubit. */
  private record Enclosing(
      double[] angles,
      IntUnaryOperator wire,
      List<Boolean> controls,
      List<Integer> held,
      boolean inverse) {}

  Inliner(ProgramSyntax syntax) {
    this.syntax = syntax;
  }

  List<AppliedGate> operations() {
    return operations;
  }

  /** The qubits that a gate acts on or that are measured, ascending. */
  List<Integer> used() {
    return IntStream.concat(touched.stream(), measured.stream())
        .distinct()
        .sorted()
        .boxed()
        .toList();
  }

  List<String> remarks() {
    List<String> remarks = new ArrayList<>();
    if (resets) {
      remarks.add("the leading resets are dropped");
    }
    if (!measured.isEmpty()) {
      remarks.add("the final measurements are dropped");
    }
    if (operations.stream().anyMatch(Rotation::dependsOnConvention)) {
      remarks.add(
          "under ctrl @, the gates U, u2 and u3 have the phases of the OpenQASM 3 specification;"
              + " for Qiskit's, write u");
    }
    return remarks;
  }

  /** Adds a statement of the program itself. */
  void add(Gate.Use use) {
    add(use, new Enclosing(new double[0], q -> q, List.of(), List.of(), false), use.place());
  }

  private void add(Gate.Use use, Enclosing outer, Token statement) {
    Cancellation.check();
    double[] angles =
        use.angles().stream().mapToDouble(angle -> angle.at(outer.angles())).toArray();
    if (use.gate().body().isEmpty() && !Arrays.stream(angles).allMatch(Double::isFinite)) {
      throw syntax.error(
          statement,
          "an angle of " + ProgramSyntax.quote(use.place()) + " is not a finite real number",
          null);
    }
    List<Integer> qubits = use.qubits().stream().map(outer.wire()::applyAsInt).toList();
    int controls = use.controls().size();
    Enclosing inner =
        new Enclosing(
            angles,
            q -> qubits.get(controls + q),
            joined(outer.controls(), use.controls()),
            joined(outer.held(), qubits.subList(0, controls)),
            outer.inverse() != (use.power() < 0));
    if (inner.controls().size() > GateCalls.MOST_CONTROLS) {
      throw syntax.error(
          statement, "a gate can have " + GateCalls.MOST_CONTROLS + " controls at most", null);
    }
    if (use.gate().equals(Gate.RESET) || use.gate().equals(Gate.MEASURE)) {
      drop(use, inner, statement);
      return;
    }
    if (use.gate().body().isEmpty()) {
      joined(outer.held(), qubits).forEach(qubit -> touch(qubit, statement));
    }
    for (int repeat = 0; repeat < Math.abs(use.power()); repeat++) {
      List<Gate.Use> body = use.gate().body().orElse(List.of());
      for (int i = 0; i < body.size(); i++) {
        add(body.get(inner.inverse() ? body.size() - 1 - i : i), inner, statement);
      }
      if (use.gate().qubits() == 0) {
        addPhase(inner);
      } else if (use.gate().body().isEmpty()) {
        emit(use.gate().name(), inner, inner.controls(), joined(outer.held(), qubits));
      }
    }
  }

  private void touch(int qubit, Token statement) {
    if (measured.get(qubit)) {
      throw syntax.about(
          statement,
          "acts on a qubit after its measurement",
          "a preparation may measure only at the end; save the circuit without measurements");
    }
    touched.set(qubit);
  }

  private void drop(Gate.Use use, Enclosing frame, Token statement) {
    if (frame.inverse() || !frame.controls().isEmpty() || use.power() != 1) {
      throw syntax.error(statement, "a reset or a measurement cannot have a modifier", null);
    }
    int qubit = frame.wire().applyAsInt(0);
    if (use.gate().equals(Gate.MEASURE)) {
      measured.set(qubit);
    } else if (touched.get(qubit)) {
      throw syntax.about(
          statement,
          "resets a qubit after a gate on it",
          "a preparation may reset only at the start; use a new qubit, and leave the old one out of"
              + " system");
    } else {
      resets = true;
    }
  }

  /** A global phase does nothing, unless it has controls: it is then a phase gate on the last. */
  private void addPhase(Enclosing frame) {
    int last = frame.controls().size() - 1;
    if (last < 0) {
      return;
    }
    List<AppliedGate> flip =
        frame.controls().get(last)
            ? List.of()
            : List.of(
                new AppliedGate("x", List.of(), List.of(), false, List.of(frame.held().get(last))));
    operations.addAll(flip);
    emit("p", frame, frame.controls().subList(0, last), frame.held());
    operations.addAll(flip);
  }

  private void emit(String gate, Enclosing frame, List<Boolean> controls, List<Integer> qubits) {
    // A gate with many controls takes the memory of several.
    operands += qubits.size();
    Limit.GATES.check(Math.floor(operands / 3.0), "this preparation");
    List<Double> angles = List.copyOf(Arrays.stream(frame.angles()).boxed().toList());
    operations.add(
        new AppliedGate(gate, angles, List.copyOf(controls), frame.inverse(), List.copyOf(qubits)));
  }

  private static <T> List<T> joined(List<T> first, List<T> second) {
    return first.isEmpty() ? second : Stream.concat(first.stream(), second.stream()).toList();
  }
}
