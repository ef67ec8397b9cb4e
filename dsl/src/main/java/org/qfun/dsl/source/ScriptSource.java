package org.qfun.dsl.source;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import org.qfun.algebra.support.Limit;

/** The text of a script, with its name and the folder that its paths start from. */
public final class ScriptSource {
  private final String name;
  private final Path folder;
  private final int[] codePoints;
  private final int firstLine;

  private final boolean isFile;

  private ScriptSource(String name, Path folder, String text, int firstLine, boolean isFile) {
    Limit.SCRIPT.check(text.length(), "this script");
    this.isFile = isFile;
    this.name = name;
    this.folder = folder;
    this.codePoints = text.replace("\r\n", "\n").replace('\r', '\n').codePoints().toArray();
    this.firstLine = firstLine;
  }

  public static ScriptSource of(String name, Path folder, String text) {
    return of(name, folder, text, 1);
  }

  /** A part of a longer input, which starts at the given line of it. */
  public static ScriptSource of(String name, Path folder, String text, int firstLine) {
    return new ScriptSource(name, folder, text, firstLine, false);
  }

  static ScriptSource ofFile(Path file, String text) {
    Path folder = Objects.requireNonNullElse(file.getParent(), Path.of(""));
    return new ScriptSource(file.toString(), folder, text, 1, true);
  }

  /** The file that it was read from, if it was. */
  public Optional<Path> file() {
    return isFile ? Optional.of(Path.of(name)) : Optional.empty();
  }

  public String name() {
    return name;
  }

  public Path folder() {
    return folder;
  }

  public int firstLine() {
    return firstLine;
  }

  /** The number of code points, which is the unit of every offset. */
  public int length() {
    return codePoints.length;
  }

  public String text() {
    return text(0, length());
  }

  public String text(int start, int end) {
    return new String(codePoints, start, end - start);
  }

  /** The line of an offset. It scans the text, so it is for errors only. */
  int lineAt(int offset) {
    return firstLine + (int) Arrays.stream(codePoints, 0, offset).filter(c -> c == '\n').count();
  }

  int lineStart(int offset) {
    int start = offset;
    while (start > 0 && codePoints[start - 1] != '\n') {
      start--;
    }
    return start;
  }

  int lineEnd(int offset) {
    int end = offset;
    while (end < codePoints.length && codePoints[end] != '\n') {
      end++;
    }
    return end;
  }
}
