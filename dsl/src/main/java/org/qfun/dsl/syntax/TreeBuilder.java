package org.qfun.dsl.syntax;

import java.util.List;
import java.util.Locale;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.qfun.algebra.word.Letter;
import org.qfun.dsl.grammar.Node;
import org.qfun.dsl.grammar.QfunParser;
import org.qfun.dsl.source.ScriptSource;
import org.qfun.dsl.source.Span;
import org.qfun.dsl.value.Signature;

/** Gives each rule of the grammar its meaning: here the statements, and above the expressions. */
final class TreeBuilder extends ExpressionBuilder {
  TreeBuilder(ScriptSource source) {
    super(source);
  }

  @Override
  public Statement visitStatement(QfunParser.StatementContext rule) {
    Node form = rule.getChild(Node.class, 0);
    return new Statement(span(form), rule.start.getLine(), form.meaning(Statement.Form.class));
  }

  @Override
  public Statement.Form visitDeclaration(QfunParser.DeclarationContext rule) {
    List<Statement.Declared> letters = meanings(rule.declared(), Statement.Declared.class);
    requireDistinct(letters.stream().map(Statement.Declared::name).toList());
    return new Statement.Declaration(
        rule.STATE() == null ? Letter.Kind.OBSERVABLE : Letter.Kind.STATE, letters);
  }

  @Override
  public Statement.Declared visitDeclared(QfunParser.DeclaredContext rule) {
    return new Statement.Declared(name(rule.NAME()), optional(rule.expression()));
  }

  @Override
  public Statement.Form visitParameters(QfunParser.ParametersContext rule) {
    return new Statement.Parameters(names(rule.NAME()));
  }

  @Override
  public Statement.Form visitDefinition(QfunParser.DefinitionContext rule) {
    Expr.Name name = name(rule.NAME());
    Expr value = expr(rule.expression());
    if (rule.formals() != null) {
      Signature formals = rule.formals().meaning(Signature.class);
      value = new Expr.Lambda(span(rule), new Signature(name.name(), formals.parameters()), value);
    }
    return new Statement.Definition(name, value, rule.FUNCTIONAL() != null);
  }

  @Override
  public Signature visitFormals(QfunParser.FormalsContext rule) {
    return signature(names(rule.NAME()));
  }

  @Override
  public Statement.Form visitInclusion(QfunParser.InclusionContext rule) {
    Span path = span(rule.STRING());
    return new Statement.Import(path, Literals.string(path));
  }

  @Override
  public Statement.Form visitCommand(QfunParser.CommandContext rule) {
    String verb = rule.getChildCount() == 1 ? "show" : rule.start.getText();
    return new Statement.Command(
        Statement.Verb.valueOf(verb.toUpperCase(Locale.ROOT)), expr(rule.claim()));
  }

  @Override
  public Statement.Form visitLemma(QfunParser.LemmaContext rule) {
    return new Statement.Lemma(name(rule.NAME()), expr(rule.claim()));
  }

  @Override
  public Expr visitClaim(QfunParser.ClaimContext rule) {
    List<Expr> parts = meanings(rule.expression(), Expr.class);
    return new Expr.Given(
        span(rule), parts.get(0), parts.subList(1, parts.size()), names(rule.NAME()));
  }

  private List<Expr.Name> names(List<TerminalNode> tokens) {
    List<Expr.Name> names = tokens.stream().map(this::name).toList();
    requireDistinct(names);
    return names;
  }
}
