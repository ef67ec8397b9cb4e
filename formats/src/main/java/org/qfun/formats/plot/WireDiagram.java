package org.qfun.formats.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.qfun.algebra.permutation.WeightedPermutation;
import org.qfun.algebra.support.QfunException;
import org.qfun.algebra.word.Word;

/**
 * A weighted permutation as a circuit, read from the left: copy i meets its weight, and then moves
 * to place π(i). The wires of a cycle share a colour.
 */
public final class WireDiagram {
  private static final int MOST_COPIES = 200;
  private static final double SPACING = 34;
  private static final double LEAD = 22;
  private static final double NUMBERS = 36;

  private WireDiagram() {}

  /**
   * Draws it on some copies, at least those that it acts on.
   *
   * @param names gives the text of a weight
   */
  public static Picture of(
      WeightedPermutation permutation, int copies, Function<Word, String> names, Look look) {
    if (copies > MOST_COPIES) {
      throw new QfunException("a diagram holds at most " + MOST_COPIES + " copies, not " + copies);
    }
    Map<Integer, String> weights = new TreeMap<>();
    permutation.arrows().stream()
        .filter(arrow -> !arrow.weight().isEmpty())
        .forEach(
            arrow ->
                weights.put(
                    arrow.copy(), Mark.Label.fit(names.apply(arrow.weight()), Look.TEXT, 300)));
    double box =
        weights.values().stream()
            .mapToDouble(text -> Mark.Label.width(text, Look.TEXT) + 16)
            .max()
            .orElse(0);
    double crossing = Math.min(360, 70 + 18.0 * copies);
    double body = 3 * LEAD + box + crossing;
    double width =
        Math.max(
            body + 2 * NUMBERS,
            Math.min(look.width(), Mark.Label.width(look.title(), Look.TITLE) + 2 * Look.EDGE));
    List<Mark> marks = new ArrayList<>();
    double top = look.drawTitle(width, marks) - SPACING / 2;
    double left = (width - body) / 2;
    int[] colours = colours(permutation, copies);
    for (int copy = 1; copy <= copies; copy++) {
      double from = top + copy * SPACING;
      double to = top + permutation.arrow(copy).image() * SPACING;
      double[] wire = wire(left, left + 2 * LEAD + box, crossing, from, to);
      marks.add(Mark.line(Mark.PAPER, 6, wire));
      marks.add(Mark.line(colours[copy], 1.8, wire));
      marks.add(new Mark.Label(Integer.toString(copy), left - 8, from, Look.TEXT, Mark.Anchor.END));
      marks.add(
          new Mark.Label(
              Integer.toString(copy), left + body + 8, from, Look.TEXT, Mark.Anchor.START));
      marks.add(
          new Mark.Area(
              colours[copy],
              1,
              left + body + 2,
              to,
              left + body - 7,
              to - 4,
              left + body - 7,
              to + 4));
    }
    weights.forEach(
        (copy, text) -> {
          double y = top + copy * SPACING;
          double[] outline = Mark.box(left + LEAD, y - 12, left + LEAD + box, y + 12);
          marks.add(new Mark.Area(Mark.PAPER, 1, outline));
          marks.add(Mark.line(Mark.INK, 1.1, outline));
          marks.add(new Mark.Label(text, left + LEAD + box / 2, y, Look.TEXT, Mark.Anchor.MIDDLE));
        });
    return new Picture(width, top + (copies + 0.5) * SPACING + Look.EDGE, marks);
  }

  private static int[] colours(WeightedPermutation permutation, int copies) {
    int[] colours = new int[copies + 1];
    Arrays.fill(colours, 0x777777);
    int next = 0;
    for (List<WeightedPermutation.Arrow> cycle : permutation.cycles()) {
      int colour = cycle.size() > 1 ? Look.colour(next++) : colours[0];
      cycle.forEach(arrow -> colours[arrow.copy()] = colour);
    }
    return colours;
  }

  /** Level, then a smooth step from one height to the other, then level again. */
  private static double[] wire(double left, double start, double crossing, double from, double to) {
    DoubleStream.Builder points = DoubleStream.builder().add(left).add(from);
    for (int step = 0; step <= 48; step++) {
      double t = step / 48.0;
      points.add(start + t * crossing).add(from + (to - from) * t * t * (3 - 2 * t));
    }
    return points.add(start + crossing + LEAD - 4).add(to).build().toArray();
  }
}
