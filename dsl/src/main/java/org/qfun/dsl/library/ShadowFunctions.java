package org.qfun.dsl.library;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.qfun.algebra.word.Letter;
import org.qfun.dsl.call.Argument;
import org.qfun.dsl.call.Builtin;
import org.qfun.dsl.call.Call;
import org.qfun.dsl.call.Topic;
import org.qfun.dsl.call.Work;
import org.qfun.dsl.operation.Matrices;
import org.qfun.dsl.value.RecordValue;
import org.qfun.dsl.value.ShadowsValue;
import org.qfun.dsl.value.TextValue;
import org.qfun.dsl.value.Value;
import org.qfun.experiment.Protocols;
import org.qfun.experiment.random.Seed;
import org.qfun.experiment.shadow.Ensemble;
import org.qfun.experiment.shadow.Randomization;
import org.qfun.experiment.shadow.ShadowAnalysis;
import org.qfun.experiment.shadow.ShadowFormula;
import org.qfun.experiment.targets.Setup;
import org.qfun.formats.counts.Counts;
import org.qfun.formats.data.Datum;
import org.qfun.formats.shadow.Axes;
import org.qfun.formats.shadow.ShadowData;
import org.qfun.formats.shadow.ShadowReader;
import org.qfun.formats.shadow.ShadowTables;
import org.qfun.numeric.state.State;

/** Randomized measurements of single copies. */
final class ShadowFunctions {
  static final Topic TOPIC =
      Topic.of(
          "Randomized measurements",
          Builtin.function(
                  "shadows(source=, outcomes=, unitaries=, bases=, order=\"left\", row0=,"
                      + " settings=, shots=1, ensemble=\"pauli\", seed=)")
              .help(
                  """
                  A data set of randomized measurements: from a file, from values, or simulated from
                  a state. The file is from `save`, PennyLane, RandomMeas.jl, Mitiq, Qurrium, Huang's
                  program or the ten-ion experiment; `row0` is the number that means row 0 in
                  RandomMeas.jl's. `outcomes[setting][shot]` is an integer, a bit string or a list of
                  bits, with qubit 0 leftmost, or rightmost with `order="qiskit"`.
                  `unitaries[setting][qubit]` is 2×2, and bit b is its row b; `bases[setting]` is a
                  string such as `"XZY"`. A state is measured `shots` times in each of `settings`
                  random bases, `"pauli"` or `"haar"`, or in the settings of another data set. The
                  fields are `qubits`, `settings`, `shots` and `copies`.
                  """)
              .example(
                  "show shadows(ghz(3), settings=100, shots=20, seed=1)",
                  "show shadows(outcomes=[[\"01\", \"00\"], [\"11\", \"10\"]], bases=[\"XZ\","
                      + " \"YY\"])")
              .as(ShadowFunctions::shadows),
          Builtin.function("from_shadows(targets, data, delta=0.05, formula=, calibration=)")
              .help(
                  """
                  Like `estimate`, from a data set of `shadows`, or for several states a record such
                  as `{rho: a, sigma: b}`. Errors are from a jackknife over settings, and the result
                  is marked approximate. `formula="shadow"` averages over distinct settings, and
                  `"hamming"` takes purities and overlaps from pairs of shots in a setting; the field
                  `formula` tells which was used. `calibration` is a data set of the all-zero state.
                  The states need no value.
                  """)
              .example(
                  "state rho",
                  "let data = shadows(ghz(3), settings=300, shots=50, seed=1)",
                  "show from_shadows([tr(rho^2), renyi(reduce(rho, keep=[0]), 2)], data)")
              .as(ShadowFunctions::fromShadows));

  private ShadowFunctions() {}

  private static Value shadows(Call call) {
    if (call.oneOf("source", "outcomes").equals("outcomes")) {
      allow(call, "values", "outcomes", "unitaries", "bases", "order");
      return new ShadowsValue(fromValues(call));
    } else if (call.get("source").value() instanceof TextValue) {
      allow(call, "a file", "source", "row0");
      OptionalInt zero = call.find("row0").stream().mapToInt(x -> x.intBetween(0, 1)).findAny();
      return new ShadowsValue(
          ShadowReader.read(call.get("source").path(), zero, call.context()::note));
    }
    allow(call, "a state", "source", "settings", "shots", "ensemble", "seed");
    return new ShadowsValue(simulated(call));
  }

  private static void allow(Call call, String source, String... names) {
    for (String given : new TreeSet<>(call.given())) {
      if (!List.of(names).contains(given)) {
        throw call.get(given).error("a data set from " + source + " takes no " + given + "=", null);
      }
    }
  }

  private static ShadowData fromValues(Call call) {
    String kind = call.oneOf("unitaries", "bases");
    Datum settings = FileFunctions.datum(call.get(kind).value(), call.context(), 0);
    Axes axes =
        call.get(kind)
            .blamed(
                () ->
                    kind.equals("bases")
                        ? ShadowTables.bases(settings)
                        : ShadowTables.unitaries(settings));
    Counts.Order order =
        call.get("order").choice("left", "qiskit", "right").equals("left")
            ? Counts.Order.LEFT
            : Counts.Order.QISKIT;
    Datum outcomes = FileFunctions.datum(call.get("outcomes").value(), call.context(), 0);
    return call.get("outcomes").blamed(() -> ShadowTables.outcomes(outcomes, axes, order));
  }

  private static ShadowData simulated(Call call) {
    State state = Matrices.state(call.get("source"), call.context());
    Randomization randomization = randomization(call);
    Seed seed = new Seed(call.seed());
    Axes axes;
    if (call.get("settings").value() instanceof ShadowsValue other) {
      allow(call, "another's settings", "source", "settings", "shots", "seed");
      axes = other.data().axes();
    } else {
      axes =
          randomization
              .ensemble()
              .draw(Ensemble.qubits(state.dimension()), call.get("settings").intAtLeast(1), seed);
    }
    return Work.run(
        call, workers -> Protocols.shadows(state, axes, randomization.shots(), seed, workers));
  }

  static Randomization randomization(Call call) {
    return new Randomization(
        call.given().contains("ensemble")
            ? call.get("ensemble").choice(Ensemble.class)
            : Ensemble.PAULI,
        call.given().contains("shots") ? call.get("shots").intAtLeast(1) : 1);
  }

  private static Value fromShadows(Call call) {
    Request request = Request.forData(call);
    List<Letter> states = request.states();
    if (states.size() > 1 && !(call.get("data").value() instanceof RecordValue)) {
      throw call.get("data")
          .error(
              "the targets are about " + states.size() + " states, and each needs its data set",
              states.stream()
                  .map(state -> state + ": ..")
                  .collect(Collectors.joining(", ", "give a record: {", "}")));
    }
    Map<Letter, ShadowData> data = new LinkedHashMap<>();
    Map<ShadowData, ShadowData> calibrations = new HashMap<>();
    for (Letter state : states) {
      ShadowData own = own(call.get("data"), state);
      data.put(state, own);
      call.find("calibration").ifPresent(given -> calibrations.put(own, own(given, state)));
    }
    return estimate(
        call,
        request,
        request,
        data,
        calibrations,
        call.find("formula").map(x -> x.choice(ShadowFormula.class)));
  }

  private static ShadowData own(Argument given, Letter state) {
    Argument own = Request.ofState(given, state);
    if (own.value() instanceof ShadowsValue set) {
      return set.data();
    }
    throw own.mustBe("a data set", "make one with shadows(..)");
  }

  /** The result of {@code from_shadows}. */
  static Value estimate(
      Call call,
      Request request,
      Setup setup,
      Map<Letter, ShadowData> data,
      Map<ShadowData, ShadowData> calibrations,
      Optional<ShadowFormula> formula) {
    double delta = Request.delta(call);
    ShadowAnalysis analysis = ShadowAnalysis.of(request.functionals(), setup, data, formula);
    ShadowAnalysis.Result result =
        Work.run(call, workers -> analysis.run(delta, calibrations, workers));

    return Results.shadows(request.fromData(result.estimate()), result);
  }
}
