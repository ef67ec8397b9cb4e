package org.qfun.dsl.syntax;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.qfun.dsl.grammar.QfunParser;
import org.qfun.dsl.source.ScriptSource;
import org.qfun.dsl.source.Span;
import org.qfun.dsl.value.TextValue;
import org.qfun.dsl.value.TruthValue;
import org.qfun.dsl.value.Value;

/** The meanings of the rules for literals, names, lists, records and calls. */
abstract class OperandBuilder extends NodeBuilder {
  /** A long formula repeats a few numbers, and need hold each only once. */
  private final Map<String, Value> numbers = new HashMap<>();

  OperandBuilder(ScriptSource source) {
    super(source);
  }

  @Override
  public Expr visitPrimary(QfunParser.PrimaryContext rule) {
    TerminalNode first = (TerminalNode) rule.getChild(0);
    return switch (first.getSymbol().getType()) {
      case QfunParser.NAME -> name(first);
      case QfunParser.NUMBER ->
          literal(
              first,
              numbers.computeIfAbsent(first.getText(), text -> Literals.number(span(first))));
      case QfunParser.STRING -> literal(first, new TextValue(Literals.string(span(first))));
      case QfunParser.TRUE -> literal(first, new TruthValue(true));
      case QfunParser.FALSE -> literal(first, new TruthValue(false));
      default -> expr(rule.expression());
    };
  }

  private Expr literal(TerminalNode token, Value value) {
    return new Expr.Literal(span(token), value);
  }

  @Override
  public Expr visitPostfix(QfunParser.PostfixContext rule) {
    List<QfunParser.SuffixContext> suffixes = rule.suffix();
    requireShallow(suffixes, rule);
    Expr result = expr(rule.primary());
    for (QfunParser.SuffixContext suffix : suffixes) {
      Span span = span(rule).to(span(suffix));
      if (suffix.DOT() != null) {
        result = new Expr.Selection(span, result, suffix.label().meaning(Expr.Name.class));
      } else if (suffix.LBRACKET() != null) {
        result = new Expr.Subscript(span, result, expr(suffix.expression()));
      } else {
        result = new Expr.Invocation(span, result, meanings(suffix.argument(), Expr.Actual.class));
      }
    }
    return result;
  }

  @Override
  public Expr.Actual visitArgument(QfunParser.ArgumentContext rule) {
    return new Expr.Actual(
        Optional.ofNullable(rule.label()).map(label -> label.meaning(Expr.Name.class)),
        expr(rule.claim()));
  }

  @Override
  public Expr.Name visitLabel(QfunParser.LabelContext rule) {
    return name((TerminalNode) rule.getChild(0));
  }

  @Override
  public Expr visitList(QfunParser.ListContext rule) {
    List<Expr> items = meanings(rule.expression(), Expr.class);
    List<Expr.Generator> generators = meanings(rule.generator(), Expr.Generator.class);
    requireShallow(generators, rule);
    return generators.isEmpty()
        ? new Expr.ListOf(span(rule), items)
        : new Expr.Comprehension(span(rule), items.get(0), generators);
  }

  @Override
  public Expr.Generator visitGenerator(QfunParser.GeneratorContext rule) {
    return new Expr.Generator(name(rule.NAME()), expr(rule.range()), optional(rule.disjunction()));
  }

  @Override
  public Expr visitRecord(QfunParser.RecordContext rule) {
    List<Expr.Actual> fields = meanings(rule.field(), Expr.Actual.class);
    List<Expr.Name> names = fields.stream().map(field -> field.label().orElseThrow()).toList();
    requireDistinct(names);
    return new Expr.RecordOf(span(rule), names, fields.stream().map(Expr.Actual::value).toList());
  }

  @Override
  public Expr.Actual visitField(QfunParser.FieldContext rule) {
    Expr.Name name =
        rule.label() != null
            ? rule.label().meaning(Expr.Name.class)
            : new Expr.Name(span(rule.STRING()), Literals.string(span(rule.STRING())));
    return new Expr.Actual(Optional.of(name), expr(rule.expression()));
  }
}
