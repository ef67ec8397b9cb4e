/**
 * The combinatorics of Schur-Weyl duality: shapes, characters of cycles, and the random tableau
 * that n copies of a state give.
 */
@NullMarked
package org.qfun.experiment.tableau;

import org.jspecify.annotations.NullMarked;
