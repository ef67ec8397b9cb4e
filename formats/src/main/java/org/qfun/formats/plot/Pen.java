package org.qfun.formats.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Draws one series. Each has its own marker and dash, so that it can be told without colour. */
record Pen(Dataset series, int index, List<Mark> marks) {
  private static final double RADIUS = 3.4;
  private static final double CAP = 4;

  /**
   * Draws it all.
   *
   * @param sideways whether the intervals are about x
   */
  void draw(Frame frame, boolean sideways) {
    double[] points = points(frame);
    for (int k = 0; k < series.low().length; k++) {
      interval(frame, k, sideways);
    }
    if (points.length == 0) {
      return;
    }
    if (series.style() == Dataset.Style.AREA) {
      marks.add(new Mark.Area(colour(), 0.22, points));
    }
    if (isJoined()) {
      marks.add(line(points));
    }
    Set<Long> taken = new HashSet<>();
    for (int k = 0; hasMarkers() && k < points.length; k += 2) {
      if (taken.add(Math.round(points[k]) << 32 | Math.round(points[k + 1]))) {
        if (series.style() == Dataset.Style.STEMS) {
          marks.add(Mark.line(colour(), 1.2, points[k], frame.bottom(), points[k], points[k + 1]));
        }
        marker(points[k], points[k + 1]);
      }
    }
  }

  /** Its sample in the legend, about a point. */
  void key(double x, double y) {
    if (series.style() == Dataset.Style.AREA) {
      marks.add(new Mark.Area(colour(), 0.22, Mark.box(x - 9, y - 5, x + 9, y + 5)));
      marks.add(Mark.line(colour(), 1.2, Mark.box(x - 9, y - 5, x + 9, y + 5)));
    } else if (isJoined() || series.low().length > 0) {
      marks.add(line(x - 11, y, x + 11, y));
    }
    if (hasMarkers()) {
      marker(x, y);
    }
  }

  /**
   * Of a run of points in one column of pixels, only the ends and the extremes matter to a line.
   */
  private double[] points(Frame frame) {
    boolean outline = series.style() == Dataset.Style.AREA;
    List<double[]> kept = new ArrayList<>();
    List<double[]> run = new ArrayList<>();
    for (int k = 0; k < series.x().length; k++) {
      if (outline || (frame.x().shows(series.x()[k]) && frame.y().shows(series.y()[k]))) {
        double[] point = {frame.across(series.x()[k]), frame.down(series.y()[k])};
        if (!run.isEmpty() && (hasMarkers() || Math.abs(point[0] - run.get(0)[0]) > 0.25)) {
          flush(run, kept);
        }
        run.add(point);
      }
    }
    flush(run, kept);
    return kept.stream().flatMapToDouble(Arrays::stream).toArray();
  }

  private static void flush(List<double[]> run, List<double[]> kept) {
    Comparator<double[]> byHeight = Comparator.comparingDouble(point -> point[1]);
    kept.addAll(
        run.size() <= 4
            ? run
            : List.of(
                run.get(0),
                Collections.min(run, byHeight),
                Collections.max(run, byHeight),
                run.get(run.size() - 1)));
    run.clear();
  }

  /** An end that the axis cannot show gets an arrow in place of its cap. */
  private void interval(Frame frame, int k, boolean sideways) {
    Axis axis = sideways ? frame.x() : frame.y();
    double level = sideways ? frame.down(series.y()[k]) : frame.across(series.x()[k]);
    double[] ends = {series.low()[k], series.high()[k]};
    double[] at =
        Arrays.stream(ends).map(end -> sideways ? frame.across(end) : frame.down(end)).toArray();
    marks.add(oriented(sideways, at[0], level, at[1], level));
    for (int side = 0; side < 2; side++) {
      double back =
          axis.shows(ends[side]) ? at[side] : at[side] + 7 * Math.signum(at[1 - side] - at[side]);
      marks.add(oriented(sideways, back, level - CAP, at[side], level, back, level + CAP));
    }
  }

  private Mark oriented(boolean sideways, double... alongAndAcross) {
    return Mark.line(
        colour(),
        1.4,
        IntStream.range(0, alongAndAcross.length)
            .mapToDouble(k -> alongAndAcross[sideways ? k : k ^ 1])
            .toArray());
  }

  private Mark line(double... points) {
    boolean dashed = !hasMarkers();
    return new Mark.Line(
        colour(),
        series.style() == Dataset.Style.AREA ? 1.2 : 1.7,
        dashed ? new double[] {0, 8, 3, 14}[index % 4] : 0,
        points);
  }

  private void marker(double x, double y) {
    if (series.style() == Dataset.Style.CROSSES) {
      marks.add(Mark.line(Mark.INK, 1.3, x - CAP, y - CAP, x + CAP, y + CAP));
      marks.add(Mark.line(Mark.INK, 1.3, x - CAP, y + CAP, x + CAP, y - CAP));
      return;
    }
    // A disc, a square, a triangle, a diamond, and a triangle on its point.
    int sides = new int[] {20, 4, 3, 4, 3}[index % 5];
    double turn = new double[] {0, 0.25, -0.5, 0, 0.5}[index % 5] * Math.PI;
    // Laws can coincide, so each one's markers are smaller than those under them.
    double scale = series.style() == Dataset.Style.STEMS ? Math.max(0.7, 1.4 - 0.45 * index) : 1;
    double radius = scale * RADIUS * (sides == 20 ? 1 : sides == 4 ? 1.25 : 1.4);
    double[] corners = new double[2 * sides];
    Arrays.setAll(
        corners,
        k -> {
          double angle = turn + Math.PI * (k - k % 2) / sides;
          return k % 2 == 0 ? x + radius * Math.cos(angle) : y + radius * Math.sin(angle);
        });
    marks.add(new Mark.Area(colour(), 1, corners));
  }

  private int colour() {
    return Look.colour(index);
  }

  private boolean isJoined() {
    return EnumSet.of(Dataset.Style.LINE, Dataset.Style.BOTH, Dataset.Style.AREA)
        .contains(series.style());
  }

  private boolean hasMarkers() {
    return series.style() != Dataset.Style.LINE && series.style() != Dataset.Style.AREA;
  }
}
