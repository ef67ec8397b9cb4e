package org.qfun.formats.plot;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes a picture as SVG 1.1. Labels stay text, to be searched, edited and set in any font. */
final class Svg {
  private Svg() {}

  static String of(Picture picture) {
    String width = number(picture.width);
    String height = number(picture.height);
    StringBuilder svg = new StringBuilder();
    svg.append(
        """
        <?xml version="1.0" encoding="UTF-8"?>
        <svg xmlns="http://www.w3.org/2000/svg" width="%s" height="%s" viewBox="0 0 %s %s"
             font-family="Helvetica, Arial, sans-serif" stroke-linejoin="round" fill="%s">
        <rect width="100%%" height="100%%" fill="#ffffff"/>
        """
            .formatted(width, height, width, height, colour(Mark.INK)));
    picture.marks.forEach(mark -> svg.append(element(mark)).append('\n'));
    return svg.append("</svg>\n").toString();
  }

  private static String element(Mark mark) {
    if (mark instanceof Mark.Line line) {
      String dash =
          line.dash() == 0
              ? ""
              : " stroke-dasharray=\"" + number(line.dash()) + "," + number(line.dash() / 2) + '"';
      return "<polyline points=\"%s\" fill=\"none\" stroke=\"%s\" stroke-width=\"%s\"%s/>"
          .formatted(points(line.points()), colour(line.colour()), number(line.width()), dash);
    }
    if (mark instanceof Mark.Area area) {
      return "<polygon points=\"%s\" fill=\"%s\" fill-opacity=\"%s\"/>"
          .formatted(points(area.points()), colour(area.colour()), number(area.opacity()));
    }
    Mark.Label label = (Mark.Label) mark;
    String raised =
        label.raised().isEmpty()
            ? ""
            : "<tspan dy=\"%s\" font-size=\"%s\">%s</tspan>"
                .formatted(
                    number(-Mark.Label.RISE * label.size()),
                    number(Mark.Label.SMALL * label.size()),
                    escape(label.raised()));
    return "<text transform=\"translate(%s %s)%s\" y=\"%s\" font-size=\"%s\" text-anchor=\"%s\">%s</text>"
        .formatted(
            number(label.x()),
            number(label.y()),
            label.upright() ? "" : " rotate(-90)",
            number(Mark.Label.DROP * label.size()),
            number(label.size()),
            label.anchor().name().toLowerCase(Locale.ROOT),
            escape(label.text()) + raised);
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }

  private static String points(double[] points) {
    return IntStream.range(0, points.length / 2)
        .mapToObj(k -> number(points[2 * k]) + "," + number(points[2 * k + 1]))
        .collect(Collectors.joining(" "));
  }

  private static String number(double x) {
    return BigDecimal.valueOf(Math.round(100 * x), 2).stripTrailingZeros().toPlainString();
  }

  private static String colour(int rgb) {
    return String.format(Locale.ROOT, "#%06x", rgb);
  }
}
