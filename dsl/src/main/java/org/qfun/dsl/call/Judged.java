package org.qfun.dsl.call;


/** A claim with its hypotheses and lemmas, and its verdict. */
public record Judged(Claim.Given claim, Verdict verdict) {}
