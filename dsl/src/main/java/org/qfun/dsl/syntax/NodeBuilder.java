package org.qfun.dsl.syntax;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.jspecify.annotations.Nullable;
import org.qfun.algebra.support.Limit;
import org.qfun.dsl.grammar.Node;
import org.qfun.dsl.grammar.QfunBaseVisitor;
import org.qfun.dsl.source.ScriptException;
import org.qfun.dsl.source.ScriptSource;
import org.qfun.dsl.source.Span;
import org.qfun.dsl.value.Signature;

/** What the builders of the syntax tree share. A rule's children are built before it is. */
abstract class NodeBuilder extends QfunBaseVisitor<Object> {
  private final ScriptSource source;
  private final Map<String, String> names = new HashMap<>();

  NodeBuilder(ScriptSource source) {
    this.source = source;
  }

  Span span(Node rule) {
    return Tokens.span(source, rule.start, rule.stop);
  }

  Span span(TerminalNode token) {
    return Tokens.span(source, token.getSymbol());
  }

  Expr.Name name(TerminalNode token) {
    return new Expr.Name(
        span(token), names.computeIfAbsent(token.getText(), NodeBuilder::normalized));
  }

  /** An accented letter is one name, whether it was typed as one code point or as two. */
  private static String normalized(String name) {
    for (int i = 0; i < name.length(); i++) {
      if (name.charAt(i) > 127) {
        return Normalizer.normalize(name, Normalizer.Form.NFC);
      }
    }
    return name;
  }

  static Expr expr(Node rule) {
    return rule.meaning(Expr.class);
  }

  static Optional<Expr> optional(@Nullable Node rule) {
    return rule == null ? Optional.empty() : Optional.of(expr(rule));
  }

  static <T> List<T> meanings(List<? extends Node> rules, Class<T> type) {
    List<T> meanings = new ArrayList<>(rules.size());
    for (Node rule : rules) {
      meanings.add(rule.meaning(type));
    }
    return List.copyOf(meanings);
  }

  static Signature signature(List<Expr.Name> parameters) {
    return new Signature(
        "this function",
        parameters.stream().map(name -> Signature.Parameter.required(name.name())).toList());
  }

  static void requireDistinct(List<Expr.Name> names) {
    Set<String> seen = new HashSet<>();
    for (Expr.Name name : names) {
      if (!seen.add(name.name())) {
        throw new ScriptException(name.span(), "'" + name.name() + "' appears twice here");
      }
    }
  }

  /** Bounds a run of parts, each of which is evaluated inside the one before. */
  void requireShallow(List<?> parts, Node rule) {
    if (parts.size() > Limit.NESTING.value()) {
      throw ScriptException.at(span(rule), Limit.NESTING.exceeded(parts.size(), "this expression"));
    }
  }
}
