package org.qfun.dsl.syntax;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.misc.IntervalSet;
import org.jspecify.annotations.Nullable;
import org.qfun.dsl.grammar.QfunLexer;
import org.qfun.dsl.source.ScriptException;
import org.qfun.dsl.source.ScriptSource;
import org.qfun.dsl.source.Span;
import org.qfun.dsl.source.Spelling;

/** Puts a parser's complaint about one statement in the user's terms. */
final class SyntaxErrors {
  private static final List<String> KEYWORDS =
      List.of(
          "observable state param let functional import show prove refute assert assume explain"
              .split(" "));

  private final ScriptSource source;
  private final List<Token> tokens;

  SyntaxErrors(ScriptSource source, List<Token> tokens) {
    this.source = source;
    this.tokens = tokens;
  }

  ScriptException explain(RecognitionException error) {
    int at = error.getOffendingToken().getTokenIndex();
    IntervalSet expected = error.getExpectedTokens();
    if (at >= tokens.size()) {
      Span last = span(tokens.size() - 1);
      return new ScriptException(
          last, wanted(expected).orElse("a value") + " is missing after " + quote(last));
    }
    return misusedWord(at, expected)
        .or(() -> missingOperator(at, expected))
        .orElseGet(() -> unexpected(at, expected));
  }

  private Optional<ScriptException> misusedWord(int at, IntervalSet expected) {
    int type = type(at);
    if (at == 1 && type(0) == QfunLexer.NAME && Tokens.startsOperand(type)) {
      Optional<String> near = Spelling.suggest(span(0).text(), KEYWORDS);
      if (near.isPresent()) {
        return error(0, quote(span(0)) + " is no statement", near.get());
      }
    }
    if ((type == QfunLexer.IF || type == QfunLexer.FORALL) && !Tokens.endsOperand(type(at - 1))) {
      if (expected.contains(QfunLexer.NUMBER)) {
        return error(at, quote(span(at)) + " needs brackets here", "put ( ) around all of it");
      }
    }
    // The parser reads "state" in an argument as a label, and stumbles on the token after it.
    int word = isLabelWord(type(at - 1)) && at > 1 && !isLabelWord(type) ? at - 1 : at;
    if (Tokens.isKeyword(type(word))
        && (word < at || wanted(expected).equals(Optional.of("a name")))) {
      return error(word, quote(span(word)) + " is a keyword, and cannot be a name", null);
    }
    return Optional.empty();
  }

  private Optional<ScriptException> missingOperator(int at, IntervalSet expected) {
    if (type(at) == QfunLexer.IF && Tokens.endsOperand(type(at - 1))) {
      return error(at, "'if' cannot follow a value", "write: if c then a else b");
    }
    if (!Tokens.startsOperand(type(at))
        || !Tokens.endsOperand(type(at - 1))
        || expected.contains(QfunLexer.ASSIGN)
        || type(0) == QfunLexer.IMPORT) {
      return Optional.empty();
    }
    String left = quote(span(at - 1));
    boolean listed =
        expected.contains(QfunLexer.RBRACKET)
            || type(0) == QfunLexer.PARAM
            || (at == 2 && isLabelWord(type(0)));
    String needed =
        expected.size() == 1 && !expected.contains(Token.EOF) && !Tokens.isCloser(expected.get(0))
            ? wanted(expected).orElse("an operator")
            : listed ? "a comma" : "an operator";
    return error(
        at,
        needed + " is missing between " + left + " and " + quote(span(at)),
        needed.equals("an operator") ? "write * to multiply, and f(x) to call a function" : null);
  }

  private ScriptException unexpected(int at, IntervalSet expected) {
    String found = quote(span(at));
    String cause =
        wanted(expected)
            .filter(what -> type(at) != QfunLexer.ASSIGN || expected.contains(QfunLexer.NAME))
            .map(what -> what + " is needed here, not " + found)
            .orElse(found + " does not belong here");
    return new ScriptException(span(at), cause, hint(at));
  }

  private @Nullable String hint(int at) {
    if (Tokens.isCommand(type(at))) {
      return "start a statement on its own line, or after ;";
    }
    return switch (type(at)) {
      case QfunLexer.ASSIGN ->
          type(0) == QfunLexer.NAME
              ? "to define a name, start the line with let; to compare, write =="
              : type(at - 1) == QfunLexer.LET ? null : "to compare, write ==";
      case QfunLexer.EQ -> type(0) == QfunLexer.LET ? "a definition takes one =" : null;
      case QfunLexer.SEMICOLON -> "write a matrix as a list of rows: [[1, 0], [0, 1]]";
      case QfunLexer.COLON -> "write a range as 1..5, and a named argument as eps=0.1";
      case QfunLexer.DIVIDE -> type(at - 1) == QfunLexer.DIVIDE ? "a comment starts with #" : null;
      case QfunLexer.COMMA -> "a list takes square brackets: [a, b]";
      default ->
          at == 0 && Tokens.isOperator(type(0))
              ? "to continue a statement, end the line before with the operator"
              : null;
    };
  }

  private static Optional<String> wanted(IntervalSet expected) {
    if (expected.contains(QfunLexer.NUMBER)) {
      return Optional.of("a value");
    }
    if (expected.contains(QfunLexer.NAME)) {
      return Optional.of("a name");
    }
    if (expected.contains(QfunLexer.STRING)) {
      return Optional.of("a file name in double quotes");
    }
    return Stream.of(
            Map.entry(QfunLexer.THEN, "'then'"),
            Map.entry(QfunLexer.ELSE, "'else'"),
            Map.entry(QfunLexer.COLON, "':'"),
            Map.entry(QfunLexer.IN, "'in'"),
            Map.entry(QfunLexer.ASSIGN, "'='"))
        .filter(entry -> expected.contains(entry.getKey()) && !expected.contains(Token.EOF))
        .map(Map.Entry::getValue)
        .findFirst();
  }

  private static boolean isLabelWord(int type) {
    return Tokens.isKeyword(type) && type <= QfunLexer.FUNCTIONAL && type != QfunLexer.LET;
  }

  private Optional<ScriptException> error(int at, String cause, @Nullable String hint) {
    return Optional.of(new ScriptException(span(at), cause, hint));
  }

  private int type(int at) {
    return at < 0 ? Token.INVALID_TYPE : tokens.get(at).getType();
  }

  private Span span(int at) {
    return Tokens.span(source, tokens.get(at));
  }

  private static String quote(Span span) {
    int end = Math.min(span.end(), span.start() + 30);
    return "'" + span.source().text(span.start(), end) + (end < span.end() ? "…'" : "'");
  }
}
