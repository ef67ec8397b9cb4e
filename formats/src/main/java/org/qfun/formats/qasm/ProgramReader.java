package org.qfun.formats.qasm;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntSupplier;
import org.qfun.algebra.support.Cancellation;
import org.qfun.algebra.support.Limit;
import org.qfun.formats.io.SourceText;
import org.qfun.formats.qasm.Tokens.Token;

/** Reads the statements of a program. */
final class ProgramReader {
  private static final int MOST_QUBITS = 10_000;

  /** The operand that stands for each qubit of the register in turn. */
  private static final int EACH = -1;

  /** Aliases, and the gates that Qiskit's qelib1.inc has beyond the standard ones. */
  private static final String LIBRARY =
      """
      gate CX a, b { cx a, b; }
      gate phase(t) a { p(t) a; }
      gate cphase(t) a, b { cp(t) a, b; }
      gate cu1(t) a, b { cp(t) a, b; }
      gate u0(t) a { }
      gate u(t, f, l) a { p(l) a; ry(t) a; p(f) a; }
      gate cu3(t, f, l) a, b { cp(l) a, b; cry(t) a, b; cp(f) a, b; }
      gate sxdg a { h a; sdg a; h a; }
      gate csx a, b { h b; cp(pi / 2) a, b; h b; }
      gate rzz(t) a, b { cx b, a; rz(t) a; cx b, a; }
      gate rxx(t) a, b { cx a, b; rx(t) a; cx a, b; }
      gate rccx a, b, c { cz a, c; ccx a, b, c; cp(pi / 2) a, b; }
      gate c3x a, b, c, d { ctrl(3) @ x a, b, c, d; }
      gate c4x a, b, c, d, e { ctrl(4) @ x a, b, c, d, e; }
      gate c3sqrtx a, b, c, d { h d; ctrl(3) @ s a, b, c, d; h d; }
      gate rc3x a, b, c, d { ctrl(2) @ rz(-pi) a, b, d; ctrl(3) @ rx(-pi) a, b, c, d; }
      """;

  private final Tokens tokens;
  private final Arithmetic arithmetic;
  private final Uses uses;
  private final List<Gate.Use> program = new ArrayList<>();
  private String register = "";
  private int qubits;
  private double size;

  ProgramReader(SourceText source, Map<String, Gate> gates) {
    tokens = new Tokens(source);
    arithmetic = new Arithmetic(tokens);
    uses = new Uses(tokens, arithmetic, new HashMap<>(gates));
  }

  /** The gates that a program may use without defining them. */
  static Map<String, Gate> library() {
    return Library.GATES;
  }

  private static final class Library {
    static final Map<String, Gate> GATES =
        Map.copyOf(
            new ProgramReader(new SourceText("library", LIBRARY), Gate.standard()).statements());
  }

  Preparation preparation() {
    statements();
    if (qubits == 0) {
      throw tokens.error(
          tokens.peek(), "the program declares no qubits", "add a line such as qubit[2] q;");
    }
    Inliner inliner = new Inliner(tokens);
    program.forEach(inliner::add);
    return new Preparation(qubits, inliner.operations());
  }

  private Map<String, Gate> statements() {
    boolean versioned = tokens.accept("OPENQASM");
    if (versioned) {
      if (!tokens.peek().text().matches("[23](\\.[0-9]+)?")) {
        throw tokens.expected("the version 2.0 or 3.0");
      }
      arithmetic.useVersionTwo(tokens.take().text().startsWith("2"));
      tokens.expect(";");
    }
    while (!tokens.at("")) {
      Cancellation.check();
      switch (tokens.peek().text()) {
        case "include" -> include(versioned);
        case "qreg", "qubit", "creg", "bit" -> register();
        case "const", "float", "int", "uint" -> constant();
        case "gate" -> definition();
        case "barrier" -> barrier(this::qubit);
        case ";" -> tokens.expect(";");
        default -> apply(uses.read(this::qubit));
      }
    }
    return uses.gates();
  }

  private void include(boolean versioned) {
    tokens.expect("include");
    Token file = tokens.take();
    if (!file.text().matches(".(qelib1|stdgates)\\.inc.")) {
      throw tokens.error(
          file,
          "only \"qelib1.inc\" and \"stdgates.inc\" can be included",
          "paste the gates' definitions into the program");
    }
    if (!versioned) {
      arithmetic.useVersionTwo(file.text().contains("qelib1"));
    }
    tokens.expect(";");
  }

  /** Classical registers are harmless, and tools write them unasked. */
  private void register() {
    Token kind = tokens.take();
    int before = length();
    Token name = tokens.name("the register's name");
    int length = Math.max(before, length());
    if (tokens.at("=")) {
      throw tokens.error(
          kind, "a measurement or an initial value is not supported in a preparation", null);
    }
    tokens.expect(";");
    if (kind.text().startsWith("q")) {
      if (qubits > 0) {
        throw tokens.error(
            kind, "a second register of qubits is not supported", "put all qubits in one register");
      }
      register = name.text();
      qubits = length;
    }
  }

  private int length() {
    if (!tokens.accept("[")) {
      return 1;
    }
    Token start = tokens.peek();
    int length = arithmetic.integer("a size");
    if (length < 1 || length > MOST_QUBITS) {
      throw tokens.error(start, "a size must be from 1 to " + MOST_QUBITS, null);
    }
    tokens.expect("]");
    return length;
  }

  private void constant() {
    tokens.accept("const");
    boolean integer = tokens.accept("int") || tokens.accept("uint");
    if (!integer && !tokens.accept("float")) {
      throw tokens.expected("the type float or int");
    }
    length();
    Token name = tokens.name("the constant's name");
    tokens.expect("=");
    arithmetic.define(
        name.text(),
        integer ? arithmetic.integer(name.toString()) : arithmetic.expression().at(),
        integer);
    tokens.expect(";");
  }

  private void definition() {
    tokens.expect("gate");
    Token name = tokens.name("the gate's name");
    Map<String, Integer> angles = positions(tokens.parenthesized(() -> tokens.name("a parameter")));
    Map<String, Integer> wires = positions(tokens.list(() -> tokens.name("a qubit's name")));
    tokens.expect("{");
    arithmetic.enter(angles);
    List<Gate.Use> body = new ArrayList<>();
    while (!tokens.accept("}")) {
      if (tokens.at("barrier")) {
        barrier(() -> wire(wires));
      } else {
        body.add(uses.read(() -> wire(wires)));
      }
    }
    arithmetic.enter(Map.of());
    Gate gate = Gate.defined(name.text(), angles.size(), wires.size(), body);
    Limit.NESTING.check(gate.depth(), "the definition of the gate " + name);
    uses.gates().put(name.text(), gate);
  }

  private Map<String, Integer> positions(List<Token> names) {
    Map<String, Integer> positions = new HashMap<>();
    for (Token name : names) {
      if (positions.put(name.text(), positions.size()) != null) {
        throw tokens.error(name, name + " is named twice", null);
      }
    }
    return positions;
  }

  private int wire(Map<String, Integer> wires) {
    Token name = tokens.name("a qubit");
    Integer position = wires.get(name.text());
    if (position == null) {
      throw tokens.error(name, name + " is not one of this gate's qubits", null);
    }
    return position;
  }

  private int qubit() {
    if (tokens.at("$")) {
      throw tokens.error(
          tokens.peek(),
          "physical qubits are not supported",
          "export the circuit before it is laid out on a device");
    }
    Token name = tokens.name("a qubit");
    if (!name.text().equals(register)) {
      throw tokens.error(name, name + " is not a register of qubits", null);
    }
    if (!tokens.accept("[")) {
      return EACH;
    }
    int index = arithmetic.integer("an index");
    tokens.expect("]");
    if (index < -qubits || index >= qubits) {
      throw tokens.error(
          name, name + " has no qubit " + index + ": its last is " + (qubits - 1), null);
    }
    return Math.floorMod(index, qubits);
  }

  private void barrier(IntSupplier operand) {
    tokens.expect("barrier");
    if (!tokens.at(";")) {
      tokens.list(operand::getAsInt);
    }
    tokens.expect(";");
  }

  private void apply(Gate.Use use) {
    boolean each = use.qubits().contains(EACH);
    if (each && use.qubits().size() > 1) {
      throw tokens.error(
          use.place(),
          use.place() + " is given the same qubit twice",
          "a register stands for each of its qubits");
    }
    size += use.size() * (each ? qubits : 1);
    Limit.GATES.check(Math.ceil(size), "this preparation");
    for (int q = 0; q < (each ? qubits : 1); q++) {
      program.add(each ? use.on(q) : use);
    }
  }
}
