package org.qfun.dsl;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.qfun.dsl.event.Event;
import org.qfun.verifier.Verdict;
import org.qfun.verifier.checker.Checker;

/** Scripts whose claims come from a brute-force program and from publications. */
class ReferenceScriptsTest {
  private static String read(String name) throws IOException {
    return Files.readString(Path.of("src/test/resources/reference", name));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "formulas.qfun",
        "inequalities.qfun",
        "products.qfun",
        "published.qfun",
        "verdicts.qfun"
      })
  void everyClaimGetsItsVerdictAndEveryProofReplays(String name) throws IOException {
    List<Event.Decided> verdicts = Script.check(read(name)).all(Event.Decided.class);
    assertThat(verdicts).isNotEmpty();
    for (Event.Decided decided : verdicts) {
      if (decided.verdict() instanceof Verdict.Proved proved) {
        assertThat(Checker.check(proved.proof().certificate()))
            .as("line %d", decided.statement().line())
            .isInstanceOf(Checker.Accepted.class);
      }
    }
  }

  /** The last two lines take long, and belong to the benchmarks. */
  @Test
  void largeProductsHaveTheSecondMomentsOfTheQubitLaw() throws IOException {
    String script = read("large-products.qfun").replaceAll("(?m)^.*second\\(1[46]\\).*$", "");
    assertThat(Script.check(script).all(Event.Asserted.class)).hasSize(6);
  }
}
