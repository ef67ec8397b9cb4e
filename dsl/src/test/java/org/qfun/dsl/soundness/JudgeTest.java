package org.qfun.dsl.soundness;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.qfun.dsl.soundness.Judge.Finding;
import org.qfun.verifier.Verdict;

/** The judge gives known values, and catches each kind of wrong verdict. */
class JudgeTest {
  private static final String LETTERS =
      "observable A = Z, B = X; state rho = [[3/4, 1/4], [1/4, 1/4]], sigma = diag([1, 0]); param"
          + " p; ";

  /** Here rho^2 is [[5/8, 1/4], [1/4, 1/8]], and tr(A*rho) and tr(B*rho) are 1/2. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          value(tr(A*rho^3))                                            | 7/16
          value(mean(cycle(2)*A@1))                                     | 1/2
          value(mean(cycle(3)*A@1*B@2))                                 | 1/4
          value(var(sym(A@1)), n=3)                                     | 1/4
          value(var(estimator(tr(rho^2))), n=2)                         | 7/16
          value(mean(expand(estimator(0*tr(B*sigma)), n=1) + A@1))      | 1
          value(mean(on_copies(cycle(2), [rho, sigma], n=1)))           | 3/4
          value(tr(rho^-1))                                             | 8
          at(coeff(sym(A@1)^2, tr(A*rho)^2), n=3)                       | 2/3
          at(weight(p*A@1*B@2 + A@1), p=0)                              | 1
          orbit_size(cycle(3)*A@1, n=4)                                 | 24
          trace_distance(sigma, mixed(2))                               | 1/2
          at(tr(rho^2) + tr(1), rho=mixed(3))                           | 10/3
          value(at(tr(A*rho^2), A=B + 1, rho=sigma))                    | 1
          value(tr(A*rho), rho=diag([1/3, 2/3]))                        | -1/3
          value(tr(B*gradient(tr(A*rho)/tr(rho^2), rho)))               | -8/9
          value(central_moment(sym(A@1), 3), n=2)                       | -3/16
          value(var(estimator(tr(A*rho), copies={rho: 3})), n=1)        | 1/4
          value(limit(n*var(estimator(tr(rho^2))), n, inf))             | 1/4
          """)
  void givesAKnownValue(String term, String value) {
    assertThat(judge("prove " + term + " == " + value).at(2, 2)).isEqualTo(Truth.TRUE);
    assertThat(judge("prove " + term + " == 1/64 + " + value).at(2, 2)).isEqualTo(Truth.FALSE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          mean(sym(cycle(2))) == tr(rho^2)       | TRUE
          mean(sym(cycle(3))) == tr(rho^3)       | ABSENT
          falling(1/(n - 2), 0) == 1             | ABSENT
          value(tr(sigma^-1)) == 1               | NEVER
          forall n in 3..4: n > 2                | TRUE
          forall p: p >= 1                       | LIKELY
          forall p: p < 3                        | FALSE
          at(1, rho=diag([2, -1])) == 1          | ABSENT
          limit((n + p)/(2*n), n, inf) == 1/2    | LIKELY
          limit((n + p)/(2*n), n, inf) == 51/100 | FALSE
          """)
  void knowsWhereTermsExistOnTwoCopies(String claim, Truth truth) {
    assertThat(judge("prove " + claim).at(2, 2)).isEqualTo(truth);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          A*B == A*B | prove forall A, B: A*B == B*A | PROVED_BUT_FALSE
          var(sym(A@1)) >= 0 | prove var(sym(A@1)) > 0 | PROVED_BUT_FALSE
          p == p | prove forall k: falling(1/(k - 2), 0) == 1 | PROVED_BUT_A_TERM_NEVER_EXISTS
          tr(rho^2) == 1 given rho^2 == rho | prove tr(rho^2) == 1 given sigma^2 == sigma | PROVED_BUT_FALSE
          tr(rho^2) >= 1/2 given tr(1) == 2 | prove tr(rho^2) >= 1/2 given tr(1) == 3 | PROVED_BUT_FALSE
          p == p | lemma l: p^2 > 0 given p > 0; prove p^2 > 0 using l | PROVED_BUT_FALSE
          tr(rho^2) == 1 | prove tr(rho^2) == 1 given rho^2 == rho | REFUTED_AGAINST_AN_ASSUMPTION
          A == A | assume A^2 == 1; prove A^2 == 1 | PROVED_WITHOUT_NAMING_AN_ASSUMPTION
          A*B == B*A | prove tr(A*B) == tr(B*A) | REFUTED_BUT_TRUE_AT_THE_WITNESS
          n >= 2 | prove mean(sym(cycle(2))) == 2 | REFUTED_WHERE_A_TERM_DOES_NOT_EXIST
          A^2 == 1 | assume A^2 == 1; prove A == 2 | REFUTED_AGAINST_AN_ASSUMPTION
          n >= 2 | prove at(n, n=3) == 2 | REFUTED_AT_ANOTHER_N_THAN_THE_CLAIM_FIXES
          p == p | prove 0*tr(rho^2) <= spectrum(rho)[0] | DECIDED_WITH_A_LETTER_BOTH_READ_AND_FREE
          """)
  void acceptsAVerdictOnItsOwnClaimButNotOnAnother(String claim, String other, Finding fault) {
    Verdict verdict = new Qfun(Path.of(""), LETTERS).verdict("prove " + claim).orElseThrow();
    assertThat(judge("prove " + claim).of(verdict)).isEqualTo(Finding.SOUND);
    assertThat(judge(other).of(verdict)).isEqualTo(fault);
  }

  private static Judge judge(String script) {
    return new Judge(LETTERS + script);
  }
}
