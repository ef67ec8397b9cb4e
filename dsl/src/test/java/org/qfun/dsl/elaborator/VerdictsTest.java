package org.qfun.dsl.elaborator;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.qfun.dsl.Script;
import org.qfun.dsl.event.Event;
import org.qfun.dsl.print.Verdicts;
import org.qfun.verifier.Verdict;
import org.qfun.verifier.checker.Checker;

/** Scripts whose meaning is easy to get wrong, each with its right verdict. */
class VerdictsTest {
  private static final String SETUP = "observable O, A, B; state rho, sigma; param p, q\n";

  private static Event.Decided decided(String script) {
    List<Event.Decided> all = Script.run(SETUP + script).all(Event.Decided.class);
    return all.get(all.size() - 1);
  }

  @ParameterizedTest(name = "{1}")
  @CsvFileSource(resources = "verdicts.txt", delimiter = '|', quoteCharacter = '`')
  void hasItsVerdict(String label, String script) {
    Verdict verdict = decided(script).verdict();
    assertThat(verdict.label()).as(Verdicts.details(verdict)).isEqualTo(label);
    if (verdict instanceof Verdict.Proved proved) {
      assertThat(Checker.check(proved.proof().certificate(), Long.MAX_VALUE))
          .isInstanceOf(Checker.Accepted.class);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "state tau = diag([1, 0]); prove value(tr(tau*tau^-1)) == 2",
        "state tau = diag([1, 0]); prove value(tr(tau^2/tau)) == 1",
        "observable P = Z; prove value(0*log(tr(P))) == 0",
        "observable P = Z; prove matrix(P*tr(P)/tr(P)) == Z",
        "observable P = Z; prove eigenvalues(P*tr(P)/tr(P)) == [-1, 1]",
        "prove [[p, 0], [0, 1]]*O == O*[[p, 0], [0, 1]]",
        "prove [[1, 0], [0, p]]*O == O*[[1, 0], [0, p]]",
        "prove [[A, 0], [0, 1]]*O == [[A*O, 0], [0, O]]",
        "assume forall A: A^2 == 1",
        "prove at(limit(1/(p*n + 1), n, inf), p=0) == 0",
        "prove value(limit(1/(p*n + 1), n, inf), p=0) == 0",
        "prove at(limit(1/((p - q)*n + 1), n, inf), p=q) == 0",
        "prove at(at(limit(1/((p - q)*n + 1), n, inf), p=1), q=1) == 0",
        "prove expand(at(limit(1/(p*n + 1), n, inf), p=n - 2)*sym(O@1), n=2) == 0",
        "prove at(limit(at(1/(n*(2*tr(rho^2) - 1) + 1), rho=diag([p, 1 - p])), n, inf), p=1/2) =="
            + " 0",
        "show at(limit(1/((1 - tr(rho^2))*n + 1), n, inf), rho=diag([1, 0]))",
        "assume O^2 == 1; show at(limit(n*var(sym(O@1)), n, inf), O=A)",
        "assume O^2 == 1; show at(2*simplify(factor(var(sym(O@1)))), O=A)",
        "assume O^2 == 1; show value(simplify(var(sym(O@1))), O=2*Z, n=1, rho=diag([1, 0]))",
        "show at(at(tr(rho^2), rho=diag([p, 1 - p])), p=2)",
        "show at(var(estimator(tr(rho*sigma), copies={sigma: p})), p=1/2)"
      })
  void whatHasNoValueIsAnError(String script) {
    assertThat(Script.error(SETUP + script).span().line()).isEqualTo(2);
  }

  @ParameterizedTest(name = "{1}")
  @CsvFileSource(resources = "scopes.txt", delimiter = '|', quoteCharacter = '`')
  void theScopeNamesWhatWasUsed(String words, String script) {
    assertThat(decided(script).verdict().scope()).contains(words);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "tr(1) != 3 given A^2 == 1, B^2 == 1, A*B == -B*A",
        "at(tr(rho^2), rho=2*sigma - 1/tr(1)) <= 1",
        "0*(1/p) + p^2 > 0",
        "forall k: sum([j for j in 1..k]) >= k"
      })
  void whatRemainsIsTheStatementIfNothingSimplerMeansTheSame(String claim) {
    assertThat(((Verdict.Unknown) decided("prove " + claim).verdict()).remaining()).contains(claim);
  }

  @Test
  void aRenyiEntropyOfWholeOrderTakesAnOperator() {
    assertThat(Script.run(SETUP + "show at(renyi(rho, 2), rho=sigma)").text())
        .contains("-log(tr(sigma^2))");
  }

  @Test
  void aWitnessIsAtTheNumberOfCopiesThatTheClaimFixes() {
    Verdict verdict = decided("refute at(var(estimator(tr(rho^2))), n=10) <= 3/100").verdict();
    assertThat(((Verdict.Refuted) verdict).witness().n()).isEqualTo(10);
  }

  @Test
  void theClaimIsWrittenBackFromItsTerms() {
    Event.Decided plain = decided("let m(k) = tr(O*rho^k); prove m(2) == mean(cycle(2)*O@1)");
    assertThat(plain.claim()).isEqualTo("tr(O*rho^2) == mean(cycle(2)*O@1)");
    assertThat(plain.isDerived()).isFalse();
    Event.Decided answered = decided("prove weight(O@1*A@2)*p == 2*p");
    assertThat(answered.claim()).isEqualTo("2*p == 2*p");
    assertThat(answered.isDerived()).isTrue();
  }

  @Test
  void explainInAFunctionReadsTheArgumentAsItWasWritten() {
    String define = SETUP + "let g(w) = explain(at(w, p=0) == 1)\n";
    assertThat(Script.run(define + "g(weight(p*O@1))").text()).startsWith("unknown");
    assertThat(Script.run(define + "[g(x) for x in [floor(pi) - 2]][0]").text())
        .startsWith("unknown");
    assertThat(Script.run(define + "[g(p + k) for k in 1..2][0]").text()).contains("This holds");
  }

  @Test
  void aClosedClaimOnMatricesSaysThatItWasComputed() {
    assertThat(((Verdict.Proved) decided("prove X*Y == 1i*Z").verdict()).proof().by())
        .isEqualTo("exact computation");
  }

  @Test
  void aDefinitionMeansWhatItsFileHeldThen(@TempDir Path folder) {
    Script.check(
        folder,
        """
        save(Z, "m.json"); let m = load("m.json"); save(X, "m.json")
        prove m == Z
        prove load("m.json") == X
        """);
  }
}
