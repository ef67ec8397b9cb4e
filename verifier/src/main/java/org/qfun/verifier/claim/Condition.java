package org.qfun.verifier.claim;

import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;

/** Something that a claim rests on, and that its own terms no longer show. */
public record Condition(Kind kind, Term term) {
  public static final Condition COMPUTED = new Condition(Kind.COMPUTED, Terms.ONE);

  /** What is said of the term. */
  public enum Kind {
    /** It was written and then dropped. The claim is only about where it exists. */
    DROPPED,
    /** The answer to a question holds only where it exists. */
    NEEDED,
    /**
     * It was put for a state, or is an eigenvalue of one or the like: the claim takes it to be at
     * least 0.
     */
    NONNEGATIVE,
    /** The dimension less that of a matrix which was put in: the claim takes it to be 0. */
    ZERO,
    /** It is a number of copies, so the claim takes it to be whole. */
    WHOLE,
    /**
     * No value can be put in for this parameter, as when a question told terms apart by its powers.
     */
    VARIABLE,
    /** A forall runs over this letter. */
    BOUND,
    /** The script asked for the matrix behind this letter, as with {@code value}. */
    VALUED,
    /** A function took this letter for its matrix, so that it cannot also be free. */
    READ,
    /** A value came from exact computation outside the algebra. The term says nothing. */
    COMPUTED
  }

  public boolean mustExist() {
    return kind == Kind.DROPPED || kind == Kind.NEEDED || isHypothesis();
  }

  public boolean isHypothesis() {
    return kind == Kind.NONNEGATIVE || kind == Kind.ZERO || kind == Kind.WHOLE;
  }

  public boolean readsMatrix() {
    return kind == Kind.VALUED || kind == Kind.READ;
  }
}
