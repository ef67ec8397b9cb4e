package org.qfun.experiment.device;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.qfun.algebra.support.Cancellation;

/** Writes a circuit as OpenQASM 3. */
final class Qasm {
  private Qasm() {}

  static String text(Circuit circuit) {
    List<String> lines = new ArrayList<>(List.of("OPENQASM 3.0;", "include \"stdgates.inc\";", ""));
    circuit.comments().forEach(comment -> lines.add("// " + comment));
    NavigableMap<Integer, Circuit.Register> registers = new TreeMap<>();
    for (Circuit.Register register : circuit.registers()) {
      lines.add("qubit" + index(register, register.size()) + " " + register.name() + ";");
      registers.put(register.first(), register);
    }
    lines.add("bit[" + circuit.bits() + "] c;");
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

  private static String text(Circuit.Step step, IntFunction<String> name) {
    if (step instanceof Circuit.Measure measure) {
      return "c[" + measure.bit() + "] = measure " + name.apply(measure.qubit()) + ";";
    }
    return step instanceof Circuit.Reset reset
        ? "reset " + reset.register().name() + ";"
        : ((Circuit.Apply) step).operation().text(name);
  }

  private static String index(Circuit.Register register, int number) {
    return register.scalar() ? "" : "[" + number + "]";
  }
}
