package org.qfun.verifier;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.qfun.algebra.functional.Atom;
import org.qfun.algebra.functional.Fractions;
import org.qfun.algebra.functional.Trace;
import org.qfun.algebra.number.StarRing;
import org.qfun.algebra.support.QfunException;
import org.qfun.algebra.term.Expanded;
import org.qfun.algebra.term.Expansion;
import org.qfun.algebra.term.Reification;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;
import org.qfun.verifier.claim.Claim;
import org.qfun.verifier.claim.ProofContext;
import org.qfun.verifier.family.Refusal;
import org.qfun.verifier.kernel.Kernel;

/** Decides claims under the assumptions of an expansion. Not for several threads. */
public final class Verifier {
  private final Expansion expansion;

  public Verifier(Expansion expansion) {
    this.expansion = expansion;
  }

  /**
   * The verdict. A claim that is only too large is unknown; one whose terms are not defined, such
   * as a cycle of length 0, is a {@link QfunException}.
   */
  public Verdict decide(Claim claim) {
    return decide(claim.simpleParts());
  }

  /** The same for a claim from a script, whose text can then be named as what remains. */
  public Verdict decide(Claim claim, String written) {
    return new Decision(expansion, true).of(claim.simpleParts(), Optional.of(written));
  }

  /** The verdict on some of the parts of a claim. */
  public Verdict decide(List<ProofContext.Part> parts) {
    return new Decision(expansion, true).of(parts, Optional.empty());
  }

  /** Whether there is a proof. No counterexample is sought, so a no says nothing. */
  public boolean proves(List<ProofContext.Part> parts) {
    return new Decision(expansion, true).proves(parts);
  }

  /** Whether an identity's sides are different polynomials, so that it fails in some dimension. */
  public boolean differ(Claim.Equal sides) {
    Term difference = Terms.difference(sides.left(), sides.right());
    // Assumptions can have consequences that the normal form misses.
    boolean free =
        !difference.isExact()
            || difference.has(Term.Feature.UNVERIFIED)
            || expansion.assumptions().relations().stream()
                .allMatch(
                    relation -> Collections.disjoint(relation.letters(), difference.letters()));
    Expanded form = expansion.of(difference);
    return free && !form.isZero() && isPolynomial(form.value());
  }

  private static boolean isPolynomial(StarRing<?> value) {
    return Reification.coefficients(value).values().stream()
        .flatMap(f -> f.atoms().stream())
        .allMatch(
            atom ->
                atom instanceof Trace
                    || atom instanceof Atom.Variable
                    || Fractions.denominator(atom).filter(Verifier::isPolynomial).isPresent());
  }

  /** Why no proof can be about this term, unless it is exact and rational in its letters. */
  public Optional<String> objection(Term term) {
    try {
      new Kernel(expansion).admit(term, true);
      return Optional.empty();
    } catch (Refusal refusal) {
      return Optional.of(String.valueOf(refusal.getMessage()));
    }
  }
}
