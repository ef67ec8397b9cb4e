/** The generalized SWAP test: a Hadamard test of one cyclic shift. */
@NullMarked
package org.qfun.experiment.protocol.swap;

import org.jspecify.annotations.NullMarked;
