package org.qfun.dsl.syntax;

import java.util.List;
import org.antlr.v4.runtime.Token;
import org.qfun.dsl.grammar.QfunLexer;
import org.qfun.dsl.source.ScriptSource;
import org.qfun.dsl.source.Span;

/** A token with its class, for highlighting and completion. Any text has them, even a wrong one. */
public record Lexeme(Kind kind, Span span) {
  /** The words that cannot be names. */
  public static final List<String> KEYWORDS =
      List.of(
          ("observable state param let functional import show prove refute assert assume"
                  + " if then else forall for in and or not true false")
              .split(" "));

  /** The classes that an editor tells apart. */
  public enum Kind {
    KEYWORD,
    NAME,
    NUMBER,
    STRING,
    COMMENT,
    SYMBOL,
    STRAY
  }

  /** Whether a word can name a field or an argument without quotes. */
  public static boolean canLabel(String word) {
    return !KEYWORDS.contains(word) || word.matches("observable|state|param|functional");
  }

  public static List<Lexeme> scan(ScriptSource source) {
    return Tokens.lexer(source).getAllTokens().stream()
        .map(token -> new Lexeme(kindOf(token), Tokens.span(source, token)))
        .toList();
  }

  private static Kind kindOf(Token token) {
    return switch (token.getType()) {
      case QfunLexer.NAME -> Kind.NAME;
      case QfunLexer.NUMBER, QfunLexer.SUPERSCRIPT -> Kind.NUMBER;
      case QfunLexer.STRING -> Kind.STRING;
      case QfunLexer.COMMENT -> Kind.COMMENT;
      case QfunLexer.STRAY -> Kind.STRAY;
      default -> Tokens.isKeyword(token.getType()) ? Kind.KEYWORD : Kind.SYMBOL;
    };
  }
}
