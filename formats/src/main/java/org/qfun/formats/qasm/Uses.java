package org.qfun.formats.qasm;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntSupplier;
import org.qfun.algebra.support.QfunException;
import org.qfun.formats.qasm.Tokens.Token;

/** Reads the statements that apply a gate. */
record Uses(Tokens tokens, Arithmetic arithmetic, Map<String, Gate> gates) {
  static final int MOST_CONTROLS = 32;

  private static final Set<String> MODIFIERS = Set.of("ctrl", "negctrl", "inv", "pow");

  private static final Set<String> KEYWORDS =
      Set.of(
          "measure",
          "reset",
          "if",
          "else",
          "for",
          "while",
          "switch",
          "def",
          "defcal",
          "cal",
          "defcalgrammar",
          "extern",
          "box",
          "let",
          "delay",
          "opaque",
          "input",
          "output",
          "pragma",
          "bool",
          "angle",
          "complex",
          "array",
          "duration",
          "stretch",
          "return",
          "end");

  /** Reads up to the semicolon. {@code operand} reads one qubit and gives its number. */
  Gate.Use read(IntSupplier operand) {
    int start = tokens.taken();
    List<Boolean> controls = new ArrayList<>();
    double power = 1;
    while (MODIFIERS.contains(tokens.peek().text())) {
      power = Math.max(-1e9, Math.min(1e9, power * modifier(controls)));
    }
    Token name = tokens.name("a gate");
    Gate gate = gates.get(name.text());
    if (gate == null) {
      throw unknown(name);
    }
    List<Arithmetic.Expression> angles = tokens.parenthesized(arithmetic::expression);
    List<Integer> qubits = tokens.at(";") ? List.of() : tokens.list(operand::getAsInt);
    tokens.expect(";");
    checkCount(name, "angle", gate.angles(), angles.size());
    checkCount(name, "qubit", gate.qubits() + controls.size(), qubits.size());
    if (new HashSet<>(qubits).size() < qubits.size()) {
      throw tokens.error(name, name + " is given the same qubit twice", null);
    }
    return new Gate.Use(name, gate, controls, (int) power, angles, qubits, tokens.taken() - start);
  }

  /** Reads one modifier, and returns the power to which it raises the gate. */
  private int modifier(List<Boolean> controls) {
    Token word = tokens.take();
    int number = 1;
    if (!word.text().equals("inv") && tokens.accept("(")) {
      number = arithmetic.integer("the argument of " + word);
      tokens.expect(")");
    }
    tokens.expect("@");
    if (!word.text().endsWith("ctrl")) {
      return word.text().equals("inv") ? -1 : number;
    }
    if (number < 1 || controls.size() + number > MOST_CONTROLS) {
      throw tokens.error(word, "a gate can have from 1 to " + MOST_CONTROLS + " controls", null);
    }
    controls.addAll(Collections.nCopies(number, word.text().equals("ctrl")));
    return 1;
  }

  private void checkCount(Token name, String noun, int wanted, int given) {
    if (wanted != given) {
      String count = wanted + " " + noun + (wanted == 1 ? "" : "s");
      throw tokens.error(name, name + " takes " + count + ", but it is given " + given, null);
    }
  }

  private QfunException unknown(Token name) {
    if (KEYWORDS.contains(name.text()) || tokens.at("=") || tokens.at("[")) {
      return tokens.error(
          name,
          (KEYWORDS.contains(name.text()) ? name : "an assignment or a measurement")
              + " is not supported in a preparation",
          "it may hold only gates; qfun adds the resets and measurements itself");
    }
    String lower = name.text().toLowerCase(Locale.ROOT);
    return tokens.error(
        name,
        "there is no gate " + name,
        gates.containsKey(lower)
            ? "write it as " + lower
            : "define it with 'gate' before it is used");
  }
}
