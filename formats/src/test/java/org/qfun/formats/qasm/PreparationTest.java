package org.qfun.formats.qasm;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.qfun.algebra.support.QfunException;
import org.qfun.formats.io.SourceText;

class PreparationTest {
  private static Preparation read(String text) {
    return Program.read(new SourceText("prep.qasm", text)).whole();
  }

  private static List<String> statements(String text) {
    return read(text).operations().stream().map(gate -> gate.text(q -> "q" + q)).toList();
  }

  @Test
  void definitionsAreWrittenOutAndNoNameSurvives() {
    assertThat(
            statements(
                """
                // a title
                OPENQASM 2.0;
                include "qelib1.inc";
                qreg c[2]; creg probe[1];
                gate held(t) a, b { ry(t/2) b; barrier a, b; CX b, a; }
                held(-2^2 + 1/2) c[1], c[0]; /* two
                lines */ barrier c;
                h c;
                """))
        .containsExactly("ry(-1.75) q0;", "cx q0, q1;", "h q0;", "h q1;");
  }

  @Test
  void modifiersReachIntoDefinitions() {
    assertThat(
            statements(
                """
                OPENQASM 3.0;
                const int size = 6 / 2;
                const float[64] θ = 2 ** -1.0;
                qubit[size] q;
                gate g(t) a { gphase(t); s a; }
                g(1) q[0];
                inv @ negctrl @ g(θ) q[-1], q[1];
                pow(2) @ ctrl(2) @ x q[0], q[1], q[2];
                """))
        .containsExactly(
            "s q0;",
            "negctrl @ inv @ s q2, q1;",
            "x q2;",
            "inv @ p(0.5) q2;",
            "x q2;",
            "ctrl @ ctrl @ x q0, q1, q2;",
            "ctrl @ ctrl @ x q0, q1, q2;");
  }

  /** Forms of the two specifications, and what they come to. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
          qubit a; qubit[2] b; cx b[1], a;                     ~ cx q2, q0;
          qubit[5] q; x q[4:-2:1]; y q[:1]; z q[{3, -1}];      ~ x q4; x q2; y q0; y q1; z q3; z q4;
          qubit[4] q; let r = q[2:] ++ q[0]; cx r[0], r[2];    ~ cx q2, q0;
          qubit[2] a; qubit[2] b; cx a, b; cz a[0], b;         ~ cx q0, q2; cx q1, q3; cz q0, q2; cz q0, q3;
          reset $3; x $3; delay[10 ns] $3; c[0] = measure $3;  ~ x q3;
          qreg q[1]; gate i a { reset a; h a; } i q;           ~ h q0;
          qubit q; p(-2 ** 2) q; p(2 ** 3 ** 2) q;             ~ p(-4.0) q0; p(512.0) q0;
          qubit q; p(0x1_0 + 0b11 + 0o7 + 1_0.e-1) q;          ~ p(27.0) q0;
          qubit q; p(7 % 4 << 1 | 1) q; p(int(2.9) + ceiling(.5)) q; ~ p(7.0) q0; p(3.0) q0;
          qubit q; const angle t = -pi; p(t) q;                ~ p(3.141592653589793) q0;
          OPENQASM 2.0; qreg q[1]; gate inv a { x a; } inv q;  ~ x q0;
          OPENQASM 2.0; qreg input[1]; gate box a { x a; } box input; ~ x q0;
          qreg q[1]; gate pauli(p) a { y a; } pauli(Y) q;      ~ y q0;
          """)
  void eachFormIsRead(String program, String gates) {
    assertThat(String.join(" ", statements(program))).isEqualTo(gates);
  }

  /** Each gate of qelib1.inc against another circuit for it, on a state without symmetry. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          u(1,2,3) a;       | U(1,2,3) a;
          cu3(1,2,3) a,b;   | cp(3) a,b; cry(1) a,b; cp(2) a,b;
          cu1(1) a,b;       | ctrl @ U(0,0,1) a,b;
          sxdg a;           | rx(-pi/2) a;
          csx a,b;          | p(pi/4) a; ctrl @ rx(pi/2) a,b;
          rzz(1) a,b;       | p(1) a; p(1) b; cp(-2) a,b;
          rxx(1) a,b;       | h a; h b; rzz(1) a,b; h a; h b;
          c3sqrtx a,b,c,d;  | ctrl(2) @ csx a,b,c,d;
          c3x a,b,c,d;      | pow(2) @ c3sqrtx a,b,c,d;
          rccx a,b,c;       | ctrl @ negctrl @ z a,b,c; ctrl(2) @ y a,b,c;
          rccx a,b,c;       | h c; t c; cx b,c; tdg c; cx a,c; t c; cx b,c; tdg c; h c;
          rc3x a,b,c,d;     | h d; t d; cx c,d; tdg d; h d; cx a,d; t d; cx b,d; tdg d; cx a,d; t d; cx b,d; tdg d; h d; t d; cx c,d; tdg d; h d;
          """)
  void libraryGatesActAsTheyShould(String gate, String circuit) {
    Complex[] one = run(gate);
    Complex[] other = run(circuit);
    Complex overlap = Complex.ZERO;
    for (int i = 0; i < one.length; i++) {
      overlap = overlap.add(one[i].conjugate().multiply(other[i]));
    }
    assertThat(overlap.abs()).isCloseTo(1, within(1e-12));
  }

  private static Complex[] run(String body) {
    String start = "U(1,2,0) a; U(2,1,0) b; U(1.5,3,0) c; U(0.7,0.4,0) d; cx a,d; cx b,c;";
    Complex[] state = new Complex[16];
    Arrays.setAll(state, i -> i == 0 ? Complex.ONE : Complex.ZERO);
    for (AppliedGate gate :
        read("qubit[4] q; gate g a,b,c,d {" + start + body + "} g q[0],q[1],q[2],q[3];")
            .operations()) {
      List<Integer> qubits = gate.qubits();
      int target = 1 << qubits.get(qubits.size() - 1);
      Complex[] m = matrix(gate.gate().replaceFirst("^c+", ""), gate.angles());
      for (int i = 0; i < 16; i++) {
        boolean acts = (i & target) == 0;
        for (int c = 0; c < qubits.size() - 1; c++) {
          acts &=
              ((i >> qubits.get(c) & 1) == 1)
                  == (c >= gate.controls().size() || gate.controls().get(c));
        }
        if (acts) {
          Complex zero = state[i];
          state[i] = m[0].multiply(zero).add(m[1].multiply(state[i + target]));
          state[i + target] = m[2].multiply(zero).add(m[3].multiply(state[i + target]));
        }
      }
    }
    return state;
  }

  private static Complex[] matrix(String gate, List<Double> angles) {
    double half = Math.PI / 2;
    return switch (gate) {
      case "U" -> euler(angles.get(0), angles.get(1), angles.get(2), 0);
      case "u" -> euler(angles.get(0), angles.get(1), angles.get(2), angles.get(3));
      case "x" -> euler(Math.PI, 0, Math.PI, 0);
      case "y" -> euler(Math.PI, half, half, 0);
      case "z" -> euler(0, 0, Math.PI, 0);
      case "h" -> euler(half, 0, Math.PI, 0);
      case "s", "sdg" -> euler(0, 0, gate.equals("s") ? half : -half, 0);
      case "t", "tdg" -> euler(0, 0, gate.equals("t") ? half / 2 : -half / 2, 0);
      case "p" -> euler(0, 0, angles.get(0), 0);
      case "rx" -> euler(angles.get(0), -half, half, 0);
      case "ry" -> euler(angles.get(0), 0, 0, 0);
      case "rz" -> euler(0, 0, angles.get(0), -angles.get(0) / 2);
      default -> throw new AssertionError(gate);
    };
  }

  private static Complex[] euler(double theta, double phi, double lambda, double phase) {
    double[] sizes = {
      Math.cos(theta / 2), -Math.sin(theta / 2), Math.sin(theta / 2), Math.cos(theta / 2)
    };
    double[] turns = {0, lambda, phi, phi + lambda};
    Complex[] entries = new Complex[4];
    Arrays.setAll(entries, i -> new Complex(0, turns[i] + phase).exp().multiply(sizes[i]));
    return entries;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          measure q -> c; x q[1];   | column 17: 'x' acts on a qubit after its measurement
          c = measure q; x q[0];    | column 16: 'x' acts on a qubit after its measurement
          c[0] = 1;                 | column 6: an assignment is not supported
          h q[0]; reset q;          | column 9: 'reset' resets a qubit after a gate on it
          if (c == 1) x q[0];       | column 1: 'if' is not supported
          input float t;            | column 1: 'input' is not supported
          qreg q[1];                | column 6: 'q' is declared twice
          include "mine.inc";       | column 9: only "qelib1.inc"
          foo q[0];                 | column 1: there is no gate 'foo'
          h q[2];                   | column 3: 'q' has no qubit 2
          h $0;                     | column 3: physical qubits
          cx q[0], q[0];            | column 1: 'cx' is given the same qubit twice
          cx q[0], q;               | column 1: 'cx' is given the same qubit twice
          rx q[0];                  | column 1: 'rx' takes 1 angle, but it is given 0
          rx(t) q[0];               | column 4: 't' has no value
          rx(pi/0) q[0];            | column 1: an angle of 'rx' is not a finite real number
          rx(1/2) q[0];             | column 5: this divides two integers
          rx(2^2) q[0];             | column 5: in OpenQASM 3, ^ is an exclusive or
          pow(0.5) @ x q[0];        | column 5: the argument of 'pow' must be a fixed whole number
          gate g a { g a; }         | column 12: there is no gate 'g'
          h q[0] x q[1];            | column 8: expected ';', but found 'x'
          /* open                   | column 1: this comment is never closed
          """)
  void anythingElseIsRefusedWithItsPlace(String statement, String message) {
    assertThatThrownBy(() -> read("OPENQASM 3.0; qubit[2] q; bit[2] c;\n" + statement))
        .isInstanceOf(QfunException.class)
        .hasMessageStartingWith("prep.qasm, line 2, " + message);
  }

  @Test
  void aProgramThatWouldExplodeIsRefusedBeforeItIsWrittenOut() {
    String doubling = "qubit q; gate g a { }" + " gate g a { g a; g a; }".repeat(80) + " g q;";
    assertThatThrownBy(() -> read(doubling)).hasMessageContaining("limit 'gates'");
    String controlled =
        IntStream.range(0, 33).mapToObj(q -> "$" + q).collect(joining(",", "ctrl(32) @ x ", ";"));
    assertThatThrownBy(() -> read("pow(900000) @ " + controlled))
        .hasMessageContaining("limit 'gates'");
    assertThatThrownBy(() -> read("qubit q; rx(" + "(".repeat(100_000)))
        .hasMessageContaining("nested too deeply");
    assertThatThrownBy(() -> read("qubit q; rx(0" + "+1".repeat(60_000)))
        .hasMessageContaining("100000 tokens");
    assertThat(statements("qubit q; rx(0" + "+1".repeat(20_000) + ") q;"))
        .containsExactly("rx(20000.0) q0;");
  }
}
