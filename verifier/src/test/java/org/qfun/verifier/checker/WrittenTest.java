package org.qfun.verifier.checker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.support.QfunException;
import org.qfun.algebra.term.Expansion;
import org.qfun.algebra.term.Terms;
import org.qfun.algebra.word.Assumptions;
import org.qfun.verifier.Paper;
import org.qfun.verifier.Proof;
import org.qfun.verifier.Verdict;
import org.qfun.verifier.Verifier;
import org.qfun.verifier.claim.Claim;
import org.qfun.verifier.kernel.Kernel;
import org.qfun.verifier.kernel.Theorem;
import org.qfun.verifier.write.CertificateWriter;

/** What the checker reads in the files that proofs give. */
class WrittenTest {
  private final Proof proof =
      ((Verdict.Proved)
              new Verifier(new Expansion(Assumptions.NONE)).decide(Paper.hermitian(Paper.O)))
          .proof();

  @Test
  void anyStatementComesBackFromOneLineOfText() {
    int[] codes = IntStream.rangeClosed(0, 0x20000).toArray();
    String every = new String(codes, 0, codes.length);
    for (String statement : new String[] {"", "\\", "\\n\\u0041$1", "\"\nend\r", every}) {
      byte[] file = proof.certificate(statement).getBytes(StandardCharsets.UTF_8);
      String text = new String(file, StandardCharsets.UTF_8);
      assertThat(text.split("\\R")).hasSize(6);
      assertThat(text.chars().filter(Character::isISOControl).count()).isEqualTo(6);
      assertThat(((Checker.Accepted) Checker.check(text)).statement()).hasValue(statement);
    }
    assertThat(((Checker.Accepted) Checker.check(proof.certificate())).statement()).isEmpty();
  }

  @Test
  void hypothesesAreWrittenWithTheirLetters() {
    List<Claim> given =
        List.of(Paper.atMost(3, Terms.N), Paper.atMost(Paper.plus(Paper.K, 1), Terms.N));
    List<Theorem> steps =
        List.of(
            new Kernel(new Expansion(Assumptions.NONE), given)
                .derive(
                    org.qfun.verifier.kernel.Rule.Plain.EXPANSION,
                    Paper.atMost(2, Terms.N),
                    List.of()));
    String text = new CertificateWriter(steps, Assumptions.NONE).write(steps, Optional.empty());
    assertThat(((Checker.Accepted) Checker.check(text)).text())
        .endsWith("claim 2 <= n given 3 <= n, k + 1 <= n");
  }

  @Test
  void aProofPastTheCheckersLimitsGivesNoText() {
    assertThatThrownBy(() -> Limit.with(Map.of(Limit.REPLAY, 1L), proof::certificate))
        .isInstanceOf(QfunException.class)
        .hasMessageContaining("too large");
  }
}
