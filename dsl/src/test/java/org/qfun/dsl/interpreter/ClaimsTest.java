package org.qfun.dsl.interpreter;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.qfun.dsl.Script;
import org.qfun.dsl.event.Event;
import org.qfun.dsl.print.Verdicts;
import org.qfun.verifier.Verdict;

class ClaimsTest {
  private static final String SETUP =
      "observable O; state rho; param p; let P(k) = sym(cycle(k) * O@1)\n";

  private static String verdict(String script) {
    List<Event.Decided> all = Script.run(SETUP + script).all(Event.Decided.class);
    return all.get(all.size() - 1).verdict().label();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "prove 1/3 + 1/6 == 1/2 and 1 != 2 and not 2 < 1",
        "prove [P(1), 2] == [sym(O@2), 2]",
        "prove X*Y == 1i*Z and hermitian(Y)",
        "prove cycle_type(O@1) != cycle_type(cycle(2))",
        "prove forall i in 1..3, j in i..3: i <= j",
        "prove forall x in [P(1), P(2)]: hermitian(x)",
        "prove forall i in 1..2, j: commute(P(i), P(j))",
        "prove 1 > 2 or hermitian(P(2))",
        "let c = forall k: hermitian(P(k)); let P(k) = cycle(3); prove c",
        "let unused = sqrt(2) > 1; show simplify(n); prove hermitian(P(2))",
        "prove commute(P(40), P(90))"
      })
  void isProved(String script) {
    assertThat(verdict(script)).isEqualTo("proved");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "prove num(1) == 1",
        "prove sqrt(2) < 2",
        "prove num(1)*P(2) == P(2)",
        "prove num(X) == X",
        "prove (if sqrt(2)^2 == 2 then 1 else 0) == 0",
        "prove not pi < 3",
        "prove pi < 3 or true",
        "let k = length([x for x in 1..5 if x < pi]); let f(x) = x + k; prove f(0) == 3",
        "prove length(1..floor(pi)) == 3",
        "prove 0*pi == 0",
        "prove tr(rho)*pi == pi",
        "prove simplify(n - n) == 0",
        "prove floor(limit(n^2, n, 0)) == 0",
        "state s = diag([limit(n^2, n, 0), 1]); prove value(tr(s^2)) == 1",
        "prove not tr(rho^2) == 1",
        "prove not hermitian(cycle(3))",
        "prove cycle(2) != 1",
        "prove (if p == 0 then 1 else 2) == 2",
        "prove [p] != [0]",
        "prove (p == 0) == false",
        "prove forall k: num(1) * P(k) == P(k)"
      })
  void whatRestsOnAFloatOnCalculusOrOnAFailureIsUnknown(String script) {
    assertThat(verdict(script)).isEqualTo("unknown");
  }

  /** Each holds for small k, and would seem to for all if the body could look at the symbol. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "(if k == 10^6 then 1 else 0) == 0",
        "(if k < 10^6 then 0 else 1) == 0",
        "min(k, 10^6) == k",
        "floor(k / 10^6) == 0",
        "k != 10^6",
        "not k == 10^6",
        "k < 10^6 or false",
        "length(10^6..k) == 0",
        "length(terms((k - 10^6) * O)) == 1",
        "coeff(p^k, p^5000) == 0",
        "latex(k) != \"1000000\"",
        "value(k) < 10^6",
        "(if (forall j in 1..2: j * k < 10^6) then 0 else 1) == 0",
        "[k] != [10^6]"
      })
  void aBodyCannotLookAtItsIndex(String body) {
    assertThat(verdict("prove forall k: " + body)).isNotEqualTo("proved");
  }

  @Test
  void aFunctionOfAMatrixDoesNotTurnEntrywiseOnASymbol() {
    assertThat(verdict("prove forall k: abs([[k, -1], [-1, k]])[0][1] == 1"))
        .isNotEqualTo("proved");
    assertThat(Script.error(SETUP + "sqrt([[p, 1], [1, p]])")).hasMessageContaining("number");
  }

  @Test
  void aRefutedForallNamesItsFirstCase() {
    Verdict verdict =
        Script.check("refute forall i, j in 1..5: i * j < 6")
            .all(Event.Decided.class)
            .get(0)
            .verdict();
    assertThat(Verdicts.details(verdict)).contains("i = 2, j = 3");
  }

  @Test
  void explainGivesStepsAsTextAndAsTex() {
    String claim = "forall k: hermitian(P(k))";
    List<String> texts =
        Script.run(
                SETUP
                    + "explain "
                    + claim
                    + "; explain("
                    + claim
                    + "); latex(explain("
                    + claim
                    + "))")
            .texts();
    assertThat(texts.get(0)).contains("1.").isEqualTo(texts.get(1));
    assertThat(texts.get(2)).contains("\\");
    assertThat(Script.run(SETUP + "explain hermitian(cycle(3))").text()).startsWith("refuted");
  }
}
