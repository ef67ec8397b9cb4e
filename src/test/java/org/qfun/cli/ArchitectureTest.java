package org.qfun.cli;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
  private static final String CHECKER = "org.qfun.verifier.checker";
  private static final JavaClasses QFUN =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("org.qfun");

  @ParameterizedTest
  @CsvSource({
    "algebra, verifier numeric formats experiment api dsl cli",
    "verifier, numeric formats experiment api dsl cli",
    "numeric, verifier formats experiment api dsl cli",
    "formats, verifier experiment api dsl cli",
    "experiment, verifier api dsl cli",
    "api, dsl cli",
    "dsl, api cli"
  })
  void modulesDependOneWay(String module, String forbidden) {
    String[] packages =
        Arrays.stream(forbidden.split(" ")).map(m -> "org.qfun." + m + "..").toArray(String[]::new);
    noClasses()
        .that()
        .resideInAPackage("org.qfun." + module + "..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(packages)
        .check(QFUN);
  }

  @Test
  void theCertificateCheckerUsesNothingElseOfQfun() {
    classes()
        .that()
        .resideInAPackage(CHECKER + "..")
        .should()
        .onlyDependOnClassesThat(
            describe(
                "are its own or outside qfun",
                (JavaClass used) ->
                    !used.getPackageName().startsWith("org.qfun")
                        || used.getPackageName().startsWith(CHECKER)))
        .check(QFUN);
  }

  @Test
  void estimatesComeFromOutcomesAlone() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "..experiment.estimate",
            "..experiment.plan",
            "..experiment.targets",
            "..experiment.confidence",
            "..experiment.spectrum",
            "..experiment.shadow",
            "..experiment.device")
        .should()
        .dependOnClassesThat()
        .haveNameMatching(
            "org.qfun.(numeric.(state.State|value..*)|experiment.(simulation.Setting|protocol..*))")
        .check(QFUN);
  }

  @Test
  void onlyTheListKnowsWhichProtocolsThereAre() {
    slices().matching("..experiment.protocol.(*)").should().notDependOnEachOther().check(QFUN);
    noClasses()
        .that()
        .resideOutsideOfPackage("..experiment.protocol.*")
        .and()
        .doNotHaveSimpleName("Protocols")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("..experiment.protocol.*")
        .check(QFUN);
  }

  @Test
  void onlyTheProgramPrints() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.qfun.cli..")
        .should(ACCESS_STANDARD_STREAMS)
        .check(QFUN);
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("org.qfun.(**)").should().beFreeOfCycles().check(QFUN);
  }

  @ParameterizedTest
  @CsvSource({
    "org.matheclipse.., org.qfun.dsl.symja",
    "org.antlr.., org.qfun.dsl.syntax org.qfun.dsl.grammar org.qfun.formats.qasm..",
    "org.jline.., org.qfun.cli.repl"
  })
  void aLargeLibraryStaysBehindItsPackages(String library, String users) {
    noClasses()
        .that()
        .resideOutsideOfPackages(users.split(" "))
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library)
        .check(QFUN);
  }
}
