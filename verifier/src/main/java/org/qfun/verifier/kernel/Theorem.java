package org.qfun.verifier.kernel;

import java.util.List;
import org.qfun.verifier.claim.Claim;
import org.qfun.verifier.family.Refusal;

/** A claim that holds for all values of its indices, with the step that gave it. */
public final class Theorem {
  private final Kernel kernel;
  private final Claim claim;
  private final Rule rule;
  private final List<Theorem> premises;

  /** There is no way to a theorem but through the checks of its rule. */
  Theorem(Kernel kernel, Rule rule, Claim claim, List<Theorem> premises) {
    this.kernel = kernel;
    this.rule = rule;
    this.claim = claim;
    this.premises = List.copyOf(premises);

    for (Theorem premise : this.premises) {
      Refusal.require(premise.kernel.equals(kernel), "a premise rests on other assumptions");
    }
    new Inference(kernel, claim, this.premises).check(rule);
  }

  public Claim claim() {
    return claim;
  }

  /** The claim holds wherever these do. */
  public List<Claim> hypotheses() {
    return kernel.hypotheses();
  }

  public Rule rule() {
    return rule;
  }

  public List<Theorem> premises() {
    return premises;
  }
}
