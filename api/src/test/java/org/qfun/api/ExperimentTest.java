package org.qfun.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExperimentTest {
  /** Half a Bell pair and half noise. Its partial transpose has eigenvalues 3/8 (thrice), −1/8. */
  private static final Matrix WERNER =
      Matrix.exact(new long[][] {{3, 0, 0, 2}, {0, 1, 0, 0}, {0, 0, 1, 0}, {2, 0, 0, 3}}, 8);

  private final Workbench bench = new Workbench();
  private final Expression rho = bench.state("rho", WERNER);

  @Test
  void theExperimentOfTheManual() {
    // example begins
    Expression p3 = rho.partialTranspose(0).pow(3).trace();
    Expression s2 = rho.reduce(0).renyi(bench.number(2));
    Estimates result = bench.experiment(List.of(p3, s2)).delta(0.01).estimate(0.05, 1);

    Experiment purity = bench.experiment(List.of(rho.pow(2).trace())).protocol(Protocol.CHAIN);
    Plan plan = purity.plan(0.01);
    LowerBound floor = purity.lowerBound(0.01);
    double[][] outcomes = purity.sample(100, 400, 1).outcomes();
    // example ends

    assertHolds(result, 5 / 32.0, Math.log(2));
    assertThat(floor.copies()).isPositive().isLessThan(plan.copies());
    assertThat(plan.protocol()).isEqualTo(Protocol.CHAIN);
    assertThat(
            Math.abs(
                purity(floor.ladder().orElseThrow(), 0) - purity(floor.ladder().orElseThrow(), 1)))
        .isGreaterThan(0.02 - 1e-12);
    // 20,000 swap tests have a standard error of 0.0064.
    assertThat(Arrays.stream(outcomes).mapToDouble(run -> run[0]).average().orElseThrow())
        .isCloseTo(7 / 16.0, within(0.02));
  }

  @Test
  void theDeviceOfTheManual(@TempDir Path folder) throws IOException {
    Path program = Path.of("../examples/device/bell.qasm");
    Path counts = Files.writeString(folder.resolve("c.json"), "{\"000\": 8125, \"001\": 1875}");
    // example begins
    Expression bell = bench.state("bell");
    Device device = bench.device(List.of(bell.pow(2).trace())).prepare(bell, program, 0, 1);
    List<Circuit> circuits = device.export(folder.resolve("purity.qasm"));
    Estimates measured = device.qubits(2).estimate(List.of(counts));
    // example ends

    assertThat(circuits).singleElement().extracting(Circuit::qubits).isEqualTo(7);
    assertThat(circuits.get(0).file()).content().contains("OPENQASM 3");
    assertThat(measured.copies()).isEqualTo(20_000);
    assertThat(measured.entries().get(0).estimate()).isCloseTo(5 / 8.0, within(1e-9));
    assertThat(measured.standardErrors().get(0))
        .isCloseTo(Math.sqrt((1 - 25 / 64.0) / 10_000), within(1e-5));
  }

  @Test
  void theManualShowsThoseExamples() throws IOException {
    String test = Files.readString(Path.of("src/test/java/org/qfun/api/ExperimentTest.java"));
    String[] pieces = test.split("// example (begins|ends)\n", -1);
    assertThat(Files.readString(Path.of("../docs/java.md")))
        .contains(pieces[1].stripTrailing().stripIndent(), pieces[3].stripTrailing().stripIndent());
  }

  @Test
  void thePapersPlan() {
    Expression o = bench.observable("O", Matrix.pauli("Z"));
    Expression any = bench.state("any");
    List<Expression> moments =
        IntStream.rangeClosed(1, 8).mapToObj(k -> o.times(any.pow(k)).trace()).toList();
    assertThat(bench.experiment(moments).bound(Bound.PAPER).delta(1 / 3.0).plan(0.01).copies())
        .isEqualTo(27_840_000);
  }

  @Test
  void aBargmannInvariant() {
    double[][] zero = new double[2][2];
    Expression z = bench.state("z", Matrix.of(new double[][] {{1, 0}, {0, 0}}, zero));
    Expression x = bench.state("x", Matrix.pauli("0.5*I + 0.5*X"));
    Expression y = bench.state("y", Matrix.pauli("0.5*I + 0.5*Y"));
    // ⟨0|+⟩⟨+|+i⟩⟨+i|0⟩ = (1 + i)/4, and the other order gives its conjugate.
    Expression loop = z.times(y).times(x).trace();
    assertHolds(bench.experiment(List.of(loop.re(), loop.im())).estimate(0.05, 2), 0.25, -0.25);
  }

  @Test
  void valuesOfParts() {
    Expression flipped = rho.partialTranspose(1);
    assertThat(bench.value(flipped.pow(3).trace()).exact()).contains("5/32");
    assertThat(bench.value(flipped.partialTranspose(1).pow(3).trace()).exact()).contains("1/4");
    assertThat(bench.value(flipped.pow(3).trace().log()).re())
        .isCloseTo(Math.log(5 / 32.0), within(1e-12));
    assertThat(bench.value(rho.reduce(0).entropy()).re()).isCloseTo(Math.log(2), within(1e-12));
    Expression shifted = rho.reduce(0).plus(bench.number(1)).trace();
    assertThat(bench.value(shifted.plus(rho.pow(2).trace())).exact()).contains("55/16");

    long[][] diagonal = new long[6][6];
    IntStream.range(0, 6).forEach(i -> diagonal[i][i] = i + 1);
    Expression qutrit =
        bench.state("six", Matrix.exact(diagonal, 21)).reduce(new int[] {0}, new int[] {3, 2});
    assertThat(bench.value(qutrit.pow(2).trace()).exact()).contains("179/441");
  }

  @Test
  void matricesSurviveTheirFiles(@TempDir Path folder) {
    for (String name : List.of("m.npy", "m.json", "m.csv", "m.txt")) {
      Matrix.pauli("0.5*Y + 2*Z").save(folder.resolve(name));
      Matrix back = Matrix.load(folder.resolve(name));
      assertThat(back.re()).as(name).isDeepEqualTo(new double[][] {{2, 0}, {0, -2}});
      assertThat(back.im()).as(name).isDeepEqualTo(new double[][] {{0, -0.5}, {0.5, 0}});
    }
    WERNER.save(folder.resolve("w.json"));
    WERNER.save(folder.resolve("w.csv"));
    assertThat(Matrix.load(folder.resolve("w.json")).isExact()).isTrue();
    assertThat(Matrix.load(folder.resolve("w.csv")).isExact()).isFalse();
    assertThat(Matrix.pauli("Z0*Z2", 5).dimension()).isEqualTo(32);
  }

  @Test
  void partsStayOutOfTheAlgebra() {
    Expression purity = rho.reduce(0).pow(2).trace();
    Expression flipped = rho.partialTranspose(0);
    assertRefused("only be measured", () -> bench.number(0).isAtMost(flipped.pow(3).trace()));
    assertRefused("only be measured", purity::estimator);
    assertRefused("only polynomials", flipped::entropy);
    assertRefused("only polynomials", () -> flipped.pow(2).sqrt());
    assertRefused("no qubit 2", () -> rho.reduce(2));
    assertRefused("no part", rho::reduce);
    assertRefused("expected a state", () -> rho.pow(2).reduce(0));
    assertRefused(
        "different dimensions", () -> bench.value(rho.plus(bench.number(1)).trace().plus(purity)));
  }

  @Test
  void badRequestsNameTheirCause(@TempDir Path folder) {
    Expression any = bench.state("any");
    Experiment entropy = bench.experiment(List.of(any.entropy()));
    Device device = bench.device(List.of(any.pow(2).trace()));
    assertRefused("at least one target", () -> bench.experiment(List.of()));
    assertRefused("dimension of any", () -> entropy.plan(0.1));
    assertRefused("no matrix", () -> entropy.estimate(0.1, 1));
    assertRefused("eps", () -> entropy.lowerBound(Double.NaN));
    assertRefused("delta", () -> entropy.delta(0.5));
    assertRefused("order", () -> any.renyi(bench.number(-1)));
    assertRefused("no circuit", () -> device.protocol(Protocol.YOUNG));
    assertRefused("prepare", () -> device.export(folder.resolve("out.qasm")));
    assertRefused("absent.csv", () -> device.estimate(List.of(folder.resolve("absent.csv"))));
    assertRefused("format", () -> WERNER.save(folder.resolve("w.doc")));
    assertThat(folder).isEmptyDirectory();
  }

  private static double purity(List<Matrix> states, int index) {
    return Stream.of(states.get(index).re(), states.get(index).im())
        .flatMap(Arrays::stream)
        .flatMapToDouble(Arrays::stream)
        .map(entry -> entry * entry)
        .sum();
  }

  private static void assertHolds(Estimates result, double... truths) {
    assertThat(result.entries()).hasSameSizeAs(truths);
    for (int i = 0; i < truths.length; i++) {
      Estimates.Entry entry = result.entries().get(i);
      assertThat(truths[i]).as(entry.target()).isBetween(entry.low(), entry.high());
      assertThat(entry.high() - entry.low()).isLessThanOrEqualTo(0.1);
    }
  }

  private static void assertRefused(String cause, Runnable request) {
    assertThatThrownBy(request::run)
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(cause);
  }
}
