package org.qfun.dsl.library;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.qfun.algebra.word.Letter;
import org.qfun.dsl.call.Builtin;
import org.qfun.dsl.call.Call;
import org.qfun.dsl.call.Topic;
import org.qfun.dsl.call.Work;
import org.qfun.dsl.operation.Matrices;
import org.qfun.dsl.value.ExactNumber;
import org.qfun.dsl.value.FloatNumber;
import org.qfun.dsl.value.ListValue;
import org.qfun.dsl.value.RecordValue;
import org.qfun.dsl.value.TextValue;
import org.qfun.dsl.value.Value;
import org.qfun.experiment.Experiments;
import org.qfun.experiment.Method;
import org.qfun.experiment.Protocols;
import org.qfun.experiment.estimate.Estimate;
import org.qfun.experiment.plan.Bound;
import org.qfun.experiment.plan.Goal;
import org.qfun.experiment.protocol.Laboratory;
import org.qfun.experiment.random.Seed;
import org.qfun.experiment.spectrum.Spectroscopy;
import org.qfun.experiment.tableau.Shape;
import org.qfun.experiment.targets.Source;
import org.qfun.experiment.targets.Weight;
import org.qfun.numeric.state.State;

/** The built-ins that measure eigenvalues. */
final class SpectroscopyFunctions {
  private static final int HIGHEST_MOMENT = 32;
  private static final int MOST_ROWS = 64;

  static final Topic TOPIC =
      Topic.of(
          "Spectroscopy",
          Builtin.function(
                  "spectroscopy(rho, k=, top=1, n=, eps=, delta=0.05, method=\"auto\","
                      + " bound=\"tight\", seed=, length=)")
              .help(
                  """
                  Estimates the `top` largest eigenvalues of a state. The result is like that of
                  `estimate`. Without `k`, it measures the Young diagram of all copies at once. With `k`,
                  it measures the moments up to tr(rho^`k`), whose own rows are in `moments`. Each
                  interval then holds every spectrum that the moments' intervals allow. An `eps` that `k`
                  moments cannot reach is refused, with the width that they do allow.
                  """)
              .example(
                  "state rho = diag([0.7, 0.2, 0.1])",
                  "show spectroscopy(rho, top=2, eps=0.02, seed=1)",
                  "show spectroscopy(rho, k=3, top=2, n=10^8, seed=1)")
              .as(SpectroscopyFunctions::spectroscopy),
          Builtin.function("young_diagram(rho, n, seed=)")
              .help(
                  """
                  Measures the Young diagram of `n` copies of a state, and gives the lengths of its rows.
                  Divided by `n`, they tend to the eigenvalues.
                  """)
              .example("state rho = diag([0.7, 0.2, 0.1])", "show young_diagram(rho, 1000, seed=1)")
              .as(SpectroscopyFunctions::diagram));

  private SpectroscopyFunctions() {}

  private static Value diagram(Call call) {
    State state = Matrices.bindings(call.context()).state(call.get("rho").stateLetter());
    long n = call.get("n").longAtLeast(1);
    Shape shape =
        Work.run(call, workers -> Protocols.diagram(state, n, new Seed(call.seed()), workers));
    return ListValue.of(
        IntStream.range(0, shape.height()).mapToObj(i -> ExactNumber.of(shape.row(i))).toList());
  }

  private static Value spectroscopy(Call call) {
    return call.has("k") ? fromMoments(call) : fromDiagram(call);
  }

  private static Value fromDiagram(Call call) {
    State state = Matrices.bindings(call.context()).state(call.get("rho").stateLetter());
    int top = call.get("top").intBetween(1, Math.min(state.dimension(), MOST_ROWS));
    String method = Request.method(call).name();
    if (!Protocols.measuresEigenvalues(method)) {
      throw call.get("method")
          .error("the method \"" + method + "\" measures moments", "add k=, the highest moment");
    }
    Bound bound = call.get("bound").choice(Bound.class);
    double delta = Request.delta(call);
    Goal goal =
        call.oneOf("eps", "n").equals("eps")
            ? Goal.precision(List.of(), call.get("eps").positive(), bound, delta)
            : Goal.copies(List.of(), call.get("n").longAtLeast(1), bound, delta);
    long seed = call.seed();
    double[] spectrum = state.spectrum();
    Estimate estimate =
        Work.run(call, workers -> Protocols.eigenvalues(state, top, goal, new Seed(seed), workers));
    return table(estimate, seed, i -> spectrum[i]);
  }

  private static Value fromMoments(Call call) {
    Letter letter = call.get("rho").stateLetter();
    State state = Matrices.bindings(call.context()).state(letter);
    Source source = new Source(letter, Weight.IDENTITY, OptionalInt.of(state.dimension()));
    int k = call.get("k").intBetween(2, HIGHEST_MOMENT);
    int top = call.get("top").intBetween(1, Math.min(state.dimension(), MOST_ROWS));
    boolean precision = call.oneOf("eps", "n").equals("eps");
    double eps = precision ? call.get("eps").positive() : 0;
    long n = precision ? 0 : call.get("n").longAtLeast(1);
    Method method = Request.method(call);
    Bound bound = call.get("bound").choice(Bound.class);
    double delta = Request.delta(call);
    long seed = call.seed();
    Spectroscopy.Result result =
        Work.run(
            call,
            workers -> {
              AtomicLong runs = new AtomicLong();
              Spectroscopy experiment =
                  new Spectroscopy(
                      goal ->
                          Experiments.estimate(
                              method,
                              goal,
                              new Laboratory(
                                  any -> state,
                                  any -> Optional.empty(),
                                  workers,
                                  new Seed(seed).child(runs.getAndIncrement()))),
                      bound,
                      source,
                      k,
                      top,
                      delta,
                      workers.progress());
              return precision
                  ? experiment.withPrecision(eps, state.spectrum())
                  : experiment.withCopies(n);
            });
    return record(result, seed, state.spectrum());
  }

  private static Value record(Spectroscopy.Result result, long seed, double[] spectrum) {
    RecordValue.Builder fields = RecordValue.builder();
    table(result.estimate(), seed, i -> spectrum[i]).fields().forEach(fields::with);
    RecordValue moments =
        table(
            result.moments(),
            seed,
            i -> Arrays.stream(spectrum).map(x -> StrictMath.pow(x, i + 2)).sum());
    return fields.with("moments", moments.field("rows").orElseThrow()).build();
  }

  private static RecordValue table(Estimate estimate, long seed, IntToDoubleFunction truth) {
    List<Value> names =
        estimate.rows().stream().<Value>map(row -> new TextValue(row.target())).toList();
    List<Value> truths =
        IntStream.range(0, names.size())
            .<Value>mapToObj(i -> FloatNumber.of(truth.applyAsDouble(i)))
            .toList();
    return Results.estimate(estimate, OptionalLong.of(seed), names, Optional.of(truths), List.of());
  }
}
