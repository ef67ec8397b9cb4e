package org.qfun.dsl.library;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.qfun.dsl.Script;

/** Parameters in matrices, in the arguments of value, and as counts. */
class ParametersTest {
  private static final String START =
      """
      param p, q, k, j
      observable O
      state rho
      state sigma = diag([1/3, 2/3])
      let P(k) = sym(cycle(k)*O@1)
      """;

  private static String verdict(String claim) {
    return Script.run(START + "explain " + claim).text();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "diag([p, 1 - p, q])",
        "diag([[p, 1], [2, q]])",
        "kron(diag([p, q]), Y, [[1, p, 2]])",
        "kron([sigma, p*X])",
        "pure([p, 1i*q, 1 + 1i])",
        "depolarize(pure([1, 2, 1i]), p)",
        "depolarize(sigma, p)",
        "depolarize(pure([1, q, 1i, 3]), p, qubits=[1])",
        "dephase(pure([1, q, 1i]), p)",
        "dephase(pure([1, q, 1i, 3]), 1/3, qubits=0)",
        "damp(pure([1, q, 1i, 3]), p)",
        "damp(ghz(3), p, qubits=[2, 0])",
        "reduce(pure([1, q, 1i, 3, p, 5]), keep=[1], dims=[2, 3])",
        "reduce(pure([1, q, 1i, 3, p, 5, 0, 2]), keep=[2, 0])",
        "reduce(pure([1, q, 1i, 3, p, 5]), keep=[0], dims=[2, 3], order=\"qiskit\")",
        "tr(dag([[p, 1i*q], [2, 1i]]) * Y)",
        "(1 - p)*pure([1, 0]) + p*I/2",
        "(q - p*Y + X/q - 2)^3 * [1, p]",
        "(p*X)^0 - commutator(p*X, Z)"
      })
  void agreesWithTheNumericBuiltins(String e) {
    String both = "at(%s, p=9/25, q=2/7) == f(9/25, 2/7)".formatted(e);
    Script.check(START + "let f(p, q) = " + e + "\nassert " + both);
    if (!e.contains("damp")) {
      Script.check(START + "let f(p, q) = " + e + "\nprove " + both);
    }
  }

  @Test
  void provesForAllValues() {
    Script.check(
        START
            + """
            prove tr(depolarize(pure([1, 0]), p)^2) == 1 - p + p^2/2
            prove (1 - p)*pure([1, 0]) + p*I/2 == depolarize(pure([1, 0]), p)
            refute tr(dephase(pure([1, 1]), p)^2) == 1
            assert tr(depolarize(ghz(6), p, qubits=0..5)) == 1
            """);
    assertThat(Script.run(START + "let M = [[1, 1/p], [0, 1]]\nexplain tr(M) == 2").text())
        .contains("no denominator is 0 (p)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "depolarize(ghz(14), p) | at most 64",
        "p*pauli(\"Z0\", qubits=40) | at most 64",
        "kron(p*eye(64), X) | at most 64",
        "diag([p, 1])*O | must be a number",
        "diag([p, tr(O)]) | no observables",
        "depolarize(2*I, p) | trace",
        "dephase(diag([p, 1 - p]), 2) | from 0 to 1",
        "damp(ghz(2), p, qubits=[2]) | no qubit 2",
        "diag([p, 1])^(-1) | whole number",
        "p*X + eye(3) | cannot add",
        "value(tr(rho^2), rh=I/2) | 'rh' is none",
        "value(tr(rho^2), rho=I) | trace",
        "value(tr(O), O=[[0, 1], [0, 0]]) | Hermitian",
        "value(tr(O)/tr(O), O=Z) | division by zero",
        "value(p, p=1i) | real",
        "value(p, p=1, p=2) | twice",
        "var(P(k)) | no exact formula",
        "num(1/2)*mean(P(k)) | no exact formula",
        "at(mean(P(k)), k=0) | whole number"
      })
  void refuses(String e, String cause) {
    assertThat(Script.error(START + "show " + e)).hasMessageContaining(cause);
  }

  @Test
  void valueTakesValuesForOneCall() {
    Script.check(
        START
            + """
            prove value(var(estimator(tr(rho^2))), n=10, rho=diag([1/4, 3/4])) == 29/960
            prove value(p*tr(O*sigma), p=3, O=Z, sigma=pure([1, 0])) == 3
            prove value(tr(sigma^2)) == 5/9
            prove value(tr(rho*sigma^2), rho=sigma, sigma=pure([1, 0])) == 1/3
            assume O^2 == 1
            assert value(tr(O^2*sigma), O=2*Z) == 4
            prove value(tr(O^2*sigma), O=2*Z) == 4
            """);
    assertThat(Script.run(START + "show value(p*tr(rho^2), p=num(1/2), rho=I/2)").text())
        .isEqualTo("0.25");
    assertThat(verdict("value(tr(rho^2), rho=I/2) == 1/2")).doesNotContain("all ");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "value(weight(p*O@1), p=0) == 1",
        "value(coeff(p^2 + 3*p, p), p=2) == 3",
        "value(weight(O@1), O=0*Z) == 1",
        "value(if tr(O^2) == tr(1) then 1 else 0, O=2*Z) == 1",
        "value(tr(rho^2), rho=num(I/2)) == 1/2"
      })
  void valueProvesNothingThatItsValuesCouldBreak(String claim) {
    assertThat(Script.run(START + "assume O^2 == 1\nprove " + claim).succeeded()).isFalse();
  }

  @Test
  void aParameterCanCount() {
    Script script = Script.run(START + "show mean(P(k))");
    assertThat(script.text()).isEqualTo("tr(O*rho^k)");
    assertThat(script.notes()).containsExactly("k is taken to be whole and at least 1");
    assertThat(verdict("mean(P(k)) == tr(O*rho^k)")).contains("unknown", "forall k");
    Script.check(START + "assert at(var(P(k)), k=3) == var(P(3))");
    Script.check(START + "assert value(mean(P(k)), k=3, O=Z, rho=sigma) == -7/27");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "k*mean(P(k + 1)) - p*mean(P(2*j))^2",
        "mean(cycle(k))",
        "cov(P(1), sym(cycle(k)))"
      })
  void aFormulaAgreesWithItsCases(String e) {
    String formula = Script.run(START + "show " + e).text();
    Script.check(
        START
            + "let f(k, j) = %s\nlet g(k, j) = %s\n".formatted(e, formula)
            + "assert forall a in 1..3: f(a, 2) == g(a, 2) and at(%s, k=a, j=2) == f(a, 2)"
                .formatted(e));
  }
}
