package org.qfun.dsl.syntax;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.Token;
import org.qfun.dsl.grammar.QfunLexer;
import org.qfun.dsl.grammar.QfunParser;
import org.qfun.dsl.source.ScriptException;
import org.qfun.dsl.source.ScriptSource;
import org.qfun.dsl.source.Span;

/** Cuts tokens into statements. One goes on while a bracket is open or a line ends midway. */
final class StatementSplitter {
  private final ScriptSource source;
  private final QfunLexer lexer;
  private final Deque<Token> open = new ArrayDeque<>();
  private Token ahead;
  private boolean midway;

  StatementSplitter(ScriptSource source) {
    this.source = source;
    this.lexer = Tokens.lexer(source);
    this.ahead = read();
  }

  /** The tokens of the next statement; none at the end of the script. */
  List<Token> next() {
    List<Token> tokens = new ArrayList<>();
    midway = false;
    while (ahead.getType() != Token.EOF) {
      Token token = take();
      if (!ends(token)) {
        add(tokens, token);
      } else if (!tokens.isEmpty() && !goesOn(token)) {
        break;
      }
    }
    if (!open.isEmpty()) {
      midway = ahead.getType() == Token.EOF;
      throw neverClosed();
    }
    markExplain(tokens);
    return tokens;
  }

  boolean endsMidway() {
    try {
      while (ahead.getType() != Token.EOF) {
        next();
      }
    } catch (ScriptException slip) {
      return midway && ahead.getType() == Token.EOF && !open.isEmpty();
    }
    return midway;
  }

  private boolean ends(Token token) {
    return token.getType() == QfunLexer.NEWLINE
        || (token.getType() == QfunLexer.SEMICOLON && open.isEmpty());
  }

  private boolean goesOn(Token separator) {
    if (separator.getType() == QfunLexer.SEMICOLON) {
      midway = false;
      return false;
    }
    while (ahead.getType() == QfunLexer.NEWLINE) {
      take();
    }
    // A line that starts a statement cannot continue one, and the slip is on the line before.
    if (Tokens.isCommand(ahead.getType())) {
      return false;
    }
    return midway
        || !open.isEmpty()
        || ahead.getType() == QfunLexer.THEN
        || ahead.getType() == QfunLexer.ELSE;
  }

  private void add(List<Token> tokens, Token token) {
    midway = false;
    int type = token.getType();
    if (type == QfunLexer.STRAY) {
      throw StrayCharacters.explain(Tokens.span(source, token));
    }
    if (Tokens.closerOf(type) != 0) {
      open.push(token);
    } else if (Tokens.isCloser(type)) {
      close(token);
      // A comma may follow the last entry.
      if (tokens.get(tokens.size() - 1).getType() == QfunLexer.COMMA) {
        tokens.remove(tokens.size() - 1);
      }
    }
    boolean marked = markClause(tokens, token);
    tokens.add(token);
    midway = marked || Tokens.needsMore(type);
  }

  /**
   * {@code given} and {@code using} are keywords only after a value, and {@code lemma} before a
   * name.
   */
  private static boolean markClause(List<Token> before, Token token) {
    if (before.isEmpty() || token.getType() != QfunLexer.NAME) {
      return false;
    }
    Token last = before.get(before.size() - 1);
    if (before.size() == 1 && last.getText().matches("lemma|explain")) {
      ((CommonToken) last)
          .setType(last.getText().equals("lemma") ? QfunParser.LEMMA : QfunLexer.NAME);
      return false;
    }
    boolean clause = token.getText().matches("given|using") && Tokens.endsOperand(last.getType());
    if (clause) {
      ((CommonToken) token)
          .setType(token.getText().equals("given") ? QfunParser.GIVEN : QfunParser.USING);
    }
    return clause;
  }

  private void close(Token closer) {
    Span span = Tokens.span(source, closer);
    if (open.isEmpty()) {
      throw new ScriptException(span, "this '" + span.text() + "' closes nothing");
    }
    if (Tokens.closerOf(open.peek().getType()) != closer.getType()) {
      Span opener = Tokens.span(source, open.peek());
      throw new ScriptException(
          span,
          "this '" + span.text() + "' does not match the '" + opener.text() + "' before it",
          "the open bracket is at line " + opener.line() + ", column " + opener.column());
    }
    open.pop();
  }

  private ScriptException neverClosed() {
    Span span = Tokens.span(source, open.getFirst());
    char closer = ")]}".charAt("([{".indexOf(span.text()));
    return new ScriptException(
        span, "this '" + span.text() + "' is never closed", "add the missing '" + closer + "'");
  }

  /** {@code explain} is a function, and a keyword only where an operand follows it directly. */
  private static void markExplain(List<Token> tokens) {
    if (tokens.size() > 1 && tokens.get(0).getText().equals("explain")) {
      int next = tokens.get(1).getType();
      boolean call = next == QfunLexer.LPAREN && Tokens.adjoin(tokens.get(0), tokens.get(1));
      if (!call && Tokens.startsOperand(next)) {
        ((CommonToken) tokens.get(0)).setType(QfunParser.EXPLAIN);
      }
    }
  }

  private Token take() {
    Token token = ahead;
    ahead = read();
    return token;
  }

  private Token read() {
    Token token = lexer.nextToken();
    return token.getChannel() == Token.HIDDEN_CHANNEL ? read() : token;
  }
}
