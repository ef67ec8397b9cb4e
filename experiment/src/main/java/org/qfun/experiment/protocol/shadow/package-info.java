/** Simulates randomized measurements of single copies. */
@NullMarked
package org.qfun.experiment.protocol.shadow;

import org.jspecify.annotations.NullMarked;
