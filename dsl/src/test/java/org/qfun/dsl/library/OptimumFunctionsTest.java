package org.qfun.dsl.library;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.qfun.dsl.Script;

class OptimumFunctionsTest {
  private static final String LETTERS =
      """
      observable O, A, B
      state rho, sigma
      param p
      let V = var(estimator(tr(rho^2)))
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "maximize(at(V, n=10), dim=2); 5/153",
        "minimize(at(V, n=10), dim=3); 0",
        "minimize(tr(rho^2), dim=16); 1/16",
        "maximize(entropy(rho), dim=5); log(5)",
        "maximize(tr(sqrt(rho)), dim=3); sqrt(3)",
        "maximize(tr((rho - sigma)^2), dim=4); 2",
        "maximize(tr(O^2*rho) - tr(O*rho)^2, dim=3); 1",
        "minimize(tr(O^2), dim=3); 1",
        "maximize(abs(tr((O*A - A*O)*rho))); 2",
        "maximize(norm(O*A + A*O), dim=2); 2",
        "minimize(tr(O*rho^2)/tr(rho^2), dim=3); -1",
        "maximize(tr(1), dim=7); 7",
        "maximize(tr(O*rho), dim=1); 1"
      })
  void findsKnownExtremes(String call, String value) {
    assertThat(
            Script.run(LETTERS + "assert abs(%s.value - (%s)) < 1e-9".formatted(call, value))
                .succeeded())
        .isTrue();
  }

  @Test
  void theMatricesGiveTheValueAndKeepToTheAssumptions() {
    String script =
        """
        assume B^2 == 4
        let e = tr(B*rho*sigma*rho) - tr(B*sigma)^2
        let top = maximize(e, dim=3)
        assert top.approximate and top.value == maximize(e, dim=3).value
        assert abs(tr(top.B*top.rho*top.sigma*top.rho) - tr(top.B*top.sigma)^2 - top.value) < 1e-12
        assert norm(top.B^2 - 4) < 1e-12 and abs(tr(top.rho) - 1) < 1e-12
        """;
    assertThat(Script.run(LETTERS + script).succeeded()).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "maximize(V, dim=2)| depends on n",
        "minimize(p*tr(rho^2), dim=2)| parameter p",
        "maximize(tr(O*A*rho), dim=2)| not real",
        "maximize(tr(Z*rho), dim=2)| matrix",
        "maximize(rho, dim=2)| functional",
        "maximize(tr(rho^2), dim=0)| dim",
        "assume O*A == A*O; maximize(tr(O*A*rho))| assumed"
      })
  void refusesWithTheCause(String call, String cause) {
    assertThat(Script.error(LETTERS + call)).hasMessageContaining(cause);
  }
}
