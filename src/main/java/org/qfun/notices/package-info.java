/** The step of the build that writes the third-party notices. It stays out of the program's jar. */
@NullMarked
package org.qfun.notices;

import org.jspecify.annotations.NullMarked;
