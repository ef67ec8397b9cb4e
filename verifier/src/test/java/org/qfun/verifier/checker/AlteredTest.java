package org.qfun.verifier.checker;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** The certificates of version 1, one for each rule, and what damage does to them. */
class AlteredTest {
  private static final Pattern BETWEEN_TOKENS = Pattern.compile("(?<=\\W)|(?=\\W)");
  private static final Set<Rule> FIRST_RULES = EnumSet.range(Rule.EXPANSION, Rule.POSITIVITY);

  private static String stored(String rule) throws IOException {
    return CasesTest.resource("v1/" + rule.toLowerCase(Locale.ROOT) + ".qcert");
  }

  @Test
  void everyReleaseAcceptsVersionOne() throws IOException {
    for (Rule rule : FIRST_RULES) {
      assertThat(stored(rule.name())).contains(" by " + rule.name().toLowerCase(Locale.ROOT));
      assertThat(Texts.outcome(Checker.check(stored(rule.name()))))
          .as(rule.name())
          .isEqualTo("accepted");
    }
  }

  /** The copy is in sigma, although the assumption removes sigma from the normal form. */
  @Test
  void aFalseCertificateOfVersionOneIsRejected() throws IOException {
    String text = stored("false-state");
    assertThat(Texts.outcome(Checker.check(text))).contains("does not bear");
    assertThat(Texts.outcome(Checker.check(text.replace("B*rho", "B*sigma"))))
        .isEqualTo("accepted");
  }

  @Test
  void aFileCutShortIsRejected() throws IOException {
    String text = stored("positivity").strip();
    for (int length = 0; length < text.length(); length++) {
      assertThat(Checker.check(text.substring(0, length))).isInstanceOf(Checker.Rejected.class);
    }
  }

  private static void faulty(String rule, String old, String altered, int step) throws IOException {
    Checker.Result result = Checker.check(stored(rule).replace(old, altered));
    assertThat(result)
        .as(altered)
        .isInstanceOfSatisfying(Checker.Rejected.class, r -> assertThat(r.step()).hasValue(step));
  }

  @Test
  void anAlterationIsRejectedAtItsStep() throws IOException {
    faulty("expansion", "(-1)", "(-2)", 1);
    faulty("expansion", "O^2 == 1", "O^2 == 4", 1);
    faulty("commuting", "cycle(j)*O@1", "cycle(j)*(O^2)@1", 4);
    faulty("commuting", "from 2, 3, 4", "from 2, 3", 5);
    faulty("commuting", "by commuting", "by polynomial", 5);
    faulty("hoeffding", "with k", "with 1", 4);
    faulty("positivity", "(2*k", "((1/2)*k", 6);
  }

  @Test
  void anAlterationThatStillHoldsIsAccepted() throws IOException {
    assertThat(Checker.check(stored("positivity").replace("(2*k", "(3*k")))
        .isInstanceOfSatisfying(Checker.Accepted.class, a -> assertThat(a.text()).contains("(3*k"));
  }

  /** -Dfuzz=1000000 makes it a long run. */
  @Test
  void noInputMakesTheCheckerFail() throws IOException {
    List<List<String>> files = new ArrayList<>();
    for (Rule rule : FIRST_RULES) {
      files.add(List.of(BETWEEN_TOKENS.split(stored(rule.name()))));
    }
    files.add(List.of(BETWEEN_TOKENS.split(CasesTest.resource("v2/given.qcert"))));
    for (String table : List.of("commuting.txt", "variances.txt", "squares.txt")) {
      CasesTest.resource(table)
          .lines()
          .filter(line -> line.contains(" by "))
          .forEach(line -> files.add(List.of(BETWEEN_TOKENS.split(Texts.certificate(line)))));
    }
    List<String> tokens = new ArrayList<>(files.stream().flatMap(List::stream).distinct().toList());
    tokens.addAll(
        List.of("0", "1i", "(-1)", "99999999999", "$1", "\0", "\uD800", "at", "dag", "expand"));
    Random random = new Random(2505);
    for (int i = 0; i < Integer.getInteger("fuzz", 2_000); i++) {
      String text = damaged(files.get(random.nextInt(files.size())), tokens, random);
      assertThat(Texts.outcome(Checker.replay(text, 1_000_000)))
          .as(text)
          .doesNotContain("out of memory");
    }
  }

  /** Some changes are made throughout, which gets more files past the reader. */
  private static String damaged(List<String> file, List<String> tokens, Random random) {
    List<String> text = new ArrayList<>(file);
    for (int changes = 1 + random.nextInt(2); changes > 0; changes--) {
      int place = random.nextInt(text.size());
      String token = tokens.get(random.nextInt(tokens.size()));
      switch (random.nextInt(4)) {
        case 0 -> text.remove(place);
        case 1 -> text.add(place, token);
        case 2 -> text.set(place, token);
        default -> Collections.replaceAll(text, text.get(place), token);
      }
    }
    return String.join("", text);
  }
}
