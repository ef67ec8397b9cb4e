package org.qfun.dsl.interpreter;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.qfun.algebra.support.QfunException;
import org.qfun.algebra.word.Letter;
import org.qfun.dsl.source.ScriptSource;
import org.qfun.dsl.source.Span;
import org.qfun.dsl.syntax.Expr;
import org.qfun.dsl.syntax.Lexeme;
import org.qfun.dsl.syntax.Statement;
import org.qfun.dsl.value.ListValue;
import org.qfun.dsl.value.RecordValue;
import org.qfun.dsl.value.Value;

/**
 * Statements that hold data from another program. They are built as trees, so no data is ever read
 * as a script, and all else treats them as if a script had written them.
 */
final class DataStatements {
  private DataStatements() {}

  static Statement definition(String name, Value data) {
    Span span = place("let", name);
    return new Statement(
        span, 1, new Statement.Definition(new Expr.Name(span, name), literal(data, span), false));
  }

  static Statement declaration(Letter.Kind kind, String name, Optional<Value> matrix) {
    Span span = place(kind.name().toLowerCase(Locale.ROOT), name);
    Statement.Declared letter =
        new Statement.Declared(new Expr.Name(span, name), matrix.map(data -> literal(data, span)));
    return new Statement(span, 1, new Statement.Declaration(kind, List.of(letter)));
  }

  /** The name, in a line that an error can show. */
  private static Span place(String keyword, String name) {
    List<Lexeme> words = Lexeme.scan(ScriptSource.of("", Path.of(""), name));
    if (words.size() != 1
        || words.get(0).kind() != Lexeme.Kind.NAME
        || !words.get(0).span().text().equals(name)) {
      throw new QfunException(
          "'" + name + "' cannot be a name",
          "a name has letters, digits and _, starts with no digit, and is no keyword");
    }
    ScriptSource source = ScriptSource.of("<data>", Path.of(""), keyword + " " + name);
    return new Span(source, keyword.length() + 1, source.length());
  }

  /** Each entry is a literal of its own, since that is where the elaborator refuses a float. */
  private static Expr literal(Value data, Span span) {
    if (data instanceof ListValue list) {
      return new Expr.ListOf(span, list.items().stream().map(x -> literal(x, span)).toList());
    } else if (data instanceof RecordValue record) {
      return new Expr.RecordOf(
          span,
          record.fields().keySet().stream().map(name -> new Expr.Name(span, name)).toList(),
          record.fields().values().stream().map(x -> literal(x, span)).toList());
    }
    return new Expr.Literal(span, data);
  }
}
