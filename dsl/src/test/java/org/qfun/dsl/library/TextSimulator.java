package org.qfun.dsl.library;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.qfun.numeric.linear.Complex;

/** Runs the text of a small OpenQASM 3 program down every branch. It shares no code with export. */
final class TextSimulator {
  private static final Pattern DECLARATION = Pattern.compile("(qubit|bit)(?:\\[(\\d+)])? (\\w+);");
  private static final Pattern STATEMENT =
      Pattern.compile("(?:c\\[(\\d+)] = )?(\\w+)(?:\\((.*)\\))? (.*);");
  private static final Complex ZERO = Complex.of(0);
  private static final Complex ONE = Complex.of(1);

  private final Map<String, int[]> names = new HashMap<>();
  private final List<Step> steps = new ArrayList<>();
  private final Map<String, Double> law = new TreeMap<>();
  private int qubits;
  private int bits;
  private Complex[] last = {};

  private record Step(String name, double angle, int bit, int... on) {}

  TextSimulator(String text) {
    text.lines().filter(line -> !line.matches("|//.*|OPENQASM.*|include.*")).forEach(this::parse);
    Complex[] start = new Complex[1 << qubits];
    Arrays.setAll(start, i -> i == 0 ? ONE : ZERO);
    run(0, start, "?".repeat(bits));
  }

  /** The probability of each content of c, with c[0] leftmost. */
  Map<String, Double> law() {
    return law;
  }

  /** The end of a program that does not measure, with the first qubit as the highest bit. */
  List<Complex> amplitudes() {
    return List.of(last);
  }

  private void parse(String line) {
    Matcher declared = DECLARATION.matcher(line);
    Matcher statement = STATEMENT.matcher(line);
    if (declared.matches()) {
      int[] own = new int[declared.group(2) == null ? 1 : Integer.parseInt(declared.group(2))];
      if (declared.group(1).equals("bit")) {
        bits = own.length;
        return;
      }
      for (int i = 0; i < own.length; i++) {
        own[i] = qubits++;
        names.put(declared.group(3) + "[" + i + "]", new int[] {own[i]});
      }
      names.put(declared.group(3), own);
    } else if (statement.matches()) {
      int[] on =
          Arrays.stream(statement.group(4).split(", ", -1))
              .flatMapToInt(name -> Arrays.stream(names.get(name)))
              .toArray();
      double angle = statement.group(3) == null ? 0 : Double.parseDouble(statement.group(3));
      int bit = statement.group(1) == null ? -1 : Integer.parseInt(statement.group(1));
      if (statement.group(2).equals("reset")) {
        Arrays.stream(on).forEach(qubit -> steps.add(new Step("reset", 0, -1, qubit)));
      } else {
        steps.add(new Step(statement.group(2), angle, bit, on));
      }
    } else {
      throw new AssertionError(line);
    }
  }

  private void run(int next, Complex[] psi, String c) {
    double p = Arrays.stream(psi).mapToDouble(z -> z.re() * z.re() + z.im() * z.im()).sum();
    if (p < 1e-22) {
      return;
    } else if (next == steps.size()) {
      law.merge(c, p, Double::sum);
      last = psi;
      return;
    }
    Step step = steps.get(next);
    int target = mask(step.on[step.on.length - 1]);
    if (step.name.equals("reset")) {
      run(next + 1, apply(psi, target, ONE, ZERO, ZERO, ZERO), c);
      run(next + 1, apply(psi, target, ZERO, ONE, ZERO, ZERO), c);
    } else if (step.name.equals("measure")) {
      String before = c.substring(0, step.bit);
      String after = c.substring(step.bit + 1);
      run(next + 1, apply(psi, target, ONE, ZERO, ZERO, ZERO), before + 0 + after);
      run(next + 1, apply(psi, target, ZERO, ZERO, ZERO, ONE), before + 1 + after);
    } else {
      run(next + 1, gate(step, psi, target), c);
    }
  }

  private Complex[] gate(Step step, Complex[] psi, int target) {
    Complex root = Complex.of(Math.sqrt(0.5));
    Complex cos = Complex.of(Math.cos(step.angle / 2));
    Complex sin = Complex.of(Math.sin(step.angle / 2));
    Complex phase = new Complex(cos.re(), sin.re());
    return switch (step.name) {
      case "h" -> apply(psi, target, root, root, root, root.negate());
      case "ch" -> {
        Complex[] turned = apply(psi, target, root, root, root, root.negate());
        Arrays.setAll(turned, i -> (i & mask(step.on[0])) == 0 ? psi[i] : turned[i]);
        yield turned;
      }
      case "s" -> apply(psi, target, ONE, ZERO, ZERO, new Complex(0, 1));
      case "sdg" -> apply(psi, target, ONE, ZERO, ZERO, new Complex(0, -1));
      case "ry" -> apply(psi, target, cos, sin.negate(), sin, cos);
      case "rz" -> apply(psi, target, phase.conjugate(), ZERO, ZERO, phase);
      case "cx" -> flip(psi, mask(step.on[0]), target);
      case "cswap" -> {
        int control = mask(step.on[0]);
        int other = mask(step.on[1]);
        yield flip(flip(flip(psi, target, other), control | other, target), target, other);
      }
      default -> throw new AssertionError(step.name);
    };
  }

  private int mask(int qubit) {
    return 1 << (qubits - 1 - qubit);
  }

  private static Complex[] flip(Complex[] psi, int controls, int target) {
    Complex[] result = new Complex[psi.length];
    Arrays.setAll(result, i -> psi[(i & controls) == controls ? i ^ target : i]);
    return result;
  }

  private static Complex[] apply(Complex[] psi, int target, Complex... matrix) {
    Complex[] result = new Complex[psi.length];
    for (int i = 0; i < psi.length; i++) {
      int row = (i & target) == 0 ? 0 : 2;
      result[i] = matrix[row].times(psi[i & ~target]).plus(matrix[row + 1].times(psi[i | target]));
    }
    return result;
  }
}
