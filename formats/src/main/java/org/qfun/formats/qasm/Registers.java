package org.qfun.formats.qasm;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.antlr.v4.runtime.Token;
import org.qfun.algebra.support.Limit;
import org.qfun.formats.qasm.grammar.QasmParser.AliasContext;
import org.qfun.formats.qasm.grammar.QasmParser.ExpressionContext;
import org.qfun.formats.qasm.grammar.QasmParser.IndexContext;
import org.qfun.formats.qasm.grammar.QasmParser.OperandContext;
import org.qfun.formats.qasm.grammar.QasmParser.RangeContext;
import org.qfun.formats.qasm.grammar.QasmParser.RegisterContext;
import org.qfun.formats.qasm.grammar.QasmParser.SizeContext;

/** Numbers the qubits: those of registers in the order of declaration, and $n as n. */
final class Registers {
  private static final int MOST_QUBITS = 10_000;

  private final ProgramSyntax syntax;
  private final AngleArithmetic arithmetic;
  private final Map<String, List<Integer>> named = new HashMap<>();
  private int qubits;
  private boolean physical;
  private double listed;

  Registers(ProgramSyntax syntax, AngleArithmetic arithmetic) {
    this.syntax = syntax;
    this.arithmetic = arithmetic;
  }

  int qubits() {
    return qubits;
  }

  boolean arePhysical() {
    return physical;
  }

  /** Classical registers are harmless, and tools write them unasked. */
  void declare(RegisterContext line) {
    int length = 1;
    for (SizeContext size : line.size()) {
      int given = arithmetic.integer(size.expression(), "a size");
      if (given < 1 || given > MOST_QUBITS) {
        throw syntax.error(
            size.expression().start, "a size must be from 1 to " + MOST_QUBITS, null);
      }
      length = Math.max(length, given);
    }
    if (line.start.getText().startsWith("q")) {
      name(line.NAME().getSymbol(), IntStream.range(qubits, qubits + length).boxed().toList());
      grow(line.start, qubits + length, false);
    }
  }

  void alias(AliasContext line) {
    List<Integer> joined = new ArrayList<>();
    line.operand().forEach(part -> joined.addAll(counted(resolve(part))));
    if (Set.copyOf(joined).size() < joined.size()) {
      throw syntax.about(line.NAME().getSymbol(), "holds the same qubit twice", null);
    }
    name(line.NAME().getSymbol(), joined);
  }

  List<Integer> resolve(OperandContext operand) {
    Token name = operand.start;
    if (operand.PHYSICAL() != null) {
      int number = (int) Math.min(MOST_QUBITS, Double.parseDouble(name.getText().substring(1)));
      grow(name, number + 1, true);
      return List.of(number);
    }
    List<Integer> register = named.get(name.getText());
    if (register == null) {
      throw syntax.about(name, "is not a register of qubits", null);
    }
    return operand.index() == null
        ? register
        : positions(name, operand.index(), register.size()).mapToObj(register::get).toList();
  }

  /** A range a:b or a:step:b includes both ends. */
  private IntStream positions(Token name, IndexContext index, int size) {
    RangeContext range = index.range();
    if (range == null) {
      return (index.list() == null ? List.of(index.first) : counted(index.list().expression()))
          .stream().mapToInt(item -> position(name, item, size));
    }
    boolean stepped = range.third != null && range.second != null;
    int step = stepped ? arithmetic.integer(range.second, "a step") : 1;
    ExpressionContext end = range.third == null ? range.second : range.third;
    int first = index.first != null ? position(name, index.first, size) : step < 0 ? size - 1 : 0;
    int last = end != null ? position(name, end, size) : size - 1;
    if (step == 0 || (long) (last - first) * step < 0) {
      throw syntax.error(index.start, "this range holds no qubit", null);
    }
    int count = (last - first) / step + 1;
    charge(count);
    return IntStream.range(0, count).map(i -> first + i * step);
  }

  private int position(Token name, ExpressionContext tree, int size) {
    int index = arithmetic.integer(tree, "an index");
    if (index < -size || index >= size) {
      throw syntax.about(name, "has no qubit " + index + ": its last is " + (size - 1), null);
    }
    return Math.floorMod(index, size);
  }

  private <T> List<T> counted(List<T> part) {
    charge(part.size());
    return part;
  }

  /** A short slice or alias can list many qubits, and no gate need follow. */
  private void charge(int count) {
    listed += count / 4.0;
    Limit.GATES.check(listed, "this preparation");
  }

  private void name(Token name, List<Integer> register) {
    if (named.put(name.getText(), register) != null) {
      throw syntax.about(name, "is declared twice", null);
    }
  }

  private void grow(Token place, int count, boolean byNumber) {
    if (qubits > 0 && physical != byNumber) {
      throw syntax.error(place, "physical qubits and registers cannot be mixed", null);
    }
    if (count > MOST_QUBITS) {
      throw syntax.error(place, "a program can have " + MOST_QUBITS + " qubits at most", null);
    }
    physical = byNumber;
    qubits = Math.max(qubits, count);
  }
}
