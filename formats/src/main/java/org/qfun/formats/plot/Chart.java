package org.qfun.formats.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.qfun.algebra.support.QfunException;

/** Lays out series between two axes. The legend stands above them, where it hides no data. */
public final class Chart {
  private static final int MOST_SERIES = 60;
  private static final int MOST_ROWS = 500;
  private static final double ROW = 28;
  private static final double KEY = 30;

  private final List<Dataset> series;
  private final Look look;
  private final List<Mark> marks = new ArrayList<>();

  private Chart(List<Dataset> series, Look look) {
    if (series.size() > MOST_SERIES) {
      throw new QfunException(
          "a chart holds at most " + MOST_SERIES + " series, not " + series.size());
    }
    this.series = series;
    this.look = look;
  }

  /** y against x. Intervals are about y. */
  public static Picture of(List<Dataset> series, Look look) {
    Chart chart = new Chart(series, look);
    boolean fromZero =
        series.stream()
            .allMatch(s -> s.style() == Dataset.Style.STEMS || s.style() == Dataset.Style.AREA);
    double height = look.height().orElse(0.55 * look.width());
    Axis y =
        Axis.of(
            chart.values(Dataset::y, true),
            look.logY(),
            fromZero,
            Math.max(2, (int) (height / 45)));
    return chart.draw(chart.values(Dataset::x, false), y, height, false);
  }

  /** The same on its side: x = 0, 1, 2, … are named rows from the top, and y runs across. */
  public static Picture ofRows(List<String> names, List<Dataset> series, Look look) {
    if (names.size() > MOST_ROWS) {
      throw new QfunException(
          "a chart holds at most " + MOST_ROWS + " named rows, not " + names.size(),
          "give x= to draw them against a number");
    }
    Chart chart =
        new Chart(
            series.stream()
                .map(s -> new Dataset(s.name(), s.style(), s.y(), s.x(), s.low(), s.high()))
                .toList(),
            look);
    double row = ROW * Math.max(1, 0.6 * series.stream().filter(s -> s.low().length > 0).count());
    Axis y =
        Axis.ofNames(
            names.stream()
                .map(name -> Mark.Label.fit(name, Look.TICKS, 0.45 * look.width()))
                .toList());
    return chart.draw(
        chart.values(Dataset::x, true), y, look.height().orElse(row * (names.size() + 0.5)), true);
  }

  private double[] values(Function<Dataset, double[]> coordinate, boolean intervals) {
    return series.stream()
        .flatMap(
            s ->
                intervals
                    ? Stream.of(coordinate.apply(s), s.low(), s.high())
                    : Stream.of(coordinate.apply(s)))
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  private Picture draw(double[] xs, Axis y, double height, boolean sideways) {
    double left = Look.EDGE + 8 + widest(y) + (look.yLabel().isEmpty() ? 0 : Look.TEXT + 8);
    double room = look.width() - left - 2 * Look.EDGE;
    double label = widest(Axis.of(xs, look.logX(), false, 6));
    Axis x = Axis.of(xs, look.logX(), false, Math.max(2, (int) (room / (1.4 * label + 30))));
    double right = look.width() - Math.max(Look.EDGE, widest(x) / 2 + 2);
    double top = legend(left, right, look.drawTitle(look.width(), marks));
    Frame frame = new Frame(left, top, right, top + height, x, y);
    frame.draw(marks);
    for (int k = 0; k < series.size(); k++) {
      new Pen(series.get(k), k, marks).draw(frame, sideways);
    }
    marks.add(frame.border());
    double bottom = frame.bottom() + 22;
    if (!look.xLabel().isEmpty()) {
      marks.add(
          new Mark.Label(
              Mark.Label.fit(look.xLabel(), Look.TEXT, right - left),
              (left + right) / 2,
              bottom + 13,
              Look.TEXT,
              Mark.Anchor.MIDDLE));
      bottom += Look.TEXT + 8;
    }
    if (!look.yLabel().isEmpty()) {
      marks.add(
          new Mark.Label(
              Mark.Label.fit(look.yLabel(), Look.TEXT, height + 2 * Look.EDGE),
              "",
              Look.EDGE + Look.TEXT / 2,
              top + height / 2,
              Look.TEXT,
              Mark.Anchor.MIDDLE,
              false));
    }
    return new Picture(look.width(), bottom + Look.EDGE, marks);
  }

  /** Sets the entries in lines, and gives the height at which they end. */
  private double legend(double left, double right, double top) {
    double x = left;
    double bottom = top;
    for (int k = 0; k < series.size(); k++) {
      String name = Mark.Label.fit(series.get(k).name(), Look.TICKS, right - left - KEY);
      if (name.isEmpty()) {
        continue;
      }
      double width = KEY + Mark.Label.width(name, Look.TICKS);
      if (bottom == top || x + width > right) {
        x = left;
        bottom += 19;
      }
      new Pen(series.get(k), k, marks).key(x + 11, bottom - 12);
      marks.add(new Mark.Label(name, x + KEY - 2, bottom - 12, Look.TICKS, Mark.Anchor.START));
      x += width + 12;
    }
    return bottom + (bottom == top ? 0 : 2);
  }

  private static double widest(Axis axis) {
    return axis.ticks().stream().mapToDouble(tick -> tick.width(Look.TICKS)).max().orElse(0);
  }
}
