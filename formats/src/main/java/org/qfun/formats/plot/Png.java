package org.qfun.formats.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Locale;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.qfun.algebra.support.Cancellation;

/** Writes a picture as PNG, with pixels enough for print. It needs fonts, but no display. */
final class Png {
  private static final double SCALE = 3;
  private static final List<String> FAMILIES =
      List.of("Helvetica", "Arial", "Liberation Sans", "Nimbus Sans");

  private Png() {}

  static void write(Picture picture, OutputStream out) throws IOException {
    double scale = Math.min(SCALE, Math.sqrt(2.4e7 / (picture.width * picture.height)));
    BufferedImage image =
        new BufferedImage(
            (int) (scale * picture.width),
            (int) (scale * picture.height),
            BufferedImage.TYPE_INT_RGB);
    Graphics2D canvas = image.createGraphics();
    canvas.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    canvas.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    canvas.setRenderingHint(
        RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
    canvas.setColor(Color.WHITE);
    canvas.fillRect(0, 0, image.getWidth(), image.getHeight());
    canvas.scale(scale, scale);
    picture.marks.forEach(mark -> draw(mark, canvas));
    canvas.dispose();
    try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
      ImageIO.write(image, "png", stream);
    }
  }

  private static void draw(Mark mark, Graphics2D canvas) {
    Cancellation.check();
    if (mark instanceof Mark.Line line) {
      float[] dash =
          line.dash() == 0 ? null : new float[] {(float) line.dash(), (float) line.dash() / 2};
      canvas.setStroke(
          new BasicStroke(
              (float) line.width(), BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dash, 0));
      canvas.setColor(new Color(line.colour()));
      canvas.draw(path(line.points()));
    } else if (mark instanceof Mark.Area area) {
      canvas.setColor(new Color((int) (255 * area.opacity()) << 24 | area.colour(), true));
      canvas.fill(path(area.points()));
    } else {
      Graphics2D local = (Graphics2D) canvas.create();
      draw((Mark.Label) mark, local);
      local.dispose();
    }
  }

  private static void draw(Mark.Label label, Graphics2D canvas) {
    Font font = font(label.text() + label.raised()).deriveFont((float) label.size());
    Font small = font.deriveFont((float) (Mark.Label.SMALL * label.size()));
    double width = font.getStringBounds(label.text(), canvas.getFontRenderContext()).getWidth();
    double extra = small.getStringBounds(label.raised(), canvas.getFontRenderContext()).getWidth();
    canvas.translate(label.x(), label.y());
    canvas.rotate(label.upright() ? 0 : -Math.PI / 2);
    canvas.translate(-label.anchor().share * (width + extra), Mark.Label.DROP * label.size());
    canvas.setColor(new Color(Mark.INK));
    canvas.setFont(font);
    canvas.drawString(label.text(), 0, 0);
    canvas.setFont(small);
    canvas.drawString(label.raised(), (float) width, (float) (-Mark.Label.RISE * label.size()));
  }

  private static Font font(String text) {
    try {
      return FAMILIES.stream()
          .map(family -> new Font(family, Font.PLAIN, 1))
          .filter(
              font ->
                  FAMILIES.contains(font.getFamily(Locale.ROOT)) && font.canDisplayUpTo(text) < 0)
          .findFirst()
          .orElseGet(() -> new Font(Font.SANS_SERIF, Font.PLAIN, 1));
    } catch (RuntimeException noFontConfiguration) {
      throw Picture.withoutFonts();
    }
  }

  private static Path2D path(double[] points) {
    Path2D path = new Path2D.Double();
    path.moveTo(points[0], points[1]);
    for (int k = 2; k < points.length; k += 2) {
      path.lineTo(points[k], points[k + 1]);
    }
    return path;
  }
}
