/**
 * Figures. A chart or a diagram becomes a {@link org.qfun.formats.plot.Picture} of plain marks,
 * which is written as SVG, needing no fonts or display, or as PNG.
 */
@NullMarked
package org.qfun.formats.plot;

import org.jspecify.annotations.NullMarked;
