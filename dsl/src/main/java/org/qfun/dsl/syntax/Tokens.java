package org.qfun.dsl.syntax;

import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.Token;
import org.qfun.dsl.grammar.QfunLexer;
import org.qfun.dsl.source.ScriptSource;
import org.qfun.dsl.source.Span;
import org.qfun.dsl.value.Infix;

/** The classes of tokens. Ranges of types follow the order of the rules in Qfun.g4. */
final class Tokens {
  private Tokens() {}

  static QfunLexer lexer(ScriptSource source) {
    QfunLexer lexer = new QfunLexer(CharStreams.fromString(source.text()));
    lexer.removeErrorListeners();
    lexer.setLine(source.firstLine());
    return lexer;
  }

  static Span span(ScriptSource source, Token token) {
    return span(source, token, token);
  }

  static Span span(ScriptSource source, Token first, Token last) {
    return new Span(source, first.getStartIndex(), last.getStopIndex() + 1);
  }

  static boolean adjoin(Token first, Token second) {
    return first.getStopIndex() + 1 == second.getStartIndex();
  }

  static boolean isKeyword(int type) {
    return type >= QfunLexer.OBSERVABLE && type <= QfunLexer.FALSE;
  }

  /** Whether it is a keyword that can only start a statement. */
  static boolean isCommand(int type) {
    return type == QfunLexer.LET || (type >= QfunLexer.IMPORT && type <= QfunLexer.ASSUME);
  }

  static boolean isOperator(int type) {
    return type >= QfunLexer.PLUS && type <= QfunLexer.ARROW;
  }

  /** Whether a statement cannot end with it. */
  static boolean needsMore(int type) {
    return (type >= QfunLexer.IF && type <= QfunLexer.NOT)
        || (type >= QfunLexer.PLUS && type <= QfunLexer.COLON);
  }

  static boolean isCloser(int type) {
    return type == QfunLexer.RPAREN || type == QfunLexer.RBRACKET || type == QfunLexer.RBRACE;
  }

  /** The type that closes an opening bracket, and 0 for any other token. */
  static int closerOf(int type) {
    return switch (type) {
      case QfunLexer.LPAREN -> QfunLexer.RPAREN;
      case QfunLexer.LBRACKET -> QfunLexer.RBRACKET;
      case QfunLexer.LBRACE -> QfunLexer.RBRACE;
      default -> 0;
    };
  }

  static boolean startsOperand(int type) {
    return isAtom(type)
        || closerOf(type) != 0
        || type == QfunLexer.FORALL
        || type == QfunLexer.IF
        || type == QfunLexer.NOT;
  }

  static boolean endsOperand(int type) {
    return isAtom(type) || isCloser(type) || type == QfunLexer.SUPERSCRIPT;
  }

  private static boolean isAtom(int type) {
    return switch (type) {
      case QfunLexer.NAME, QfunLexer.NUMBER, QfunLexer.STRING, QfunLexer.TRUE, QfunLexer.FALSE ->
          true;
      default -> false;
    };
  }

  static Infix operator(int type) {
    return switch (type) {
      case QfunLexer.PLUS -> Infix.PLUS;
      case QfunLexer.MINUS -> Infix.MINUS;
      case QfunLexer.TIMES -> Infix.TIMES;
      case QfunLexer.DIVIDE -> Infix.DIVIDE;
      case QfunLexer.POWER -> Infix.POWER;
      case QfunLexer.AT -> Infix.AT;
      case QfunLexer.EQ -> Infix.EQUAL;
      case QfunLexer.NE -> Infix.UNEQUAL;
      case QfunLexer.LT -> Infix.LESS;
      case QfunLexer.LE -> Infix.AT_MOST;
      case QfunLexer.GT -> Infix.GREATER;
      case QfunLexer.GE -> Infix.AT_LEAST;
      case QfunLexer.AND -> Infix.AND;
      case QfunLexer.OR -> Infix.OR;
      default -> throw new IllegalArgumentException("token type " + type + " is no operator");
    };
  }
}
