package org.qfun.dsl.soundness;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.qfun.dsl.soundness.Judge.Finding;
import org.qfun.verifier.Verdict;

/**
 * Holds the verdicts on generated scripts against an independent evaluator. For a long run, set
 * {@code -Dscripts=1000000}, and {@code -Dseed} for other scripts.
 */
class HuntTest {
  private static final Hunt HUNT = new Hunt();

  /** The names in the scripts whose verdicts the judge checked. */
  private static final Set<String> JUDGED = ConcurrentHashMap.newKeySet();

  @BeforeAll
  static void hunt() throws IOException {
    HUNT.run("hunt", Hunt.scripts(), (qfun, generator) -> judge(qfun, generator.text('s')));
  }

  private static void judge(Qfun qfun, String script) {
    Optional<Verdict> verdict = qfun.verdict(script);
    HUNT.count(verdict.map(Verdict::label).orElse("error"));
    if (verdict.isEmpty() || verdict.get() instanceof Verdict.Unknown) {
      return;
    }
    String whole = qfun.whole(script);
    if (verdict.get() instanceof Verdict.Proved proved) {
      replay(proved, whole);
    }
    try {
      Finding finding = new Judge(whole).of(verdict.get());
      HUNT.count(finding == Finding.UNCHECKED ? "unchecked" : "checked");
      if (finding == Finding.SOUND) {
        JUDGED.addAll(List.of(script.split("\\W+", -1)));
      } else if (finding != Finding.UNCHECKED) {
        HUNT.report(finding.name(), whole + " # " + verdict.get().scope());
      }
    } catch (RuntimeException failure) {
      HUNT.report("THE JUDGE FAILED with " + failure.getClass().getName(), whole);
    }
  }

  private static void replay(Verdict.Proved proved, String script) {
    try {
      proved.proof().certificate();
    } catch (RuntimeException rejected) {
      HUNT.report("THE CERTIFICATE DOES NOT REPLAY", script + " # " + rejected.getMessage());
    }
  }

  @Test
  void noVerdictIsWrong() {
    assertThat(HUNT.shortestFaults(3)).isEmpty();
  }

  /** Else a verifier that always says "unknown" would pass, and so would a judge that gives up. */
  @Test
  void mostScriptsAreDecidedAndChecked() {
    assertThat(HUNT.total("proved")).isGreaterThan(Hunt.scripts() / 2);
    assertThat(HUNT.total("refuted")).isGreaterThan(Hunt.scripts() / 10);
    assertThat(HUNT.total("unchecked")).isLessThan(Hunt.scripts() / 15);
  }

  @Test
  void everyKeywordIsInACheckedVerdict() {
    assertThat(JUDGED).contains("assume", "given", "lemma", "using", "copies");
  }

  @Test
  void everyGeneratedBuiltinIsInACheckedVerdict() {
    assertThat(BuiltinsTest.GENERATED).filteredOn(name -> !JUDGED.contains(name)).isEmpty();
  }
}
