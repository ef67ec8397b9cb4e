package org.qfun.dsl.print;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.qfun.algebra.number.ExactComplex;
import org.qfun.algebra.number.Rational;
import org.qfun.algebra.print.Notation;
import org.qfun.algebra.print.TexLines;
import org.qfun.algebra.support.Cancellation;
import org.qfun.dsl.value.ExactNumber;
import org.qfun.dsl.value.FloatNumber;
import org.qfun.dsl.value.FormulaValue;
import org.qfun.dsl.value.ListValue;
import org.qfun.dsl.value.MatrixValue;
import org.qfun.dsl.value.NumberValue;
import org.qfun.dsl.value.RecordValue;
import org.qfun.dsl.value.Value;

/** The TeX of a value from {@link Display#forTex}. */
public final class Tex {
  /** As many columns as amsmath's matrices take. */
  private static final int MATRIX_COLUMNS = 10;

  private static final int LONGEST_TEXT = 70;

  private Tex() {}

  /** For text mode if it is an explanation, and else for math mode. */
  public static String of(Value value) {
    return value instanceof FormulaValue formula && formula.isProse()
        ? formula.tex().get()
        : cell(value);
  }

  private static String cell(Value value) {
    return TexLines.inMath(unbroken(value));
  }

  /** For math mode. Only what stands in the cells of an array is broken into lines. */
  static String unbroken(Value value) {
    Cancellation.check();
    if (value instanceof FormulaValue formula) {
      return formula.isProse() ? box(formula.tex().get()) : formula.tex().get();
    } else if (value instanceof ExactNumber number) {
      return exact(number.value());
    } else if (value instanceof FloatNumber number) {
      return decimal(number.toString());
    } else if (value instanceof MatrixValue matrix) {
      return unbroken(matrix.asRows());
    } else if (value instanceof ListValue list) {
      return list(list);
    } else if (value instanceof RecordValue record) {
      Stream<String> rows =
          record.fields().entrySet().stream()
              .map(f -> text(f.getKey()) + " & " + cell(f.getValue()));
      return environment("array", "{ll}", rows);
    }
    return text(ValuePrinter.text(value));
  }

  /** Ragged, and with room between lines that hold fractions. */
  static String paragraphs(String text) {
    return "\\begin{flushleft}\\setlength{\\lineskip}{5pt}\\setlength{\\lineskiplimit}{3pt}\n"
        + text
        + "\n\\end{flushleft}";
  }

  private static String box(String text) {
    return "\\begin{minipage}[t]{0.8\\linewidth}" + text + "\\end{minipage}";
  }

  private static String decimal(String digits) {
    return digits.replaceAll("e(-?\\d+)", " \\\\times 10^{$1}").replace("inf", "\\infty");
  }

  private static String list(ListValue list) {
    if (Tables.isTable(list)) {
      return table(list, rows(list));
    }
    if (isRectangle(list)) {
      int columns = ((ListValue) list.items().get(0)).size();
      Stream<String> rows =
          list.items().stream()
              .map(row -> joined(((ListValue) row).items().stream().map(Tex::cell), " & "));
      return columns <= MATRIX_COLUMNS
          ? environment("pmatrix", "", rows)
          : "\\left(" + environment("array", "{*{" + columns + "}{c}}", rows) + "\\right)";
    }
    return "\\left[" + joined(list.items().stream().map(Tex::unbroken), ", ") + "\\right]";
  }

  /** Floats have as many digits as in a table that is shown. */
  static List<String> rows(ListValue table) {
    List<String> columns = Tables.columns(table);
    return table.items().stream()
        .map(row -> joined(columns.stream().map(column -> entry(row, column)), " & "))
        .toList();
  }

  private static String entry(Value row, String column) {
    Value value = Tables.entry(row, column);
    return value instanceof FloatNumber x ? decimal(x.toString(Tables.digits(row))) : cell(value);
  }

  /** Some rows of a table, under its heading. */
  static String table(ListValue table, List<String> rows) {
    List<String> columns = Tables.columns(table);
    Value first = table.items().get(0);
    return "\\begin{array}{%s}\n\\hline\n%s \\\\\n\\hline\n%s \\\\\n\\hline\n\\end{array}"
        .formatted(
            joined(
                columns.stream()
                    .map(c -> Tables.entry(first, c) instanceof NumberValue ? "r" : "l"),
                ""),
            joined(columns.stream().map(Tex::heading), " & "),
            String.join(" \\\\\n", rows));
  }

  /** A name such as k or rho is a symbol, and any other is a word. */
  private static String heading(String name) {
    String symbol = Notation.TEX.name(name);
    return symbol.contains("\\textit") ? text(name) : symbol;
  }

  static boolean isRectangle(ListValue list) {
    return list.size() > 0
        && list.items().get(0) instanceof ListValue first
        && !Tables.isTable(first)
        && list.items().stream()
            .allMatch(row -> row instanceof ListValue cells && cells.size() == first.size());
  }

  private static String exact(ExactComplex z) {
    if (z.isReal()) {
      return fraction(z.re());
    }
    String size = z.im().abs().equals(Rational.ONE) ? "i" : fraction(z.im().abs()) + "i";
    boolean negative = z.im().signum() < 0;
    return z.re().isZero()
        ? (negative ? "-" : "") + size
        : fraction(z.re()) + (negative ? " - " : " + ") + size;
  }

  private static String fraction(Rational x) {
    String sign = x.signum() < 0 ? "-" : "";
    return x.isInteger()
        ? x.toString()
        : sign + "\\frac{" + x.numerator().abs() + "}{" + x.denominator() + "}";
  }

  /** A user's text, which stays text whatever it holds. */
  private static String text(String text) {
    String safe = Notation.TEX.escape(text);
    return text.length() > LONGEST_TEXT ? box("\\raggedright{}" + safe) : "\\text{" + safe + "}";
  }

  private static String environment(String name, String columns, Stream<String> rows) {
    return "\\begin{"
        + name
        + "}"
        + columns
        + " "
        + joined(rows, " \\\\ ")
        + " \\end{"
        + name
        + "}";
  }

  private static String joined(Stream<String> parts, String separator) {
    return parts.collect(Collectors.joining(separator));
  }
}
