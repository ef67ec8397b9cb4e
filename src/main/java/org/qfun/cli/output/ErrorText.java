package org.qfun.cli.output;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.qfun.algebra.support.QfunException;
import org.qfun.dsl.source.ScriptException;
import org.qfun.dsl.source.Span;

/** An error as people read it: the cause, the marked line, the way there, and a hint. */
public record ErrorText(Colours style) {
  private static final int CONTEXT = 50;
  private static final int MOST_FRAMES = 8;

  public String of(QfunException error) {
    List<String> lines = new ArrayList<>();
    lines.add(style.bad("error") + ": " + error.getMessage());
    if (error instanceof ScriptException placed) {
      lines.addAll(excerpt(placed.span()));
      trace(placed).forEach(frame -> lines.add("  " + frame));
    }
    error.hint().ifPresent(hint -> lines.add(style.good("hint") + ": " + hint));
    return String.join("\n", lines);
  }

  /** The calls and imports that led to an error, with those of a recursion counted. */
  public static List<String> trace(ScriptException error) {
    Map<ScriptException.Frame, Integer> counts = new LinkedHashMap<>();
    error.frames().forEach(frame -> counts.merge(frame, 1, Integer::sum));
    List<String> lines = new ArrayList<>();
    int index = 0;
    for (Map.Entry<ScriptException.Frame, Integer> frame : counts.entrySet()) {
      if (index < MOST_FRAMES || index == counts.size() - 1) {
        String times = frame.getValue() > 1 ? " (" + frame.getValue() + " times)" : "";
        lines.add(frame.getKey().what() + " from " + frame.getKey().from() + times);
      } else if (index == MOST_FRAMES) {
        lines.add("… and " + (counts.size() - 1 - MOST_FRAMES) + " more");
      }
      index++;
    }
    return lines;
  }

  private List<String> excerpt(Span span) {
    String before = tail(visible(span.before()));
    String marked = head(visible(span.marked()), 2 * CONTEXT);
    boolean cut = span.marked().length() > 2 * CONTEXT;
    String after = cut ? "" : head(visible(span.after()), CONTEXT);
    String number = Integer.toString(span.line());
    String margin = " ".repeat(number.length());
    return List.of(
        margin + style.faint("--> ") + span,
        style.faint(number + " | ") + before + marked + after,
        style.faint(margin + " | ")
            + " ".repeat(width(before))
            + style.bad("^".repeat(Math.max(1, width(marked)))));
  }

  /** A script's control characters must not reach the terminal. */
  private static String visible(String text) {
    return text.replace("\t", "    ").replaceAll("[\\p{Cc}\\p{Cf}]", "\uFFFD");
  }

  private static String head(String text, int most) {
    return text.length() <= most ? text : text.substring(0, most) + "…";
  }

  private static String tail(String text) {
    return text.length() <= 2 * CONTEXT ? text : "…" + text.substring(text.length() - CONTEXT);
  }

  /** In a terminal's cells: none for an accent, and two for an ideograph. */
  private static int width(String text) {
    return text.codePoints()
        .map(
            c ->
                Character.getType(c) == Character.NON_SPACING_MARK
                    ? 0
                    : Character.isIdeographic(c) ? 2 : 1)
        .sum();
  }
}
