package org.qfun.formats.io;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.support.QfunException;

/** The text of a file, for a reader that knows places by their offsets. */
public record SourceText(String name, String text) {
  private static final int LONGEST_QUOTE = 40;

  /** Reads a preparation or a file of counts. */
  public static SourceText read(Path file) {
    return new SourceText(
        file.toString(),
        TextFiles.plain(TextFiles.decode(TextFiles.bytes(file, Limit.DEVICE), file.toString())));
  }

  /** An error that names the file, and the line and column of an offset. */
  public QfunException error(int offset, String cause, @Nullable String hint) {
    return new QfunException(name + ", " + place(offset) + ": " + cause, hint);
  }

  /** How often a character occurs: enough to refuse a huge file before it is parsed. */
  public long count(char c) {
    return text.chars().filter(other -> other == c).count();
  }

  /** Such as "line 3, column 7". */
  public String place(int offset) {
    long line = 1 + text.chars().limit(offset).filter(c -> c == '\n').count();
    int start = text.lastIndexOf('\n', offset - 1) + 1;
    return "line " + line + ", column " + (1 + text.codePointCount(start, offset));
  }

  /** A piece of the text as a message shows it: short, and without control characters. */
  public static String quote(String piece) {
    String start =
        piece.length() > LONGEST_QUOTE ? piece.substring(0, LONGEST_QUOTE) + ".." : piece;
    return "'" + start.replaceAll("[\\p{Cc}\\p{Cs}]", "?") + "'";
  }
}
