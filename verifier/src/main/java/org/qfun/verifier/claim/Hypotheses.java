package org.qfun.verifier.claim;

import java.util.List;
import java.util.stream.Stream;
import org.qfun.algebra.term.Term;

/**
 * What a claim takes as given, besides the assumptions on observables.
 *
 * @param claims equations and comparisons between scalars, and equations between operators
 * @param positive operators that were put for states, and so must be positive semidefinite
 * @param whole scalars that count copies, and so must be whole numbers
 */
public record Hypotheses(List<Claim> claims, List<Term> positive, List<Term> whole) {
  public static final Hypotheses NONE = new Hypotheses(List.of(), List.of(), List.of());

  public boolean isEmpty() {
    return equals(NONE);
  }

  /** The terms that they are about. */
  public List<Term> terms() {
    return Stream.of(
            claims.stream().flatMap(claim -> claim.terms().stream()),
            positive.stream(),
            whole.stream())
        .flatMap(terms -> terms)
        .toList();
  }
}
