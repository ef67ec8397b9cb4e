/** What a protocol is given and what it gives back: moments, a state with observables, counts. */
@NullMarked
package org.qfun.experiment.simulation;

import org.jspecify.annotations.NullMarked;
