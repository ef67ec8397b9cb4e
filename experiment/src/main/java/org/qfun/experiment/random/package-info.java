/** Random numbers that repeat: seeds that split, and exact discrete draws. */
@NullMarked
package org.qfun.experiment.random;

import org.jspecify.annotations.NullMarked;
