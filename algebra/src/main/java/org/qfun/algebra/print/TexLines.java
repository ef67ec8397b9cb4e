package org.qfun.algebra.print;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.qfun.algebra.support.Cancellation;

/** Breaks a formula in TeX into lines, at the loosest joints that make it fit. */
public final class TexLines {
  /** In digits. It fits the text of a plain article, with room for an indent. */
  static final double WIDTH = 64;

  private final List<String> lines = new ArrayList<>();
  private final StringBuilder line = new StringBuilder();
  private double used;

  /** No line ends in a sign or an opening bracket. */
  private boolean held = true;

  /** From loose to tight. */
  private enum Joint {
    CLAUSE,
    RELATION,
    SIGN,
    FACTOR
  }

  private TexLines() {}

  /** For math mode: the formula itself if it is short, and else an aligned block. */
  public static String inMath(String tex) {
    List<String> lines = of(tex);
    return lines.size() == 1
        ? tex
        : "\\begin{aligned}[t]\n& " + String.join(" \\\\\n&\\quad ", lines) + "\n\\end{aligned}";
  }

  /** For a paragraph, where a page can end between the lines. */
  public static String inText(String tex) {
    List<String> lines = of(tex);
    return lines.size() == 1
        ? "$" + tex + "$"
        : lines.stream()
            .map(line -> "\\mbox{$\\displaystyle " + line + "$}")
            .collect(Collectors.joining("\\\\\n\\quad"));
  }

  /** Whether it needs no breaking. */
  public static boolean fits(String tex) {
    return of(tex).size() == 1;
  }

  private static List<String> of(String tex) {
    if (tex.contains("\\begin{")) {
      return List.of(tex);
    }
    TexLines layout = new TexLines();
    layout.lay(TexBox.of(tex), 0);
    layout.lines.add(layout.line.toString().strip());
    return layout.lines;
  }

  private void lay(List<TexBox> boxes, int level) {
    Cancellation.check();
    double width = TexBox.width(boxes);
    boolean opens = boxes.size() == 1 && !boxes.get(0).inside().isEmpty();
    boolean whole = width <= WIDTH || (boxes.size() == 1 && !opens);
    boolean factor = level == Joint.values().length;
    if (used + width > WIDTH && !held && (whole || !factor || used > WIDTH / 3)) {
      newLine(boxes.get(0), factor);
    }
    // A little too long is better than a trace torn apart.
    if (used + width <= WIDTH + 4 || (boxes.size() == 1 && (!opens || width < WIDTH / 4))) {
      boxes.forEach(this::append);
    } else if (opens) {
      TexBox box = boxes.get(0);
      line.append(box.before());
      used += box.before().isEmpty() ? 0 : 3;
      held = true;
      lay(box.inside(), 0);
      line.append(box.after()).append(' ');
      used += box.after().isEmpty() ? 0 : 2;
    } else {
      int start = 0;
      for (int i = 1; i <= boxes.size(); i++) {
        if (i == boxes.size() || parts(Joint.values()[level], boxes.get(i - 1), boxes.get(i))) {
          lay(boxes.subList(start, i), level + 1);
          start = i;
        }
      }
    }
  }

  private static boolean parts(Joint joint, TexBox left, TexBox right) {
    return switch (joint) {
      case CLAUSE -> left.is(",", "\\quad");
      case RELATION -> right.isRelation();
      case SIGN -> right.is("+", "-") && !left.isRelation();
      case FACTOR -> true;
    };
  }

  private void append(TexBox box) {
    line.append(box.tex());
    used += box.width();
    held = box.isRelation() || box.is("+", "-", "\\cdot", "\\times");
  }

  private void newLine(TexBox next, boolean inProduct) {
    if (next.is(",", "\\quad", "\\rVert")) {
      return;
    }
    boolean inNumber = Character.isDigit(next.tex().charAt(0));
    lines.add(line.toString().strip());
    line.setLength(0);
    line.append(inProduct && !inNumber && !next.is("\\cdot", "\\times") ? "{}\\times " : "{}");
    used = inProduct ? 2 : 0;
    held = true;
  }
}
