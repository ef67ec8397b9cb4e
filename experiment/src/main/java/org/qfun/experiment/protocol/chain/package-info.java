/** Chains of tests on one held register, simulated exactly by moving crowds of shots. */
@NullMarked
package org.qfun.experiment.protocol.chain;

import org.jspecify.annotations.NullMarked;
