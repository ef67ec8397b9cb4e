package org.qfun.dsl.print;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.qfun.dsl.value.FloatNumber;
import org.qfun.dsl.value.ListValue;
import org.qfun.dsl.value.NumberValue;
import org.qfun.dsl.value.RecordValue;
import org.qfun.dsl.value.TextValue;
import org.qfun.dsl.value.Value;

/** Results laid out for the eye. Only those with floats are, since exact ones must read back. */
final class Tables {
  private static final int DIGITS = 6;
  private static final int MOST_DIGITS = 13;

  private Tables() {}

  /** A table, or a record's other fields above the tables that it holds and its notes below. */
  static Optional<String> report(Value value) {
    if (value instanceof RecordValue record && hasFloat(record)) {
      StringJoiner heading = new StringJoiner(", ");
      List<String> tables = new ArrayList<>();
      List<String> notes = new ArrayList<>();
      record
          .fields()
          .forEach(
              (name, field) -> {
                if (isTable(field)) {
                  tables.add(layOut((ListValue) field));
                } else if (name.equals("notes") && field instanceof ListValue list) {
                  list.items().forEach(note -> notes.add("\nnote: " + cell(note)));
                } else {
                  heading.add(name + ": " + cell(field));
                }
              });
      String above = heading.length() == 0 ? "" : heading + "\n";
      return tables.isEmpty()
          ? Optional.empty()
          : Optional.of(above + String.join("\n", tables) + String.join("", notes));
    }
    // A built-in's table is a report, even if all its numbers are exact.
    return value instanceof ListValue list
            && isTable(list)
            && (list.mark().kind() != ListValue.Kind.PLAIN || hasFloat(list))
        ? Optional.of(layOut(list))
        : Optional.empty();
  }

  /** Whether it is a list of records that have the same fields. */
  static boolean isTable(Value value) {
    return value instanceof ListValue list
        && list.size() > 0
        && list.items().get(0) instanceof RecordValue first
        && !first.fields().isEmpty()
        && list.items().stream()
            .allMatch(
                row ->
                    row instanceof RecordValue record
                        && record.fields().keySet().equals(first.fields().keySet()));
  }

  static List<String> columns(ListValue table) {
    return List.copyOf(((RecordValue) table.items().get(0)).fields().keySet());
  }

  static Value entry(Value row, String column) {
    return ((RecordValue) row).field(column).orElseThrow();
  }

  private static boolean hasFloat(Value value) {
    return value instanceof FloatNumber
        || (value instanceof ListValue list && list.items().stream().anyMatch(Tables::hasFloat))
        || (value instanceof RecordValue record
            && record.fields().values().stream().anyMatch(Tables::hasFloat));
  }

  private static String layOut(ListValue table) {
    StringBuilder[] lines = new StringBuilder[table.size() + 1];
    Arrays.setAll(lines, i -> new StringBuilder());
    for (String column : columns(table)) {
      List<String> cells = new ArrayList<>(List.of(column));
      table.items().forEach(row -> cells.add(cell(entry(row, column), digits(row))));
      int width = cells.stream().mapToInt(String::length).max().orElseThrow();
      boolean numeric =
          table.items().stream().anyMatch(row -> entry(row, column) instanceof NumberValue);
      for (int i = 0; i < lines.length; i++) {
        String padding = " ".repeat(width - cells.get(i).length());
        lines[i].append(numeric ? padding + cells.get(i) : cells.get(i) + padding).append("  ");
      }
    }
    return Arrays.stream(lines)
        .map(line -> line.toString().stripTrailing())
        .collect(Collectors.joining("\n"));
  }

  /** Enough for the ends of a narrow interval to differ, so that it does not look like a point. */
  static int digits(Value row) {
    Map<String, Value> fields = ((RecordValue) row).fields();
    if (fields.get("low") instanceof FloatNumber low
        && fields.get("high") instanceof FloatNumber high) {
      double needed = 2 + Math.ceil(Math.log10(Math.abs(high.re()) / (high.re() - low.re())));
      return needed > DIGITS && needed <= MOST_DIGITS ? (int) needed : DIGITS;
    }
    return DIGITS;
  }

  private static String cell(Value value) {
    return cell(value, DIGITS);
  }

  private static String cell(Value value, int digits) {
    if (value instanceof FloatNumber number) {
      return number.toString(digits);
    } else if (value instanceof ListValue list) {
      return list.items().stream().map(Tables::cell).collect(Collectors.joining(", ", "[", "]"));
    }
    return value instanceof TextValue string ? string.text() : ValuePrinter.line(value);
  }
}
