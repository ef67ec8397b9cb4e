package org.qfun.formats.counts;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.qfun.algebra.support.Cancellation;
import org.qfun.algebra.support.Limit;
import org.qfun.formats.io.SourceText;

/**
 * Finds each circuit's outcomes in a file. They are a table of counts, or else a list of shots, and
 * are written in brackets or one to a line.
 */
final class CountsFile {
  private static final Pattern DICTIONARY = Pattern.compile("#[^\\n]*+|(\\[\\s*+)?\\{");

  /** A bracket that starts a value and has bits after it, unlike one in a title. */
  private static final Pattern LIST =
      Pattern.compile(
          "(?mi)#[^\\n]*+|(?:^|[=:(])[ \\t]*+(?=\\[[\\s\\[(]{0,200}+(np\\.\\w++\\()?"
              + "([\"']?[0-9]|true|false|]))");

  private static final Pattern LINE = Pattern.compile("(?m)^[ \\t]*+([^#\\n]++)");
  private static final Pattern NUMBERED = Pattern.compile("[0-9]++([,;\t])[^,;\t]++\\1");
  private static final String SEPARATORS = ",;:\t ";

  private CountsFile() {}

  /** A table or a list for each circuit. A title before the first is skipped. */
  static List<JsonValue> circuits(SourceText source, Consumer<String> notes) {
    Limit.OUTCOMES.check(2.0 * (double) source.count(':'), "this file of counts");
    return outsideComments(DICTIONARY, source)
        .map(MatchResult::start)
        .or(() -> outsideComments(LIST, source).map(MatchResult::end))
        .map(start -> literals(source, start, notes))
        .orElseGet(() -> List.of(lines(source, notes)));
  }

  private static Optional<MatchResult> outsideComments(Pattern pattern, SourceText source) {
    return pattern
        .matcher(source.text())
        .results()
        .filter(m -> !m.group().startsWith("#"))
        .findFirst();
  }

  private static List<JsonValue> literals(SourceText source, int start, Consumer<String> notes) {
    LINE.matcher(source.text())
        .region(0, source.text().lastIndexOf('\n', start) + 1)
        .results()
        .map(line -> line.group(1))
        .filter(CountsFile::mayHoldData)
        .findFirst()
        .ifPresent(title -> notes.accept(skipped(source, title)));
    List<JsonValue> found = new ArrayList<>();
    for (JsonValue value : new LiteralReader(source, start).all()) {
      int before = found.size();
      collect(value, true, found);
      if (found.size() == before) {
        collectShots(value, found);
      }
      if (found.size() == before) {
        throw source.error(
            value.offset(), "expected counts here", "write them as {\"011\": 114, \"100\": 431}");
      }
    }
    return found;
  }

  /** In a whole result of a job, the outcomes are under the key "counts", or else "memory". */
  private static void collect(JsonValue value, boolean wanted, List<JsonValue> found) {
    if (value instanceof JsonValue.Items list) {
      list.items().forEach(item -> collect(item, wanted, found));
    } else if (value instanceof JsonValue.Table table) {
      int before = found.size();
      for (JsonValue.Entry entry : table.entries()) {
        collect(entry.value(), entry.key().text().matches("(?i)(measurement_?)?counts"), found);
      }
      for (JsonValue.Entry entry : table.entries()) {
        if (found.size() == before
            && entry.key().text().equals("memory")
            && entry.value() instanceof JsonValue.Items list
            && !list.items().isEmpty()) {
          collectShots(list, found);
        }
      }
      if (wanted && found.size() == before) {
        found.add(table);
      }
    }
  }

  private static void collectShots(JsonValue value, List<JsonValue> found) {
    if (value instanceof JsonValue.Items list
        && !list.items().isEmpty()
        && list.items().stream().allMatch(JsonValue.Items.class::isInstance)) {
      list.items().forEach(item -> collectShots(item, found));
    } else if (value instanceof JsonValue.Items || value instanceof JsonValue.Bits) {
      found.add(value);
    }
  }

  /** The first line after the title shows whether lines have counts. */
  private static JsonValue lines(SourceText source, Consumer<String> notes) {
    List<JsonValue.Word> rows = new ArrayList<>();
    List<String> titles = new ArrayList<>();
    Matcher line = LINE.matcher(source.text());
    while (line.find()) {
      Cancellation.check();
      String row = line.group(1).replace('"', ' ').replace('\'', ' ');
      int end = skipBack(row, row.length(), true);
      int first = 0;
      while (first < end && SEPARATORS.indexOf(row.charAt(first)) >= 0) {
        first++;
      }
      if (first < end && (!rows.isEmpty() || !isTitle(row.substring(first)))) {
        Limit.OUTCOMES.check(rows.size(), "this file of counts");
        rows.add(new JsonValue.Word(line.start(1) + first, row.substring(first, end), true));
      } else if (titles.isEmpty() && mayHoldData(row)) {
        titles.add(line.group(1));
      }
    }
    titles.forEach(title -> notes.accept(skipped(source, title)));
    // pandas heads a series that has no name with an empty cell and 0.
    if (rows.size() > 1
        && rows.get(0).text().equals("0")
        && rows.get(0).offset() == 1
        && lastField(rows.get(1)) > 0) {
      rows.remove(0);
    }
    if (isNumbered(source, rows)) {
      rows.replaceAll(CountsFile::afterFirstField);
    }
    if (rows.isEmpty() || lastField(rows.get(0)) > 0) {
      return new JsonValue.Table(0, rows.stream().map(row -> entry(source, row)).toList());
    }
    for (JsonValue.Word row : rows) {
      if (lastField(row) > 0) {
        throw source.error(row.offset(), "expected one shot on this line, as on the first", null);
      }
    }
    return new JsonValue.Items(0, List.copyOf(rows));
  }

  /** As pandas writes a table: an empty first cell, and rows numbered before a key and a count. */
  private static boolean isNumbered(SourceText source, List<JsonValue.Word> rows) {
    return !rows.isEmpty()
        && ",;\t".indexOf(source.text().charAt(0)) >= 0
        && rows.stream().allMatch(row -> NUMBERED.matcher(row.text()).lookingAt());
  }

  private static JsonValue.Word afterFirstField(JsonValue.Word row) {
    int start = row.text().split("[,;\t]", 2)[0].length() + 1;
    return new JsonValue.Word(row.offset() + start, row.text().substring(start), true);
  }

  /** The names of columns need no note, but a line with a digit may be a mistyped outcome. */
  private static boolean mayHoldData(String title) {
    return title.chars().anyMatch(Character::isDigit);
  }

  private static String skipped(SourceText source, String title) {
    return source.name() + ": " + SourceText.quote(title.strip()) + " is skipped as a title";
  }

  /** It has a word in it, and does not start as a key would. */
  private static boolean isTitle(String row) {
    return !row.matches("(?is)(0x[0-9a-f]++|(0b)?[01]++)\\b.*")
        && row.chars().anyMatch(Character::isLetter);
  }

  /** The count is the last field, since a key may have spaces in it. */
  private static JsonValue.Entry entry(SourceText source, JsonValue.Word row) {
    int start = lastField(row);
    if (start == 0) {
      throw source.error(row.offset(), "expected a key and a count, such as 011,114", null);
    }
    String text = row.text();
    return new JsonValue.Entry(
        new JsonValue.Word(row.offset(), text.substring(0, skipBack(text, start, true)), true),
        new JsonValue.Word(row.offset() + start, text.substring(start), false));
  }

  private static int lastField(JsonValue.Word row) {
    return skipBack(row.text(), row.text().length(), false);
  }

  private static int skipBack(String row, int from, boolean separators) {
    int at = from;
    while (at > 0 && (SEPARATORS.indexOf(row.charAt(at - 1)) >= 0) == separators) {
      at--;
    }
    return at;
  }
}
