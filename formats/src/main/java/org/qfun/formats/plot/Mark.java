package org.qfun.formats.plot;

/** Something drawn, in points from the top left corner. Colours are 0xRRGGBB. */
sealed interface Mark {
  int INK = 0x1A1A1A;
  int FAINT = 0xE3E3E3;
  int PAPER = 0xFFFFFF;

  /** Where a label stands against its point: the share of its width that lies to the left. */
  enum Anchor {
    START(0),
    MIDDLE(0.5),
    END(1);

    final double share;

    Anchor(double share) {
      this.share = share;
    }
  }

  /** A line through points x₀, y₀, x₁, y₁, …, dashed if the dash has a length. */
  record Line(int colour, double width, double dash, double... points) implements Mark {}

  /** A filled polygon. */
  record Area(int colour, double opacity, double... points) implements Mark {}

  /**
   * Plain text, vertically centred on its point.
   *
   * @param raised follows the text as a superscript
   * @param upright false to read from bottom to top
   */
  record Label(
      String text, String raised, double x, double y, double size, Anchor anchor, boolean upright)
      implements Mark {
    /** The size of a superscript and its rise, and the drop of the baseline, in ems. */
    static final double SMALL = 0.72;

    static final double RISE = 0.4;
    static final double DROP = 0.35;

    /** Line ends and characters that XML forbids become spaces. */
    public Label {
      text = text.replaceAll("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}]", " ");
    }

    Label(String text, double x, double y, double size, Anchor anchor) {
      this(text, "", x, y, size, anchor, true);
    }

    /** A generous guess at a text's width, since the viewer chooses the font. */
    static double width(String text, double size) {
      return size
          * text.codePoints()
              .mapToDouble(
                  c ->
                      "ijltfr.,:;'()[]|*/ -".indexOf(c) >= 0
                          ? 0.35
                          : c >= 0x2E80
                              ? 1
                              : Character.isUpperCase(c) || c == 'm' || c == 'w' ? 0.8 : 0.59)
              .sum();
    }

    /** The text, cut with an ellipsis if it is wider than the room. */
    static String fit(String text, double size, double room) {
      if (width(text, size) <= room) {
        return text;
      }
      int end = 0;
      while (width(text.substring(0, end), size) + 2 * size < room) {
        end = text.offsetByCodePoints(end, 1);
      }
      return text.substring(0, end) + "…";
    }
  }

  static Line line(int colour, double width, double... points) {
    return new Line(colour, width, 0, points);
  }

  static double[] box(double left, double top, double right, double bottom) {
    return new double[] {left, top, right, top, right, bottom, left, bottom, left, top};
  }
}
