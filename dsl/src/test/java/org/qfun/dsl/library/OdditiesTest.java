package org.qfun.dsl.library;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.qfun.dsl.Script;

/** Input that is easily misread, and results that need a word. */
class OdditiesTest {
  private static final String SETTING =
      """
      observable O = Z
      state rho = diag([0.6, 0.25, 0.1, 0.05]), sigma = diag([0.4, 0.3, 0.2, 0.1])
      state tau = mixed(2)
      let e(t) = estimate(t, n=1000, method="chain", seed=1)
      let top = spectrum(rho)[0]
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          iZ                          | 1i*Z
          -iXY                        | -1i*kron(X, Y)
          2iXY                        | 2i*kron(X, Y)
          0.5*iXY + ZZ                | 1i/2*kron(X, Y) + kron(Z, Z)
          iIZ                         | 1i*kron(I, Z)
          iX0 Y1                      | 1i*kron(X, Y)
          Pauli('-iXY')               | -1i*kron(X, Y)
          PauliList(['iZ', '-X'])     | 1i*Z - X
          [('iXY', 2), ('ZZ', 1)]     | 2i*kron(X, Y) + kron(Z, Z)
          -iXY,2                      | -2i*kron(X, Y)
          2,-iXY                      | -2i*kron(X, Y)
          ixz                         | kron(I, X, Z)
          """)
  void aSmallIBeforeCapitalsIsAPhase(String text, String matrix, @TempDir Path folder)
      throws IOException {
    Files.writeString(folder.resolve("h.txt"), text + "\n");
    Script.check(
        folder,
        "assert pauli(\"%s\") == %2$s; assert load(\"h.txt\") == %2$s".formatted(text, matrix));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          show value(var(cycle(2)*(O@1 - O@2), state=tau))     | 1
          show [var(cycle(3)), 2*var(cycle(3))]                | 1
          let v = cov(O@1, 1i*O@1); show v + 1                 | 1
          show at(var(1i*sym(O@1)), n=3)                       | 1
          show var(sym(cycle(3)*O@1))                          | 0
          show value(var(cycle(2), state=tau))                 | 0
          let v = var(1i*sym(cycle(40)*O@1)^9)                 | 0
          """)
  void aVarianceOfWhatIsNotHermitianIsNoted(String script, int notes) {
    assertThat(Script.run(SETTING + script).notes())
        .hasSize(notes)
        .allMatch(note -> note.contains("not Hermitian"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          e(purity(rho) - spectrum(reduce(rho, keep=[0]))[0])             | reduce(rho, keep=[0])
          covariance(purity(reduce(rho, keep=[0])), n=10)                 | reduce(rho, keep=[0])
          e(purity(rho) - spectrum(rho)[0])                               | spectrum(rho)
          e(purity(rho) - purity(depolarize(rho, 0.1)))                   | depolarize(rho, 0.1)
          e([purity(rho), fidelity(rho, sigma)])                          | fidelity(rho, sigma)
          e(tr(dephase(rho, 1)*rho))                                      | dephase(rho, 1)
          e(purity(rho) - eigenvalues(rho^2)[0])                          | eigenvalues(rho^2)
          e(purity(rho) - entropy((rho + sigma)/2))                       | entropy((rho + sigma)/2)
          let t = {a: [top*purity(rho)]}; e(t.a)                          | spectrum(rho)
          let g(x) = x - top; e(g(purity(rho)))                           | spectrum(rho)
          [e(t) for t in [purity(rho) - top]]                             | spectrum(rho)
          e(if top > 1/2 then purity(rho) else tr(rho^3))                 | spectrum(rho)
          show top; e(_*purity(rho))                                      | spectrum(rho)
          sample(top*purity(rho), n=10, seed=1)                           | spectrum(rho)
          distribution(top*purity(rho), n=3)                              | spectrum(rho)
          compare(top*purity(rho), eps=0.1)                               | spectrum(rho)
          lower_bound(top*purity(rho), eps=0.1)                           | spectrum(rho)
          covariance(top*purity(rho), n=10)                               | spectrum(rho)
          """)
  void aTargetThatReadsTheStateIsNoted(String script, String read) {
    assertThat(Script.run(SETTING + script).notes())
        .singleElement()
        .asString()
        .startsWith(read + " was read")
        .contains("not measured");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          value(purity(reduce(rho, keep=[0])), rho=mixed(4))  | reduce(rho, keep=[0])
          at(top*purity(rho), rho=sigma)                      | spectrum(rho)
          var(estimator(purity(reduce(rho, keep=[0]))))       | reduce(rho, keep=[0])
          gradient(purity(depolarize(rho, 0.1)), rho)         | depolarize(rho, 0.1)
          """)
  void aReadThatIsThenVariedIsNoted(String script, String read) {
    assertThat(Script.run(SETTING + script).notes())
        .singleElement()
        .asString()
        .startsWith(read + " was read")
        .contains("is a constant to");
  }

  @Test
  void aReadThatIsMeantOrNotVariedIsNotNoted() {
    assertThat(Script.run(SETTING + "estimator(value(top)*purity(rho)); at(top/n, n=2)").notes())
        .isEmpty();
  }

  @Test
  void theResultKeepsThatNote() {
    assertThat(Script.run(SETTING + "e(purity(rho) - top).notes; plan(top, eps=0.1).notes").texts())
        .hasSize(2)
        .allMatch(text -> text.contains("spectrum(rho) was read"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "e(purity(rho))",
        "e(purity(rho) - value(top))",
        "e(purity(rho) - value(purity(reduce(rho, keep=[0]))))",
        "e(purity(rho) - spectrum(matrix(rho))[0])",
        "state part = reduce(rho, keep=[0]); e(purity(part))",
        "observable D = dephase(rho, 1); e(tr(D*rho))",
        "e(tr(O*tau)/eigenvalues(O)[1])",
        "let g(t, x) = estimate(t, eps=x/10, seed=1); g(purity(rho), top)",
        "[top, e(purity(rho))]"
      })
  void anOpenReadOrAnUnrelatedOneIsNot(String script) {
    assertThat(Script.run(SETTING + script).notes()).isEmpty();
  }
}
