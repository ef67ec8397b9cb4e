package org.qfun.dsl;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.qfun.algebra.support.Limit;
import org.qfun.dsl.interpreter.Settings;
import org.qfun.dsl.source.ScriptException;
import org.qfun.dsl.source.ScriptSource;

/** Each row is a script, the text that is marked, and parts of the cause and of the hint. */
class ErrorsTest {
  private static final String SETUP =
      "observable O; state rho; param p; let P(k) = sym(cycle(k) * O@1)\n";

  @ParameterizedTest
  @CsvSource(
      delimiterString = "¦",
      quoteCharacter = '`',
      textBlock =
          """
          show (1 + 2          ¦ (      ¦ never closed                 ¦ add the missing ')'
          show [1, 2)          ¦ )      ¦ does not match the '['       ¦ column 6
          show 1)              ¦ )      ¦ closes nothing               ¦
          show 1 +             ¦ +      ¦ a value is missing after '+' ¦
          show 1 + * 2         ¦ *      ¦ a value is needed here       ¦
          show 2 rho           ¦ rho    ¦ an operator is missing       ¦ write * to multiply
          show [1 2]           ¦ 2      ¦ a comma is missing           ¦
          show [1, 0; 0, 1]    ¦ ;      ¦ does not belong              ¦ list of rows
          show "abc            ¦ "      ¦ string is never closed       ¦ end it with
          show O†              ¦ †      ¦ has no meaning               ¦ dag(X)
          show O ⊗ O           ¦ ⊗      ¦ has no meaning               ¦ kron
          x = 3                ¦ =      ¦ does not belong              ¦ start the line with let
          prove O = O          ¦ =      ¦ does not belong              ¦ write ==
          porve O == O         ¦ porve  ¦ is no statement              ¦ 'prove'
          let state = 1        ¦ state  ¦ is a keyword                 ¦
          let x 1              ¦ 1      ¦ '=' is needed                ¦
          let f(a, a) = 1      ¦ a      ¦ appears twice                ¦
          show if true then 1  ¦ 1      ¦ 'else' is missing            ¦
          show 1 + if true then 1 else 2 ¦ if ¦ needs brackets         ¦ ( )
          prove forall k O == O ¦ O     ¦ ':' is missing                ¦
          import lib           ¦ lib    ¦ in double quotes             ¦
          """)
  void syntaxSlips(String script, String marked, String cause, String hint) {
    expect(script, marked, cause, hint);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "¦",
      quoteCharacter = '`',
      textBlock =
          """
          show hermitain(O)        ¦ hermitain ¦ unknown name          ¦ 'hermitian'
          show tr(sigma)           ¦ sigma  ¦ unknown name             ¦ state sigma
          show 2*i                 ¦ i      ¦ unknown name             ¦ 1i
          let f(x) = g(x); let g(x) = 1; f(1) ¦ g ¦ unknown name       ¦ defined before it
          show sqrt()              ¦ sqrt() ¦ needs the argument 'x'   ¦ sqrt(x)
          show P(1, 2)             ¦ 2      ¦ takes 1 argument         ¦ P(k)
          show series(p, p, ordr=1) ¦ ordr  ¦ no argument 'ordr'       ¦ 'order'
          show sqrt(1, x=2)        ¦ x      ¦ given twice              ¦ sqrt(x)
          show falling(k=1, 2)     ¦ 2      ¦ cannot follow a named    ¦ falling(x, k)
          show p(1)                ¦ p      ¦ not a function           ¦ * to multiply
          let sum = 1; sum([1])    ¦ sum    ¦ not a function           ¦ hides the built-in
          show P + 1               ¦ P + 1  ¦ a function and a number  ¦ P(k)
          show cycle("a")          ¦ "a"    ¦ must be an integer       ¦
          show cycle(0)            ¦ 0      ¦ at least 1               ¦
          show O@0                 ¦ O@0    ¦ at least 1               ¦
          show O^2@1               ¦ 2@1    ¦ this is a number         ¦ (O^2)@1
          show perm([1, 1])        ¦ [1, 1] ¦ 1                        ¦
          show P(2) + cycle(2)     ¦ P(2) + cycle(2) ¦ cannot combine  ¦ expand
          show expand(P(3), n=2)   ¦ expand(P(3), n=2) ¦ below the degree ¦
          show at(n, m=1)          ¦ at(n, m=1) ¦ 'm' is none of       ¦ param m
          show derive(tr(rho^2)^2) ¦ tr(rho^2)^2 ¦ derive takes        ¦ estimator
          show diff(tr(rho^p), p)  ¦ diff(tr(rho^p), p) ¦ cannot vary inside ¦
          show floor(tr(rho^2))    ¦ tr(rho^2) ¦ must be a number      ¦ value(e)
          functional F = O * rho   ¦ O * rho ¦ must be a functional    ¦ take a trace
          show 1 + 2 * 3 / 0       ¦ 3 / 0  ¦ division by zero         ¦
          show log(0)              ¦ log(0) ¦ undefined                ¦
          show exp(1000)           ¦ exp(1000) ¦ too large for a float ¦ logarithms
          show 1i < 2              ¦ 1i < 2 ¦ no order                 ¦ abs(x)
          show [1, 2][2]           ¦ 2      ¦ outside this list        ¦ from 0 to 1
          show {low: 1}.lwo        ¦ lwo    ¦ no field 'lwo'           ¦ 'low'
          show [1] + [1, 2]        ¦ [1] + [1, 2] ¦ 1 and 2            ¦ concat
          show if 1 then 2 else 3  ¦ 1      ¦ true, false or a claim   ¦ x == 0
          show 1..1/2              ¦ 1/2    ¦ must be an integer       ¦
          assume P(1) == 0         ¦ P(1) == 0 ¦ can be assumed        ¦ rho^2 == rho
          prove forall k: nope(k)  ¦ nope   ¦ unknown name             ¦
          param n                  ¦ n      ¦ already a symbol         ¦
          import "absent.qfun"     ¦ "absent.qfun" ¦ there is no file  ¦
          """)
  void faultsOfMeaning(String script, String marked, String cause, String hint) {
    expect(script, marked, cause, hint);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "¦",
      textBlock =
          """
          9^9^9                                   ¦ digits
          1e999999999999                          ¦ digits
          factorial(10^8)                         ¦ digits
          binomial(10^12, 10^8)                   ¦ digits
          prod(1..1000000)                        ¦ digits
          1..10^12                                ¦ entries
          [1..10^5 for k in 1..10^5]              ¦ entries
          [0 for i in 1..10^5 for j in 1..10^5]   ¦ entries
          prove forall i, j in 1..10^5: i < j + i ¦ entries
          let d(k, x) = if k == 0 then x else d(k - 1, [x, x]); d(99, 1) ¦ entries
          let f(k) = f(k + 1); f(1)               ¦ recursion
          cycle(10^9)                             ¦ degree
          expand(P(9), n=99)                      ¦ entries
          """)
  void whatIsTooLargeIsRefusedWithTheWayRound(String script, String limit) {
    ScriptException error = Script.error(SETUP + script);
    assertThat(error.getMessage()).contains("'" + limit + "'");
    assertThat(error.hint().orElseThrow()).contains("--limit " + limit);
  }

  @ParameterizedTest
  @CsvSource({"(,)", "[,]", "-,''", "2^,''", "'not ',''", "'x -> ',''", "'',[0]", "sqrt(,)"})
  void everyKindOfNestingIsBounded(String before, String after) {
    String script = before.repeat(50_000) + "1" + after.repeat(50_000);
    assertThat(Script.error(script).getMessage()).contains("'nesting'");
  }

  @Test
  void workUpToALimitRunsAndALimitCanBeRaised() {
    assertThat(Script.run("(".repeat(500) + "1" + ")".repeat(500)).text()).isEqualTo("1");
    String depth = "let f(k) = if k == 1 then 1 else 1 + f(k - 1); f(%d)";
    assertThat(Script.run(depth.formatted(2_000)).text()).isEqualTo("2000");
    Settings raised = new Settings(OptionalLong.empty(), 1, Map.of(Limit.RECURSION, 9_000L));
    assertThat(Script.run(raised, ScriptSource.of("", Path.of(""), depth.formatted(9_000))).text())
        .isEqualTo("9000");
  }

  @Test
  void anErrorInsideAFunctionOrAnImportSaysHowItWasReached(@TempDir Path folder)
      throws IOException {
    Files.writeString(folder.resolve("lib.qfun"), "let f(x) = 1/x\nlet g(x) = f(x)\ng(0)\n");
    ScriptException error = Script.error(folder, "\nimport \"lib.qfun\"");
    assertThat(error.span().toString()).endsWith("lib.qfun:1:12");
    assertThat(error.frames())
        .map(frame -> frame.what() + " " + frame.from().line() + ":" + frame.from().column())
        .containsExactly("in f, called 2:12", "in g, called 3:1", "imported 2:8");
  }

  @Test
  void columnsCountCharactersAndNotTheirEncodings() {
    assertThat(Script.error("let 𝒪ρ = 1; show nope").span().column()).isEqualTo(18);
  }

  @Test
  void anOpenBracketIsBlamedAndNotTheLinesAfterIt() {
    assertThat(Script.error("let x = (1\nlet y = 2)\n").span().line()).isEqualTo(1);
  }

  private static void expect(String script, String marked, String cause, String hint) {
    ScriptException error = Script.error(SETUP + script);
    assertThat(error.getMessage()).as(script).contains(cause);
    assertThat(error.span().text()).as(script).isEqualTo(marked);
    assertThat(error.span().line()).isEqualTo(2);
    if (hint != null) {
      assertThat(error.hint().orElse("")).as(script).contains(hint);
    }
  }

  @Test
  void aSumBrokenBeforeItsSignIsNoted() {
    assertThat(Script.run("let x = 5\n  - 2\nlet y = 1\n+ 2").notes()).hasSize(2);
    assertThat(Script.run("let x = 5\n-x; -x\nlet y = 5 -\n  -2").notes()).isEmpty();
  }

  @Test
  void namesFromOtherLanguagesAreNotTakenForMisspellings() {
    assertThat(Script.error("log2(8)").hint()).contains("write log(x)/log(2)");
    assertThat(Script.error("round(2.5)").hint()).contains("write floor(x + 1/2)");
  }
}
