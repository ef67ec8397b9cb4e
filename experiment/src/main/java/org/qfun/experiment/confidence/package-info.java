/**
 * Tail bounds, the sample sizes that they ask for, and the intervals that they give. This is
 * probability alone: nothing here knows of states or protocols.
 */
@NullMarked
package org.qfun.experiment.confidence;

import org.jspecify.annotations.NullMarked;
