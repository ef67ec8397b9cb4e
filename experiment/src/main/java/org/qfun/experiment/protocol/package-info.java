/** Simulated experiments. This is the one place where plans meet the states themselves. */
@NullMarked
package org.qfun.experiment.protocol;

import org.jspecify.annotations.NullMarked;
