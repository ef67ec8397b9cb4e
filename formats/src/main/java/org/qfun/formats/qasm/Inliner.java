package org.qfun.formats.qasm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.qfun.algebra.support.Cancellation;

/** Replaces defined gates by their bodies, down to standard gates. */
final class Inliner {
  private final Tokens tokens;
  private final List<Operation> operations = new ArrayList<>();

  /** What the enclosing gates pass down. The first of {@code held} is the first control's qubit. */
  private record Frame(
      double[] angles,
      IntUnaryOperator wire,
      List<Boolean> controls,
      List<Integer> held,
      boolean inverse) {}

  Inliner(Tokens tokens) {
    this.tokens = tokens;
  }

  List<Operation> operations() {
    return operations;
  }

  /** Adds a statement of the program itself. */
  void add(Gate.Use use) {
    add(use, new Frame(new double[0], q -> q, List.of(), List.of(), false), use.place());
  }

  private void add(Gate.Use use, Frame outer, Tokens.Token statement) {
    Cancellation.check();
    double[] angles =
        use.angles().stream().mapToDouble(angle -> angle.at(outer.angles())).toArray();
    if (!Arrays.stream(angles).allMatch(Double::isFinite)) {
      throw tokens.error(statement, "an angle of " + use.place() + " is not a finite number", null);
    }
    List<Integer> qubits = use.qubits().stream().map(outer.wire()::applyAsInt).toList();
    int controls = use.controls().size();
    Frame inner =
        new Frame(
            angles,
            q -> qubits.get(controls + q),
            joined(outer.controls(), use.controls()),
            joined(outer.held(), qubits.subList(0, controls)),
            outer.inverse() != (use.power() < 0));
    if (inner.controls().size() > Uses.MOST_CONTROLS) {
      throw tokens.error(
          statement, "a gate can have " + Uses.MOST_CONTROLS + " controls at most", null);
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

  /** A global phase does nothing, unless it has controls: it is then a phase gate on the last. */
  private void addPhase(Frame frame) {
    int last = frame.controls().size() - 1;
    if (last < 0) {
      return;
    }
    List<Operation> flip =
        frame.controls().get(last)
            ? List.of()
            : List.of(
                new Operation("x", List.of(), List.of(), false, List.of(frame.held().get(last))));
    operations.addAll(flip);
    emit("p", frame, frame.controls().subList(0, last), frame.held());
    operations.addAll(flip);
  }

  private void emit(String gate, Frame frame, List<Boolean> controls, List<Integer> qubits) {
    List<Double> angles = List.copyOf(Arrays.stream(frame.angles()).boxed().toList());
    operations.add(
        new Operation(gate, angles, List.copyOf(controls), frame.inverse(), List.copyOf(qubits)));
  }

  private static <T> List<T> joined(List<T> first, List<T> second) {
    return first.isEmpty() ? second : Stream.concat(first.stream(), second.stream()).toList();
  }
}
