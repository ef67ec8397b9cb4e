/** {@code qfun serve}: one session for another program, in lines of JSON. See docs/serve.md. */
@NullMarked
package org.qfun.cli.serve;

import org.jspecify.annotations.NullMarked;
