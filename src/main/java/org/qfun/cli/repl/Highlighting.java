package org.qfun.cli.repl;

import java.nio.file.Path;
import org.jline.reader.Highlighter;
import org.jline.reader.LineReader;
import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStringBuilder;
import org.jline.utils.AttributedStyle;
import org.qfun.dsl.library.Library;
import org.qfun.dsl.source.ScriptSource;
import org.qfun.dsl.syntax.Lexeme;

/** Colours an entry as it is typed, by the language's own lexer. */
final class Highlighting implements Highlighter {
  private static final int LONGEST = 20_000;

  @Override
  public AttributedString highlight(LineReader reader, String buffer) {
    if (buffer.length() > LONGEST || buffer.indexOf('\r') >= 0) {
      return new AttributedString(buffer);
    }
    ScriptSource source = ScriptSource.of("", Path.of(""), buffer);
    AttributedStringBuilder text = new AttributedStringBuilder();
    int done = 0;
    for (Lexeme lexeme : Lexeme.scan(source)) {
      text.append(source.text(done, lexeme.span().start()));
      text.append(lexeme.span().text(), style(lexeme));
      done = lexeme.span().end();
    }
    return text.append(source.text(done, source.length())).toAttributedString();
  }

  private static AttributedStyle style(Lexeme lexeme) {
    AttributedStyle plain = AttributedStyle.DEFAULT;
    return switch (lexeme.kind()) {
      case KEYWORD -> AttributedStyle.BOLD.foreground(AttributedStyle.MAGENTA);
      case NAME ->
          Library.names().contains(lexeme.span().text())
              ? plain.foreground(AttributedStyle.CYAN)
              : plain;
      case NUMBER -> plain.foreground(AttributedStyle.YELLOW);
      case STRING -> plain.foreground(AttributedStyle.GREEN);
      case COMMENT -> plain.faint();
      case STRAY -> plain.foreground(AttributedStyle.RED);
      case SYMBOL -> plain;
    };
  }
}
