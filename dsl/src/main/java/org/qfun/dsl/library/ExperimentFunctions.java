package org.qfun.dsl.library;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.qfun.dsl.call.Builtin;
import org.qfun.dsl.call.Call;
import org.qfun.dsl.call.Topic;
import org.qfun.dsl.value.ListValue;
import org.qfun.dsl.value.Value;
import org.qfun.experiment.estimate.Estimate;
import org.qfun.experiment.estimate.Estimator;
import org.qfun.experiment.plan.Bound;
import org.qfun.experiment.plan.Method;
import org.qfun.experiment.protocol.Sampling;
import org.qfun.experiment.random.Seed;
import org.qfun.experiment.target.Target;

/** Simulated experiments: laws, samples and estimates. */
final class ExperimentFunctions {
  private static final String OBSERVABLE = "observable O = Z";
  private static final String STATE = "state rho = [[3/4, 1/4], [1/4, 1/4]]";

  static final Topic TOPIC =
      Topic.of(
          "Experiments",
          Builtin.function(
                  "estimate(targets, eps=, n=, delta=0.05, method=\"auto\", bound=\"tight\","
                      + " seed=)")
              .help(
                  """
                  Simulates an experiment, and estimates the targets with intervals that all hold at
                  once, except with probability `delta`. With `eps`, no interval is wider than 2 `eps`;
                  with `n`, at most that many copies are used. `method` is `"collective"`, `"chain"`,
                  `"swap"`, `"gaussian"` or `"auto"`, and `bound` is `"tight"` or `"paper"`. The result
                  is `{method, approximate, copies, seed, groups, rows, notes}`, each row `{target,
                  estimate, low, high, truth}`. Only `truth` is computed from the state itself.
                  """)
              .example(
                  OBSERVABLE, STATE, "show estimate([tr(O*rho^k) for k in 1..3], eps=0.05, seed=1)")
              .as(ExperimentFunctions::estimate),
          Builtin.function("sample(targets, n, runs=1, method=\"auto\", seed=)")
              .help(
                  """
                  The outcomes of `runs` experiments on `n` copies each: a list of runs, each with one
                  number a target. The outcome of a polynomial in traces is unbiased.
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
                  in ascending order, with one number a target in each outcome.
                  """)
              .example(OBSERVABLE, STATE, "show distribution([tr(O*rho), tr(O*rho^2)], n=3)")
              .as(ExperimentFunctions::distribution));

  private ExperimentFunctions() {}

  private static Value estimate(Call call) {
    Request request = new Request(call);
    boolean precision = call.oneOf("eps", "n").equals("eps");
    double eps = precision ? call.get("eps").positive() : 0;
    long n = precision ? 0 : call.get("n").longAtLeast(1);
    Method method = call.get("method").choice(Method.class);
    Bound bound = call.get("bound").choice(Bound.class);
    double delta = Request.delta(call);
    List<Target> targets = request.targets();
    List<Value> truths = request.truths();
    long seed = call.seed();
    Estimate estimate =
        Work.run(
            call,
            workers -> {
              Estimator estimator =
                  request.laboratory(workers).estimator(method, bound, delta, new Seed(seed));
              return precision
                  ? estimator.withPrecision(targets, eps)
                  : estimator.withCopies(targets, n);
            });
    return Results.estimate(
        estimate, OptionalLong.of(seed), request.values(), Optional.of(truths), request.notes());
  }

  private static Value sample(Call call) {
    Request request = new Request(call);
    long n = call.get("n").longAtLeast(1);
    long runs = call.get("runs").longAtLeast(1);
    Method method = call.get("method").choice(Method.class);
    Sampling.Sample sample =
        Work.run(
            call,
            workers -> request.sampling(workers, n).sample(method, runs, new Seed(call.seed())));
    sample.notes().forEach(call.context()::note);
    String mark = sample.method() == Method.GAUSSIAN ? " (approximate)" : "";
    return ListValue.of(sample.runs().stream().map(ListValue::ofFloats).toList())
        .labelled(request.names().stream().map(name -> name + mark).toList());
  }

  private static Value distribution(Call call) {
    Request request = new Request(call);
    long n = call.get("n").longAtLeast(1);
    return Results.law(
        Work.run(call, workers -> request.sampling(workers, n).distribution()), request.names());
  }
}
