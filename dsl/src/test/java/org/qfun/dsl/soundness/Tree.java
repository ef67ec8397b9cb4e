package org.qfun.dsl.soundness;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The hunt's own syntax tree. It has its own parser too, so that it can judge what qfun prints and
 * what a test writes by hand.
 */
record Tree(String op, List<Tree> args) {
  private static final Pattern TOKEN = Pattern.compile("\"[^\"]*\"|\\w+|[=!<>]=|->|\\.\\.|\\S");

  /** From the loosest to the tightest. */
  private static final List<Set<String>> LEVELS =
      List.of(
          Set.of("or"),
          Set.of("and"),
          Set.of("==", "!=", "<", "<=", ">", ">="),
          Set.of(".."),
          Set.of("+", "-"),
          Set.of("*", "/"),
          Set.of("^"),
          Set.of("@"));

  private static final int COMPARISON = 2;
  private static final int POWER = 6;

  static Tree of(String op, Tree... args) {
    return new Tree(op, List.of(args));
  }

  /** Statements, each with its keyword as its operator. Hypotheses follow their claim. */
  static List<Tree> parse(String script) {
    Parser parser = new Parser(new ArrayDeque<>());
    TOKEN
        .matcher(script.replace('\n', ';') + ";")
        .results()
        .forEach(token -> parser.tokens.add(token.group()));
    List<Tree> statements = new ArrayList<>();
    while (!parser.tokens.isEmpty()) {
      String keyword = parser.tokens.pop();
      if (!keyword.equals(";")) {
        statements.add(new Tree(keyword, parser.items(";")));
      }
    }
    return statements;
  }

  Tree get(int i) {
    return args.get(i);
  }

  boolean is(String other) {
    return op.equals(other);
  }

  /** All its operators, names and numerals. */
  Stream<String> tokens() {
    return Stream.concat(Stream.of(op), args.stream().flatMap(Tree::tokens));
  }

  private record Parser(Deque<String> tokens) {
    boolean take(String token) {
      return token.equals(tokens.peek()) && tokens.pop() != null;
    }

    Tree after(String token) {
      if (!take(token)) {
        throw new IllegalArgumentException("expected " + token + " at " + tokens);
      }
      return expression(0);
    }

    /** Arguments, entries or fields. A name and its value make a node "=". */
    List<Tree> items(String end) {
      List<Tree> items = new ArrayList<>();
      while (!take(end)) {
        if (take("using")) {
          // Lemmas may help to find a proof, but they are no part of what is claimed.
          items(end);
          break;
        }
        Tree item = items.isEmpty() || take("given") ? expression(0) : after(",");
        if (take("for")) {
          Tree variable = of(tokens.pop());
          item = of("for", item, variable, after("in"), take("if") ? expression(0) : of("1"));
        }
        items.add(take("=") || take(":") ? of("=", item, expression(0)) : item);
      }
      return items;
    }

    Tree expression(int level) {
      if (level == LEVELS.size()) {
        return postfix(atom());
      } else if (level == COMPARISON && take("not")) {
        return of("not", expression(level));
      } else if (level == POWER && take("-")) {
        return of("-", of("0"), expression(level));
      }
      Tree left = expression(level + 1);
      Tree last = null;
      while (LEVELS.get(level).contains(tokens.element())) {
        String op = tokens.pop();
        Tree right = expression(level == POWER ? level : level + 1);
        left = last == null ? of(op, left, right) : of("and", left, of(op, last, right));
        last = level == COMPARISON ? right : null;
      }
      return left;
    }

    Tree postfix(Tree base) {
      if (take("(")) {
        return postfix(of("()", base, new Tree(",", items(")"))));
      } else if (take("[")) {
        return postfix(of("[i]", base, items("]").get(0)));
      }
      return take(".") ? postfix(of(".", base, of(tokens.pop()))) : base;
    }

    Tree atom() {
      String token = tokens.pop();
      return switch (token) {
        case "(" -> items(")").get(0);
        case "[" -> new Tree("[]", items("]"));
        case "{" -> new Tree("{}", items("}"));
        case "if" -> of("if", expression(0), after("then"), after("else"));
        case "forall" -> {
          List<Tree> names = new ArrayList<>();
          do {
            names.add(of(tokens.pop()));
          } while (take(","));
          Tree range = take("in") ? expression(0) : of("all");
          Tree body = after(":");
          for (int i = names.size() - 1; i >= 0; i--) {
            body = of("forall", body, names.get(i), range);
          }
          yield body;
        }
        default -> take("->") ? of("->", of(",", of(token)), expression(0)) : of(token);
      };
    }
  }
}
