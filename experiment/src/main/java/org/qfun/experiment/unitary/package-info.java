/** Irreducible representations of the unitary group: a rotated spin, and Gelfand-Tsetlin bases. */
@NullMarked
package org.qfun.experiment.unitary;

import org.jspecify.annotations.NullMarked;
