/** Data sets of randomized measurements, in the layouts of qfun and of other programs. */
@NullMarked
package org.qfun.formats.shadow;

import org.jspecify.annotations.NullMarked;
