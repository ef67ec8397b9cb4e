package org.qfun.verifier.kernel;

import java.util.List;
import org.qfun.algebra.term.Expansion;
import org.qfun.algebra.term.Term;
import org.qfun.verifier.claim.Claim;
import org.qfun.verifier.family.Families;
import org.qfun.verifier.family.Refusal;

/**
 * Makes theorems under the assumptions of an expansion, and under hypotheses.
 *
 * @param hypotheses one of the form {@code floor <= n} gives a least number of copies
 */
public record Kernel(Expansion expansion, List<Claim> hypotheses) {
  public Kernel {
    hypotheses = List.copyOf(hypotheses);
  }

  public Kernel(Expansion expansion) {
    this(expansion, List.of());
  }

  /**
   * Throws a {@link Refusal} unless the rules take this term.
   *
   * @param expanded whether the caller expands it, and so finds what is not defined
   */
  public void admit(Term term, boolean expanded) {
    Families families =
        new Families(
            expansion,
            mean -> {
              throw new Refusal("no rule gives this mean");
            },
            List.of());
    new Admission(expansion, families).check(term, expanded);
  }

  /** The claim as a theorem. Throws a {@link Refusal} that names the side condition that fails. */
  public Theorem derive(Rule rule, Claim claim, List<Theorem> premises) {
    return new Theorem(this, rule, claim, premises);
  }
}
