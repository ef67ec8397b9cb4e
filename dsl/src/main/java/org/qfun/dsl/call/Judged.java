package org.qfun.dsl.call;

import org.qfun.verifier.Verdict;
import org.qfun.verifier.claim.Claim;

/** A claim with its hypotheses and lemmas, and its verdict. */
public record Judged(Claim.Given claim, Verdict verdict) {}
