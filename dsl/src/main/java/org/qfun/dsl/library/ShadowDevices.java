package org.qfun.dsl.library;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import org.qfun.algebra.word.Letter;
import org.qfun.dsl.call.Call;
import org.qfun.dsl.value.TextValue;
import org.qfun.dsl.value.Value;
import org.qfun.experiment.Protocols;
import org.qfun.experiment.device.Job;
import org.qfun.experiment.device.Prepared;
import org.qfun.experiment.device.Qasm;
import org.qfun.experiment.device.ShadowJob;
import org.qfun.experiment.random.Seed;
import org.qfun.experiment.shadow.Ensemble;
import org.qfun.experiment.shadow.ShadowAnalysis;
import org.qfun.experiment.targets.Setup;
import org.qfun.formats.counts.Counts;
import org.qfun.formats.shadow.Axes;
import org.qfun.formats.shadow.ShadowData;
import org.qfun.formats.shadow.ShadowReader;
import org.qfun.numeric.operator.PauliString;

/** {@code export_qasm} and {@code from_counts} with {@code method="shadow"}. */
final class ShadowDevices {
  private ShadowDevices() {}

  static String method(Call call) {
    return call.get("method").choice(Protocols.onDevices().toArray(String[]::new));
  }

  /**
   * Whether a call is for them. It must not have the other methods' arguments, nor they its own.
   */
  static boolean apply(Call call) {
    String method = method(call);
    boolean shadow = Protocols.isRandomized(method);
    for (String name : shadow ? List.of("k", "length") : List.of("settings", "seed", "ensemble")) {
      if (call.has(name)) {
        throw call.get(name).error("the method \"" + method + "\" takes no " + name + "=", null);
      }
    }
    return shadow;
  }

  static Value export(Call call, Request request, Map<Letter, Prepared> states, Qasm version) {
    long seed = call.seed();
    ShadowJob job = job(request, drawn(call, seed));
    // Outcomes of zeros show, before any device runs, whether the targets fit.
    Map<Letter, ShadowData> blank = new HashMap<>();
    states.forEach(
        (state, prepared) -> {
          int qubits = prepared.system().size();
          blank.put(
              state,
              ShadowData.of(
                  job.axes().apply(qubits), ShadowData.columns(qubits, 2.0 * settings(call))));
        });
    ShadowAnalysis.of(
        request.functionals(), arranged(call, request, blank), blank, Optional.empty());
    Job.Export export =
        job.export(states, call.get("to").path(), version, call.get("calibrate").truth());
    return DeviceFunctions.written(call, export)
        .with("settings", ShadowJob.settingsFile(Path.of(call.get("to").text())).toString())
        .with("seed", seed)
        .build();
  }

  static Value fromCounts(Call call, Request request) {
    OptionalInt qubits = DeviceFunctions.optional(call, "qubits", PauliString.MOST_QUBITS);
    ShadowJob job;
    if (call.get("settings").value() instanceof TextValue) {
      Axes axes = ShadowReader.settings(call.get("settings").path());
      if (qubits.orElse(axes.qubits()) != axes.qubits()) {
        throw call.get("qubits").mustBe(axes.qubits() + ", as in the file of settings");
      }
      job = job(request, any -> axes);
      qubits = OptionalInt.of(axes.qubits());
    } else {
      job = job(request, drawn(call, call.get("seed").longValue()));
    }
    Counts.Order order = call.get("order").choice(Counts.Order.class);
    Map<Letter, ShadowData> data =
        job.read(
            DeviceFunctions.paths(call.get("counts")), order, qubits, call.context()::noteOnce);
    Map<ShadowData, ShadowData> calibrations = new HashMap<>();
    if (call.has("calibration")) {
      OptionalInt size = data.values().stream().mapToInt(ShadowData::qubits).max();
      job.read(
              DeviceFunctions.paths(call.get("calibration")), order, size, call.context()::noteOnce)
          .forEach((state, zeros) -> calibrations.put(data.get(state), zeros));
    }
    return ShadowFunctions.estimate(
        call, request, arranged(call, request, data), data, calibrations, Optional.empty());
  }

  /** The states go in the order of their declarations, whatever that of the targets. */
  private static ShadowJob job(Request request, IntFunction<Axes> axes) {
    return new ShadowJob(
        request.states().stream().sorted(Comparator.comparingInt(Letter::id)).toList(), axes);
  }

  private static IntFunction<Axes> drawn(Call call, long seed) {
    Ensemble ensemble = ShadowFunctions.randomization(call).ensemble();
    int settings = settings(call);
    return qubits -> ensemble.draw(qubits, settings, new Seed(seed));
  }

  private static int settings(Call call) {
    return call.get("settings").intBetween(1, ShadowJob.MOST_SETTINGS);
  }

  private static Setup arranged(Call call, Request request, Map<Letter, ShadowData> data) {
    return DeviceFunctions.labels(call)
        .arrange(
            request.functionals(),
            request,
            state -> OptionalInt.of(Objects.requireNonNull(data.get(state)).qubits()),
            call.context()::note);
  }
}
