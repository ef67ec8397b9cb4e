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
 * Reads JSON and what Python prints: single quotes, bare keys, trailing commas, comments, enums in
 * angle brackets, and wrappers such as {@code Counter({..})} and {@code np.int64(7)}.
 */
final class LiteralReader {
  private static final int DEEPEST = 50;
  private static final Pattern SPACE = Pattern.compile("\\s++|#[^\\n]*+");
  private static final Pattern BARE =
      Pattern.compile("<[^<>\\n]{1,200}+>|[^\\s,:{}\\[\\]()'\"#]++");
  private static final Pattern BIT =
      Pattern.compile("[01]|np\\.u?int[0-9]++\\([01]\\)|(np\\.)?([tT]rue|[fF]alse)_?");

  private final SourceText source;
  private final String text;
  private final Matcher space;
  private final Matcher bare;
  private final Matcher bit;
  private int offset;
  private int values;

  LiteralReader(SourceText source, int start) {
    this.source = source;
    text = source.text();
    space = SPACE.matcher(text);
    bare = BARE.matcher(text);
    bit = BIT.matcher(text);
    offset = start;
  }

  /** The values up to the end of the file. */
  List<JsonValue> all() {
    List<JsonValue> all = new ArrayList<>();
    while (skip() < text.length()) {
      if (!accept(')') && !accept(',') && !accept(';')) {
        all.add(value(0));
      }
    }
    all.removeIf(LiteralReader::isOption);
    return all;
  }

  private JsonValue value(int depth) {
    int start = skip();
    if (depth > DEEPEST) {
      throw source.error(start, "brackets are nested more than " + DEEPEST + " deep", null);
    }
    Limit.OUTCOMES.check(++values, "this file of counts");
    if (accept('{')) {
      return new JsonValue.Table(start, until('}', () -> entry(depth + 1)));
    }
    if (accept('[') || accept('(')) {
      char closer = text.charAt(start) == '[' ? ']' : ')';
      String bits = bits(closer);
      return bits.isEmpty()
          ? new JsonValue.Items(start, until(closer, () -> value(depth + 1)))
          : new JsonValue.Bits(start, bits);
    }
    JsonValue.Word word = word();
    if (word.quoted() || !accept('(')) {
      return word;
    }
    List<JsonValue> arguments = until(')', () -> value(depth + 1));
    return !arguments.isEmpty() && arguments.stream().skip(1).allMatch(LiteralReader::isOption)
        ? arguments.get(0)
        : new JsonValue.Table(
            start, List.of(new JsonValue.Entry(word, new JsonValue.Items(start, arguments))));
  }

  /** Such as dtype=uint8. */
  private static boolean isOption(JsonValue argument) {
    return argument instanceof JsonValue.Word word && word.text().startsWith("dtype=");
  }

  /** Takes the rest of a list if it is all bits, and else nothing. */
  private String bits(char closer) {
    int start = offset;
    StringBuilder digits = new StringBuilder();
    for (boolean more = true; !accept(closer); more = accept(',')) {
      if (!more || !bit.region(skip(), text.length()).lookingAt()) {
        offset = start;
        return "";
      }
      offset = bit.end();
      String found = bit.group();
      digits.append(
          found.equals("1") || found.endsWith("(1)") || found.contains("rue") ? '1' : '0');
    }
    offset = digits.isEmpty() ? start : offset;
    return digits.toString();
  }

  private JsonValue.Entry entry(int depth) {
    JsonValue.Word key = key(value(depth));
    expect(':');
    return new JsonValue.Entry(key, value(depth));
  }

  private JsonValue.Word key(JsonValue value) {
    if (value instanceof JsonValue.Word word) {
      return word;
    } else if (value instanceof JsonValue.Bits bits) {
      return new JsonValue.Word(bits.offset(), bits.digits(), true);
    }
    throw source.error(value.offset(), "a key must be a string of bits, such as \"011\"", null);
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

  private JsonValue.Word word() {
    int start = skip();
    if (accept('"') || accept('\'')) {
      while (offset < text.length() && text.charAt(offset) != text.charAt(start)) {
        offset += text.charAt(offset) == '\\' ? 2 : 1;
      }
      if (offset >= text.length()) {
        throw source.error(start, "this quote is never closed", null);
      }
      return new JsonValue.Word(start, text.substring(start + 1, offset++), true);
    }
    if (!bare.region(start, text.length()).lookingAt()) {
      throw expected("a key or a count");
    }
    offset = bare.end();
    return new JsonValue.Word(start, bare.group(), false);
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

  private int skip() {
    while (space.region(offset, text.length()).lookingAt()) {
      offset = space.end();
    }
    return offset;
  }
}
