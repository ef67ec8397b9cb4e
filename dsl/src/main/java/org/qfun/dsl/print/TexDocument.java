package org.qfun.dsl.print;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.qfun.algebra.print.Notation;
import org.qfun.algebra.print.TexLines;
import org.qfun.algebra.support.QfunException;
import org.qfun.dsl.value.FormulaValue;
import org.qfun.dsl.value.ListValue;
import org.qfun.dsl.value.MatrixValue;
import org.qfun.dsl.value.NumberValue;
import org.qfun.dsl.value.RecordValue;
import org.qfun.dsl.value.TextValue;
import org.qfun.dsl.value.TruthValue;
import org.qfun.dsl.value.Value;

/** A value as a whole LaTeX document, which needs only the packages of a basic installation. */
public final class TexDocument {
  private static final int LINES_PER_PAGE = 32;

  /** Past this a matrix cannot be read on a page, and soon overflows TeX's dimensions. */
  private static final int LARGEST_MATRIX = 64;

  private static final String FRAME =
      """
      \\documentclass{article}
      \\usepackage[margin=1in]{geometry}
      \\usepackage{amsmath,graphicx}
      \\renewcommand{\\arraystretch}{1.4}
      \\setlength{\\parindent}{0pt}
      \\setlength{\\parskip}{\\medskipamount}
      %% A display, scaled down if it is wider or taller than the page.
      \\newcommand{\\fitted}[1]{\\sbox0{$\\displaystyle #1$}%%
        \\ifdim\\wd0>\\linewidth \\sbox0{\\resizebox{\\linewidth}{!}{\\usebox0}}\\fi
        \\ifdim\\dimexpr\\ht0+\\dp0>.9\\textheight \\sbox0{\\resizebox*{!}{.9\\textheight}{\\usebox0}}\\fi
        \\begin{center}\\usebox0\\end{center}}
      \\begin{document}
      \\leavevmode\\vspace{-\\baselineskip}

      %s

      \\end{document}
      """;

  private TexDocument() {}

  /** Of a value from {@link Display#forTex}. */
  public static String of(Value value) {
    return FRAME.formatted(body(value));
  }

  private static String body(Value value) {
    if (value instanceof TextValue string) {
      return Notation.TEX.escape(string.text());
    } else if (value instanceof FormulaValue formula && formula.isProse()) {
      return formula.tex().get();
    } else if (value instanceof MatrixValue matrix) {
      requireSmall(matrix.rows(), matrix.operator().columns());
    } else if (value instanceof RecordValue record && !record.fields().isEmpty()) {
      return record.fields().entrySet().stream()
          .map(field -> field(field.getKey(), field.getValue()))
          .collect(Collectors.joining("\n\n"));
    } else if (value instanceof ListValue list) {
      if (Tables.isTable(list)) {
        return table(list);
      } else if (Tex.isRectangle(list)) {
        requireSmall(list.size(), ((ListValue) list.items().get(0)).size());
      } else if (!list.items().stream().allMatch(NumberValue.class::isInstance)) {
        return list.items().stream().map(TexDocument::body).collect(Collectors.joining("\n\n"));
      }
    }
    String tex = Tex.unbroken(value);
    return TexLines.fits(tex) ? fitted(tex) : Tex.paragraphs(TexLines.inText(tex));
  }

  private static String field(String name, Value value) {
    boolean inline =
        value instanceof NumberValue
            || value instanceof TruthValue
            || (value instanceof ListValue list && list.size() == 0);
    String text = inline ? TexLines.inText(Tex.unbroken(value)) : body(value);
    return "\\textbf{" + Notation.TEX.escape(name) + ":} " + text;
  }

  /** In pieces of a page at most, each with the heading. */
  private static String table(ListValue table) {
    List<String> pieces = new ArrayList<>();
    List<String> rows = Tex.rows(table);
    int start = 0;
    long lines = 0;
    for (int i = 0; i < rows.size(); i++) {
      long height = 2 * rows.get(i).lines().count() - 1;
      if (i > start && lines + height > LINES_PER_PAGE) {
        pieces.add(fitted(Tex.table(table, rows.subList(start, i))));
        start = i;
        lines = 0;
      }
      lines += height;
    }
    pieces.add(fitted(Tex.table(table, rows.subList(start, rows.size()))));
    return String.join("\n\n", pieces);
  }

  private static String fitted(String tex) {
    return "\\fitted{" + tex + "}";
  }

  private static void requireSmall(long rows, long columns) {
    if (Math.max(rows, columns) > LARGEST_MATRIX) {
      throw new QfunException(
          "a matrix with more than " + LARGEST_MATRIX + " rows or columns does not fit on a page",
          "save it as .csv or .npy, or make it a table: a list of records");
    }
  }
}
