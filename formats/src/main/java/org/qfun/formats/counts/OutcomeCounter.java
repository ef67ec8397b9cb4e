package org.qfun.formats.counts;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.qfun.algebra.support.Cancellation;
import org.qfun.algebra.support.QfunException;
import org.qfun.formats.io.SourceText;

/** Checks and counts the outcomes of one circuit. */
final class OutcomeCounter {
  private static final int LONGEST_KEY = 30_000;
  private static final long MOST_SHOTS = 1_000_000_000_000_000L;
  private static final String SHORT_KEYS =
      ". A key without its leading zeros may be binary or decimal: write it as 0b10 or 0xa";
  private static final Pattern BITS = Pattern.compile("[01]++");
  private static final Pattern DECIMAL = Pattern.compile("0|[1-9][0-9]*+");
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?[0-9]{1,30}(\\.[0-9]{0,30})?([eE][-+]?[0-9]{1,3})?");

  private final SourceText source;
  private final Counts.Order order;
  private final Consumer<String> notes;
  private Counts.Width width;

  OutcomeCounter(
      SourceText source, Counts.Width width, Counts.Order order, Consumer<String> notes) {
    this.notes = notes;
    this.source = source;
    this.width = width;
    this.order = order;
  }

  Counts of(JsonValue outcomes) {
    Map<BigInteger, Long> counts =
        outcomes instanceof JsonValue.Table table ? ofTable(table) : ofShots(outcomes);
    if (counts.values().stream().allMatch(count -> count == 0)) {
      throw source.error(outcomes.offset(), "there are no shots in these counts", null);
    }
    return new Counts(counts);
  }

  private Map<BigInteger, Long> ofShots(JsonValue list) {
    Stream<? extends JsonValue> shots =
        list instanceof JsonValue.Bits bits
            ? bits.digits()
                .chars()
                .mapToObj(c -> new JsonValue.Bits(list.offset(), Character.toString(c)))
            : ((JsonValue.Items) list).items().stream();
    Map<BigInteger, Long> counts = new LinkedHashMap<>();
    shots.forEach(shot -> counts.merge(shot(shot), 1L, Long::sum));
    return counts;
  }

  /** A decimal number is refused, since a list of counts would pass for a list of shots. */
  private BigInteger shot(JsonValue shot) {
    Cancellation.check();
    if (shot instanceof JsonValue.Bits bits) {
      return ofBits(new JsonValue.Word(shot.offset(), bits.digits(), true), bits.digits());
    } else if (shot instanceof JsonValue.Word word) {
      return outcome(word, false);
    }
    throw source.error(
        shot.offset(),
        "a shot must be a string of bits or a list of bits",
        "such as \"011\" or [0, 1, 1]");
  }

  private Map<BigInteger, Long> ofTable(JsonValue.Table table) {
    Map<BigInteger, Long> counts = new TreeMap<>();
    Map<BigInteger, Integer> places = new TreeMap<>();
    long shots = 0;
    boolean quoted = table.entries().stream().allMatch(entry -> entry.key().quoted());
    boolean decimal = isDecimal(table.entries(), quoted);
    for (JsonValue.Entry entry : table.entries()) {
      Cancellation.check();
      JsonValue.Word key = entry.key();
      BigInteger outcome = outcome(key, decimal && (!key.quoted() || quoted));
      Integer earlier = places.put(outcome, key.offset());
      if (earlier != null) {
        throw error(key, "repeats the outcome at " + source.place(earlier), "add up their counts");
      }
      long count = count(entry);
      counts.put(outcome, count);
      shots += count;
      if (shots > MOST_SHOTS) {
        throw source.error(entry.value().offset(), "the counts add up to more than 1e15", null);
      }
    }
    if (order == Counts.Order.QISKIT
        && !counts.isEmpty()
        && source.text().startsWith("(", table.entries().get(0).key().offset())) {
      notes.accept(
          source.name()
              + ": the last bit of a tuple is read as c[0]; if it is the first, give"
              + " order=\"left\"");
    }
    return counts;
  }

  /**
   * Whether the keys that are plain digits are numbers. One reading holds for all: a bare key is a
   * number unless it can only be meant as bits, and a quoted one only if it cannot be.
   */
  private boolean isDecimal(List<JsonValue.Entry> entries, boolean quoted) {
    List<JsonValue.Word> keys = entries.stream().map(JsonValue.Entry::key).toList();
    if (!quoted) {
      return keys.stream().noneMatch(key -> !key.quoted() && isRegister(key.text()));
    }
    // A count such as 011 shows a numbered list of shots.
    return entries.stream().allMatch(e -> isPlain(e.key()) && isPlain(e.value()))
        && keys.stream().anyMatch(key -> !BITS.matcher(key.text()).matches())
        && (width.exact() || keys.stream().anyMatch(key -> key.text().length() < width.bits()));
  }

  private boolean isRegister(String key) {
    return width.exact() && key.length() == width.bits() && BITS.matcher(key).matches();
  }

  private static boolean isPlain(JsonValue value) {
    return value instanceof JsonValue.Word word && DECIMAL.matcher(word.text()).matches();
  }

  private BigInteger outcome(JsonValue.Word key, boolean decimal) {
    if (!decimal && BITS.matcher(key.text()).matches()) {
      return ofBits(key, key.text());
    }
    String text = key.text().replaceAll("[\\s_]", "").toLowerCase(Locale.ROOT);
    if (text.length() > Math.max(LONGEST_KEY, width.bits() + 2)) {
      throw error(key, "is too long", null);
    }
    boolean number = decimal && DECIMAL.matcher(text).matches();
    if (!number && BITS.matcher(text).matches()) {
      return ofBits(key, text);
    }
    if (number || text.matches("0x[0-9a-f]++|0b[01]++")) {
      int radix = number ? 10 : text.charAt(1) == 'x' ? 16 : 2;
      return ofNumber(key, new BigInteger(number ? text : text.substring(2), radix));
    }
    throw error(key, "is neither a string of bits nor a number such as 0x3", null);
  }

  private BigInteger ofBits(JsonValue.Word key, String bits) {
    if (bits.length() < width.bits() || (width.exact() && bits.length() > width.bits())) {
      throw wrongWidth(key, "has " + bits.length(), bits.length() < width.bits() ? SHORT_KEYS : "");
    }
    if (!width.exact()) {
      width =
          new Counts.Width(
              bits.length(), true, "the key at " + source.place(key.offset()) + " has that many");
    }
    // Parsing digits would take time quadratic in the width.
    byte[] bytes = new byte[bits.length() / 8 + 1];
    for (int i = 0; i < bits.length(); i++) {
      if (bits.charAt(order == Counts.Order.LEFT ? i : bits.length() - 1 - i) == '1') {
        bytes[bytes.length - 1 - i / 8] |= (byte) (1 << (i % 8));
      }
    }
    return new BigInteger(1, bytes);
  }

  private BigInteger ofNumber(JsonValue.Word key, BigInteger number) {
    if (width.exact() && number.bitLength() > width.bits()) {
      throw wrongWidth(key, "needs " + number.bitLength(), "");
    }
    if (order == Counts.Order.QISKIT) {
      return number;
    }
    if (!width.exact()) {
      throw error(
          key,
          "is a number, so its leftmost bit is unknown",
          "give the size of the system as qubits=");
    }
    return ofBits(key, number.setBit(width.bits()).toString(2).substring(1));
  }

  private long count(JsonValue.Entry entry) {
    String of = "the count of " + SourceText.quote(entry.key().text());
    if (!(entry.value() instanceof JsonValue.Word word) || !NUMBER.matcher(word.text()).matches()) {
      throw source.error(entry.value().offset(), of + " is not a number", null);
    }
    BigDecimal count = new BigDecimal(word.text());
    if (count.signum() < 0) {
      throw source.error(
          word.offset(),
          of + " is negative: " + word.text(),
          "use the raw counts, without error mitigation");
    }
    if (count.stripTrailingZeros().scale() > 0) {
      throw source.error(
          word.offset(),
          of + " is not a whole number: " + word.text(),
          "an interval needs numbers of shots, not probabilities");
    }
    return count.min(BigDecimal.valueOf(MOST_SHOTS + 1)).longValueExact();
  }

  private QfunException wrongWidth(JsonValue.Word key, String size, String advice) {
    return error(
        key,
        size
            + (size.endsWith(" 1") ? " bit" : " bits")
            + ", but the width must be "
            + (width.exact() ? "" : "at least ")
            + width.bits(),
        width.reason() + advice);
  }

  private QfunException error(JsonValue.Word key, String fault, @Nullable String hint) {
    return source.error(
        key.offset(), "the key " + SourceText.quote(key.text()) + " " + fault, hint);
  }
}
