package org.qfun.formats.qasm;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.jspecify.annotations.Nullable;
import org.qfun.algebra.support.Lazy;
import org.qfun.algebra.support.Limit;
import org.qfun.formats.io.SourceText;
import org.qfun.formats.qasm.grammar.QasmParser;
import org.qfun.formats.qasm.grammar.QasmParser.AliasContext;
import org.qfun.formats.qasm.grammar.QasmParser.ApplicationContext;
import org.qfun.formats.qasm.grammar.QasmParser.AssignmentContext;
import org.qfun.formats.qasm.grammar.QasmParser.CallContext;
import org.qfun.formats.qasm.grammar.QasmParser.ConstantContext;
import org.qfun.formats.qasm.grammar.QasmParser.DefinitionContext;
import org.qfun.formats.qasm.grammar.QasmParser.DelayContext;
import org.qfun.formats.qasm.grammar.QasmParser.IncludeContext;
import org.qfun.formats.qasm.grammar.QasmParser.MeasuredContext;
import org.qfun.formats.qasm.grammar.QasmParser.NamesContext;
import org.qfun.formats.qasm.grammar.QasmParser.OpaqueContext;
import org.qfun.formats.qasm.grammar.QasmParser.OperandContext;
import org.qfun.formats.qasm.grammar.QasmParser.RegisterContext;
import org.qfun.formats.qasm.grammar.QasmParser.SignatureContext;
import org.qfun.formats.qasm.grammar.QasmParser.StatementContext;
import org.qfun.formats.qasm.grammar.QasmParser.VersionContext;

/** Reads the statements of a program. */
final class ProgramReader {
  /**
   * Aliases, and the gates that Qiskit's qelib1.inc has beyond the standard ones. One on two qubits
   * holds a single such gate, so that it is counted and made noisy once.
   */
  private static final String LIBRARY =
      """
      gate CX a, b { cx a, b; }
      gate phase(t) a { p(t) a; }
      gate cphase(t) a, b { cp(t) a, b; }
      gate cu1(t) a, b { cp(t) a, b; }
      gate u0(t) a { }
      gate u(t, f, l) a { p(l) a; ry(t) a; p(f) a; }
      gate cu3(t, f, l) a, b { cu(t, f, l, 0) a, b; }
      gate sxdg a { h a; sdg a; h a; }
      gate csx a, b { h b; cp(pi / 2) a, b; h b; }
      gate rzz(t) a, b { rz(t) b; crz(-2 * t) a, b; }
      gate rxx(t) a, b { h a; rx(t) b; crx(-2 * t) a, b; h a; }
      gate rccx a, b, c { cz a, c; ccx a, b, c; cp(pi / 2) a, b; }
      gate c3x a, b, c, d { ctrl(3) @ x a, b, c, d; }
      gate c4x a, b, c, d, e { ctrl(4) @ x a, b, c, d, e; }
      gate c3sqrtx a, b, c, d { h d; ctrl(3) @ s a, b, c, d; h d; }
      gate rc3x a, b, c, d { ctrl(2) @ rz(-pi) a, b, d; ctrl(3) @ rx(-pi) a, b, c, d; }
      """;

  private static final Lazy<Map<String, Gate>> KNOWN =
      new Lazy<>(
          () ->
              new ProgramReader(new SourceText("library", LIBRARY), Gate.standard()).statements());

  /** An empty definition takes about as much memory as this many tokens of a body. */
  private static final int TOKENS_FOR_A_DEFINITION = 10;

  private final ProgramSyntax syntax;
  private final AngleArithmetic arithmetic;
  private final Registers registers;
  private final GateCalls uses;
  private final Inliner inliner;
  private boolean versioned;
  private boolean delays;
  private double size;
  private long definedTokens;

  private ProgramReader(SourceText source, Map<String, Gate> gates) {
    syntax = new ProgramSyntax(source);
    arithmetic = new AngleArithmetic(syntax);
    registers = new Registers(syntax, arithmetic);
    inliner = new Inliner(syntax);
    uses = new GateCalls(syntax, arithmetic, new HashMap<>(gates));
  }

  static Program read(SourceText source) {
    Limit.GATES.check((double) source.count(';'), "this preparation");
    return new ProgramReader(source, KNOWN.get()).program(source.name());
  }

  private Program program(String name) {
    statements();
    if (registers.qubits() == 0) {
      throw syntax.error(
          syntax.peek(), "the program declares no qubits", "add a line such as qubit[2] q;");
    }
    List<String> remarks = inliner.remarks();
    if (delays) {
      remarks.add("the delays are dropped");
    }
    Preparation whole = new Preparation(registers.qubits(), inliner.operations());
    return new Program(name, whole, inliner.used(), registers.arePhysical(), remarks);
  }

  private Map<String, Gate> statements() {
    while (syntax.peek().getType() != Token.EOF) {
      statement(syntax.parse(QasmParser::statement));
    }
    return uses.gates();
  }

  private void statement(StatementContext tree) {
    if (tree instanceof ApplicationContext line) {
      apply(uses.read(line.call(), registers::resolve));
    } else if (tree instanceof VersionContext line) {
      version(line);
    } else if (tree instanceof IncludeContext line) {
      include(line.STRING().getSymbol());
    } else if (tree instanceof RegisterContext line) {
      registers.declare(line);
      measure(line.measured());
    } else if (tree instanceof AssignmentContext line) {
      measure(line.measured());
    } else if (tree instanceof ConstantContext line) {
      arithmetic.define(line);
    } else if (tree instanceof AliasContext line) {
      registers.alias(line);
    } else if (tree instanceof DefinitionContext line) {
      define(line.signature());
    } else if (tree instanceof OpaqueContext line) {
      uses.gates().remove(line.signature().start.getText());
    } else if (tree instanceof DelayContext line) {
      line.operands().operand().forEach(registers::resolve);
      delays = true;
    }
  }

  private void version(VersionContext line) {
    String number = line.NUMBER().getText();
    if (line.start.getTokenIndex() > 0 || !number.matches("[23](\\.[0-9]+)?")) {
      throw syntax.error(line.start, "the version must be 2.0 or 3.0, and come first", null);
    }
    versioned = true;
    arithmetic.useVersionTwo(number.startsWith("2"));
  }

  private void include(Token file) {
    if (!file.getText().matches(".(qelib1|stdgates)\\.inc.")) {
      throw syntax.error(
          file,
          "only \"qelib1.inc\" and \"stdgates.inc\" can be included",
          "paste the gates' definitions into the program");
    }
    if (!versioned) {
      arithmetic.useVersionTwo(file.getText().contains("qelib1"));
    }
  }

  private void measure(@Nullable MeasuredContext value) {
    if (value != null) {
      if (!value.NAME().getText().equals("measure")) {
        throw syntax.unsupported(value.start, "an assignment");
      }
      apply(uses.measurement(value.NAME().getSymbol(), registers.resolve(value.operand())));
    }
  }

  private void define(SignatureContext signature) {
    Map<String, Integer> angles = positions(signature.angles);
    Map<String, Integer> wires = positions(signature.wires);
    arithmetic.enter(angles);
    List<Gate.Use> body = new ArrayList<>();
    definedTokens += TOKENS_FOR_A_DEFINITION;
    keep(signature);
    CallContext call;
    while ((call = syntax.parse(QasmParser::inBody).call()) != null) {
      keep(call);
      body.addAll(uses.read(call, operand -> List.of(wire(operand, wires))));
    }
    arithmetic.enter(Map.of());
    Gate gate = Gate.defined(signature.start.getText(), angles.size(), wires.size(), body);
    Limit.NESTING.check(
        gate.depth(), "the definition of the gate " + ProgramSyntax.quote(signature.start));
    uses.gates().put(gate.name(), gate);
  }

  /** A definition takes memory even if it is never used. The shortest gate has three tokens. */
  private void keep(ParserRuleContext part) {
    definedTokens += part.stop.getTokenIndex() - part.start.getTokenIndex() + 1;
    Limit.GATES.check(Math.floor(definedTokens / 3.0), "the text of these definitions");
  }

  private Map<String, Integer> positions(@Nullable NamesContext names) {
    Map<String, Integer> positions = new HashMap<>();
    for (TerminalNode name : names == null ? List.<TerminalNode>of() : names.NAME()) {
      if (positions.put(name.getText(), positions.size()) != null) {
        throw syntax.about(name.getSymbol(), "is named twice", null);
      }
    }
    return positions;
  }

  private int wire(OperandContext operand, Map<String, Integer> wires) {
    Integer position = wires.get(operand.start.getText());
    if (position == null || operand.index() != null) {
      throw syntax.about(operand.start, "is not one of this gate's qubits", null);
    }
    return position;
  }

  private void apply(List<Gate.Use> statement) {
    size += statement.stream().mapToDouble(Gate.Use::size).sum();
    Limit.GATES.check(Math.ceil(size), "this preparation");
    statement.forEach(inliner::add);
  }
}
