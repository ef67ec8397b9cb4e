package org.qfun.cli.repl;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Breaks long formulas at their outermost signs. A line ends in its sign, so that the result can be
 * pasted back as one entry.
 */
final class Folding {
  private static final List<String> SIGNS = List.of(" + ", " - ", " == ", " <= ", " < ", " != ");

  private Folding() {}

  /** A place to break, and the number of brackets around it. */
  private record Joint(int end, int depth) {}

  /** A width of 0 stands for no terminal. */
  static String of(String text, int width) {
    return width <= 0
        ? text
        : text.lines().map(line -> line(line, width - 1)).collect(Collectors.joining("\n"));
  }

  private static String line(String line, int width) {
    List<Joint> joints = joints(line);
    StringBuilder folded = new StringBuilder();
    String margin = " ".repeat(line.length() - line.stripLeading().length());
    String indent = "";
    int start = 0;
    for (int next = 0; next < joints.size() && indent.length() + line.length() - start > width; ) {
      int last = start + width - indent.length();
      int best = next;
      for (int i = next; i < joints.size() && joints.get(i).end() <= last; i++) {
        best = joints.get(i).depth() <= joints.get(best).depth() ? i : best;
      }
      Joint joint = joints.get(best);
      folded.append(indent).append(line, start, joint.end()).append('\n');
      indent = margin + "  ".repeat(1 + Math.min(joint.depth(), 4));
      start = joint.end() + 1;
      next = best + 1;
    }
    return folded.append(indent).append(line, start, line.length()).toString();
  }

  private static List<Joint> joints(String line) {
    List<Joint> joints = new ArrayList<>();
    int depth = 0;
    boolean quoted = false;
    for (int i = 0; i < line.length(); i++) {
      char c = line.charAt(i);
      quoted ^= c == '"' && !line.startsWith("\\", i - 1);
      depth = Math.max(0, depth + (quoted ? 0 : c == '(' ? 1 : c == ')' ? -1 : 0));
      for (String sign : SIGNS) {
        if (!quoted && line.startsWith(sign, i)) {
          joints.add(new Joint(i + sign.length() - 1, depth));
        }
      }
    }
    return joints;
  }
}
