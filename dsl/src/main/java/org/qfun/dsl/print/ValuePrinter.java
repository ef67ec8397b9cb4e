package org.qfun.dsl.print;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.qfun.algebra.support.Cancellation;
import org.qfun.dsl.syntax.Lexeme;
import org.qfun.dsl.value.FormulaValue;
import org.qfun.dsl.value.FunctionValue;
import org.qfun.dsl.value.ListValue;
import org.qfun.dsl.value.MatrixValue;
import org.qfun.dsl.value.NumberValue;
import org.qfun.dsl.value.RecordValue;
import org.qfun.dsl.value.TextValue;
import org.qfun.dsl.value.TruthValue;
import org.qfun.dsl.value.Value;
import org.qfun.numeric.operator.PauliSum;

/** The text of a value whose symbolic parts are already {@link FormulaValue}s. */
public final class ValuePrinter {
  private static final int WIDTH = 100;
  private static final int MOST_READ = 2_000;

  private ValuePrinter() {}

  /** What {@code show} prints. A string alone has no quotes, and floats in rows form a table. */
  public static String text(Value value) {
    if (value instanceof TextValue string) {
      return string.text();
    }
    return Tables.report(value).orElseGet(() -> block(value));
  }

  /** The same, but only the kind of a value that has too many entries to be read. */
  public static String brief(Value value) {
    return size(value) > MOST_READ ? "<" + value.kind() + ">" : text(value);
  }

  private static double size(Value value) {
    if (value instanceof MatrixValue matrix) {
      return matrix.operator() instanceof PauliSum sum
          ? sum.terms().size()
          : (double) matrix.operator().rows() * matrix.operator().columns();
    } else if (value instanceof ListValue list) {
      return list.items().stream().mapToDouble(ValuePrinter::size).sum();
    }
    return value instanceof RecordValue record
        ? record.fields().values().stream().mapToDouble(ValuePrinter::size).sum()
        : 1;
  }

  /** The significant digits that the floats in a row of a table are shown with. */
  public static int digits(RecordValue row) {
    return Tables.digits(row);
  }

  /** On one line, as source text. */
  public static String line(Value value) {
    StringBuilder text = new StringBuilder();
    append(value, text);
    return text.toString();
  }

  /** On one line if it fits, and else with one line to each row, field or formula. */
  private static String block(Value value) {
    List<String> parts;
    if (value instanceof MatrixValue matrix && matrix.formula().isEmpty()) {
      return block(matrix.asRows());
    } else if (value instanceof RecordValue record) {
      parts = record.fields().entrySet().stream().map(ValuePrinter::field).toList();
    } else if (value instanceof ListValue list
        && !list.items().stream().allMatch(NumberValue.class::isInstance)) {
      parts = list.items().stream().map(ValuePrinter::line).toList();
    } else {
      return line(value);
    }
    boolean fits = parts.stream().mapToLong(part -> part.length() + 2).sum() <= WIDTH;
    String inside = String.join(fits ? ", " : ",\n ", parts);
    return value instanceof RecordValue ? "{" + inside + "}" : "[" + inside + "]";
  }

  private static void append(Value value, StringBuilder text) {
    if (value instanceof ListValue list) {
      Cancellation.check();
      text.append('[');
      for (int i = 0; i < list.size(); i++) {
        append(list.items().get(i), text.append(i == 0 ? "" : ", "));
      }
      text.append(']');
    } else if (value instanceof RecordValue record) {
      text.append(
          record.fields().entrySet().stream()
              .map(ValuePrinter::field)
              .collect(Collectors.joining(", ", "{", "}")));
    } else if (value instanceof MatrixValue matrix) {
      text.append(matrix.formula().orElseGet(() -> line(matrix.asRows())));
    } else {
      Cancellation.check();
      text.append(atom(value));
    }
  }

  private static String field(Map.Entry<String, Value> field) {
    String name = field.getKey();
    boolean plain = name.matches("[\\p{L}_][\\p{L}_0-9]*") && Lexeme.canLabel(name);
    return (plain ? name : quoted(name)) + ": " + line(field.getValue());
  }

  private static String atom(Value value) {
    if (value instanceof TextValue string) {
      return quoted(string.text());
    } else if (value instanceof TruthValue truth) {
      return Boolean.toString(truth.holds());
    } else if (value instanceof FormulaValue formula) {
      return formula.text();
    } else if (value instanceof FunctionValue function) {
      return "<function " + function.signature() + ">";
    }
    return value.toString();
  }

  private static String quoted(String text) {
    return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }
}
