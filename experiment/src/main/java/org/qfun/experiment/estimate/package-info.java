/**
 * From outcomes to estimates with joint intervals. Nothing here is ever handed a state: outcomes
 * come through {@link org.qfun.experiment.estimate.ShotSource}, from a simulator or from a
 * laboratory.
 */
@NullMarked
package org.qfun.experiment.estimate;

import org.jspecify.annotations.NullMarked;
