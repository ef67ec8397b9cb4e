package org.qfun.formats.data;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.qfun.numeric.linear.Scalar;
import org.qfun.numeric.operator.PauliSum;

/**
 * A Pauli sum as labels and coefficients: Qiskit's SparsePauliOp, a Python list or dict, or CSV.
 */
final class PauliList {
  private static final Pattern QUOTED = Pattern.compile("['\"]([+-]?[A-Za-z]++)['\"]");
  private static final Pattern NAME = Pattern.compile("[A-Za-z_][\\w.]*+");
  private static final String LABEL = "((?:[+-](?=i[IXYZ]))?[A-Za-z]++)";
  private static final Pattern LABEL_FIRST =
      Pattern.compile("[ \t]*+\"?" + LABEL + "\"?[ \t,;:|]++([^XYZxyz]*[^XYZxyz \t,;])[ \t,;]*+");
  private static final Pattern LABEL_LAST =
      Pattern.compile("([^XYZxyz]*?[^XYZxyz \t,;|]) *+[\t,;|] *+\"?" + LABEL + "\"?[ \t,;]*+");
  private static final int LONGEST_ROW = 400;

  private PauliList() {}

  /** The sum, if the text is of this kind. */
  static Optional<PauliSum> read(Cursor text, PauliTerms terms, NumberReader numbers) {
    Optional<PauliSum> rows =
        rows(text.lines(), terms, new NumberReader(numbers.exact(), true, false));
    if (rows.isEmpty() && QUOTED.matcher(text.rest()).find()) {
      return Optional.of(python(text, terms, numbers));
    }
    return rows;
  }

  /** A label and a number on every line. The single line "ZI -1" is left to be a formula. */
  private static Optional<PauliSum> rows(
      List<Cursor> lines, PauliTerms terms, NumberReader numbers) {
    List<Cursor> labels = new ArrayList<>();
    List<Scalar> coefficients = new ArrayList<>();
    for (Cursor line : lines) {
      Cursor row = line.over(line.position, Math.min(line.limit, line.position + LONGEST_ROW));
      Matcher first = LABEL_FIRST.matcher(row.text).region(row.position, row.limit);
      boolean labelFirst = first.matches();
      Matcher match =
          labelFirst ? first : LABEL_LAST.matcher(row.text).region(row.position, row.limit);
      if (row.limit < line.limit || !(labelFirst || match.matches())) {
        return Optional.empty();
      }
      int label = labelFirst ? 1 : 2;
      Cursor number = row.over(match.start(3 - label), match.end(3 - label));
      Optional<Scalar> coefficient = numbers.whole(number);
      boolean formula =
          labelFirst
              && number.sees("+-")
              && (number.peek(1) == ' '
                  || (lines.size() == 1 && !row.rest().matches(".*[,;:|\t].*")));
      if (coefficient.isEmpty() || formula) {
        return Optional.empty();
      }
      labels.add(row.over(match.start(label), match.end(label)));
      coefficients.add(coefficient.get());
    }
    return lines.isEmpty() ? Optional.empty() : Optional.of(sum(labels, coefficients, terms));
  }

  /** Labels and numbers are paired in the order in which they come, whatever brackets hold them. */
  private static PauliSum python(Cursor in, PauliTerms terms, NumberReader numbers) {
    List<Cursor> labels = new ArrayList<>();
    List<Scalar> coefficients = new ArrayList<>();
    int depth = 0;
    for (in.skip(" \t\n,:="); !in.atEnd(); in.skip(" \t\n,:=")) {
      if (in.sees("()[]{}")) {
        depth += in.sees("([{") ? 1 : -1;
        in.position++;
      } else if (in.sees("'\"")) {
        Matcher label = in.take(QUOTED).orElseThrow(() -> in.expected("a label of I, X, Y and Z"));
        labels.add(in.over(label.start(1), label.end(1)));
      } else if (in.take(NAME).isEmpty()) {
        coefficients.add(
            numbers.read(in, true).orElseThrow(() -> in.expected("a coefficient")).value());
      }
    }
    if (depth != 0) {
      throw in.expected("a closing bracket");
    }
    if (coefficients.isEmpty() && !in.text.matches("(?is).*(coeffs|nan|inf|Parameter).*")) {
      coefficients.addAll(Collections.nCopies(labels.size(), Scalar.ONE));
    }
    if (coefficients.size() != labels.size()) {
      throw in.error(
          "there are %d labels but %d coefficients".formatted(labels.size(), coefficients.size()),
          null);
    }
    return sum(labels, coefficients, terms);
  }

  private static PauliSum sum(List<Cursor> labels, List<Scalar> coefficients, PauliTerms terms) {
    PauliSum.Builder sum = new PauliSum.Builder(PauliTerms.WIDTH);
    for (int k = 0; k < labels.size(); k++) {
      Cursor label = labels.get(k);
      Scalar c = label.sees("-") ? coefficients.get(k).negate() : coefficients.get(k);
      label.skip("+-");
      c = label.take(PauliTerms.PHASE).isPresent() ? c.times(PauliTerms.I) : c;
      sum.add(terms.label(label.rest(), label), c);
    }
    return sum.build();
  }
}
