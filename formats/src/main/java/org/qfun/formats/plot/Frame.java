package org.qfun.formats.plot;

import java.util.List;

/** The box in which data is drawn, with its axes. */
record Frame(double left, double top, double right, double bottom, Axis x, Axis y) {
  double across(double value) {
    return left + x.share(value) * (right - left);
  }

  double down(double value) {
    return bottom - y.share(value) * (bottom - top);
  }

  /** The grid, the ticks and their labels. The border comes after the data. */
  void draw(List<Mark> marks) {
    for (Axis.Tick tick : x.ticks()) {
      double at = across(tick.value());
      if (!tick.text().isEmpty()) {
        marks.add(Mark.line(Mark.FAINT, 0.7, at, top, at, bottom));
        marks.add(
            new Mark.Label(
                tick.text(), tick.raised(), at, bottom + 15, Look.TICKS, Mark.Anchor.MIDDLE, true));
      }
      marks.add(Mark.line(Mark.INK, 0.8, at, bottom, at, bottom + length(tick)));
    }
    for (Axis.Tick tick : y.ticks()) {
      double at = down(tick.value());
      if (!tick.text().isEmpty()) {
        marks.add(Mark.line(Mark.FAINT, 0.7, left, at, right, at));
        marks.add(
            new Mark.Label(
                tick.text(), tick.raised(), left - 8, at, Look.TICKS, Mark.Anchor.END, true));
      }
      marks.add(Mark.line(Mark.INK, 0.8, left, at, left - length(tick), at));
    }
  }

  Mark border() {
    return Mark.line(Mark.INK, 0.9, Mark.box(left, top, right, bottom));
  }

  private static double length(Axis.Tick tick) {
    return tick.text().isEmpty() ? 2.5 : 4.5;
  }
}
