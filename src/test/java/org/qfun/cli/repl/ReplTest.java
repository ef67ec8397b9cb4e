package org.qfun.cli.repl;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.qfun.cli.Launch;
import org.qfun.dsl.value.RecordValue;
import org.qfun.dsl.value.Value;

class ReplTest {
  @Test
  void onAPipeItPrintsOnlyResultsAndOutlivesErrors() {
    Launch launch = Launch.withInput("let x = (1 +\n2)\nlet x = 5; 1/0\nx\n_ * 2\n:quit\n7\n");
    assertThat(launch.out()).isEqualTo("3\n6\n");
    assertThat(launch.err()).contains("division by zero", "<repl>:3:12");
    assertThat(launch.status()).isZero();
  }

  @Test
  void aStatementCutShortByTheEndIsReported() {
    assertThat(Launch.withInput("f(1,").err()).contains("never closed");
  }

  @Test
  void aSavedScriptReplaysTheWork(@TempDir Path folder) throws IOException {
    Path library = Files.writeString(folder.resolve("my lib.qfun"), "let x = 2");
    Path saved = folder.resolve("work.qfun");
    String work = ":load %1$s\nx^2\noops\nlet x = _ + 1\nx\n:load %1$s\nx\n".formatted(library);
    assertThat(Launch.withInput(work + ":save " + saved).out()).startsWith("4\n5\n2\nsaved");
    assertThat(Launch.of("run", saved.toString())).isEqualTo(new Launch(0, "4\n5\n2\n", ""));
    assertThat(Launch.withInput(work + ":save " + library).err()).contains("would overwrite");
  }

  @Test
  void aHugeResultIsShortenedUntilAskedFor() {
    assertThat(Launch.withInput("1..10000").out())
        .contains(":full", "10000]")
        .hasSizeLessThan(2_000);
    assertThat(Launch.withInput("1..10000\n:full").out()).contains(" 5000,");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "¦",
      textBlock =
          """
          1/2¶:latex¶_              ¦ \\frac{1}{2}¶1/2
          :latex 1/n                ¦ \\frac{1}{n}
          let f(k) = k; state s¶:env ¦ f(k): a function¶s: a state
          observable O; assume O^2 == 1¶:env ¦ assume O^2 == 1
          let x = 1¶:reset¶:env     ¦ nothing is defined
          :time 1 + 1               ¦ 2¶0.
          :time¶3                   ¦ timing is on¶3¶0.
          :help                     ¦ :save FILE
          :h cycle                  ¦ cycle(k)
          assert 1 < 2              ¦ holds: 1 < 2
          """)
  void eachCommandAnswers(String input, String output) {
    assertThat(Launch.withInput(input.replace('¶', '\n')).out())
        .contains(output.replace('¶', '\n'));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "¦",
      textBlock =
          """
          :re                    ¦ :reset
          show hermi             ¦ hermitian
          2*my_                  ¦ my_result
          my_result.             ¦ low
          series(f(1, 2), p, or  ¦ or orbit_size order=
          falling(               ¦ k= x=
          import "../examples/la ¦ ../examples/language.qfun
          :load ../examp         ¦ ../examples/
          """)
  void tabCompletes(String line, String words) {
    Value result = RecordValue.builder().with("low", 1).build();
    assertThat(
            new Completion(() -> Map.of("my_result", result), Path.of("."))
                .words(line, line.length()))
        .containsExactly(words.split(" "));
  }
}
