package org.qfun.formats.counts;

import java.util.List;

/** A value of JSON, or of Python as it prints, with its offset in the file. */
sealed interface JsonValue {
  int offset();

  /** A string, a number or a word. */
  record Word(int offset, String text, boolean quoted) implements JsonValue {}

  /** A list. */
  record Items(int offset, List<JsonValue> items) implements JsonValue {}

  /** A list of bare bits, such as [0, 1, 1], kept as their digits: it may be one of very many. */
  record Bits(int offset, String digits) implements JsonValue {}

  /** A dictionary, with any repeated keys still in it. */
  record Table(int offset, List<Entry> entries) implements JsonValue {}

  /** A key with its value. */
  record Entry(Word key, JsonValue value) {}
}
