package org.qfun.dsl.library;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.qfun.dsl.Script;

class PlanTest {
  @Test
  void thePapersNumbers() {
    Script.check(
        """
        observable O = (X + Y + Z) / sqrt(3)
        state rho
        let moments = [tr(O*rho^k) for k in 1..8]
        assert plan(moments, eps=0.01, delta=1/3, bound="paper").copies == 27840000
        assert plan(moments, eps=0.01, delta=1/3, method="chain").copies <= 619400
        let table = compare(moments, eps=0.01, delta=1/3)
        assert [row.method for row in table] == ["collective", "collective", "chain", "swap", "any", "stream", "shadow"]
        assert [table[i].qubits for i in [0, 2, 3]] == [480000, 3, 9]
        assert table[4].copies < min([table[i].copies for i in 0..3])
        """);
  }

  @Test
  void anAbsurdPrecisionIsCounted() {
    Script.check(
        """
        state rho
        assert plan(tr(rho^2), eps=1e-200).copies > 10^400
        let entropy_cost(eps, d) = plan(entropy(rho), eps=eps, dim=d, method="chain").copies
        assert entropy_cost(0.1, 2) < 10^8
        assert entropy_cost(0.01, 64) > 10^50 and entropy_cost(0.001, 1024) > 10^1000
        """);
    assertThat(Script.error("state rho\nplan(entropy(rho), eps=0.1)"))
        .hasMessageContaining("needs the dimension");
    assertThat(Script.error("state rho\nplan(renyi(rho, 2), eps=0.1)"))
        .hasMessageContaining("needs the dimension");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Z                  | tr(O*s^8)                 | 0.01
          Y                  | tr(O*s)                   | 0.95
          X + 2*eye(2)       | tr(O*(s - s^2))           | 0.001
          diag([3, 0, 1, 1]) | tr(O*s^3) / tr(s^3)       | 0.05
          pauli("XY + ZI")   | tr(O*s^2) * tr(O^2*s + O*s) | 0.1
          eye(5)             | tr(O*s^2)                 | 0.3
          eye(3)             | entropy(s)                | 0.1
          """)
  void theLowerBoundHoldsForItsPairAndIsBelowEveryPlan(
      String observable, String target, String eps) {
    Script.check(
        """
        observable O = %s
        functional F(s) = %s
        let eps = %s
        let d = length(eigenvalues(O))
        state rho
        let found = lower_bound(F(rho), eps=eps, delta=0.1, dim=d)
        state a = found.states[0]
        state b = found.states[1]
        assert abs(value(F(a)) - value(F(b))) > 2 * eps
        assert found.copies >= 0.999 * log(0.36) / (2 * log(fidelity(a, b)))
        assert found.copies <= min([plan(F(rho), eps=eps, delta=0.1, method=m, dim=d).copies for m in ["collective", "chain", "swap"]])
        """
            .formatted(observable, target, eps));
  }

  @Test
  void theBoundForAMeanIsNearlyAttained() {
    // A mean of Z takes (1.96 / eps)^2 = 38415 copies, by the two-sided normal quantile.
    Script.check(
        """
        observable O = Z
        state rho
        assert abs(lower_bound(tr(O*rho), eps=0.01).copies - 38000) < 415
        let none = lower_bound(tr(rho^2), eps=0.3)
        assert none.copies == 0 and length(none.states) == 0
        """);
  }
}
