package org.qfun.dsl.syntax;

import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.BailErrorStrategy;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.InputMismatchException;
import org.antlr.v4.runtime.ListTokenSource;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.qfun.algebra.support.Cancellation;
import org.qfun.dsl.grammar.QfunParser;
import org.qfun.dsl.source.ScriptException;
import org.qfun.dsl.source.ScriptSource;

/** Turns a script into statements, or stops at its first slip with a {@link ScriptException}. */
public final class ScriptParser {
  private ScriptParser() {}

  public static List<Statement> parse(ScriptSource source) {
    StatementSplitter splitter = new StatementSplitter(source);
    List<Statement> statements = new ArrayList<>();
    for (List<Token> tokens = splitter.next(); !tokens.isEmpty(); tokens = splitter.next()) {
      Cancellation.check();
      statements.add(statement(source, tokens));
    }
    return statements;
  }

  /** Whether the text stops inside a statement: a bracket is open, or it ends in an operator. */
  public static boolean isUnfinished(ScriptSource source) {
    return new StatementSplitter(source).endsMidway();
  }

  private static Statement statement(ScriptSource source, List<Token> tokens) {
    QfunParser parser = new QfunParser(new CommonTokenStream(new ListTokenSource(tokens)));
    Reducer reducer = new Reducer(source);
    parser.removeErrorListeners();
    parser.addParseListener(reducer);
    parser.getInterpreter().setPredictionMode(PredictionMode.SLL);
    parser.setErrorHandler(
        new BailErrorStrategy() {
          @Override
          public void reportError(Parser recognizer, RecognitionException error) {}

          @Override
          public void recover(Parser recognizer, RecognitionException error) {
            reducer.abandon();
            throw new SyntaxErrors(source, tokens).explain(error);
          }

          @Override
          public Token recoverInline(Parser recognizer) {
            throw new InputMismatchException(recognizer);
          }
        });
    return parser.statement().meaning(Statement.class);
  }
}
