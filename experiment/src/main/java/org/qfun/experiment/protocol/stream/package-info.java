/** The stream: swap tests that never start again, so that every copy serves every power. */
@NullMarked
package org.qfun.experiment.protocol.stream;

import org.jspecify.annotations.NullMarked;
