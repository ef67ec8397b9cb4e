package org.qfun.dsl.library;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.word.Letter;
import org.qfun.dsl.call.Argument;
import org.qfun.dsl.call.Builtin;
import org.qfun.dsl.call.Call;
import org.qfun.dsl.call.Topic;
import org.qfun.dsl.value.ListValue;
import org.qfun.dsl.value.MatrixValue;
import org.qfun.dsl.value.RecordValue;
import org.qfun.dsl.value.TextValue;
import org.qfun.dsl.value.Value;
import org.qfun.experiment.Devices;
import org.qfun.experiment.Method;
import org.qfun.experiment.device.Job;
import org.qfun.experiment.device.LabelOrder;
import org.qfun.experiment.device.Prepared;
import org.qfun.experiment.device.Qasm;
import org.qfun.experiment.estimate.Estimate;
import org.qfun.formats.counts.Counts;
import org.qfun.numeric.operator.PauliString;

/** To a device and back. */
final class DeviceFunctions {
  static final Topic TOPIC =
      Topic.of(
          "Devices",
          Builtin.function(
                  "export_qasm(targets, prepare, system=, to=, k=, method=\"chain\", length=,"
                      + " version=3, labels=, calibrate=false, settings=, seed=, ensemble=)")
              .help(
                  """
                  Writes the circuits for the targets to the file `to`, as OpenQASM 3 or, with
                  `version=2`, as OpenQASM 2, which Qiskit loads. `method` is `"chain"`,
                  `"stream"` with `length` copies in a shot, `"swap"` or `"pair"`. `prepare` names an OpenQASM 2 or 3
                  program of gates, and `system` lists its qubits that carry the state, by default all; for
                  several states, use records such as `{rho: "a.qasm", sigma: "b.qasm"}`. `k` is the highest
                  power, by default that of the targets. Different states, parts and bases get circuits of
                  their own, numbered from 1. The result is
                  `{files, bases, k, qubits, bits, two_qubit_gates, circuits}`. With `labels="qiskit"`, the rightmost
                  letter of a Pauli label acts on `system[0]`, and with `"left"` the leftmost.
                  With `calibrate=true`, reference circuits are written too, and listed in the field `calibration`.
                  `method="shadow"` writes a circuit for each of `settings` random settings, and the file in the field `settings`.
                  """)
              .example(
                  "state rho",
                  "let write(file) = export_qasm(tr(rho^3), prepare=file, system=[0],"
                      + " to=\"out.qasm\")")
              .as(DeviceFunctions::exportQasm),
          Builtin.function(
                  "from_counts(targets, counts, delta=0.05, order=\"qiskit\", k=, qubits=,"
                      + " method=\"chain\", length=, labels=, calibration=, settings=, seed=,"
                      + " ensemble=)")
              .help(
                  """
                  Like `estimate`, from a device's counts or lists of shots for the circuits of `export_qasm`.
                  `counts` names a file, or lists one for each circuit. With `order="qiskit"` the bit `c[0]` is
                  rightmost, and with `"left"` leftmost. Give `method`, `length`, `k` and `labels` as for the circuits,
                  and `qubits` if nothing else tells the size of the system. The state needs no value.
                  `calibration` names the counts of the reference circuits. The rows are then corrected for
                  noise, keep the plain value in `raw`, and are marked approximate. With `method="shadow"`, `settings` is the
                  circuits' file of settings, or their number with `seed` and `ensemble`.
                  """)
              .example(
                  "state rho",
                  "save([{bits: \"00\", count: 812}, {bits: \"01\", count: 188}], \"counts.csv\")",
                  "show from_counts(tr(rho^2), \"counts.csv\")")
              .as(DeviceFunctions::fromCounts),
          Builtin.function("prepared(file, system=, noise=0, labels=)")
              .help(
                  """
                  The state that an OpenQASM program prepares on its qubits `system`, by default all, as floats.
                  After each two-qubit gate, its qubits are maximally mixed with probability `noise`.
                  `system[0]` is the leftmost factor, or with `labels="qiskit"` the rightmost.
                  """)
              .example("let noisy(file) = prepared(file, system=[0, 1], noise=0.01)")
              .as(DeviceFunctions::prepared));

  private DeviceFunctions() {}

  private static Value exportQasm(Call call) {
    Request request = Request.forData(call);
    Qasm version = Qasm.version(call.get("version").intBetween(2, 3));
    Map<Letter, Prepared> states = states(call, request.states());
    if (ShadowDevices.apply(call)) {
      return ShadowDevices.export(call, request, states, version);
    }
    return written(
            call,
            devices(call, request)
                .export(
                    states,
                    call.get("to").path(),
                    version,
                    call.get("calibrate").truth(),
                    call.context()::note))
        .build();
  }

  static RecordValue.Builder written(Call call, Job.Export export) {
    List<Job.Written> circuits = export.circuits();
    String to = call.get("to").text();
    Path path = call.get("to").path();
    Function<Job.Written, String> file =
        circuit ->
            circuit.file().equals(path)
                ? to
                : Path.of(to).resolveSibling(circuit.file().getFileName()).toString();
    RecordValue.Builder result =
        RecordValue.builder()
            .with("files", ListValue.of(circuits.stream().map(file).map(TextValue::new).toList()))
            .with(
                "bases",
                ListValue.of(circuits.stream().map(c -> new TextValue(c.basis())).toList()))
            .with("k", export.k())
            .with("qubits", circuits.stream().mapToInt(Job.Written::qubits).max().orElseThrow())
            .with("bits", circuits.stream().mapToInt(Job.Written::bits).max().orElseThrow())
            .with(
                "two_qubit_gates",
                circuits.stream().mapToLong(Job.Written::twoQubitGates).max().orElseThrow())
            .with(
                "circuits",
                ListValue.of(circuits.stream().map(c -> row(file.apply(c), c)).toList()));
    if (!export.references().isEmpty()) {
      result.with(
          "calibration",
          ListValue.of(export.references().stream().map(file).map(TextValue::new).toList()));
    }
    return result;
  }

  private static Value row(String file, Job.Written circuit) {
    return RecordValue.builder()
        .with("file", file)
        .with("of", circuit.subject())
        .with("basis", circuit.basis())
        .with("copies", circuit.copies())
        .with("qubits", circuit.qubits())
        .with("bits", circuit.bits())
        .with("two_qubit_gates", circuit.twoQubitGates())
        .build();
  }

  private static Map<Letter, Prepared> states(Call call, List<Letter> states) {
    Argument prepare = call.get("prepare");
    if (states.size() > 1 && !(prepare.value() instanceof RecordValue)) {
      throw prepare.error(
          "the targets are about " + states.size() + " states, and each needs its preparation",
          states.stream()
              .map(state -> state + ": \"" + state + ".qasm\"")
              .collect(Collectors.joining(", ", "give a record: prepare={", "}")));
    }
    Map<Letter, Prepared> prepared = new HashMap<>();
    for (Letter state : states) {
      Optional<int[]> system =
          call.find("system").map(given -> Request.ofState(given, state).ints(0));
      prepared.put(
          state,
          Prepared.read(Request.ofState(prepare, state).path(), system, call.context()::noteOnce));
    }
    return prepared;
  }

  private static Value fromCounts(Call call) {
    Request request = Request.forData(call);
    if (ShadowDevices.apply(call)) {
      return ShadowDevices.fromCounts(call, request);
    }
    Estimate estimate =
        devices(call, request)
            .estimate(
                paths(call.get("counts")),
                call.find("calibration").map(DeviceFunctions::paths),
                call.get("order").choice(Counts.Order.class),
                optional(call, "qubits", PauliString.MOST_QUBITS),
                Request.delta(call),
                call.context()::note);

    return request.fromData(estimate);
  }

  static List<Path> paths(Argument files) {
    return files.oneOrMany().stream().map(Argument::path).toList();
  }

  private static Devices devices(Call call, Request request) {
    int most = (int) Limit.DEGREE.value();
    Method method = new Method(ShadowDevices.method(call), optional(call, "length", most));
    return new Devices(
        request.functionals(), request, method, optional(call, "k", most), labels(call));
  }

  static LabelOrder labels(Call call) {
    if (!call.has("labels")) {
      return LabelOrder.UNSTATED;
    }
    return call.get("labels").choice("left", "qiskit").equals("left")
        ? LabelOrder.LEFT
        : LabelOrder.QISKIT;
  }

  private static Value prepared(Call call) {
    double noise = call.get("noise").between(0, 1);
    Optional<int[]> system = call.find("system").map(given -> given.ints(0));
    return new MatrixValue(
        Devices.prepared(
            call.get("file").path(), system, noise, labels(call), call.context()::noteOnce));
  }

  static OptionalInt optional(Call call, String name, int most) {
    return call.has(name)
        ? OptionalInt.of(call.get(name).intBetween(1, most))
        : OptionalInt.empty();
  }
}
