package org.qfun.formats.plot;

import java.util.List;
import java.util.OptionalDouble;

/** The words and the scales of a figure. An empty text is left out. Sizes are in points. */
public record Look(
    String title,
    String xLabel,
    String yLabel,
    boolean logX,
    boolean logY,
    double width,
    OptionalDouble height) {
  static final double TEXT = 13;
  static final double TITLE = 15;
  static final double TICKS = 12;
  static final double EDGE = 12;

  /** Okabe and Ito's colours, which colour-blind readers can tell apart. */
  private static final int[] COLOURS = {
    0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x555555
  };

  static int colour(int index) {
    return COLOURS[index % COLOURS.length];
  }

  /** Draws the title, if there is one, and gives the height at which the rest may start. */
  double drawTitle(double pageWidth, List<Mark> marks) {
    if (title.isEmpty()) {
      return EDGE;
    }
    marks.add(
        new Mark.Label(
            Mark.Label.fit(title, TITLE, pageWidth - EDGE),
            pageWidth / 2,
            EDGE + TITLE / 2,
            TITLE,
            Mark.Anchor.MIDDLE));
    return EDGE + TITLE + 8;
  }
}
