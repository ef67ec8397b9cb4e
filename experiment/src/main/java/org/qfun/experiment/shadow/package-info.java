/** Estimates from randomized measurements of single copies. See docs/shadows.md. */
@NullMarked
package org.qfun.experiment.shadow;

import org.jspecify.annotations.NullMarked;
