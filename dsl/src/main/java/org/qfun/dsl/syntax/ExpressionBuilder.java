package org.qfun.dsl.syntax;

import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.qfun.dsl.grammar.Node;
import org.qfun.dsl.grammar.QfunParser;
import org.qfun.dsl.source.ScriptSource;
import org.qfun.dsl.source.Span;
import org.qfun.dsl.value.Infix;
import org.qfun.dsl.value.Signature;

/**
 * The meanings of the rules with operators. A rule with one child is that child, and is not met.
 */
abstract class ExpressionBuilder extends OperandBuilder {
  ExpressionBuilder(ScriptSource source) {
    super(source);
  }

  @Override
  public Expr visitConditional(QfunParser.ConditionalContext rule) {
    List<Expr> parts = meanings(rule.expression(), Expr.class);
    return new Expr.Conditional(span(rule), parts.get(0), parts.get(1), parts.get(2));
  }

  @Override
  public Expr visitQuantified(QfunParser.QuantifiedContext rule) {
    List<Expr.Binder> binders = new ArrayList<>(meanings(rule.binder(), Expr.Binder.class));
    requireShallow(binders, rule);
    requireDistinct(binders.stream().map(Expr.Binder::name).toList());
    // In "i, j in 1..6", i shares the domain of j.
    for (int i = binders.size() - 2; i >= 0; i--) {
      if (binders.get(i).domain().isEmpty()) {
        binders.set(i, new Expr.Binder(binders.get(i).name(), binders.get(i + 1).domain()));
      }
    }
    return new Expr.ForAll(span(rule), List.copyOf(binders), expr(rule.expression()));
  }

  @Override
  public Expr.Binder visitBinder(QfunParser.BinderContext rule) {
    return new Expr.Binder(name(rule.NAME()), optional(rule.range()));
  }

  @Override
  public Expr visitLambda(QfunParser.LambdaContext rule) {
    Signature signature = signature(List.of(name(rule.NAME())));
    return new Expr.Lambda(span(rule), signature, expr(rule.expression()));
  }

  @Override
  public Expr visitDisjunction(QfunParser.DisjunctionContext rule) {
    return chain(rule);
  }

  @Override
  public Expr visitConjunction(QfunParser.ConjunctionContext rule) {
    return chain(rule);
  }

  @Override
  public Expr visitNegation(QfunParser.NegationContext rule) {
    return new Expr.Not(span(rule), expr(rule.negation()));
  }

  @Override
  public Expr visitComparison(QfunParser.ComparisonContext rule) {
    return chain(rule);
  }

  @Override
  public Expr visitRange(QfunParser.RangeContext rule) {
    return new Expr.Range(span(rule), expr(rule.sum(0)), expr(rule.sum(1)));
  }

  @Override
  public Expr visitSum(QfunParser.SumContext rule) {
    return chain(rule);
  }

  @Override
  public Expr visitProduct(QfunParser.ProductContext rule) {
    return chain(rule);
  }

  @Override
  public Expr visitSigned(QfunParser.SignedContext rule) {
    Expr operand = expr(rule.signed());
    return rule.MINUS() == null ? operand : new Expr.Negative(span(rule), operand);
  }

  @Override
  public Expr visitPower(QfunParser.PowerContext rule) {
    if (rule.SUPERSCRIPT() == null) {
      return chain(rule);
    }
    Span raised = span(rule.SUPERSCRIPT());
    Expr exponent = new Expr.Literal(raised, Literals.number(raised));
    return new Expr.Chain(span(rule), List.of(expr(rule.placed()), exponent), List.of(Infix.POWER));
  }

  @Override
  public Expr visitPlaced(QfunParser.PlacedContext rule) {
    return chain(rule);
  }

  private Expr chain(Node rule) {
    List<Expr> operands = new ArrayList<>();
    List<Infix> operators = new ArrayList<>();
    for (int i = 0; i < rule.getChildCount(); i++) {
      if (rule.getChild(i) instanceof TerminalNode token) {
        operators.add(Tokens.operator(token.getSymbol().getType()));
      } else {
        operands.add(expr((Node) rule.getChild(i)));
      }
    }
    return new Expr.Chain(span(rule), List.copyOf(operands), List.copyOf(operators));
  }
}
