package org.qfun.formats.counts;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.qfun.algebra.support.Cancellation;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.support.QfunException;
import org.qfun.formats.io.SourceText;

/**
 * Reads JSON and what Python prints: single quotes, bare keys, trailing commas, comments, and
 * wrappers such as {@code Counter({..})} and {@code np.int64(7)}.
 */
final class LiteralReader {
  private static final int DEEPEST = 50;
  private static final Pattern SPACE = Pattern.compile("\\s++|#[^\\n]*+");
  private static final Pattern BARE = Pattern.compile("[^\\s,:{}\\[\\]()'\"#]++");

  private final SourceText source;
  private final String text;
  private final Matcher space;
  private final Matcher bare;
  private int offset;
  private int values;

  LiteralReader(SourceText source, int start) {
    this.source = source;
    text = source.text();
    space = SPACE.matcher(text);
    bare = BARE.matcher(text);
    offset = start;
  }

  /** The values up to the end of the file. */
  List<Literal> all() {
    List<Literal> all = new ArrayList<>();
    while (skip() < text.length()) {
      if (!accept(')') && !accept(',') && !accept(';')) {
        all.add(value(0));
      }
    }
    return all;
  }

  private Literal value(int depth) {
    int start = skip();
    if (depth > DEEPEST) {
      throw source.error(start, "brackets are nested more than " + DEEPEST + " deep", null);
    }
    Limit.OUTCOMES.check(++values, "this file of counts");
    if (accept('{')) {
      return new Literal.Table(start, until('}', () -> entry(depth + 1)));
    }
    if (accept('[') || accept('(')) {
      char closer = text.charAt(start) == '[' ? ']' : ')';
      String bits = bits(closer);
      return bits.isEmpty()
          ? new Literal.Items(start, until(closer, () -> value(depth + 1)))
          : new Literal.Bits(start, bits);
    }
    Literal.Word word = word();
    if (word.quoted() || !accept('(')) {
      return word;
    }
    Literal wrapped = value(depth + 1);
    expect(')');
    return wrapped;
  }

  /** Takes the rest of a list if it is all bits, and else nothing. */
  private String bits(char closer) {
    int start = offset;
    StringBuilder digits = new StringBuilder();
    for (boolean more = true; !accept(closer); more = accept(',')) {
      boolean one = more && (accept('1') || accept("true") || accept("True"));
      if (!one && !(more && (accept('0') || accept("false") || accept("False")))) {
        offset = start;
        return "";
      }
      digits.append(one ? '1' : '0');
    }
    offset = digits.isEmpty() ? start : offset;
    return digits.toString();
  }

  private Literal.Entry entry(int depth) {
    if (!(value(depth) instanceof Literal.Word key)) {
      throw source.error(offset - 1, "a key must be a string of bits, such as \"011\"", null);
    }
    expect(':');
    return new Literal.Entry(key, value(depth));
  }

  private <T> List<T> until(char closer, Supplier<T> item) {
    List<T> items = new ArrayList<>();
    while (!accept(closer)) {
      Cancellation.check();
      items.add(item.get());
      if (!accept(',')) {
        expect(closer);
        break;
      }
    }
    return items;
  }

  private Literal.Word word() {
    int start = skip();
    if (accept('"') || accept('\'')) {
      while (offset < text.length() && text.charAt(offset) != text.charAt(start)) {
        offset += text.charAt(offset) == '\\' ? 2 : 1;
      }
      if (offset >= text.length()) {
        throw source.error(start, "this quote is never closed", null);
      }
      return new Literal.Word(start, text.substring(start + 1, offset++), true);
    }
    if (!bare.region(start, text.length()).lookingAt()) {
      throw expected("a key or a count");
    }
    offset = bare.end();
    return new Literal.Word(start, bare.group(), false);
  }

  private void expect(char c) {
    if (!accept(c)) {
      throw expected((c == ':' ? "'" : "',' or '") + c + "'");
    }
  }

  private QfunException expected(String what) {
    String found =
        offset < text.length()
            ? SourceText.quote(text.substring(offset, offset + 1))
            : "the end of the file";
    return source.error(offset, "expected " + what + ", but found " + found, null);
  }

  private boolean accept(char c) {
    boolean found = skip() < text.length() && text.charAt(offset) == c;
    offset += found ? 1 : 0;
    return found;
  }

  private boolean accept(String word) {
    boolean found = text.startsWith(word, skip());
    offset += found ? word.length() : 0;
    return found;
  }

  private int skip() {
    while (space.region(offset, text.length()).lookingAt()) {
      offset = space.end();
    }
    return offset;
  }
}
