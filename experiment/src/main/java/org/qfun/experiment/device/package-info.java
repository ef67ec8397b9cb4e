/** Protocols on a real device: the circuits that go to it, and the counts that come back. */
@NullMarked
package org.qfun.experiment.device;

import org.jspecify.annotations.NullMarked;
