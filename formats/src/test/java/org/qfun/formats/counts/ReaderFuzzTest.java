package org.qfun.formats.counts;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.qfun.algebra.support.QfunException;
import org.qfun.formats.io.SourceText;
import org.qfun.formats.qasm.AppliedGate;
import org.qfun.formats.qasm.Preparation;
import org.qfun.formats.qasm.PreparedSystem;
import org.qfun.formats.qasm.Program;
import org.qfun.numeric.linear.Matrix;

/** Mutated inputs are read or refused, never a crash. -Dfuzz.inputs=250000 makes the run long. */
class ReaderFuzzTest {
  private static final int INPUTS = Integer.getInteger("fuzz.inputs", 1_000);

  private static final List<String> PROGRAMS =
      List.of(
          "OPENQASM 2.0; include \"qelib1.inc\"; qreg q[3]; creg c[2]; gate g(a,b) x,y {"
              + " u3(a^2,-b/2,sin(pi)) x; barrier x; cx x,y; } g(1.5e-1,.5) q[0],q[2]; h q; //"
              + " done",
          "OPENQASM 3; const int m = 2; qubit[m+1] r; /* c */ gate k(t) a { gphase(t); inv @ s a; }"
              + " negctrl @ ctrl(1) @ pow(-2) @ k(2**3*π) r[0], r[1], r[-1]; barrier;",
          "qubit[4] a; qubit[2] b; reset a; let c = a[0:2:3] ++ b; h a; ry(1 << 1) b; cx a[{0,1}],"
              + " b; ctrl(3) @ inv @ U(1,2,3) a[0], a[1], a[2], b[0]; negctrl(3) @ cswap b[1],"
              + " a[3], a[0], b[0], a[1], a[2]; ctrl @ sx c[0], c[-1]; bit[2] m = measure b;",
          "#pragma a\n@b c\nconst angle[8] t = tau/3; gate p2(x, y) a { rx(mod(x, 0x2)) a; } h $0;"
              + " p2(float(t), 2im) $2; delay[5ns] $0; cu(1,2,3,4) $0, $2; m[0] = measure $0;");

  private static final List<String> COUNTS =
      List.of(
          "[{\"011\": 114, \"0x4\": 4.31e2}, Counter({'1 00': np.int64(7), 2: 1,})]",
          "{\"a\\\"\": null, \"data\": {\"counts\": {\"0b11\": 1}}} # end",
          "[['011', '0x4'], [[0, 1, 1], (True, False, 0)]]",
          "{'a': <B.c: 2>, 't': d(1, z=u()), 'counts': {(0, np.int8(1), 1): 2}} {\"0\": 1, \"7\":"
              + " 2}",
          ",bits,count\n0,011,5\n1,100,2\n",
          ",0\n011,5\n",
          "shots\n011\n100\n",
          "key;count\n011;114\n\"1 00\",431\n0x2\t9\n");

  private static final List<String> PIECES =
      List.of(
          ("(|)|[|]|{|}|;|,|:|@|-|\"|'|\\|\n"
                  + "| |.|_|0|1|e|/|*|#|$|=|<|>|99999999999|1e999|/0|0x|\0|\uD835|𝜃|٣|gate |ctrl @"
                  + " |pow(40) @ |qubit |measure |reset |let |opaque |int(|%")
              .split("\\|", -1));

  private static String mutated(List<String> seeds, Random random) {
    StringBuilder text = new StringBuilder(seeds.get(random.nextInt(seeds.size())));
    for (int edits = 1 + random.nextInt(4); edits > 0; edits--) {
      int from = random.nextInt(text.length() + 1);
      int to = Math.min(text.length(), from + random.nextInt(random.nextInt(8) == 0 ? 200 : 4));
      switch (random.nextInt(4)) {
        case 0 -> text.delete(from, to);
        case 1 -> text.insert(random.nextInt(text.length() + 1), text.substring(from, to));
        default -> text.replace(from, to, PIECES.get(random.nextInt(PIECES.size())));
      }
    }
    return text.toString();
  }

  /** Both outcomes must be common, or the mutations test little. */
  private static void fuzz(List<String> seeds, long seed, Consumer<SourceText> reader) {
    Random random = new Random(seed);
    int refused = 0;
    for (int i = 0; i < INPUTS; i++) {
      String text = mutated(seeds, random);
      try {
        reader.accept(new SourceText("input", text));
      } catch (QfunException refusal) {
        assertThat(refusal.getMessage())
            .as(text)
            .containsPattern("^input, line \\d+, column \\d+|past the limit");
        refused++;
      } catch (RuntimeException crash) {
        throw new AssertionError(text, crash);
      }
    }
    assertThat(refused).isBetween(INPUTS / 100, INPUTS - INPUTS / 100);
  }

  /** What qfun writes is itself a preparation: the same, and in version 2 of the same state. */
  @Property(tries = 4, seed = "5", shrinking = ShrinkingMode.OFF)
  void preparations(@ForAll long seed) {
    fuzz(
        PROGRAMS,
        seed,
        source -> {
          Preparation read = Program.read(source).whole();
          assertThat(rewritten(read, List::of)).isEqualTo(read);
          if (read.qubits() <= 6 && read.operations().size() < 100) {
            Matrix plain = state(rewritten(read, AppliedGate::inVersionTwo));
            assertThat(plain.minus(state(read)).largestEntry()).as(source.text()).isLessThan(1e-9);
          }
        });
  }

  private static Preparation rewritten(
      Preparation read, Function<AppliedGate, List<AppliedGate>> as) {
    String gates =
        read.operations().stream()
            .flatMap(gate -> as.apply(gate).stream())
            .map(gate -> gate.text(q -> "q[" + q + "]"))
            .collect(Collectors.joining("\n"));
    return Program.read(new SourceText("output", "qubit[" + read.qubits() + "] q;" + gates))
        .whole();
  }

  private static Matrix state(Preparation circuit) {
    List<Integer> all = IntStream.range(0, circuit.qubits()).boxed().toList();
    return new PreparedSystem(circuit, all).state(0).dense();
  }

  @Property(tries = 4, seed = "5", shrinking = ShrinkingMode.OFF)
  void counts(@ForAll long seed) {
    fuzz(
        COUNTS,
        seed,
        source -> {
          int variant = source.text().length() % 4;
          Counts.Width width = new Counts.Width(3, variant < 2, "");
          assertThat(CountsTest.read(source, width, Counts.Order.values()[variant % 2]))
              .isNotEmpty()
              .allMatch(c -> c.shots() > 0);
        });
  }
}
