/** Random numbers that repeat: seeds that split, exact discrete draws, and parallel runs. */
@NullMarked
package org.qfun.experiment.random;

import org.jspecify.annotations.NullMarked;
