package org.qfun.dsl.library;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.qfun.dsl.Script;

/** A plan needs neither a vector of the system nor the letters of a long word. */
class LargePlansTest {
  @Test
  void aSumOnSixtyQubitsIsPlannedBetweenItsTwoPlainBounds() {
    // Its norm is at least 59/4, from the state with all spins up, and at most 3 * 59/4.
    String script =
        """
        observable H = heisenberg(60), least = 59/4 * Z, most = 3*59/4 * Z
        state rho, sigma
        let copies(F) = plan(F, eps=0.1, method="chain").copies
        assert copies(tr(least*sigma^2)) < copies(tr(H*rho^2))
        assert copies(tr(H*rho^2)) < copies(tr(most*sigma^2))
        plan(tr(H*rho^2), eps=0.1).method
        """;
    assertThat(Script.check(script).text()).isEqualTo("chain");
  }

  @Test
  void aThousandPowersTakeAboutKLogKCopies() {
    String script =
        """
        observable O = Z
        state rho
        let copies(k) = plan([tr(O*rho^j) for j in 1..k], eps=0.01, method="chain").copies
        copies(1000) > 11 * copies(100) and copies(1000) < 15 * copies(100)
        """;
    assertThat(Script.check(script).text()).isEqualTo("true");
  }
}
