package org.qfun.verifier.checker;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;

/**
 * Runs the tables of small certificates. A line in square brackets gives what must come of the
 * lines below it: "accepted", or a part of the cause of the rejection.
 */
class CasesTest {
  @Test
  void expansion() throws IOException {
    check("expansion.txt");
  }

  @Test
  void rules() throws IOException {
    check("rules.txt");
  }

  @Test
  void copies() throws IOException {
    check("copies.txt");
  }

  @Test
  void hypotheses() throws IOException {
    check("hypotheses.txt");
  }

  @Test
  void twoStatesAndRotations() throws IOException {
    check("commuting.txt");
  }

  @Test
  void variances() throws IOException {
    check("variances.txt");
  }

  @Test
  void squares() throws IOException {
    check("squares.txt");
  }

  @Test
  void formulas() throws IOException {
    check("formulas.txt");
  }

  @Test
  void versionOneWorksACovarianceOut() {
    String text =
        Texts.certificate(
            "k*cov(P[1], P[1], rho) == (k*(tr(O^2*rho) + (-1)*tr(O*rho)^2))/n by collect");
    assertThat(Texts.outcome(Checker.check(text))).contains("different forms");
    assertThat(Texts.outcome(Checker.check(text.replace("certificate 2", "certificate 1"))))
        .isEqualTo("accepted");
  }

  static String resource(String file) throws IOException {
    try (InputStream in = CasesTest.class.getResourceAsStream(file)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  private static void check(String file) throws IOException {
    String expected = "no heading";
    SoftAssertions softly = new SoftAssertions();
    for (String line : resource(file).lines().toList()) {
      if (line.startsWith("[")) {
        expected = line.substring(1, line.length() - 1);
      } else if (!line.isBlank() && !line.startsWith("#")) {
        softly.assertThat(Texts.outcome(Texts.check(line))).as(line).contains(expected);
      }
    }
    softly.assertAll();
  }
}
