/** Reading and writing users' files, whatever they hold: encodings, line ends and safe writes. */
@NullMarked
package org.qfun.formats.io;

import org.jspecify.annotations.NullMarked;
