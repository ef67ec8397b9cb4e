package org.qfun.dsl.library;

import java.util.List;
import java.util.OptionalInt;
import org.qfun.algebra.support.Workers;
import org.qfun.dsl.call.Builtin;
import org.qfun.dsl.call.Call;
import org.qfun.dsl.call.Topic;
import org.qfun.dsl.call.Work;
import org.qfun.dsl.value.ExactNumber;
import org.qfun.dsl.value.ListValue;
import org.qfun.dsl.value.MatrixValue;
import org.qfun.dsl.value.RecordValue;
import org.qfun.dsl.value.TextValue;
import org.qfun.dsl.value.Value;
import org.qfun.experiment.Experiments;
import org.qfun.experiment.Method;
import org.qfun.experiment.lower.LowerBound;
import org.qfun.experiment.plan.Bound;
import org.qfun.experiment.plan.Plan;
import org.qfun.numeric.linear.Matrix;
import org.qfun.numeric.operator.Operator;

/** How many copies an experiment needs. None of this needs a state. */
final class PlanFunctions {
  static final Topic TOPIC =
      Topic.of(
          "Plans",
          Builtin.function(
                  "plan(targets, eps, delta=0.05, method=\"auto\", bound=\"tight\", dim=, length=,"
                      + " shots=, ensemble=)")
              .help(
                  """
                  The copies that give all targets to within `eps`, in every state, except with
                  probability `delta`. The result is `{method, copies, n, repeats, groups}`, where `n`
                  is the share of `copies` that each of the `repeats` runs takes.
                  `bound="paper"` uses the paper's constants. A target
                  that is no polynomial needs the dimension, from a matrix or from `dim`.
                  """)
              .example(
                  "observable O = Z",
                  "state rho",
                  "let moments = [tr(O*rho^k) for k in 1..8]",
                  "assert plan(moments, eps=0.01, delta=1/3, bound=\"paper\").copies == 27840000",
                  "show plan(moments, eps=0.01, delta=1/3, method=\"chain\")")
              .as(PlanFunctions::plan),
          Builtin.function("lower_bound(F, eps, delta=0.05, dim=)")
              .help(
                  """
                  No protocol estimates `F` to within `eps`, in every state, from fewer copies than this.
                  The result is `{copies, states, ladder}`: the states of `ladder` are very alike, and
                  yet their values of `F` are more than 2 `eps` apart. `states` holds two of them. If
                  none are found, `copies` is 0. The dimension is 2 unless a matrix or `dim` gives
                  another.
                  """)
              .example("state rho", "show lower_bound(tr(rho^8), eps=0.01).copies")
              .as(PlanFunctions::lowerBound),
          Builtin.function("compare(targets, eps, delta=0.05, dim=)")
              .help(
                  """
                  A table of each protocol's copies, the qubits that it holds at once, and the lower
                  bound. Each row is `{method, bound, copies, qubits}`. The dimension is 2 unless a
                  matrix, a part or `dim` gives another. If every state has a matrix, the last row,
                  "near", bounds the average copies of any protocol in those states.
                  """)
              .example(
                  "observable O = Z",
                  "state rho",
                  "show compare([tr(O*rho^k) for k in 1..8], eps=0.01)")
              .as(PlanFunctions::compare));

  private PlanFunctions() {}

  private static Value plan(Call call) {
    Request request = request(call, "targets", false);
    Method method = Request.method(call);
    Plan plan =
        Work.run(
            call,
            workers ->
                request
                    .experiments(workers)
                    .plan(
                        method,
                        call.get("eps").positive(),
                        call.get("bound").choice(Bound.class),
                        Request.delta(call)));
    return Results.plan(plan, request.notes());
  }

  private static Value lowerBound(Call call) {
    Request request = request(call, "F", true);
    LowerBound bound =
        request
            .experiments(Workers.SERIAL)
            .lowerBound(call.get("eps").positive(), Request.delta(call));
    RecordValue.Builder result =
        RecordValue.builder()
            .with("copies", ExactNumber.of(bound.copies()))
            .with("states", matrices(bound.states()));
    bound.ladder().ifPresent(all -> result.with("ladder", matrices(all)));
    if (request.states().size() > 1) {
      bound.state().ifPresent(state -> result.with("varied", state.name()));
      bound.others().ifPresent(m -> result.with("others", new MatrixValue(Operator.of(m))));
    }
    return result.build();
  }

  private static Value matrices(List<Matrix> states) {
    return ListValue.of(states.stream().map(m -> new MatrixValue(Operator.of(m))).toList());
  }

  private static Value compare(Call call) {
    Request request = request(call, "targets", true);
    List<Experiments.Cost> costs =
        Work.run(
            call,
            workers ->
                request
                    .experiments(workers)
                    .compare(call.get("eps").positive(), Request.delta(call)));
    return Results.table(costs.stream().map(PlanFunctions::row).toList());
  }

  private static Value row(Experiments.Cost cost) {
    return RecordValue.builder()
        .with("method", cost.method())
        .with("bound", cost.bound())
        .with("copies", ExactNumber.of(cost.copies()))
        .with("qubits", cost.qubits().<Value>map(ExactNumber::of).orElse(new TextValue("-")))
        .build();
  }

  private static Request request(Call call, String targets, boolean qubitsByDefault) {
    OptionalInt dimension =
        call.has("dim") ? OptionalInt.of(call.get("dim").intAtLeast(1)) : OptionalInt.empty();
    return new Request(call.get(targets), call.context(), dimension, qubitsByDefault);
  }
}
