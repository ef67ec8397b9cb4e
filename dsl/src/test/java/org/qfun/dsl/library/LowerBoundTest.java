package org.qfun.dsl.library;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.qfun.dsl.Script;

class LowerBoundTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Z                  | tr(O*s^8)           | 0.01
          Z                  | tr(O*s)             | 1e-9
          diag([3, 0, 1, 1]) | tr(O*s^3) / tr(s^3) | 0.05
          pauli("XY + ZI")   | tr(O*s^2)           | 0.1
          eye(5)             | entropy(s)          | 0.1
          """)
  void theRungsAreApartAndInOrder(String observable, String target, String eps) {
    Script.check(
        """
        observable O = %s
        functional F(s) = %s
        let eps = %s
        state rho
        let found = lower_bound(F(rho), eps=eps, dim=length(eigenvalues(O)))
        let v = [value(F(rho), rho=m) for m in found.ladder]
        let rises = [v[i + 1] - v[i] for i in 0..length(v) - 2]
        assert length(v) > 2 and (min(rises) > 2 * eps or max(rises) < -2 * eps)
        """
            .formatted(observable, target, eps));
  }

  @ParameterizedTest
  @CsvSource({"tr(rho*sigma)", "tr((rho*sigma)^3) + tr(sigma^2)", "re(tr(O*rho*P*sigma^2))"})
  void aWordVariesOneState(String target) {
    Script.check(
        """
        observable O = pauli("2*ZI")
        observable P = pauli("XI + ZZ")
        state rho, sigma
        let F = %s
        let found = lower_bound(F, eps=0.01, dim=4)
        let at(m) = if found.varied == "rho" then value(F, rho=m, sigma=found.others) else value(F, sigma=m, rho=found.others)
        assert abs(abs(at(found.states[0]) - at(found.states[1])) - 0.02) < 1e-6
        assert 5000 < found.copies and found.copies <= plan(F, eps=0.01, dim=4).copies
        """
            .formatted(target));
  }

  @Test
  void partsThatOverlapCannotBeVariedAlone() {
    Script.check(
        """
        state rho
        let p(keep) = purity(reduce(rho, keep=keep))
        assert lower_bound(p([0]) - p([1]), eps=0.01, dim=4).copies > 0
        assert lower_bound(p([0]) - p([0, 1]), eps=0.01, dim=8).copies == 0
        """);
  }

  @ParameterizedTest
  @CsvSource({"1", "6"})
  void nearAFairCoinItIsWaldsBound(int qubits) {
    Script.check(
        """
        observable O = kron(Z, eye(2^(%1$d - 1)))
        state rho = eye(2^%1$d) / 2^%1$d
        let last = reverse(compare(tr(O*rho), eps=0.01))[0]
        let wald = 0.9 * log(19) / (-log(1 - 0.02^2) / 2)
        assert last.bound == "near" and 0.99 * wald < last.copies and last.copies <= wald
        """
            .formatted(qubits));
  }

  @ParameterizedTest
  @CsvSource({"tr(O*rho^3)", "tr(O*sigma)", "tr(rho*sigma)", "entropy(rho)", "purity(sigma)"})
  void adaptiveRunsLieAboveTheNearBound(String target) {
    Script.check(
        """
        observable O = X
        state rho = [[0.7, 0.2], [0.2, 0.3]]
        state sigma = diag([1, 0])
        let table = compare(%s, eps=0.05)
        let near = reverse(table)[0].copies
        assert 0 < near and near < min([row.copies for row in table if row.bound == "adaptive"])
        """
            .formatted(target));
  }
}
