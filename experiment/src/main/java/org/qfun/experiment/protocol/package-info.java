/** What every protocol offers, and the simulated laboratory in which it runs. */
@NullMarked
package org.qfun.experiment.protocol;

import org.jspecify.annotations.NullMarked;
