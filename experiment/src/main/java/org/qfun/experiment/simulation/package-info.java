/** What a protocol is given and what it gives back: moments, a state with an observable, counts. */
@NullMarked
package org.qfun.experiment.simulation;

import org.jspecify.annotations.NullMarked;
