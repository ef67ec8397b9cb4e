package org.qfun.experiment.device;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.qfun.algebra.support.Cancellation;
import org.qfun.algebra.support.QfunException;
import org.qfun.formats.qasm.AppliedGate;

/** A version of OpenQASM, in which circuits are written. */
public enum Qasm {
  /** With the gates of the original qelib1.inc alone, which every reader knows. */
  TWO,
  THREE;

  public static Qasm version(int number) {
    if (number != 2 && number != 3) {
      throw new QfunException("the version of OpenQASM must be 2 or 3");
    }
    return number == 2 ? TWO : THREE;
  }

  /** An operation as gates that this version has. */
  List<AppliedGate> gates(AppliedGate operation) {
    return this == TWO ? operation.inVersionTwo() : List.of(operation);
  }

  /** The circuit must hold such {@link #gates} alone. */
  String text(Circuit circuit) {
    List<String> lines = new ArrayList<>();
    lines.add(this == TWO ? "OPENQASM 2.0;" : "OPENQASM 3.0;");
    lines.add(this == TWO ? "include \"qelib1.inc\";\n" : "include \"stdgates.inc\";\n");
    circuit.comments().forEach(comment -> lines.add("// " + comment));
    NavigableMap<Integer, Circuit.Register> registers = new TreeMap<>();
    for (Circuit.Register register : circuit.registers()) {
      String size = index(register, register.size());
      lines.add(
          (this == TWO ? "qreg " + register.name() + size : "qubit" + size + " " + register.name())
              + ";");
      registers.put(register.first(), register);
    }
    lines.add((this == TWO ? "creg c[%s];" : "bit[%s] c;").formatted(circuit.bits()));
    IntFunction<String> name =
        qubit -> {
          Circuit.Register register = registers.floorEntry(qubit).getValue();
          return register.name() + index(register, qubit - register.first());
        };
    for (List<Circuit.Step> block : circuit.blocks()) {
      Cancellation.check();
      lines.add("");
      block.forEach(step -> lines.add(text(step, name)));
    }
    return String.join("\n", lines) + "\n";
  }

  private String text(Circuit.Step step, IntFunction<String> name) {
    if (step instanceof Circuit.Measure measure) {
      String bit = "c[" + measure.bit() + "]";
      String reading = "measure " + name.apply(measure.qubit());
      return (this == TWO ? reading + " -> " + bit : bit + " = " + reading) + ";";
    }
    return step instanceof Circuit.Reset reset
        ? "reset " + reset.register().name() + ";"
        : ((Circuit.Apply) step).operation().text(name);
  }

  private String index(Circuit.Register register, int number) {
    return register.scalar() && this == THREE ? "" : "[" + number + "]";
  }
}
