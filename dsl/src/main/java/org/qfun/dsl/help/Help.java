package org.qfun.dsl.help;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.support.QfunException;
import org.qfun.dsl.call.Builtin;
import org.qfun.dsl.call.Topic;
import org.qfun.dsl.library.Library;
import org.qfun.dsl.source.Spelling;
import org.qfun.verifier.write.RuleReasons;

/** Help as plain text. */
public final class Help {
  private static final int WIDTH = 100;
  private static final Map<String, String> KEYWORDS = Keywords.entries();

  private Help() {}

  /** The names of all keywords and built-ins, by topic. */
  public static String overview() {
    StringJoiner text = new StringJoiner("\n");
    text.add("Keywords").add(wrap(String.join(" ", new TreeSet<>(KEYWORDS.keySet()))));
    for (Topic topic : Library.topics()) {
      text.add(topic.title());
      text.add(wrap(topic.builtins().stream().map(Builtin::name).collect(Collectors.joining(" "))));
    }
    return text.toString();
  }

  /** Help on a built-in, a keyword, a rule of proof, "functions" or "limits". */
  public static String about(String name) {
    String keyword = KEYWORDS.get(name);
    if (keyword != null) {
      int forms = keyword.lastIndexOf('\n');
      return keyword.substring(0, forms) + "\n\n" + wrap(keyword.substring(forms + 1));
    }
    return switch (name) {
      case "functions" -> overview();
      case "limits" -> limits();
      default ->
          Stream.concat(Library.find(name).map(Help::entry).stream(), rule(name).stream())
              .reduce((builtin, rule) -> builtin + "\n\n" + rule)
              .orElseThrow(() -> unknown(name));
    };
  }

  private static String entry(Builtin builtin) {
    return builtin.usage()
        + "\n\n"
        + wrap(builtin.help().replace("`", ""))
        + "\n\nExample:\n"
        + builtin.example().indent(2).stripTrailing();
  }

  private static Optional<String> rule(String name) {
    return RuleReasons.of(name)
        .map(
            why ->
                "The rule '"
                    + name
                    + "' in a proof\n\n"
                    + wrap(
                        "It says that "
                            + why
                            + ". docs/verifier.md gives its conditions and its proof."));
  }

  private static String limits() {
    return Arrays.stream(Limit.values())
        .map(l -> String.format(Locale.ROOT, "%-12s %,15d  %s", l.label(), l.value(), l.counts()))
        .collect(Collectors.joining("\n", "", "\n\nChange one with --limit NAME=VALUE."));
  }

  private static QfunException unknown(String name) {
    Set<String> known = new HashSet<>(Library.names());
    known.addAll(KEYWORDS.keySet());
    return new QfunException(
        "there is no help on '" + name + "'",
        Spelling.suggest(name, known).orElse("the help on 'functions' lists every name"));
  }

  /** Indents each paragraph and list item, and breaks its lines between words. */
  private static String wrap(String text) {
    StringJoiner lines = new StringJoiner("\n");
    for (String paragraph : text.split("\n(?=\n|- )|(?<=\n)\n", -1)) {
      StringBuilder line = new StringBuilder(" ");
      for (String word : paragraph.strip().split("\\s+", -1)) {
        if (line.length() + word.length() >= WIDTH) {
          lines.add(line);
          line = new StringBuilder(" ");
        }
        line.append(' ').append(word);
      }
      lines.add(line.toString().stripTrailing());
    }
    return lines.toString();
  }
}
