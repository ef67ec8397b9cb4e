package org.qfun.formats.qasm;

import java.util.HashSet;
import java.util.Set;
import java.util.function.Function;
import org.antlr.v4.runtime.BailErrorStrategy;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.NoViableAltException;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.UnbufferedTokenStream;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.antlr.v4.runtime.misc.IntervalSet;
import org.antlr.v4.runtime.misc.ParseCancellationException;
import org.jspecify.annotations.Nullable;
import org.qfun.algebra.support.Cancellation;
import org.qfun.algebra.support.QfunException;
import org.qfun.formats.io.SourceText;
import org.qfun.formats.qasm.grammar.QasmLexer;
import org.qfun.formats.qasm.grammar.QasmParser;

/** Parses a program piece by piece, within bounds, and makes the errors that point into it. */
final class ProgramSyntax {
  private static final int LONGEST_STATEMENT = 100_000;
  private static final int DEEPEST = 300;
  private static final Set<String> RESERVED =
      words("OPENQASM include qreg qubit creg bit const float int uint gate");
  private static final Set<String> UNSUPPORTED =
      words(
          "if else for while switch def defcal cal defcalgrammar extern box input output complex"
              + " array duration stretch return end");

  private final SourceText source;
  private final QasmParser parser;

  ProgramSyntax(SourceText source) {
    this.source = source;
    parser =
        new QasmParser(new UnbufferedTokenStream<>(new Words(source))) {
          @Override
          public void enterRecursionRule(ParserRuleContext rule, int state, int index, int level) {
            if (_precedenceStack.size() > DEEPEST) {
              throw error(getCurrentToken(), "this expression is nested too deeply", null);
            }
            super.enterRecursionRule(rule, state, index, level);
          }
        };
    parser.removeErrorListeners();
    parser.setErrorHandler(new BailErrorStrategy());
    parser.getInterpreter().setPredictionMode(PredictionMode.SLL);
  }

  Token peek() {
    return parser.getCurrentToken();
  }

  <T> T parse(Function<QasmParser, T> rule) {
    Cancellation.check();
    try {
      return rule.apply(parser);
    } catch (ParseCancellationException stop) {
      throw stop.getCause() instanceof RecognitionException fault ? explain(fault) : stop;
    }
  }

  private QfunException explain(RecognitionException fault) {
    Token found = fault.getOffendingToken();
    if (fault.getCtx() instanceof QasmParser.MeasuredContext value) {
      return unsupported(value.start, "an assignment");
    }
    IntervalSet wanted = fault.getExpectedTokens();
    if (fault instanceof NoViableAltException late && !found.equals(late.getStartToken())) {
      return error(found, "did not expect " + quote(found) + " here", null);
    }
    String what = QasmParser.VOCABULARY.getDisplayName(wanted.getMinElement());
    if (wanted.contains(QasmLexer.GATE)) {
      what = "a statement";
    } else if (wanted.contains(QasmLexer.NUMBER)) {
      what = "a number";
    } else if (wanted.contains(QasmLexer.NAME)) {
      what = "a name";
    } else if (wanted.contains(QasmLexer.STRING)) {
      what = "a file's name in quotes";
    }
    return error(found, "expected " + what + ", but found " + quote(found), null);
  }

  QfunException error(Token token, String cause, @Nullable String hint) {
    return source.error(source.text().offsetByCodePoints(0, token.getStartIndex()), cause, hint);
  }

  /** An error whose cause starts with the token. */
  QfunException about(Token token, String predicate, @Nullable String hint) {
    return error(token, quote(token) + " " + predicate, hint);
  }

  QfunException unsupported(Token token, String what) {
    return error(
        token, what + " is not supported in a preparation", "it may hold gates with fixed angles");
  }

  static String quote(Token token) {
    return token.getType() == Token.EOF ? "the end of the file" : SourceText.quote(token.getText());
  }

  private static Set<String> words(String text) {
    return Set.of(text.split(" ", -1));
  }

  /** The lexer, with the rules that depend on where a statement starts. */
  private final class Words extends QasmLexer {
    private final Set<String> gates = new HashSet<>();
    private boolean afterGate;
    private boolean inBody;
    private int length;

    Words(SourceText program) {
      super(CharStreams.fromString(program.text()));
    }

    @Override
    public Token nextToken() {
      CommonToken token = (CommonToken) super.nextToken();
      while (length == 0 && isRemark(token.getText())) {
        while (_input.LA(1) != '\n' && _input.LA(1) != EOF) {
          _input.consume();
        }
        token = (CommonToken) super.nextToken();
      }
      String text = token.getText();
      boolean free = length > 0 || (gates.contains(text) && !RESERVED.contains(text));
      if (token.getType() == UNCLOSED) {
        throw error(token, "this comment is never closed", "end it with */");
      } else if (!free && UNSUPPORTED.contains(text)) {
        throw unsupported(token, quote(token));
      } else if ((free || inBody)
          && token.getType() <= TYPE
          && Character.isLetter(text.charAt(0))) {
        token.setType(NAME);
      }
      if (afterGate) {
        gates.add(text);
        inBody = true;
      }
      afterGate = token.getType() == GATE;
      count(token, text);
      return token;
    }

    private void count(Token token, String text) {
      // Outside a definition, braces hold a set of indices.
      boolean ends = text.equals(";") || (inBody && (text.equals("{") || text.equals("}")));
      inBody &= !text.equals("}");
      length = ends ? 0 : length + 1;
      if (length > LONGEST_STATEMENT) {
        throw error(token, "this statement has more than " + LONGEST_STATEMENT + " tokens", null);
      }
    }

    /** A pragma or an annotation, which runs to the end of its line. */
    private boolean isRemark(String text) {
      return text.equals("#pragma")
          || (text.equals("pragma") && !gates.contains(text))
          || (text.equals("@") && Character.isLetter(_input.LA(1)));
    }
  }
}
