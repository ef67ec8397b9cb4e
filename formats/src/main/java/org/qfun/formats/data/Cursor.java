package org.qfun.formats.data;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.support.QfunException;

/** A place in a text, which its errors name. */
final class Cursor {
  static final char END = 0;

  final String text;
  private final String name;
  int position;

  /** Reading stops here, so that a reader can be kept within one cell. */
  int limit;

  Cursor(String text, String name) {
    this.text = text;
    this.name = name;
    this.limit = text.length();
  }

  Cursor over(int start, int end) {
    Cursor part = new Cursor(text, name);
    part.position = start;
    part.limit = end;
    return part;
  }

  boolean atEnd() {
    return position >= limit;
  }

  char peek() {
    return peek(0);
  }

  char peek(int ahead) {
    return position + ahead < limit ? text.charAt(position + ahead) : END;
  }

  boolean sees(String characters) {
    return characters.indexOf(peek()) >= 0;
  }

  boolean take(char c) {
    boolean found = peek() == c;
    position += found ? 1 : 0;
    return found;
  }

  /** Takes what a pattern matches here, if it does. */
  Optional<Matcher> take(Pattern pattern) {
    Matcher matcher = pattern.matcher(text).region(position, limit);
    if (!matcher.lookingAt()) {
      return Optional.empty();
    }
    position = matcher.end();
    return Optional.of(matcher);
  }

  /** Skips any of these characters, and tells whether there were some. */
  boolean skip(String characters) {
    int start = position;
    while (sees(characters)) {
      position++;
    }
    return position > start;
  }

  /** The rest of the text by lines, less those without a filled cell. */
  List<Cursor> lines() {
    return lines(" \t,;\"");
  }

  /** The lines that hold more than these characters. A quoted cell may span several. */
  List<Cursor> lines(String blank) {
    List<Cursor> lines = new ArrayList<>();
    int quote = next('"', position);
    for (int start = position; start < limit; ) {
      int end = next('\n', start);
      while (quote < end) {
        int close = next('"', quote + 1);
        if (close > end && close < limit && bounds(quote - 1) && bounds(close + 1)) {
          end = next('\n', close);
        }
        quote = close < end ? next('"', close + 1) : close;
      }
      Cursor line = over(start, end);
      line.skip(blank);
      // pandas writes a missing entry of a single column as "".
      if (!line.atEnd() || (end == start + 2 && text.startsWith("\"\"", start))) {
        Limit.ENTRIES.check(lines.size() + 1, name);
        lines.add(over(start, end));
      }
      start = end + 1;
    }
    return lines;
  }

  private int next(char c, int from) {
    int found = text.indexOf(c, from);
    return found < 0 || found > limit ? limit : found;
  }

  private boolean bounds(int index) {
    return index < 0 || index >= limit || ",;\t\n\"".indexOf(text.charAt(index)) >= 0;
  }

  /** The start of the rest, to show in a note. */
  String quoted() {
    String start =
        text.substring(position, Math.min(limit, position + 200))
            .strip()
            .replaceAll("[\\s\\p{Cc}]++", " ");
    return "'" + (start.length() > 60 ? start.substring(0, 60) + "…" : start) + "'";
  }

  /** A remark about this line. */
  String describe(String remark) {
    return "%s, line %d: %s".formatted(name, line(text, position), remark);
  }

  private static long line(String text, int position) {
    return 1 + text.chars().limit(position).filter(c -> c == '\n').count();
  }

  String rest() {
    return text.substring(position, limit);
  }

  /** The error of finding something else than what was wanted here. */
  QfunException expected(String what) {
    if (atEnd() && text.substring(Math.min(position, text.length())).isBlank()) {
      return error("the text ends where " + what + " should be", "it may have been cut short");
    }
    if (text.startsWith("...", position) || peek() == '…' || peek() == '⋮') {
      return error(
          "entries were left out when this was printed",
          "save it with numpy.save, or print it in full");
    }
    if (NumberReader.isAccounting(this)) {
      return error(
          "a number in brackets may be negative, as in accounts",
          "write it without brackets, and with a minus sign if it has one");
    }
    // A cursor that is kept within a cell shows all of it.
    String near = text.substring(position, Math.min(limit, position + 24));
    String found =
        limit - position == near.length() && near.indexOf('\n') < 0
            ? near.strip()
            : near.split("[\\s,;]", -1)[0];
    return error(
        found.isEmpty() ? what + " is missing" : "expected " + what + ", but found '" + found + "'",
        null);
  }

  QfunException error(String cause, @Nullable String hint) {
    return new Fault(this, cause, hint);
  }

  /** Counting lines waits for the message, since a reader may try a line and then pass over it. */
  private static final class Fault extends QfunException {
    private static final long serialVersionUID = 1L;

    private final String text;
    private final String name;
    private final int position;

    Fault(Cursor place, String cause, @Nullable String hint) {
      super(cause, hint);
      text = place.text;
      name = place.name;
      position = Math.min(place.position, text.length());
    }

    @Override
    public String getMessage() {
      int column = position - text.lastIndexOf('\n', position - 1);
      return "%s, line %d, column %d: %s"
          .formatted(name, line(text, position), column, super.getMessage());
    }
  }
}
