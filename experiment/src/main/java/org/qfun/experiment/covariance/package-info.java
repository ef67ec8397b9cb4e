/**
 * The covariances of the collective estimators as numbers, at powers that symbols cannot reach, and
 * the Gaussian law that has them.
 */
@NullMarked
package org.qfun.experiment.covariance;

import org.jspecify.annotations.NullMarked;
