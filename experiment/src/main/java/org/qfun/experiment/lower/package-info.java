/** Lower bounds on copies, from states that are alike and yet differ in a target. */
@NullMarked
package org.qfun.experiment.lower;

import org.jspecify.annotations.NullMarked;
