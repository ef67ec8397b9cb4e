package org.qfun.dsl.library;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.qfun.dsl.Script;
import org.qfun.dsl.interpreter.Settings;
import org.qfun.dsl.source.ScriptSource;

class SampleTest {
  private static final String MOMENTS =
      EstimateTest.QUBIT + "let expect(law, f) = sum([row.p * f(row.outcome) for row in law])\n";

  /** The symbolic variance is of the estimator of the product, not of a product of estimators. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "tr(O*rho^2)*tr(rho^2)",
        "tr(rho^2)^3 - tr(rho^3)",
        "tr(O*rho)^2 + tr(O*(2 - rho^3))",
        "tr(O*rho)*tr(rho^2)*tr(rho^3)"
      })
  void aProductHasTheLawOfItsOwnEstimator(String target) {
    Script.check(
        MOMENTS
            + """
            functional F = %s
            let law = distribution(F, n=7)
            assert abs(expect(law, x -> x[0]) - value(F)) < 1e-12
            assert abs(expect(law, x -> (x[0] - value(F))^2) - value(at(var(estimator(F)), n=7))) < 1e-12
            """
                .formatted(target));
  }

  @Test
  void equalOutcomesAreMerged() {
    Script.check(
        MOMENTS
            + """
            let law = distribution(tr(O*rho)^2, n=2)
            assert [row.outcome[0] for row in law] == [-1, 1]
            assert abs(law[0].p - 3/8) < 1e-12
            assert length(distribution(tr(rho), n=3)) == 1
            """);
  }

  /** The plain product of the two outcomes would be off by more than ten of these sigmas. */
  @ParameterizedTest
  @ValueSource(strings = {"collective", "chain", "swap"})
  void samplesOfProductsAreUnbiased(String method) {
    Script.check(
        MOMENTS
            + """
            let unbiased_in(runs, targets) = max([
              abs(mean([r[t] for r in runs]) - value(targets[t])) / sqrt(var([r[t] for r in runs]) / length(runs))
              for t in 0..length(targets) - 1]) < 4
            let check(targets) = unbiased_in(sample(targets, n=12, runs=6000, method="%s", seed=2), targets)
            assert check([tr(O*rho^2)^2, tr(rho^2)])
            assert check([tr(rho^2)^2, tr(O*rho) * tr(rho^2)])
            """
                .formatted(method));
  }

  @ParameterizedTest
  @ValueSource(strings = {"collective", "chain", "swap", "gaussian"})
  void theSeedDecidesTheOutputAndTheThreadsDoNot(String method) {
    String script =
        MOMENTS
            + """
            let targets = [tr(O*rho^3), tr(rho^2)^2]
            show sample(targets, n=5000, runs=9, method="%s", seed=7)
            show estimate(tr(O*rho^2) / tr(rho^2), eps=0.01, method="%s", seed=7)
            """
                .formatted(method, method);
    assertThat(output(script, 1)).isEqualTo(output(script, 3));
    assertThat(output(script, 1))
        .doesNotContainAnyElementsOf(output(script.replace("=7", "=8"), 1));
  }

  private static List<String> output(String script, int threads) {
    Settings settings = new Settings(OptionalLong.empty(), threads, Map.of());
    return Script.run(settings, ScriptSource.of("test.qfun", Path.of(""), script)).texts();
  }

  @Test
  void theGaussianLimitIsMarked() {
    assertThat(
            Script.run(MOMENTS + "sample(tr(O*rho^2), n=100, method=\"gaussian\", seed=1)").notes())
        .anyMatch(note -> note.startsWith("approximate"));
  }

  @Test
  void whatHasNoJointLawIsRefused() {
    assertThat(
            Script.error(MOMENTS + "observable A = X\ndistribution([tr(O*rho), tr(A*rho)], n=4)"))
        .hasMessageContaining("no joint law")
        .hasMessageContaining("tr(A*rho)");
    assertThat(Script.error(MOMENTS + "distribution(tr(rho^2)^2, n=3)"))
        .hasMessageContaining("below the degree 4");
  }
}
