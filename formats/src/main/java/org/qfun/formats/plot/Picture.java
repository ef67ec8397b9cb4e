package org.qfun.formats.plot;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.qfun.algebra.support.QfunException;
import org.qfun.formats.io.AtomicFiles;

/** A finished figure. */
public final class Picture {
  final double width;
  final double height;
  final List<Mark> marks;

  Picture(double width, double height, List<Mark> marks) {
    this.width = Math.ceil(width);
    this.height = Math.ceil(height);
    this.marks = List.copyOf(marks);
  }

  public String svg() {
    return Svg.of(this);
  }

  /** Writes SVG or PNG, by the end of the name, atomically. */
  public void save(Path file) {
    String name = String.valueOf(file.getFileName());
    switch (name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT)) {
      case "svg" -> AtomicFiles.write(file, svg());
      case "png" -> AtomicFiles.write(file, this::writePng);
      default ->
          throw new QfunException(
              "cannot tell a picture's format from the name " + name, "end it in .svg or .png");
    }
  }

  private void writePng(OutputStream out) throws IOException {
    if (System.getProperty("java.awt.headless") == null) {
      System.setProperty("java.awt.headless", "true");
    }
    try {
      Png.write(this, out);
    } catch (LinkageError | InternalError noFonts) {
      throw withoutFonts();
    }
  }

  static QfunException withoutFonts() {
    return new QfunException(
        "this Java has no fonts or graphics, which a PNG needs",
        "write an .svg, or install fontconfig and a font");
  }
}
