package org.qfun.formats.qasm;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.qfun.algebra.support.QfunException;
import org.qfun.formats.io.SourceText;

/** The tokens of a program, read one at a time, and errors that point at them. */
final class Tokens {
  private static final Pattern SPACE = Pattern.compile("\\s++|//[^\\n]*+");
  private static final Pattern TOKEN =
      Pattern.compile(
          "[\\p{L}\\p{Nl}_][\\p{L}\\p{Nl}_0-9]*+"
              + "|(?:[0-9][0-9_]*+\\.?[0-9_]*+|\\.[0-9][0-9_]*+)(?:[eE][-+]?[0-9]++)?"
              + "|\"[^\"\\n]*+\"|'[^'\\n]*+'|\\*\\*|.",
          Pattern.DOTALL);

  private static final int LONGEST_STATEMENT = 100_000;

  private final SourceText source;
  private final Matcher matcher;
  private Token next;
  private int taken;
  private int inStatement;

  /** The text is empty at the end of the program. */
  record Token(String text, int offset) {
    boolean isName() {
      return !text.isEmpty()
          && (Character.isAlphabetic(text.codePointAt(0)) || text.charAt(0) == '_');
    }

    boolean isNumber() {
      int first = text.startsWith(".") ? 1 : 0;
      return first < text.length() && text.charAt(first) >= '0' && text.charAt(first) <= '9';
    }

    @Override
    public String toString() {
      return text.isEmpty() ? "the end of the file" : SourceText.quote(text);
    }
  }

  Tokens(SourceText source) {
    this.source = source;
    matcher = TOKEN.matcher(source.text());
    next = scan(0);
  }

  Token peek() {
    return next;
  }

  Token take() {
    Token token = next;
    next = scan(token.offset() + token.text().length());
    taken++;
    inStatement = token.text().equals(";") ? 0 : inStatement + 1;
    if (inStatement > LONGEST_STATEMENT) {
      throw error(token, "this statement has more than " + LONGEST_STATEMENT + " tokens", null);
    }
    return token;
  }

  /** How many tokens have been read. */
  int taken() {
    return taken;
  }

  boolean at(String text) {
    return next.text().equals(text);
  }

  boolean accept(String text) {
    boolean found = at(text);
    if (found) {
      take();
    }
    return found;
  }

  void expect(String text) {
    if (!accept(text)) {
      throw expected("'" + text + "'");
    }
  }

  Token name(String role) {
    if (!next.isName()) {
      throw expected(role);
    }
    return take();
  }

  /** One or more items, with commas between them. */
  <T> List<T> list(Supplier<T> item) {
    List<T> items = new ArrayList<>();
    do {
      items.add(item.get());
    } while (accept(","));
    return items;
  }

  /** A list in parentheses, which may be empty or absent. */
  <T> List<T> parenthesized(Supplier<T> item) {
    if (!accept("(") || accept(")")) {
      return List.of();
    }
    List<T> items = list(item);
    expect(")");
    return items;
  }

  QfunException expected(String what) {
    return error(next, "expected " + what + ", but found " + next, null);
  }

  QfunException error(Token token, String cause, @Nullable String hint) {
    return source.error(token.offset(), cause, hint);
  }

  private Token scan(int from) {
    String text = source.text();
    int offset = from;
    while (true) {
      if (matcher.usePattern(SPACE).region(offset, text.length()).lookingAt()) {
        offset = matcher.end();
      } else if (text.startsWith("/*", offset)) {
        int end = text.indexOf("*/", offset + 2);
        if (end < 0) {
          throw source.error(offset, "this comment is never closed", "end it with */");
        }
        offset = end + 2;
      } else {
        boolean found = matcher.usePattern(TOKEN).region(offset, text.length()).lookingAt();
        return new Token(found ? matcher.group() : "", offset);
      }
    }
  }
}
