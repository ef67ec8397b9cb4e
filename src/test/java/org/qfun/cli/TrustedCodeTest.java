package org.qfun.cli;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the list of what a {@code proved} trusts, which docs/verifier.md gives with its size. */
class TrustedCodeTest {
  private static final Pattern TRUSTED =
      names(
          "verifier.(kernel|family|claim).\\w+",
          "verifier.(Verifier|Decision|Domain|Domains|Premises|Verdict|Proof)",
          "dsl.elaborator.\\w+",
          "dsl.operation.(Arithmetic|Calculator|Comparisons|Counting|ExactProducts|Fold|Numbers)",
          "dsl.operation.(TermMatrix|ParametricMatrices)",
          "dsl.value.(?!FloatNumber|Origin|MatrixValue|ShadowsValue|FormulaValue)\\w+",
          "dsl.syntax.(?!SyntaxErrors|StrayCharacters)\\w+");

  /** What trusted code may call, though no proof of a claim with letters rests on its answer. */
  private static final Pattern CALLED =
      names(
          // They propose proofs and witnesses.
          "verifier.(search.\\w+|witness.Witness|Refuter)",
          // They write words, places and certificates.
          "verifier.(VerdictScope|write.\\w+|checker.Checker)",
          "dsl.(source.\\w+|syntax.(SyntaxErrors|StrayCharacters))",
          // Floats are refused, and matrices belong to exact computation.
          "dsl.(value.(FloatNumber|Origin|MatrixValue|ShadowsValue)|operation.Elementary)",
          "numeric.(linear.(Scalar|Complex)|operator.Operator)",
          // ANTLR generates it from the grammar.
          "dsl.grammar.\\w+");

  private static Pattern names(String... patterns) {
    return Pattern.compile("org.qfun.(" + String.join("|", patterns) + ")(\\$.*)?");
  }

  private static boolean isIn(Pattern list, JavaClass type) {
    return list.matcher(type.getBaseComponentType().getName()).matches();
  }

  @Test
  void trustedCodeUsesNothingThatIsNotListed() {
    JavaClasses qfun =
        new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("org.qfun");
    classes()
        .that(describe("are trusted", (JavaClass type) -> isIn(TRUSTED, type)))
        .should()
        .onlyDependOnClassesThat(
            describe(
                "are listed, in algebra, or outside qfun",
                (JavaClass used) ->
                    !used.getPackageName().startsWith("org.qfun")
                        || used.getPackageName().startsWith("org.qfun.algebra")
                        || isIn(TRUSTED, used)
                        || isIn(CALLED, used)))
        .check(qfun);
  }

  @Test
  void theManualGivesItsSize() throws IOException {
    long lines = 0;
    for (String module : List.of("verifier", "dsl")) {
      Path root = Path.of("..", module, "src", "main", "java");
      try (Stream<Path> files = Files.walk(root)) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          String name = root.relativize(file).toString().replace(".java", "");
          lines += TRUSTED.matcher(name).matches() ? Files.readAllLines(file).size() : 0;
        }
      }
    }
    Matcher stated =
        Pattern.compile("at most (\\d),(\\d00) lines")
            .matcher(Files.readString(Path.of("../docs/verifier.md")));
    assertThat(stated.find()).isTrue();
    assertThat(Long.parseLong(stated.group(1) + stated.group(2))).isBetween(lines, lines + 199);
  }
}
