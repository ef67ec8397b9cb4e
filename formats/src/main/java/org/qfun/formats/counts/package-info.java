/** The counts that a device returns, as its software writes them. */
@NullMarked
package org.qfun.formats.counts;

import org.jspecify.annotations.NullMarked;
