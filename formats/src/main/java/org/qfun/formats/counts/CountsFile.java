package org.qfun.formats.counts;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.qfun.algebra.support.Cancellation;
import org.qfun.algebra.support.Limit;
import org.qfun.formats.io.SourceText;

/** Finds the tables of counts in a file: dictionaries, or lines of a key and a count. */
final class CountsFile {
  private static final Pattern OPENING = Pattern.compile("#[^\\n]*+|(\\[\\s*+)?\\{");
  private static final Pattern LINE = Pattern.compile("(?m)^[ \\t]*+([^#\\n]++)");
  private static final String SEPARATORS = ",;:\t ";

  private CountsFile() {}

  /** One table for each circuit. A title before the first is skipped. */
  static List<Literal.Table> tables(SourceText source) {
    Limit.OUTCOMES.check(2.0 * (double) source.count(':'), "this file of counts");
    Matcher opening = OPENING.matcher(source.text());
    while (opening.find()) {
      if (!opening.group().startsWith("#")) {
        return dictionaries(source, opening.start());
      }
    }
    return List.of(lines(source));
  }

  private static List<Literal.Table> dictionaries(SourceText source, int start) {
    List<Literal.Table> tables = new ArrayList<>();
    for (Literal value : new LiteralReader(source, start).all()) {
      int before = tables.size();
      collect(value, true, tables);
      if (tables.size() == before) {
        throw source.error(
            value.offset(), "expected counts here", "write them as {\"011\": 114, \"100\": 431}");
      }
    }
    return tables;
  }

  /** In a whole result of a job, the counts are the tables under the key "counts". */
  private static void collect(Literal value, boolean wanted, List<Literal.Table> tables) {
    if (value instanceof Literal.Items list) {
      list.items().forEach(item -> collect(item, wanted, tables));
    } else if (value instanceof Literal.Table table) {
      int before = tables.size();
      for (Literal.Entry entry : table.entries()) {
        collect(entry.value(), entry.key().text().matches("(?i)(measurement_?)?counts"), tables);
      }
      if (wanted && tables.size() == before) {
        tables.add(table);
      }
    }
  }

  private static Literal.Table lines(SourceText source) {
    List<Literal.Entry> entries = new ArrayList<>();
    Matcher line = LINE.matcher(source.text());
    while (line.find()) {
      Cancellation.check();
      String row = line.group(1).replace('"', ' ').replace('\'', ' ');
      int first = 0;
      while (first < row.length() && SEPARATORS.indexOf(row.charAt(first)) >= 0) {
        first++;
      }
      if (first < row.length() && (!entries.isEmpty() || !isTitle(row.substring(first)))) {
        Limit.OUTCOMES.check(2.0 * entries.size(), "this file of counts");
        entries.add(entry(source, line.start(1) + first, row.substring(first)));
      }
    }
    return new Literal.Table(0, entries);
  }

  /** It has a word in it, and does not start as a key would. */
  private static boolean isTitle(String row) {
    return !row.matches("(?is)(0x[0-9a-f]++|(0b)?[01]++)\\b.*")
        && row.chars().anyMatch(Character::isLetter);
  }

  /** The count is the last field, since a key may have spaces in it. */
  private static Literal.Entry entry(SourceText source, int offset, String row) {
    int end = skipBack(row, row.length(), true);
    int start = skipBack(row, end, false);
    int keyEnd = skipBack(row, start, true);
    if (keyEnd == 0) {
      throw source.error(offset, "expected a key and a count, such as 011,114", null);
    }
    return new Literal.Entry(
        new Literal.Word(offset, row.substring(0, keyEnd), true),
        new Literal.Word(offset + start, row.substring(start, end), false));
  }

  private static int skipBack(String row, int from, boolean separators) {
    int at = from;
    while (at > 0 && (SEPARATORS.indexOf(row.charAt(at - 1)) >= 0) == separators) {
      at--;
    }
    return at;
  }
}
