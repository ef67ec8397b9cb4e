package org.qfun.dsl.library;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.qfun.dsl.call.Builtin;
import org.qfun.dsl.call.Call;
import org.qfun.dsl.call.Topic;
import org.qfun.dsl.call.Work;
import org.qfun.dsl.value.Value;
import org.qfun.experiment.Experiments;
import org.qfun.experiment.Method;
import org.qfun.experiment.estimate.Estimate;
import org.qfun.experiment.plan.Bound;
import org.qfun.experiment.plan.Goal;
import org.qfun.experiment.protocol.Sample;
import org.qfun.experiment.random.Seed;
import org.qfun.experiment.targets.Target;

/** Simulated experiments: laws, samples and estimates. */
final class ExperimentFunctions {
  private static final String OBSERVABLE = "observable O = Z";
  private static final String STATE = "state rho = [[3/4, 1/4], [1/4, 1/4]]";

  static final Topic TOPIC =
      Topic.of(
          "Experiments",
          Builtin.function(
                  "estimate(targets, eps=, n=, delta=0.05, method=\"auto\", bound=\"adaptive\","
                      + " seed=, length=, shots=, ensemble=)")
              .help(
                  """
                  Simulates an experiment, and estimates the targets with intervals that all hold at
                  once, except with probability `delta`. With `eps`, no interval is wider than 2 `eps`;
                  with `n`, at most that many copies are used. `method` is `"collective"`, `"chain"`, `"stream"`,
                  `"swap"`, `"pair"`, `"young"`, `"gaussian"`, `"shadow"` or `"auto"`, and `length` is the copies in one shot of the stream.
                  `shots` and `ensemble` are those of `shadows`.
                  `bound` is `"adaptive"`, `"tight"` or `"paper"`. The result is
                  `{method, approximate, copies, seed, groups, rows, notes}`, each row
                  `{target, estimate, low, high, truth, error}`, where `error` is the standard error.
                  Only `truth` is computed from the state itself.
                  """)
              .example(
                  OBSERVABLE, STATE, "show estimate([tr(O*rho^k) for k in 1..3], eps=0.05, seed=1)")
              .as(ExperimentFunctions::estimate),
          Builtin.function(
                  "sample(targets, n, runs=1, method=\"auto\", seed=, length=, shots=, ensemble=)")
              .help(
                  """
                  The outcomes of `runs` experiments on `n` copies each: a list of runs, each with one
                  number for each target. The outcome of a polynomial in traces is unbiased.
                  """)
              .example(
                  OBSERVABLE,
                  STATE,
                  "show sample([tr(O*rho^2), tr(rho^2)], n=1000, runs=3, seed=1)")
              .as(ExperimentFunctions::sample),
          Builtin.function("distribution(targets, n)")
              .help(
                  """
                  The exact law of the collective measurement on `n` copies: a list of `{outcome, p}`
                  in ascending order, where an outcome has one number for each target.
                  """)
              .example(OBSERVABLE, STATE, "show distribution([tr(O*rho), tr(O*rho^2)], n=3)")
              .as(ExperimentFunctions::distribution));

  private ExperimentFunctions() {}

  private static Value estimate(Call call) {
    Request request = new Request(call);
    Method method = Request.method(call);
    List<Value> truths = request.truths();
    long seed = call.seed();
    Estimate estimate =
        Work.run(
            call,
            workers -> {
              Experiments experiments = request.experiments(workers);
              return Experiments.estimate(
                  method,
                  goal(call, experiments.targets().all()),
                  experiments.laboratory(new Seed(seed)));
            });
    return Results.estimate(
        estimate, OptionalLong.of(seed), request.values(), Optional.of(truths), request.notes());
  }

  static Goal goal(Call call, List<Target> targets) {
    Bound bound = call.get("bound").choice(Bound.class);
    return call.oneOf("eps", "n").equals("eps")
        ? Goal.precision(targets, call.get("eps").positive(), bound, Request.delta(call))
        : Goal.copies(targets, call.get("n").longAtLeast(1), bound, Request.delta(call));
  }

  private static Value sample(Call call) {
    Request request = new Request(call);
    long n = call.get("n").longAtLeast(1);
    long runs = call.get("runs").longAtLeast(1);
    Method method = Request.method(call);
    Sample sample =
        Work.run(
            call,
            workers -> request.experiments(workers).sample(method, n, runs, new Seed(call.seed())));
    sample.notes().forEach(call.context()::note);
    return Results.sample(sample, request.names());
  }

  private static Value distribution(Call call) {
    Request request = new Request(call);
    long n = call.get("n").longAtLeast(1);
    return Results.law(
        Work.run(call, workers -> request.experiments(workers).distribution(n)), request.names());
  }
}
