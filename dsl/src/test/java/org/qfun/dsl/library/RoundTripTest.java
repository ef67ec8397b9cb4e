package org.qfun.dsl.library;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.qfun.dsl.Script;
import org.qfun.dsl.value.ListValue;
import org.qfun.dsl.value.NumberValue;

/** Exports circuits for states without values, simulates their text, and reads the outcomes. */
class RoundTripTest {
  private static final String FORMAL = "state rho\nstate sigma\nstate tau\n";
  private static final String LETTERS =
      """
      observable A = pauli("0.5*XY - 0.7*ZI + 0.3*YZ + 0.2*II")
      observable B = pauli("YX + 0.4*IY")
      observable C = [[1, 1 - 2i], [1 + 2i, -2]]
      observable F = pauli("0.5*XI - 0.7*ZI + 0.3*YI - 0.4*IY + 0.2*II")
      observable G = pauli("2*X - 3*Y + 6*Z")
      let left = reduce(rho, keep=[0])
      let right = reduce(rho, keep=[1])
      let turned = reduce(rho, keep=[1, 0])
      let T = transpose(rho, qubits=[1])
      """;
  private static final String EXPORT =
      "export_qasm(targets, prepare={rho: \"rho.qasm\", sigma: \"sigma.qasm\", tau: \"tau.qasm\"},"
          + " system={rho: [2, 0], sigma: [0, 1], tau: [1, 0]}, to=\"out.qasm\", ";

  @TempDir private Path folder;
  private final Random random = new Random(7);
  private String valued = "";

  @BeforeEach
  void prepare() throws IOException {
    valued = state("rho", 3, "[2, 0]") + state("sigma", 3, "[0, 1]") + state("tau", 2, "[1, 0]");
  }

  private String state(String name, int qubits, String system) throws IOException {
    StringBuilder text = new StringBuilder("OPENQASM 3.0;\nqubit[" + qubits + "] q;\n");
    for (int i = 0; i < 3 * qubits; i++) {
      int q = i % qubits;
      text.append("ry(%s) q[%s];\n".formatted(3 * random.nextDouble(), q));
      text.append("rz(%s) q[%s];\n".formatted(3 * random.nextDouble(), q));
      text.append("cx q[%s], q[%s];\n".formatted(q, (q + 1) % qubits));
    }
    Files.writeString(folder.resolve(name + ".qasm"), text);
    return "state %s = reduce(pure(%s), keep=%s)\n"
        .formatted(
            name,
            new TextSimulator(text.toString())
                .amplitudes().stream().map(z -> z.re() + " + " + z.im() + "*1i").toList(),
            system);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          method="chain"            | tr(A*rho), tr(A*rho^3), tr(B*rho^2), tr(rho^3 - rho^2)
          method="chain"            | tr(left^3), tr(C*right^2), tr(A*turned^2), tr(sigma^2)
          method="chain"            | tr(rho*tau), tr((rho*tau)^2)
          method="chain"            | tr((left*right)^k) for k in 1..3
          method="stream", length=3 | tr(A*rho), tr(A*rho^2), tr(B*rho^3), tr(rho^2)
          method="stream", length=4 | tr(C*right), tr(C*right^3), tr(left^2), tr(left^4)
          method="stream"           | tr(A*rho), tr(C*left)
          method="swap"             | tr(A*rho), tr(A*(rho^2 + rho^3)), tr(rho^2), tr(C*left^2)
          method="pair"             | tr(rho^2), tr(left^2), tr(turned^2), tr(F*rho), tr(F*rho^2)
          method="pair"             | tr(C*right^2), tr(C*left^2), tr(F*(turned + turned^2))
          method="pair"             | tr(rho*tau), tr(turned*tau), tr(left*right), tr(tau^2)
          method="pair"             | tr(right*reduce(tau, keep=[1])), tr(reduce(tau, keep=[0])*right)
          method="swap"             | tr(rho*sigma), tr((reduce(tau, keep=[0])*right)^2)
          method="swap"             | re(tr(rho*sigma*tau)), im(tr(rho*sigma*tau))
          method="swap"             | tr(B*rho*B*rho), re(tr(A*rho*B*tau)), im(tr(A*rho*B*tau))
          method="swap"             | im(tr(B*rho*tau^2)), im(tr(C*left*right))
          method="swap"             | tr(T^2), tr(T^3), tr(A*T), tr(B*T^2), tr(B*T^3)
          method="swap"             | im(tr(B*T*A*transpose(tau, qubits=[1])^2))
          method="swap"             | tr(B*transpose(turned, qubits=[0])^3), tr(C*transpose(left)^2)
          method="swap"             | tr(B*transpose(tau, qubits=[0], dims=[4])^2)
          """)
  void theOutcomesOfTheTextGiveTheTruth(String method, String targets) throws IOException {
    List<Map<String, Double>> laws = laws(method, targets);
    Files.write(folder.resolve("exact.json"), laws.stream().map(RoundTripTest::counts).toList());
    Files.writeString(
        folder.resolve("shots.json"), laws.stream().map(this::shots).toList().toString());
    Script.check(
        folder,
        header(valued, targets)
            + """
            let exact = from_counts(targets, "exact.json", order="left", %1$s).rows
            let drawn = from_counts(targets, "shots.json", order="left", delta=1e-4, %1$s).rows
            assert max([abs(r.estimate - r.truth) for r in exact]) < 1e-8
            assert min([abs(r.truth) for r in exact]) > 1e-5
            assert min([min(r.truth - r.low, r.high - r.truth) for r in drawn]) >= 0
            assert max([r.high - r.low for r in drawn]) < 1.5
            """
                .formatted(method));
    Script.check(
        folder,
        header(FORMAL, targets) + "from_counts(targets, \"exact.json\", qubits=2, " + method + ")");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"k=3", "k=3, method=\"swap\"", "k=3, method=\"stream\", length=4"})
  void anEntropyTakesEveryPowerUpToK(String method) throws IOException {
    Files.write(
        folder.resolve("exact.json"),
        laws(method, "entropy(left)").stream().map(RoundTripTest::counts).toList());
    Script.check(
        folder,
        header(valued, "entropy(left)")
            + "let r = from_counts(targets, \"exact.json\", order=\"left\", %s).rows[0]\n"
                .formatted(method)
            + "assert r.low <= r.truth <= r.high < r.low + 0.3");
  }

  /** A bit that flips at readout shrinks each product that holds it, which is just the model. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          method="chain"            | 0.04 | tr(A*rho), tr(B*rho^2), tr(A*rho^3)/tr(rho^3), tr(C*left^2)
          method="chain"            | 0.04 | tr(left*right), tr((left*right)^2)
          method="stream", length=3 | 0.04 | tr(C*right), tr(C*right^2), tr(right^3)
          method="swap"             | 0.04 | tr(A*(rho + rho^2)), im(tr(C*left*right)), tr(B*T^2)
          method="pair"             | 0.04 | tr(F*rho), tr(F*rho^2), tr(left^2), tr(turned*tau)
          method="pair"             | 0.04 | tr(C*right^2), tr(rho^2), tr(tau^2)
          """)
  void aCalibrationUndoesErrorsOfReadout(String method, double flips, String targets)
      throws IOException {
    List<Map<String, Double>> laws = laws(method + ", calibrate=true", targets);
    List<Map<String, Double>> references = new ArrayList<>();
    for (int i = 1; Files.exists(folder.resolve("out-cal-" + i + ".qasm")); i++) {
      references.add(
          new TextSimulator(Files.readString(folder.resolve("out-cal-" + i + ".qasm"))).law());
    }
    Files.write(
        folder.resolve("main.json"),
        laws.stream().map(law -> counts(misread(law, flips))).toList());
    Files.write(
        folder.resolve("cal.json"),
        references.stream().map(law -> counts(misread(law, flips))).toList());
    Script.check(
        folder,
        header(valued, targets)
            + """
            let plain = from_counts(targets, "main.json", order="left", %1$s)
            let result = from_counts(targets, "main.json", order="left", calibration="cal.json", %1$s)
            assert result.approximate and not plain.approximate
            assert [r.raw for r in result.rows] == [r.estimate for r in plain.rows]
            assert max([abs(r.estimate - r.truth) for r in result.rows]) < 1e-8
            assert max([abs(r.raw/r.truth - 1) for r in result.rows]) >= 2*%2$s
            """
                .formatted(method, flips));
  }

  private static Map<String, Double> misread(Map<String, Double> law, double flips) {
    Map<String, Double> read = law;
    for (int i = 0; i < law.keySet().iterator().next().length(); i++) {
      Map<String, Double> next = new TreeMap<>();
      for (Map.Entry<String, Double> entry : read.entrySet()) {
        char[] flipped = entry.getKey().toCharArray();
        flipped[i] = flipped[i] == '0' ? '1' : '0';
        next.merge(entry.getKey(), (1 - flips) * entry.getValue(), Double::sum);
        next.merge(new String(flipped), flips * entry.getValue(), Double::sum);
      }
      read = next;
    }
    return read;
  }

  /** Single shots of the simulator, against the law of the exported text. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void thePairSimulatorFollowsItsCircuit(boolean oneState) throws IOException {
    String targets =
        oneState
            ? "tr(left^2), tr(right^2), tr(G*left), tr(G*left^2)"
            : "tr(left*reduce(tau, keep=[0])), tr(rho*tau), tr(right*reduce(tau, keep=[1]))";
    Map<List<Long>, Double> law = new HashMap<>();
    laws("method=\"pair\"", targets)
        .get(0)
        .forEach(
            (bits, p) -> {
              long first = bits.startsWith("11") ? -1 : 1;
              long second = bits.endsWith("11") ? -1 : 1;
              long spin = bits.charAt(1) == '1' ? 0 : bits.charAt(0) == '0' ? 7 : -7;
              law.merge(
                  oneState
                      ? List.of(first, second, spin, spin * first)
                      : List.of(first, first * second, second),
                  p,
                  Double::sum);
            });
    Map<List<Long>, Long> seen =
        ((ListValue)
                Script.check(
                        folder,
                        header(valued, targets)
                            + "show sample(targets, n=2, runs=20000, method=\"pair\", seed=1)")
                    .value())
            .items().stream()
                .map(
                    run ->
                        ((ListValue) run)
                            .items().stream().map(x -> Math.round(((NumberValue) x).re())).toList())
                .collect(Collectors.groupingBy(run -> run, Collectors.counting()));
    assertThat(law.keySet()).containsAll(seen.keySet());
    assertThat(chiSquared(law, seen, 0)).isLessThan(30);
    assertThat(chiSquared(law, seen, 0.1)).isGreaterThan(30);
  }

  /** Against the law with a share of it made uniform. */
  private static double chiSquared(
      Map<List<Long>, Double> law, Map<List<Long>, Long> seen, double share) {
    double sum = 0;
    for (Map.Entry<List<Long>, Double> cell : law.entrySet()) {
      double expected = 20000 * ((1 - share) * cell.getValue() + share / law.size());
      sum += Math.pow((double) seen.getOrDefault(cell.getKey(), 0L) - expected, 2) / expected;
    }
    return sum;
  }

  @Test
  void aStreamIsLongOnFewQubits() {
    Script.check(
        folder,
        header(FORMAL, "tr(A*rho^8)")
            + "let job = "
            + EXPORT
            + "method=\"stream\")\n"
            + "assert job.qubits == 7 and job.k == 8 and job.bits == 63 + 2*64");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          tr(T^3)                       | k=3                       | "chain" cannot measure
          tr(rho*sigma)                 | method="stream"           | "stream" cannot measure
          tr(rho^3)                     | method="collective"       | "chain", "swap", "stream"
          tr(rho^3)                     | method="pair"             | "pair" cannot measure
          tr(A*rho^2)                   | method="pair"             | "pair" cannot measure
          tr(rho^2)                     | method="pair", k=3        | no power above 2
          tr(rho^3)                     | length=8                  | takes no length
          tr(rho^3)                     | method="stream", length=2 | below the highest power
          tr(reduce(rho, keep=[2])^2)   | k=2                       | 2
          tr(transpose(rho, qubits=[2])^3) | method="swap"          | 2
          tr(C*rho^2)                   | k=2                       | on 1 qubit, but the system has 2
          tr(left*sigma)                | k=2                       | another state in its trace
          tr(reduce(rho, keep=[0], dims=[2, 3])^2) | k=2            | has dimension 6
          tr(rho)                       | k=2                       | nothing to measure
          entropy(rho)                  | method="swap", k=1        | one copy tells nothing
          """)
  void whatCannotBeDoneIsRefused(String targets, String method, String message) {
    assertThat(Script.error(folder, header(FORMAL, targets) + EXPORT + method + ")"))
        .hasMessageContaining(message);
    assertThat(folder).isDirectoryNotContaining("glob:**/out*");
  }

  @Test
  void severalStatesNeedAPreparationEach() {
    String call = FORMAL + "export_qasm(tr(rho*sigma), prepare=%s, to=\"out.qasm\")";
    assertThat(Script.error(folder, call.formatted("\"rho.qasm\"")))
        .hasMessageContaining("each needs");
    assertThat(Script.error(folder, call.formatted("{rho: \"rho.qasm\"}")))
        .hasMessageContaining("sigma");
  }

  private static String header(String states, String targets) {
    return states + LETTERS + "let targets = [" + targets + "]\n";
  }

  private List<Map<String, Double>> laws(String method, String targets) throws IOException {
    int files =
        (int)
            Script.check(
                    folder, header(FORMAL, targets) + "show length(" + EXPORT + method + ").files)")
                .number();
    List<Map<String, Double>> laws = new ArrayList<>();
    for (int i = 1; i <= files; i++) {
      Path file = folder.resolve(files == 1 ? "out.qasm" : "out-" + i + ".qasm");
      laws.add(new TextSimulator(Files.readString(file)).law());
    }
    return laws;
  }

  private static String counts(Map<String, Double> law) {
    return law.entrySet().stream()
        .map(entry -> "'" + entry.getKey() + "': " + Math.round(entry.getValue() * 1e13))
        .collect(Collectors.joining(", ", "{", "}"));
  }

  private List<String> shots(Map<String, Double> law) {
    TreeMap<Double, String> from = new TreeMap<>();
    double total = 0;
    for (Map.Entry<String, Double> entry : law.entrySet()) {
      from.put(total, "'" + entry.getKey() + "'");
      total += entry.getValue();
    }
    return random.doubles(2000).mapToObj(x -> from.floorEntry(x).getValue()).toList();
  }
}
