package org.qfun.formats.plot;

import org.qfun.algebra.support.QfunException;

/**
 * Points that are drawn alike, and named in the legend unless the name is empty.
 *
 * @param low with {@code high}, an interval about each point; both are empty if there is none
 */
public record Dataset(
    String name, Style style, double[] x, double[] y, double[] low, double[] high) {
  /** How the points are drawn. */
  public enum Style {
    LINE,
    POINTS,
    /** Points that a line joins. */
    BOTH,
    /** Points on stalks, for probabilities. */
    STEMS,
    /** A filled outline, for a histogram. */
    AREA,
    /** Black crosses, for true values. */
    CROSSES
  }

  public Dataset(String name, Style style, double[] x, double[] y) {
    this(name, style, x, y, new double[0], new double[0]);
  }

  public Dataset {
    if (x.length != y.length) {
      throw new QfunException("x has " + x.length + " entries, but y has " + y.length);
    }
  }
}
