/**
 * Counterexamples: exact matrices that meet the assumptions, and on which a claim fails; and the
 * search for the worst state, which proposes some of them.
 */
@NullMarked
package org.qfun.verifier.witness;

import org.jspecify.annotations.NullMarked;
