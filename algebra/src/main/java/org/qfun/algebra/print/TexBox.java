package org.qfun.algebra.print;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A piece of a formula that TeX keeps on one line, such as a fraction or a bracket with its power.
 *
 * @param width an estimate, in digits
 * @param inside what can be spread over lines, between {@code before} and {@code after}, to say the
 *     same; empty if nothing can
 */
record TexBox(String tex, double width, String before, List<TexBox> inside, String after) {
  private static final Pattern TOKEN =
      Pattern.compile("(\\\\[a-zA-Z]+|\\\\.|[0-9.]{1,50}|.)\\s*", Pattern.DOTALL);
  private static final String OPEN = "\\Bigl(";
  private static final String CLOSE = "\\Bigr)";

  private TexBox(String tex, double width) {
    this(tex, width, "", List.of(), "");
  }

  /** The boxes of a formula that this package wrote. */
  static List<TexBox> of(String tex) {
    return new Reader(tex).until("");
  }

  static double width(List<TexBox> boxes) {
    return boxes.stream().mapToDouble(TexBox::width).sum();
  }

  boolean isRelation() {
    return is("=", "<", "\\le", "\\ne");
  }

  boolean is(String... tokens) {
    return tex.length() < 20 && List.of(tokens).contains(tex.strip());
  }

  private TexBox withScript(String script, double more) {
    boolean bracketed = before.contains("\\Bigl") && after.matches("\\\\Bigr.\\s*");
    return new TexBox(
        tex + script,
        width + more,
        bracketed ? before : OPEN + before,
        inside,
        after + (bracketed ? "" : CLOSE) + script);
  }

  private TexBox withName(TexBox name) {
    return new TexBox(name.tex + tex, name.width + width, name.tex + before, inside, after);
  }

  private static final class Reader {
    private final String tex;
    private final Matcher token;
    private int end;

    Reader(String tex) {
      this.tex = tex;
      this.token = TOKEN.matcher(tex);
    }

    private String next() {
      if (!token.find(end)) {
        return "";
      }
      end = token.end();
      return token.group(1);
    }

    List<TexBox> until(String closer) {
      List<TexBox> boxes = new ArrayList<>();
      int start = end;
      for (String word = next(); !word.isEmpty() && !word.equals(closer); word = next()) {
        TexBox box = box(word, start);
        int last = boxes.size() - 1;
        if (last >= 0 && (word.equals("^") || word.equals("_") || word.equals("'"))) {
          boxes.set(last, boxes.get(last).withScript(box.tex, box.width));
        } else if (last >= 0 && word.equals("\\left") && isFunction(boxes.get(last).tex)) {
          boxes.set(last, box.withName(boxes.get(last)));
        } else {
          boxes.add(box);
        }
        start = end;
      }
      return boxes;
    }

    private static boolean isFunction(String tex) {
      return (tex.startsWith("\\operatorname") || tex.startsWith("\\Phi") || tex.startsWith("S"))
          && !tex.endsWith(" ");
    }

    private TexBox argument() {
      int start = end;
      return box(next(), start);
    }

    private TexBox box(String word, int start) {
      switch (word) {
        case "{" -> {
          List<TexBox> inside = until("}");
          return new TexBox(tex.substring(start, end), width(inside), "", inside, "");
        }
        case "\\left" -> {
          String before = "\\Bigl" + next();
          List<TexBox> inside = until("\\right");
          String after = "\\Bigr" + next();
          return new TexBox(tex.substring(start, end), width(inside) + 2, before, inside, after);
        }
        case "\\frac" -> {
          return fraction(argument(), argument(), start);
        }
        case "\\sqrt" -> {
          TexBox x = argument();
          return new TexBox(
              tex.substring(start, end), x.width + 2, OPEN, x.inside, CLOSE + "^{1/2}");
        }
        case "^", "_", "\\text", "\\textit", "\\operatorname" -> {
          double width = argument().width;
          return new TexBox(tex.substring(start, end), 0.8 * width + 0.2);
        }
        default -> {
          boolean sign = word.matches("[-+=<]|\\\\(le|ne|times|quad)");
          double width = sign ? 2.5 : word.startsWith("\\") ? 1.2 : word.length();
          return new TexBox(tex.substring(start, end), word.matches("[A-Z,]") ? 1.5 : width);
        }
      }
    }

    /** Spread out, a/b is (1/b)(a), or (a)(b)^-1 if b is long itself. */
    private TexBox fraction(TexBox top, TexBox bottom, int start) {
      String whole = tex.substring(start, end);
      double width = Math.max(top.width, bottom.width) + 0.5;
      boolean narrow = bottom.width < TexLines.WIDTH / 2;
      TexBox reciprocal =
          narrow
              ? new TexBox("\\frac{1}" + bottom.tex, bottom.width + 0.5)
              : bracketed(bottom).withScript("^{-1}", 2);
      List<TexBox> factors =
          narrow
              ? List.of(reciprocal, bracketed(top))
              : top.is("{1}") ? List.of(reciprocal) : List.of(bracketed(top), reciprocal);
      return new TexBox(whole, width, "", factors, "");
    }

    private static TexBox bracketed(TexBox group) {
      return new TexBox(
          "\\left(" + group.tex + "\\right)", group.width + 2, OPEN, group.inside, CLOSE);
    }
  }
}
