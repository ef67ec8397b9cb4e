package org.qfun.dsl.syntax;

import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.tree.ErrorNode;
import org.antlr.v4.runtime.tree.ParseTreeListener;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.qfun.algebra.support.Cancellation;
import org.qfun.algebra.support.Limit;
import org.qfun.dsl.grammar.Node;
import org.qfun.dsl.grammar.QfunParser;
import org.qfun.dsl.source.ScriptException;
import org.qfun.dsl.source.ScriptSource;

/** Replaces each rule by its syntax tree as the parser leaves it, and bounds the nesting. */
final class Reducer implements ParseTreeListener {
  private final ScriptSource source;
  private final TreeBuilder builder;
  private int depth = -1;
  private boolean abandoned;

  Reducer(ScriptSource source) {
    this.source = source;
    this.builder = new TreeBuilder(source);
  }

  /** The parser leaves its rules half read after an error, and they have no meaning. */
  void abandon() {
    abandoned = true;
  }

  @Override
  public void enterEveryRule(ParserRuleContext rule) {
    if (nests(rule) && ++depth > Limit.NESTING.value()) {
      abandon();
      throw ScriptException.at(
          Tokens.span(source, rule.start), Limit.NESTING.exceeded(depth, "this expression"));
    }
  }

  @Override
  public void exitEveryRule(ParserRuleContext rule) {
    if (abandoned) {
      return;
    }
    depth -= nests(rule) ? 1 : 0;
    // If building throws, the outer rules are left half read too.
    abandoned = true;
    Node node = (Node) rule;
    if (node.getChildCount() == 1 && node.getChild(0) instanceof Node only && passes(rule)) {
      node.reduceTo(only.meaning(Object.class));
    } else if (!(rule instanceof QfunParser.SuffixContext)) {
      Cancellation.check();
      node.reduceTo(node.accept(builder));
    }
    abandoned = false;
  }

  private static boolean passes(ParserRuleContext rule) {
    return rule.getRuleIndex() != QfunParser.RULE_command
        && rule.getRuleIndex() != QfunParser.RULE_argument;
  }

  private static boolean nests(ParserRuleContext rule) {
    int parent = rule.getParent() == null ? -1 : rule.getParent().getRuleIndex();
    return switch (rule.getRuleIndex()) {
      case QfunParser.RULE_expression -> true;
      case QfunParser.RULE_signed -> parent != QfunParser.RULE_product;
      case QfunParser.RULE_negation -> parent == QfunParser.RULE_negation;
      case QfunParser.RULE_range ->
          parent == QfunParser.RULE_generator || parent == QfunParser.RULE_binder;
      case QfunParser.RULE_disjunction -> parent == QfunParser.RULE_generator;
      default -> false;
    };
  }

  @Override
  public void visitTerminal(TerminalNode node) {}

  @Override
  public void visitErrorNode(ErrorNode node) {}
}
