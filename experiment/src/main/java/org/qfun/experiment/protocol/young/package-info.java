/** One measurement of the Young diagram of all copies, for every function of the spectrum. */
@NullMarked
package org.qfun.experiment.protocol.young;

import org.jspecify.annotations.NullMarked;
