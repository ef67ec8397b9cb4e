package org.qfun.dsl.library;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.support.QfunException;
import org.qfun.dsl.call.Builtin;
import org.qfun.dsl.call.Call;
import org.qfun.dsl.call.Topic;
import org.qfun.dsl.value.ListValue;
import org.qfun.dsl.value.RecordValue;
import org.qfun.dsl.value.TextValue;
import org.qfun.dsl.value.Value;
import org.qfun.experiment.device.ChainCircuit;
import org.qfun.experiment.device.ChainDesign;
import org.qfun.experiment.device.DeviceRun;
import org.qfun.formats.counts.Counts;
import org.qfun.formats.io.AtomicFiles;
import org.qfun.formats.io.SourceText;
import org.qfun.formats.qasm.Preparation;
import org.qfun.numeric.operator.PauliString;

/** To a device and back. */
final class DeviceFunctions {
  static final Topic TOPIC =
      Topic.of(
          "Devices",
          Builtin.function("export_qasm(targets, prepare, system=, to=, k=)")
              .help(
                  """
                  Writes the chain protocol for the targets to the file `to`, as OpenQASM 3. `prepare` names
                  an OpenQASM 2 or 3 program of gates, and `system` lists its qubits that carry the state, by
                  default all. `k` is the number of copies in one shot, by default the highest power. Pauli
                  strings that share no basis get circuits of their own, numbered from 1. The result is
                  `{files, bases, k, qubits, bits}`.
                  """)
              .example(
                  "state rho",
                  "let write(file) = export_qasm(tr(rho^3), prepare=file, system=[0],"
                      + " to=\"out.qasm\")")
              .as(DeviceFunctions::exportQasm),
          Builtin.function(
                  "from_counts(targets, counts, delta=0.05, order=\"qiskit\", k=, qubits=)")
              .help(
                  """
                  Like `estimate`, from a device's counts for the circuits of `export_qasm`. `counts` names a
                  file, or lists one for each circuit. With `order="qiskit"` the bit `c[0]` is rightmost, and
                  with `"left"` leftmost. Give `k` if the circuit's is above the targets' highest power, and
                  `qubits` if nothing else tells the size of the system. The state needs no value.
                  """)
              .example(
                  "state rho",
                  "save([{bits: \"00\", count: 812}, {bits: \"01\", count: 188}], \"counts.csv\")",
                  "show from_counts(tr(rho^2), \"counts.csv\")")
              .as(DeviceFunctions::fromCounts));

  private DeviceFunctions() {}

  private static Value exportQasm(Call call) {
    Path source = call.get("prepare").path();
    Path target = call.get("to").path();
    Preparation preparation = Preparation.read(SourceText.read(source));
    int[] system =
        call.find("system")
            .map(list -> list.ints(0))
            .orElseGet(() -> IntStream.range(0, preparation.qubits()).toArray());
    if (system.length == 0 || system.length > PauliString.MOST_QUBITS) {
      throw new QfunException("system must list from 1 to " + PauliString.MOST_QUBITS + " qubits");
    }
    ChainDesign design = design(call, OptionalInt.of(system.length));
    ChainCircuit circuit =
        new ChainCircuit(preparation, Arrays.stream(system).boxed().toList(), design.copies());
    List<String> bases = IntStream.range(0, design.bases().size()).mapToObj(design::axes).toList();
    List<Path> files = numbered(target, bases.size());
    if (files.stream().anyMatch(file -> isSameFile(file, source))) {
      throw call.get("to").error("this would overwrite the preparation", "choose another name");
    }
    for (int i = 0; i < files.size(); i++) {
      AtomicFiles.write(files.get(i), circuit.program(bases.get(i)));
    }
    String written = call.get("to").text();
    return RecordValue.builder()
        .with(
            "files",
            texts(files.size() == 1 ? List.of(written) : numbered(Path.of(written), files.size())))
        .with("bases", texts(bases))
        .with("k", design.copies())
        .with("qubits", circuit.qubits())
        .with("bits", circuit.bits())
        .build();
  }

  private static Value fromCounts(Call call) {
    double delta = Request.delta(call);
    Counts.Order order = call.get("order").choice(Counts.Order.class);
    ChainDesign design = design(call, optional(call, "qubits", PauliString.MOST_QUBITS));
    List<Counts> counts =
        call.get("counts").oneOrMany().stream()
            .flatMap(
                file -> Counts.read(SourceText.read(file.path()), design.width(), order).stream())
            .toList();
    if (design.qubits().isEmpty() && !call.has("k")) {
      // With too large a k, bits of the system would pass for swap outcomes.
      call.context().note("nothing checks the width of these counts: " + design.width().reason());
    }
    Request request = new Request(call.get("targets"), call.context(), OptionalInt.empty(), false);
    boolean known =
        request.states().stream().allMatch(state -> call.context().matrixOf(state).isPresent());
    return Results.estimate(
        new DeviceRun(design, counts).estimate(delta),
        OptionalLong.empty(),
        request.values(),
        known ? Optional.of(request.truths()) : Optional.empty(),
        request.notes());
  }

  /** The system's size gives the dimension if no matrix does. An entropy needs it. */
  private static ChainDesign design(Call call, OptionalInt qubits) {
    Request request = new Request(call.get("targets"), call.context(), OptionalInt.empty(), false);
    boolean formal =
        request.letters().allMatch(letter -> call.context().matrixOf(letter).isEmpty());
    if (formal && qubits.isPresent() && qubits.getAsInt() < Integer.SIZE - 1) {
      request =
          new Request(
              call.get("targets"), call.context(), OptionalInt.of(1 << qubits.getAsInt()), false);
    }
    return ChainDesign.of(
        request.targets(), optional(call, "k", (int) Limit.DEGREE.value()), qubits);
  }

  private static OptionalInt optional(Call call, String name, int most) {
    return call.has(name)
        ? OptionalInt.of(call.get(name).intBetween(1, most))
        : OptionalInt.empty();
  }

  /** The file itself, or out-1.qasm, out-2.qasm and so on. */
  private static List<Path> numbered(Path file, int count) {
    String name = String.valueOf(file.getFileName());
    int dot = name.lastIndexOf('.') > 0 ? name.lastIndexOf('.') : name.length();
    return count == 1
        ? List.of(file)
        : IntStream.rangeClosed(1, count)
            .mapToObj(
                i -> file.resolveSibling(name.substring(0, dot) + "-" + i + name.substring(dot)))
            .toList();
  }

  private static boolean isSameFile(Path a, Path b) {
    try {
      return Files.isSameFile(a, b);
    } catch (IOException absent) {
      return false;
    }
  }

  private static ListValue texts(List<?> items) {
    return ListValue.of(items.stream().map(item -> new TextValue(item.toString())).toList());
  }
}
