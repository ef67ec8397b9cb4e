package org.qfun.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandLineTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = "¦",
      textBlock =
          """
          6/8                  ¦ "text":"3/4","value":0.75
          2^70                 ¦ "value":1180591620717411303424}
          10^400/3             ¦ "value":3.333333333333333E+399}
          1/2 - 2i             ¦ "value":{"re":0.5,"im":-2}
          [1, [true, "é\\""]]  ¦ "value":[1,[true,"é\\""]]
          {low: -inf, x: 1/n}  ¦ "value":{"low":null,"x":"1/n"}
          at(1/n, n=4)         ¦ "text":"1/4","value":0.25
          hermitian(cycle(2))  ¦ "text":"true","value":true
          """)
  void jsonGivesEachKindOfValue(String expression, String fields) {
    Launch launch = Launch.of("eval", "--json", "\n" + expression);
    assertThat(launch.out()).startsWith("{\"line\":2,\"statement\":\"show\",").contains(fields);
    assertThat(launch.out().lines()).hasSize(1);
    assertThat(launch.err()).isEmpty();
  }

  @Test
  void aFailedCheckGivesStatusOneAfterTheWholeScript() {
    Launch launch = Launch.of("eval", "assert 1 < 2; assert 2 < 1; show 3", "--json");
    assertThat(launch.status()).isEqualTo(1);
    assertThat(launch.out().lines())
        .hasSize(3)
        .startsWith("{\"line\":1,\"statement\":\"assert\",\"holds\":true}");
  }

  @Test
  void anErrorStopsTheScriptWithStatusTwo() {
    Launch launch = Launch.withInput("show 1\nlet f(x) = 1 +\tsqr(x)\nf(2)\nshow 3\n", "run", "-");
    assertThat(launch.status()).isEqualTo(2);
    assertThat(launch.out()).isEqualTo("1\n");
    assertThat(launch.err())
        .isEqualTo(
            """
            error: unknown name 'sqr'
             --> <stdin>:2:16
            2 | let f(x) = 1 +    sqr(x)
              |                   ^^^
              in f, called from <stdin>:3:1
            hint: did you mean 'sqrt'?
            """);
  }

  @Test
  void verdictsInJsonHaveTheirFields() {
    Launch launch =
        Launch.of(
            "eval",
            "--json",
            "observable O; prove hermitian(sym(cycle(2) * O@1)); refute forall i in 1..3: O^i == O;"
                + " prove pi > 3");
    List<String> lines = launch.out().lines().toList();
    assertThat(lines.get(0))
        .contains(
            "\"statement\":\"prove\",\"verdict\":\"proved\",\"by\":", "\"scope\":\"every n >= 2");
    assertThat(lines.get(1))
        .contains(
            "\"witness\":{\"n\":",
            "\"term\":",
            "\"coefficient\":",
            "\"bindings\":{\"i\":2}",
            "\"matrices\":{\"O\":[[");
    assertThat(lines.get(2)).contains("\"verdict\":\"unknown\"", "float");
    assertThat(launch.status()).isEqualTo(1);
  }

  @Test
  void eachProofGetsACertificateThatReplaysUntilItIsCut(@TempDir Path folder) throws IOException {
    Path proofs = folder.resolve("new/proofs");
    Launch.of(
        "eval",
        "--certificates",
        proofs.toString(),
        "prove cycle(2)^2 == 1; prove 1 < 2; prove 2 < 1");
    List<Path> files = Launch.files(proofs, "");
    assertThat(files).hasSize(2);
    Launch whole = Launch.of("check", proofs.toString());
    assertThat(whole.status()).isZero();
    assertThat(whole.out()).contains("valid", "cycle(2)");

    String text = Files.readString(files.get(0));
    Files.writeString(files.get(0), text.substring(0, text.length() / 2));
    Launch cut = Launch.of("check", "--json", files.get(0).toString(), files.get(1).toString());
    assertThat(cut.status()).isEqualTo(1);
    assertThat(cut.out()).contains("\"valid\":false,\"reason\":\"line ", "\"valid\":true");
    Launch unfinished = Launch.of("check", "--limit", "replay=1", files.get(1).toString());
    assertThat(unfinished.status()).as("a limit is no verdict").isEqualTo(2);
    assertThat(unfinished.err()).contains("was not checked", "too large");
    assertThat(Launch.of("check", "absent").status()).isEqualTo(2);
  }

  @Test
  void anErrorInJsonHasItsPlace() {
    assertThat(Launch.of("eval", "--json", "1; 2/0").out().lines())
        .last()
        .isEqualTo("{\"line\":1,\"column\":4,\"file\":\"<eval>\",\"error\":\"division by zero\"}");
  }

  @Test
  void aLongLineIsCutAroundTheError() {
    String sum = "1 + ".repeat(10_000);
    assertThat(Launch.of("eval", sum + "oops + " + sum + "1").err())
        .contains("oops")
        .hasSizeLessThan(500);
  }

  @Test
  void eachFileRunsOnItsOwnAndIsNamed(@TempDir Path folder) throws IOException {
    Path first = Files.writeString(folder.resolve("a b.qfun"), "let x = 1; assert x == 2");
    Path second = Files.writeString(folder.resolve("c.qfun"), "show x");
    Launch launch = Launch.of("run", first.toString(), second.toString());
    assertThat(launch.out()).contains("FAILED at " + first + ":1");
    assertThat(launch.err()).contains("unknown name 'x'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "¦",
      textBlock =
          """
          run                        ¦ missing required parameter
          run absent.qfun            ¦ there is no file absent.qfun
          run .                      ¦ is a folder
          rnu a                      ¦ did you mean 'run'?
          a.qfun                     ¦ qfun run a.qfun
          run --jsno a               ¦ did you mean '--json'?
          eval --jsno                ¦ did you mean '--json'?
          eval 1 2                   ¦ one pair of quotes
          --seed 1 eval 1            ¦ options follow the command
          eval 1 --seed x            ¦ --seed must be an integer
          eval 1 --threads 0         ¦ from 1 to 1024
          eval 1 --limit digits      ¦ NAME=VALUE
          eval 1 --limit digts=5     ¦ did you mean 'digits'?
          eval 1..9 --limit entries=5 ¦ the limit 'entries' of 5
          eval 123 --limit script=2  ¦ the limit 'script'
          help hermitain             ¦ did you mean 'hermitian'?
          """)
  void aWrongCallIsExplained(String arguments, String message) {
    Launch launch = Launch.of(arguments.split(" "));
    assertThat(launch.status()).isEqualTo(2);
    assertThat(launch.out()).isEmpty();
    assertThat(launch.err()).contains(message);
  }

  @ParameterizedTest
  @CsvSource({
    "--help, Exit status",
    "--version, qfun",
    "help, orbit_size",
    "help run, --certificates",
    "eval --help, STATEMENTS",
    "help sym, 'sym(X, state=)'",
    "help prove, verdict",
    "help limits, nested calls",
    "eval -2^2, -4",
    "eval 1..9 --limit entries=1e7, 9]",
    "completion, hermitian"
  })
  void aRightCallPrints(String arguments, String text) {
    Launch launch = Launch.of(arguments.split(" "));
    assertThat(launch.status()).isZero();
    assertThat(launch.out()).contains(text);
  }
}
