package org.qfun.verifier.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.qfun.verifier.Paper.K;
import static org.qfun.verifier.Paper.O;
import static org.qfun.verifier.Paper.hermitian;
import static org.qfun.verifier.Paper.q;
import static org.qfun.verifier.Paper.term;

import java.util.List;
import org.qfun.algebra.term.Expansion;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.word.Assumptions;
import org.qfun.verifier.claim.Claim;
import org.qfun.verifier.family.Refusal;
import org.qfun.verifier.search.Deadline;
import org.qfun.verifier.search.Prover;

/** Proposes steps to a kernel, which starts without assumptions. */
abstract class Derivations {
  Kernel kernel = new Kernel(new Expansion(Assumptions.NONE));
  final Term x = q(O, K);

  static Rule squares(Term sum) {
    return new Rule.Squares(sum);
  }

  Theorem derive(Rule rule, Claim claim, Theorem... premises) {
    return kernel.derive(rule, claim, List.of(premises));
  }

  void accepted(Rule rule, Claim claim, Theorem... premises) {
    assertThat(derive(rule, claim, premises).claim()).isEqualTo(claim);
  }

  void refused(String reason, Rule rule, Claim claim, Theorem... premises) {
    assertThatThrownBy(() -> derive(rule, claim, premises))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining(reason);
  }

  /** From here on, steps are proposed under these hypotheses. */
  void suppose(Claim... hypotheses) {
    kernel = new Kernel(kernel.expansion(), List.of(hypotheses));
  }

  Theorem real(Object term) {
    return new Prover(kernel, new Deadline()).byRules(hermitian(term)).orElseThrow();
  }
}
