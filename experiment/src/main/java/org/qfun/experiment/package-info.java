/** The services that the language and the Java API share, and the list of protocols. */
@NullMarked
package org.qfun.experiment;

import org.jspecify.annotations.NullMarked;
