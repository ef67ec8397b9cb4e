package org.qfun.dsl.soundness;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Draws text from the {@link Grammar}. */
final class Generator {
  /** An expression, and a rewriting of it that is meant to be equal or nearly so. */
  record Pair(String left, String right) {}

  private static final Pattern HOLE = Pattern.compile("\\$([A-Za-z]|<\\w+>)(\\d?)(['!]?)");
  private static final Map<String, List<String>> RULES = new HashMap<>();
  private static final Map<String, Integer> LEAVES = new HashMap<>();

  static {
    String sort = "";
    for (String line : Grammar.RULES.lines().filter(l -> !l.startsWith("#")).toList()) {
      int gap = line.indexOf(' ');
      sort = gap == 0 ? sort : line.substring(0, gap);
      List<String> rules = RULES.computeIfAbsent(sort, s -> new ArrayList<>());
      for (String rule : line.substring(gap + 1).split(" \\| ", -1)) {
        String[] weighted = rule.strip().split(" \\*\\*", -1);
        int weight = weighted.length == 1 ? 1 : Integer.parseInt(weighted[1]);
        rules.addAll(Collections.nCopies(weight, weighted[0]));
      }
      if (gap > 0 || !isCapital(sort)) {
        LEAVES.put(sort, rules.size());
      }
    }
  }

  private final Random random;
  private final UnaryOperator<String> show;

  /** With a way to ask qfun for the value of an expression. */
  Generator(Random random, UnaryOperator<String> show) {
    this.random = random;
    this.show = show;
  }

  /** One of these sorts, which may repeat. */
  char choose(String sorts) {
    return sorts.charAt(random.nextInt(sorts.length()));
  }

  String text(char sort) {
    return pair(sort, 1 + random.nextInt(5) / 2).left;
  }

  Pair pair(char sort, int depth) {
    return pair(String.valueOf(sort), depth);
  }

  private static boolean isCapital(String sort) {
    return Character.isUpperCase(sort.charAt(0));
  }

  private Pair pair(String sort, int depth) {
    List<String> rules = RULES.get(sort);
    String rule = rules.get(random.nextInt(depth > 0 ? rules.size() : LEAVES.get(sort)));
    String[] sides = rule.split(" ~ ", -1);
    Map<String, Pair> holes = new HashMap<>();
    int below = isCapital(sort) ? depth - 1 : depth;
    String left = fill(sides[0], holes, below, false);
    String right = fill(sides[sides.length - 1], holes, below, true);
    return isCapital(sort) ? new Pair(bracket(left), bracket(right)) : new Pair(left, right);
  }

  private String fill(String form, Map<String, Pair> holes, int depth, boolean right) {
    return HOLE.matcher(form)
        .replaceAll(
            hole -> {
              Pair pair =
                  holes.computeIfAbsent(
                      hole.group(1) + hole.group(2), name -> pair(sortOf(hole), depth));
              return Matcher.quoteReplacement(
                  switch (hole.group(3)) {
                    case "!" -> right ? pair.left : bracket(show.apply(pair.left));
                    case "'" -> pair.right;
                    default -> right ? pair.right : pair.left;
                  });
            });
  }

  private static String sortOf(MatchResult hole) {
    return hole.group(1).replaceAll("[<>]", "");
  }

  private static String bracket(String text) {
    int depth = 0;
    for (char c : text.toCharArray()) {
      depth += "([{".indexOf(c) >= 0 ? 1 : ")]}".indexOf(c) >= 0 ? -1 : 0;
      if (depth == 0 && " +-*/^@".indexOf(c) >= 0) {
        return "(" + text + ")";
      }
    }
    return text;
  }
}
