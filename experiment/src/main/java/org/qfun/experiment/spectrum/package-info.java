/**
 * From moments to eigenvalues. A search in floats proposes polynomials that rule out boxes of
 * spectra, and interval arithmetic checks each one, so no bound rests on the search.
 */
@NullMarked
package org.qfun.experiment.spectrum;

import org.jspecify.annotations.NullMarked;
