package org.qfun.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.qfun.api.Bound;
import org.qfun.api.Circuit;
import org.qfun.api.Device;
import org.qfun.api.Estimates;
import org.qfun.api.Experiment;
import org.qfun.api.Expression;
import org.qfun.api.Matrix;
import org.qfun.api.Protocol;
import org.qfun.api.Workbench;
import org.qfun.dsl.event.Event;
import org.qfun.dsl.interpreter.Session;
import org.qfun.dsl.interpreter.Settings;
import org.qfun.dsl.source.ScriptSource;
import org.qfun.dsl.value.ListValue;
import org.qfun.dsl.value.NumberValue;
import org.qfun.dsl.value.Value;

/** The Java API and the language give the same numbers, to the last bit. */
class ApiParityTest {
  private static final String LETTERS =
      """
      observable O = pauli("Z")
      observable W = pauli("0.5*XX + 0.5*ZZ")
      state rho = [[3/4, 1/4], [1/4, 1/4]]
      state sigma = [[1/3, 0], [0, 2/3]]
      state pair = [[3/8, 0, 0, 1/4], [0, 1/8, 0, 0], [0, 0, 1/8, 0], [1/4, 0, 0, 3/8]]
      state any
      let table(e) = [e.copies, [[r.estimate, r.low, r.high, r.error] for r in e.rows]]
      """;

  private final Workbench bench = new Workbench();
  private final Expression o = bench.observable("O", Matrix.pauli("Z"));
  private final Expression w = bench.observable("W", Matrix.pauli("0.5*XX + 0.5*ZZ"));
  private final Expression rho = state("rho", 4, new long[][] {{3, 1}, {1, 1}});
  private final Expression sigma = state("sigma", 3, new long[][] {{1, 0}, {0, 2}});
  private final Expression pair =
      state("pair", 8, new long[][] {{3, 0, 0, 2}, {0, 1, 0, 0}, {0, 0, 1, 0}, {2, 0, 0, 3}});
  private final Expression any = bench.state("any");

  @ParameterizedTest
  @EnumSource
  void everyProtocol(Protocol protocol) {
    int k = protocol == Protocol.PAIR ? 2 : 3;
    String call = "(tr(rho^%d), delta=0.1, method=\"%s\", ".formatted(k, name(protocol));
    Experiment power = bench.experiment(List.of(rho.pow(k).trace())).protocol(protocol).delta(0.1);
    assertSame(power.estimate(0.1, 5), "estimate" + call + "eps=0.1, seed=5)");
    assertSame(power.estimateWithCopies(900, 6), "estimate" + call + "n=900, seed=6)");
    assertThat(script("plan" + call + "eps=0.1).copies"))
        .containsExactly(power.plan(0.1).copies().doubleValue());
    assertThat(
            script("sample(tr(rho^%d), 96, 3, seed=7, method=\"%s\")".formatted(k, name(protocol))))
        .isEqualTo(Arrays.stream(power.sample(96, 3, 7).outcomes()).map(run -> run[0]).toList());
  }

  @Test
  void severalStatesPartsAndEntropies() {
    Expression word = o.times(rho).times(sigma).trace();
    List<Expression> targets =
        List.of(
            word.re(),
            word.im(),
            pair.reduce(1).renyi(bench.number(2)),
            pair.partialTranspose(0).pow(3).trace());
    assertSame(
        bench.experiment(targets).estimateWithCopies(20_000, 1),
        "estimate([re(tr(O*rho*sigma)), im(tr(O*rho*sigma)), renyi(reduce(pair, keep=[1]), 2),"
            + " tr(transpose(pair, qubits=[0])^3)], n=20000, seed=1)");
    assertSame(
        bench.experiment(List.of(rho.entropy())).protocol(Protocol.YOUNG).estimate(0.2, 2),
        "estimate(entropy(rho), eps=0.2, seed=2, method=\"young\")");
  }

  @Test
  void randomizedMeasurements(@TempDir Path folder) {
    String save = "length([save(shadows(%s, settings=60, shots=12, seed=1), \"%s.npz\")])";
    script(folder, save.formatted("pair", "data"));
    script(folder, save.formatted("diag([0.9, 0, 0.1, 0])", "zeros"));
    Estimates result =
        bench
            .shadows(List.of(any.reduce(0).pow(2).trace(), w.times(any.pow(3)).trace()))
            .data(any, folder.resolve("data.npz"), folder.resolve("zeros.npz"))
            .estimate();
    assertThat(result.standardErrors())
        .isEqualTo(
            script(
                folder,
                "[r.error for r in from_shadows([tr(reduce(any, keep=[0])^2), tr(W*any^3)],"
                    + " shadows(\"data.npz\"), calibration=shadows(\"zeros.npz\")).rows]"));
  }

  @Test
  void options() {
    Experiment stream =
        bench.experiment(List.of(o.times(rho.pow(2)).trace())).protocol(Protocol.STREAM);
    assertSame(
        stream.length(9).bound(Bound.TIGHT).estimate(0.2, 3),
        "estimate(tr(O*rho^2), eps=0.2, seed=3, method=\"stream\", length=9, bound=\"tight\")");
    Experiment entropy = bench.experiment(List.of(any.entropy())).dimension(3);
    assertThat(script("[f(entropy(any), eps=0.3, dim=3).copies for f in [plan, lower_bound]]"))
        .containsExactly(
            entropy.plan(0.3).copies().doubleValue(),
            entropy.lowerBound(0.3).copies().doubleValue());
  }

  @Test
  void circuitsAndCounts(@TempDir Path folder) throws IOException {
    Path bell = Launch.ROOT.resolve("examples/device/bell.qasm");
    Files.copy(bell, folder.resolve("bell.qasm"));
    Device device = bench.device(List.of(w.times(any.pow(3)).trace())).prepare(any, bell, 0, 1);
    script(folder, "export_qasm(tr(W*any^3), \"bell.qasm\", system=[0, 1], to=\"s.qasm\").k");
    List<Circuit> circuits = device.export(folder.resolve("api.qasm"));
    assertThat(circuits).hasSize(2);
    for (int i = 0; i < circuits.size(); i++) {
      assertThat(circuits.get(i).file())
          .hasSameTextualContentAs(folder.resolve("s-" + (i + 1) + ".qasm"));
    }
    assertSame(
        device
            .order(Device.BitOrder.LEFT)
            .delta(0.01)
            .estimate(List.of(bell.resolveSibling("counts.json"))),
        "from_counts(tr(W*any^3), \"examples/device/counts.json\", order=\"left\", delta=0.01)");
  }

  @Test
  void qiskitsVersionAndOrder(@TempDir Path folder) throws IOException {
    Path program = Files.writeString(folder.resolve("p.qasm"), "ry(1) $0; cry(2) $0, $1;");
    Expression zx = bench.observable("V", Matrix.pauli("ZX"));
    Circuit circuit =
        bench
            .device(List.of(zx.times(any.pow(2)).trace()))
            .prepare(any, program)
            .version(2)
            .labels(Device.QubitOrder.QISKIT)
            .export(folder.resolve("api.qasm"))
            .get(0);
    String export = "export_qasm(tr(pauli(\"ZX\")*any^2), \"p.qasm\", to=\"s.qasm\", version=2,";
    assertThat(script(folder, export + " labels=\"qiskit\").two_qubit_gates"))
        .containsExactly((double) circuit.twoQubitGates());
    assertThat(circuit.file()).hasSameTextualContentAs(folder.resolve("s.qasm"));
    assertThat(script(folder, "prepared(\"p.qasm\", noise=0.1, labels=\"qiskit\")[1][1]"))
        .containsExactly(bench.prepared(program, 0.1, Device.QubitOrder.QISKIT).re()[1][1]);
  }

  private Expression state(String name, long denominator, long[][] numerators) {
    return bench.state(name, Matrix.exact(numerators, denominator));
  }

  private static String name(Protocol protocol) {
    return protocol.name().toLowerCase(Locale.ROOT);
  }

  private static void assertSame(Estimates result, String call) {
    List<Double> numbers = new ArrayList<>(List.of(result.copies().doubleValue()));
    for (int i = 0; i < result.entries().size(); i++) {
      Estimates.Entry row = result.entries().get(i);
      numbers.addAll(
          List.of(row.estimate(), row.low(), row.high(), result.standardErrors().get(i)));
    }
    assertThat(numbers).as(call).isEqualTo(script("table(" + call + ")"));
  }

  private static List<Double> script(String expression) {
    return script(Launch.ROOT, expression);
  }

  /** All the numbers in the value of an expression. */
  private static List<Double> script(Path folder, String expression) {
    List<Double> numbers = new ArrayList<>();
    new Session(
            Settings.standard(),
            event -> {
              if (event instanceof Event.Shown shown) {
                collect(shown.value(), numbers);
              }
            })
        .run(ScriptSource.of("test.qfun", folder, LETTERS + "show " + expression));
    return numbers;
  }

  private static void collect(Value value, List<Double> numbers) {
    if (value instanceof ListValue list) {
      list.items().forEach(item -> collect(item, numbers));
    } else {
      numbers.add(((NumberValue) value).re());
    }
  }
}
