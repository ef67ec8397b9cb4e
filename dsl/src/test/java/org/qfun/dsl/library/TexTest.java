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

class TexTest {
  private static final String SETUP =
      "state rho; observable O, O_A; param ϵ, ϕ, φ; let V = var(sym(cycle(3) * O@1)); ";

  private static String latex(String expression) {
    return Script.run(SETUP + "latex(" + expression + ")").text();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "¦",
      textBlock =
          """
          tr(rho^2) <= 1                  ¦ \\operatorname{tr}\\left(\\rho^{2}\\right) \\le 1
          forall k: tr(rho^k) != 2        ¦ \\forall k\\colon
          [ϵ, ϕ, φ, O_A]                  ¦ \\epsilon, \\phi, \\varphi, O_{A}
          ϕ/n + n*ϵ + n^2*tr(rho^2)       ¦ \\right) + n \\epsilon + \\frac{\\phi}{n}
          [1..11, 1..11]                  ¦ \\begin{array}{*{11}{c}}
          [{k: 1, a_word: "5%"}]          ¦ k & \\text{a\\_word}
          "é中"                           ¦ \\text{é{[U+4E2D]}}
          explain(ϵ*tr(O*rho) == tr(O*rho)*ϵ) ¦ all $O$, $\\rho$, all real $\\epsilon$
          explain(var(estimator(tr(rho^2))) <= 4/n) ¦ every $n \\ge 2$
          """)
  void eachKindOfValueIsWritten(String expression, String tex) {
    assertThat(latex(expression)).contains(tex);
  }

  @ParameterizedTest
  @CsvSource({"tr(rho^2) <= 1, Proved", "tr(rho^2) == 1, Refuted", "tr(rho^2) <= pi, Unknown"})
  void everyVerdictIsInTextMode(String claim, String verdict) {
    assertThat(latex("explain(" + claim + ")"))
        .startsWith("\\begin{flushleft}")
        .contains("\\textbf{" + verdict, "$n", "no assumptions");
  }

  @ParameterizedTest
  @ValueSource(strings = {"V", "sqrt(V)", "1/V", "exp(V)^ϵ", "V/(1 + ϵ)", "1..100"})
  void aLongFormulaBreaksOutsideAllGroups(String expression) {
    assertThat(latex(expression).lines().filter(line -> line.startsWith("&")))
        .hasSizeGreaterThan(2)
        .allSatisfy(
            line -> {
              assertThat(line).hasSizeLessThan(600);
              assertThat(line.split("\\\\left", -1)).hasSameSizeAs(line.split("\\\\right", -1));
              assertThat(line.split("\\{", -1)).hasSameSizeAs(line.split("}", -1));
            });
  }

  @Test
  void aSavedFileIsAWholeDocument(@TempDir Path folder) throws IOException {
    Script.run(folder, SETUP + "save([V >= 0, \"\\\\input{x}\"], \"a.tex\")");
    assertThat(Files.readString(folder.resolve("a.tex")))
        .startsWith("\\documentclass")
        .contains("0 \\le \\operatorname{Var}", "\\textbackslash{}input\\{x\\}")
        .endsWith("\\end{document}\n");
    assertThat(Script.error(folder, "save([1..65], \"b.tex\")")).hasMessageContaining("not fit");
    assertThat(folder.resolve("b.tex")).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(strings = {"show F - p", "refute F == p", "explain forall k: k*F == k*p"})
  void likeNamedSymbolsThatMeetGetANote(String statement) {
    assertThat(Script.run("param p; let F = p; param p; " + statement).notes())
        .singleElement()
        .asString()
        .contains("called p", "declared again");
    assertThat(Script.run("param p; param p; let F = p; " + statement).notes()).isEmpty();
  }

  @Test
  void aMatrixGivenTooLateGetsAHint() {
    assertThat(Script.error("state s; let F = tr(s^2); state s = mixed(2); value(F)").hint())
        .asString()
        .contains("s was declared again");
  }
}
