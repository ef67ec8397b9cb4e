package org.qfun.dsl.library;

import java.util.List;
import java.util.stream.Stream;
import org.qfun.dsl.call.Builtin;
import org.qfun.dsl.call.Call;
import org.qfun.dsl.call.Topic;
import org.qfun.dsl.call.Work;
import org.qfun.dsl.operation.Matrices;
import org.qfun.dsl.value.ListValue;
import org.qfun.dsl.value.RecordValue;
import org.qfun.dsl.value.Value;
import org.qfun.experiment.covariance.Covariance;
import org.qfun.experiment.covariance.TargetCovariance;
import org.qfun.experiment.targets.Target;

/** The second moments of the collective measurement, as numbers. */
final class CovarianceFunctions {
  static final Topic TOPIC =
      Topic.of(
          "Covariances",
          Builtin.function("covariance(targets, n)")
              .help(
                  """
                  The covariances of the targets' estimators on `n` copies, as floats. The result is
                  `{matrix, error}`, where `error` bounds how far each entry is from its true value.
                  Targets are sums of traces `tr(O*rho^k)`. It reaches powers that `cov` cannot.
                  """)
              .example(
                  "observable O = Z",
                  "state rho = [[3/4, 1/4], [1/4, 1/4]]",
                  "show covariance([tr(O*rho^2), tr(O*rho^50)], n=10^6)")
              .as(CovarianceFunctions::covariance));

  private CovarianceFunctions() {}

  private static Value covariance(Call call) {
    Request request = new Request(call, false);
    long n = call.get("n").longAtLeast(1);
    List<Target> targets = request.targets();
    Covariance covariance =
        Work.run(
            call,
            workers ->
                TargetCovariance.of(targets, Matrices.bindings(call.context())::state, n, workers));
    return RecordValue.builder()
        .with("matrix", rows(covariance.values()))
        .with("error", rows(covariance.errors()))
        .build();
  }

  private static ListValue rows(double[][] matrix) {
    return ListValue.of(Stream.of(matrix).map(ListValue::ofFloats).toList());
  }
}
