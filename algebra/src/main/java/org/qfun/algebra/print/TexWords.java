package org.qfun.algebra.print;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Sets the engine's own sentences, such as a scope, whose formulas are in the script's syntax. */
final class TexWords {
  private static final Map<String, String> SIGNS =
      Map.of(">=", "\\ge", "<=", "\\le", "!=", "\\ne", "==", "=", "*", "\\,");
  private static final Pattern SIGN = Pattern.compile("[-+*/=<>]|[<>=!]=");
  private static final Pattern MATH = Pattern.compile("-?\\p{L}'*|.*[0-9_^*/@(=].*");
  private static final Pattern TOKEN =
      Pattern.compile("(\\p{L}[\\p{L}_0-9]*'*)(\\()?|([@^])(\\(|[\\p{L}_0-9]+)|[<>=!]=|.");

  private TexWords() {}

  static String of(String sentence) {
    List<String> words = List.of(sentence.strip().split("\\s+", -1));
    StringJoiner text = new StringJoiner(" ");
    for (int i = 0; i < words.size(); i++) {
      if (!isMath(words, i)) {
        text.add(TexText.escape(words.get(i)));
        continue;
      }
      StringBuilder run = new StringBuilder(words.get(i));
      // Only a sign joins two words: "0 (p - 1)" is no product, and a list may break at its commas.
      while (i + 1 < words.size() && (isSign(words.get(i)) || isSign(words.get(i + 1)))) {
        run.append(' ').append(words.get(++i));
      }
      String formula = run.toString().replaceFirst("[,;:.]$", "");
      text.add("$" + math(formula) + "$" + run.substring(formula.length()));
    }
    return text.toString();
  }

  private static boolean isMath(List<String> words, int i) {
    String core = words.get(i).replaceAll("^\\(+|[,;:.)]+$", "");
    String next = i + 1 < words.size() ? words.get(i + 1) : "";
    if (isSign(core) || isSign(next) || (i > 0 && isSign(words.get(i - 1)))) {
      return !core.isEmpty();
    }
    boolean article = words.get(i).matches("\\(?a") && !next.isEmpty();
    return !article
        && !core.startsWith("'")
        && (MATH.matcher(core).matches() || TexText.greek(core.replace("'", "")).isPresent());
  }

  private static boolean isSign(String word) {
    return SIGN.matcher(word).matches();
  }

  private static String math(String formula) {
    if (formula.matches("<[0-9,]+\\|\\.\\|[0-9,]+>")) {
      return formula.replace("<", "\\langle ").replace(".", "\\cdot").replace(">", "\\rangle");
    }
    TexStyle style = new TexStyle();
    StringBuilder tex = new StringBuilder();
    Deque<String> closers = new ArrayDeque<>();
    Matcher token = TOKEN.matcher(formula);
    while (token.find()) {
      String all = token.group();
      if (token.group(2) != null) {
        tex.append("\\operatorname{").append(TexText.escape(token.group(1))).append("}(");
        closers.push(")");
      } else if (token.group(1) != null) {
        tex.append(style.name(all));
      } else if (token.group(3) != null) {
        boolean copy = all.startsWith("@");
        tex.append(tex.toString().endsWith("}") ? "{}" : "").append(copy ? "^{(" : "^{");
        closers.push(copy ? ")}" : "}");
        String script = token.group(4);
        if (!script.equals("(")) {
          tex.append(script.matches("[0-9]+") ? script : style.name(script)).append(closers.pop());
        }
      } else if (all.equals("(")) {
        tex.append(all);
        closers.push(")");
      } else if (all.equals(")") && !closers.isEmpty()) {
        tex.append(closers.pop());
      } else {
        boolean plain = all.matches("[-+/=<>0-9 ,.)\\[\\]]");
        tex.append(SIGNS.getOrDefault(all, plain ? all : "\\text{" + TexText.escape(all) + "}"));
        tex.append(all.matches("[<>!]=") ? "{}" : "");
      }
    }
    closers.stream().filter(closer -> closer.endsWith("}")).forEach(closer -> tex.append('}'));
    return tex.toString().replace("{} ", " ");
  }
}
