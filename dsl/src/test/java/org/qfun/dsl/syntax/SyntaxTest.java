package org.qfun.dsl.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.qfun.dsl.Script;
import org.qfun.dsl.interpreter.Settings;
import org.qfun.dsl.source.ScriptSource;
import org.qfun.dsl.source.Sources;

class SyntaxTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          1 + 2 * 3            => 7
          -2^2                 => -4
          2^3^2                => 512
          2**-1 * 3            => 3/2
          12 / 3 / 2           => 2
          10 - 3 - 2           => 5
          0.01 + 1e-3          => 11/1000
          .5 + 1. + 1_000      => 2003/2
          (2i + 1j)^2          => -9
          1..2+1               => [1, 2, 3]
          [1, 2,]              => [1, 2]
          not 1 == 2 and true  => true
          1 < 2 <= 2 != 3      => true
          3 − 2×2² + 2⁻¹       => -9/2
          1 ≤ 2 and 2 ≠ 3      => true
          “a” + "\\nu\\""      => a\\nu"
          let ε = 2; ε·ε       => 4
          {state: 1}.state     => 1
          (x -> x^2)(3)        => 9
          """)
  void readsAsPeopleExpect(String script, String shown) {
    assertThat(Script.run(script).text()).isEqualTo(shown);
  }

  @Test
  void aStatementGoesOnAfterAnOperatorOrInsideBrackets() {
    Script script =
        Script.run(
            """
            let x = 1 +   # more to come

              2
            show [x,
              x]
            if x > 5 then 1
            else 2
            -1
            """);
    assertThat(script.texts()).containsExactly("[3, 3]", "2", "-1");
    assertThat(script.events()).map(event -> event.statement().line()).containsExactly(4, 6, 8);
  }

  @Test
  void anAccentedNameIsTheSameHoweverItIsEncoded() {
    assertThat(Script.run("let \u00e9 = 1; e\u0301").text()).isEqualTo("1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void aFileReadsTheSameInEachEncodingWithOrWithoutAMark(String encoding, @TempDir Path folder)
      throws IOException {
    for (String mark : List.of("", "\uFEFF")) {
      Path file = folder.resolve("a.qfun");
      Files.write(file, (mark + "let ρ = 2\r\n\r\nshow ρ²\r\n").getBytes(encoding));
      Script script = Script.run(Settings.standard(), Sources.read(file));
      assertThat(script.text()).isEqualTo("4");
      assertThat(script.events().get(0).statement().line()).isEqualTo(3);
    }
  }

  @Test
  void aWindowsCodePageIsReadToo(@TempDir Path folder) throws IOException {
    Path file = Files.write(folder.resolve("a.qfun"), "3² × 2 # Rényi".getBytes("windows-1252"));
    assertThat(Script.run(Settings.standard(), Sources.read(file)).text()).isEqualTo("18");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          1 +            => true
          f([1, 2]       => true
          let x =        => true
          forall k:      => true
          1 + 2          => false
          1 + 2)         => false
          (1]            => false
          1 +;           => false
          1 # (          => false
          """)
  void tellsAnUnfinishedStatementFromAWrongOne(String text, boolean unfinished) {
    assertThat(ScriptParser.isUnfinished(ScriptSource.of("", Path.of(""), text)))
        .isEqualTo(unfinished);
  }

  @Test
  void theListOfKeywordsIsTheLexers() {
    for (String word : Lexeme.KEYWORDS) {
      assertThat(Lexeme.scan(ScriptSource.of("", Path.of(""), word)))
          .map(Lexeme::kind)
          .containsExactly(Lexeme.Kind.KEYWORD);
    }
    assertThat(IntStream.range(0, 100).filter(Tokens::isKeyword)).hasSameSizeAs(Lexeme.KEYWORDS);
  }
}
