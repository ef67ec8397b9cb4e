package org.qfun.dsl.library;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.Stream;
import org.qfun.dsl.call.Builtin;
import org.qfun.dsl.call.Call;
import org.qfun.dsl.call.Topic;
import org.qfun.dsl.value.ExactNumber;
import org.qfun.dsl.value.ListValue;
import org.qfun.dsl.value.MatrixValue;
import org.qfun.dsl.value.RecordValue;
import org.qfun.dsl.value.TextValue;
import org.qfun.dsl.value.Value;
import org.qfun.experiment.lower.LowerBound;
import org.qfun.experiment.plan.Bound;
import org.qfun.experiment.plan.Method;
import org.qfun.experiment.plan.Plan;
import org.qfun.experiment.plan.Planner;
import org.qfun.experiment.target.Target;
import org.qfun.numeric.operator.Operator;

/** How many copies an experiment needs. None of this needs a state. */
final class PlanFunctions {
  static final Topic TOPIC =
      Topic.of(
          "Plans",
          Builtin.function("plan(targets, eps, delta=0.05, method=\"auto\", bound=\"tight\", dim=)")
              .help(
                  """
                  The copies that give all targets to within `eps`, in every state, except with
                  probability `delta`. The result is `{method, copies, n, repeats, groups}`, where `n`
                  is one repeat's part of `copies`. `bound="paper"` uses the paper's constants. A target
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
                  A number of copies with fewer than which no protocol estimates `F` to within `eps`.
                  The result is `{copies, states}`: the two states are very alike, and yet their values
                  of `F` are more than 2 `eps` apart. If no such pair is found, `copies` is 0. The
                  dimension is 2 unless a matrix or `dim` gives another.
                  """)
              .example("state rho", "show lower_bound(tr(rho^8), eps=0.01)")
              .as(PlanFunctions::lowerBound),
          Builtin.function("compare(targets, eps, delta=0.05, dim=)")
              .help(
                  """
                  A table of each protocol's copies, the qubits that it holds at once, and the lower
                  bound. Each row is `{method, bound, copies, qubits}`. The dimension is 2 unless a
                  matrix or `dim` gives another.
                  """)
              .example(
                  "observable O = Z",
                  "state rho",
                  "show compare([tr(O*rho^k) for k in 1..8], eps=0.01)")
              .as(PlanFunctions::compare));

  private PlanFunctions() {}

  private static Value plan(Call call) {
    Request request = request(call, "targets", false);
    double eps = call.get("eps").positive();
    double delta = Request.delta(call);
    Bound bound = call.get("bound").choice(Bound.class);
    Method method = call.get("method").choice(Method.class);
    List<Target> targets = request.targets();
    Function<Method, Plan> plans = m -> new Planner(m, bound, delta).forPrecision(targets, eps);
    if (method != Method.AUTO) {
      return Results.plan(plans.apply(method), request.notes());
    }
    // The paper's constants are those of its own protocol.
    return Results.plan(
        bound == Bound.PAPER ? plans.apply(Method.COLLECTIVE) : request.likeliest(targets, plans),
        request.notes());
  }

  private static Value lowerBound(Call call) {
    Request request = request(call, "F", true);
    LowerBound bound =
        LowerBound.of(request.targets(), call.get("eps").positive(), Request.delta(call));
    RecordValue.Builder result =
        RecordValue.builder()
            .with("copies", ExactNumber.of(bound.copies()))
            .with(
                "states",
                ListValue.of(
                    bound.states().stream().map(m -> new MatrixValue(Operator.of(m))).toList()));
    if (request.states().size() > 1) {
      bound.state().ifPresent(state -> result.with("varied", state.name()));
    }
    return result.build();
  }

  private static Value compare(Call call) {
    List<Target> targets = request(call, "targets", true).targets();
    double eps = call.get("eps").positive();
    double delta = Request.delta(call);
    List<Plan> tight =
        Stream.of(Method.COLLECTIVE, Method.CHAIN, Method.SWAP)
            .map(method -> new Planner(method, Bound.TIGHT, delta).forPrecision(targets, eps))
            .toList();
    Plan paper = new Planner(Method.COLLECTIVE, Bound.PAPER, delta).forPrecision(targets, eps);
    tight.get(0).splitNote().ifPresent(call.context()::note);
    List<Value> rows = new ArrayList<>(List.of(row(paper, "paper")));
    tight.forEach(plan -> rows.add(row(plan, "tight")));
    rows.add(row("any", "lower", LowerBound.of(targets, eps, delta).copies(), new TextValue("-")));
    return ListValue.of(rows).labelled(List.of("method", "bound", "copies", "qubits"));
  }

  private static Value row(Plan plan, String bound) {
    return row(plan.method().toString(), bound, plan.copies(), ExactNumber.of(plan.qubits()));
  }

  private static Value row(String method, String bound, BigInteger copies, Value qubits) {
    return RecordValue.builder()
        .with("method", method)
        .with("bound", bound)
        .with("copies", ExactNumber.of(copies))
        .with("qubits", qubits)
        .build();
  }

  private static Request request(Call call, String targets, boolean qubitsByDefault) {
    OptionalInt dimension =
        call.has("dim") ? OptionalInt.of(call.get("dim").intAtLeast(1)) : OptionalInt.empty();
    return new Request(call.get(targets), call.context(), dimension, qubitsByDefault);
  }
}
