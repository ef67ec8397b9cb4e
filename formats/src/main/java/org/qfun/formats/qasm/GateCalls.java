package org.qfun.formats.qasm;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.antlr.v4.runtime.Token;
import org.qfun.algebra.support.Limit;
import org.qfun.formats.io.Plural;
import org.qfun.formats.qasm.grammar.QasmParser.CallContext;
import org.qfun.formats.qasm.grammar.QasmParser.ExpressionContext;
import org.qfun.formats.qasm.grammar.QasmParser.HeadContext;
import org.qfun.formats.qasm.grammar.QasmParser.OperandContext;

/** Reads the statements that apply a gate. */
record GateCalls(ProgramSyntax syntax, AngleArithmetic arithmetic, Map<String, Gate> gates) {
  static final int MOST_CONTROLS = 32;

  private static final Set<String> MODIFIERS = Set.of("ctrl", "negctrl", "inv", "pow");

  /** One use for each qubit of the operands that are registers, and none for a barrier. */
  List<Gate.Use> read(CallContext call, Function<OperandContext, List<Integer>> resolve) {
    List<HeadContext> heads = call.head();
    HeadContext last = heads.get(heads.size() - 1);
    Token name = last.start;
    List<List<Integer>> operands = call.operands().operand().stream().map(resolve).toList();
    if (call.operand() != null && !name.getText().equals("measure")) {
      throw syntax.about(name, "gives no bit, so '->' cannot follow it", null);
    }
    if (heads.size() == 1 && name.getText().equals("barrier")) {
      return List.of();
    }
    List<Boolean> controls = new ArrayList<>();
    double power = 1;
    for (HeadContext head : heads.subList(0, heads.size() - 1)) {
      power = Math.max(-1e9, Math.min(1e9, power * modifier(head, controls)));
    }
    Gate gate = gate(name);
    List<AngleArithmetic.Expression> angles =
        AngleArithmetic.items(last.arguments()).stream().map(arithmetic::visit).toList();
    int wanted = gate.qubits() + controls.size();
    checkCount(name, "angle", gate.angles(), angles.size());
    // gphase may name qubits past its controls, to no effect.
    if (gate.qubits() > 0 || operands.size() < wanted) {
      checkCount(name, "qubit", wanted, operands.size());
    }
    int tokens = call.stop.getTokenIndex() - call.start.getTokenIndex() + 1;
    return broadcast(
        new Gate.Use(name, gate, controls, (int) power, angles, List.of(), tokens),
        operands.subList(0, wanted));
  }

  List<Gate.Use> measurement(Token place, List<Integer> qubits) {
    return broadcast(
        new Gate.Use(place, Gate.MEASURE, List.of(), 1, List.of(), List.of(), 0), List.of(qubits));
  }

  private List<Gate.Use> broadcast(Gate.Use use, List<List<Integer>> operands) {
    int length = operands.stream().mapToInt(List::size).max().orElse(1);
    if (operands.stream().anyMatch(operand -> operand.size() != 1 && operand.size() != length)) {
      throw syntax.about(use.place(), "is given registers of different sizes", null);
    }
    if (length > 1) {
      Limit.GATES.check(Math.floor(length * use.size()), "this preparation");
    }
    List<Gate.Use> uses = new ArrayList<>();
    for (int i = 0; i < length; i++) {
      int turn = i;
      List<Integer> qubits = operands.stream().map(all -> all.get(turn % all.size())).toList();
      if (Set.copyOf(qubits).size() < qubits.size()) {
        throw syntax.about(
            use.place(),
            "is given the same qubit twice",
            length > 1 ? "a register stands for each of its qubits" : null);
      }
      uses.add(use.on(qubits));
    }
    return uses;
  }

  /** Returns the power to which the modifier raises the gate. */
  private int modifier(HeadContext head, List<Boolean> controls) {
    String word = head.start.getText();
    List<ExpressionContext> given = AngleArithmetic.items(head.arguments());
    if (!MODIFIERS.contains(word) || given.size() > (word.equals("inv") ? 0 : 1)) {
      throw syntax.error(head.start, "a modifier is inv, pow(n), ctrl(n) or negctrl(n)", null);
    }
    int number =
        given.isEmpty() ? 1 : arithmetic.integer(given.get(0), "the argument of '" + word + "'");
    if (!word.endsWith("ctrl")) {
      return word.equals("inv") ? -1 : number;
    }
    if (number < 1 || controls.size() + number > MOST_CONTROLS) {
      throw syntax.error(
          head.start, "a gate can have from 1 to " + MOST_CONTROLS + " controls", null);
    }
    controls.addAll(Collections.nCopies(number, word.equals("ctrl")));
    return 1;
  }

  private void checkCount(Token name, String noun, int wanted, int given) {
    if (wanted != given) {

      throw syntax.about(
          name, "takes " + Plural.of(wanted, noun) + ", but it is given " + given, null);
    }
  }

  private Gate gate(Token name) {
    Gate gate = gates.get(name.getText());
    if (gate == null) {
      String lower = name.getText().toLowerCase(Locale.ROOT);
      throw syntax.error(
          name,
          "there is no gate " + ProgramSyntax.quote(name),
          gates.containsKey(lower)
              ? "write it as " + lower
              : "define it with 'gate' before it is used");
    }
    return gate;
  }
}
