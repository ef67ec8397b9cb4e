/**
 * Matrices, vectors, Pauli sums and tables in the forms that other programs save. {@link
 * org.qfun.formats.data.DataFiles} tells the form from the contents, never from the name alone.
 */
@NullMarked
package org.qfun.formats.data;

import org.jspecify.annotations.NullMarked;
