package org.qfun.formats.data;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.qfun.numeric.linear.Scalar;
import org.qfun.numeric.operator.PauliString;
import org.qfun.numeric.operator.PauliSum;

/**
 * A Pauli sum as labels and coefficients: Qiskit's SparsePauliOp, a Python list or dict, or CSV.
 */
final class PauliList {
  private static final Pattern QUOTED = Pattern.compile("['\"]([+-]?[A-Za-z]++)['\"]");
  private static final Pattern NAME =
      Pattern.compile(
          "(?:\\w++\\.){0,3}+(?:(?:Sparse)?Pauli(?:Op|List)?|from_list|array|dict|(?:float|complex|int)\\d*+)\\b|(?:coeffs|data|dtype)"
              + " *+=");
  private static final Pattern SPARSE =
      Pattern.compile("['\"]([IXYZ]*+)['\"], *+\\[([\\d, ]*+)\\] *+,");
  private static final Pattern PLACE = Pattern.compile("\\d++");
  private static final Pattern TWO_PARTS = Pattern.compile("([^ \t,;|]++)[ \t,;|]++([^ \t,;|]++)");
  private static final String LABEL = "((?:[+-](?=i[IXYZ]))?[A-Za-z]++)";
  private static final Pattern LABEL_FIRST =
      Pattern.compile("[ \t]*+\"?" + LABEL + "\"?[ \t,;:|]++([^XYZxyz]*[^XYZxyz \t,;])[ \t,;]*+");
  private static final Pattern LABEL_LAST =
      Pattern.compile("([^XYZxyz]*?[^XYZxyz \t,;|]) *+[\t,;|] *+\"?" + LABEL + "\"?[ \t,;]*+");
  private static final Pattern INDEX = Pattern.compile("(\\d++)[,;\t](?=[IXYZ]++[,;\t][^,;\t])");
  private static final int LONGEST_ROW = 400;

  private PauliList() {}

  /** The sum, if the text is of this kind. */
  static Optional<PauliSum> read(
      Cursor text, PauliTerms terms, NumberReader numbers, Loading loading) {
    Optional<PauliSum> rows =
        rows(text.lines(), terms, numbers.exact(), loading.wants(Loading.Shape.PAULI));
    if (rows.isEmpty() && QUOTED.matcher(text.rest()).find()) {
      return Optional.of(python(dense(text, loading.qubits()), terms, numbers));
    }
    return rows;
  }

  /** A label and a number on every line. The single line "ZI -1" is left to be a formula. */
  private static Optional<PauliSum> rows(
      List<Cursor> lines, PauliTerms terms, boolean exact, boolean asked) {
    List<Cursor> labels = new ArrayList<>();
    List<Scalar> coefficients = new ArrayList<>();
    for (Cursor line : lines) {
      Cursor row = line.over(line.position, Math.min(line.limit, line.position + LONGEST_ROW));
      Matcher index = INDEX.matcher(row.text).region(row.position, row.limit);
      if (index.lookingAt() && index.group(1).equals(Integer.toString(labels.size()))) {
        row.position = index.end();
      }
      Matcher first = LABEL_FIRST.matcher(row.text).region(row.position, row.limit);
      boolean labelFirst = first.matches();
      Matcher match =
          labelFirst ? first : LABEL_LAST.matcher(row.text).region(row.position, row.limit);
      if (row.limit < line.limit || !(labelFirst || match.matches())) {
        return Optional.empty();
      }
      int label = labelFirst ? 1 : 2;
      Cursor number = row.over(match.start(3 - label), match.end(3 - label));
      String separator = row.text.substring(match.end(1), match.start(2));
      boolean cells = !separator.replace(" ", "").isEmpty();
      if (labelFirst
          && !cells
          && number.sees("+-")
          && (number.peek(1) == ' ' || lines.size() == 1)) {
        return Optional.empty();
      }
      NumberReader numbers =
          new NumberReader(exact, !separator.contains(",") || number.sees("\""), false);
      Optional<Scalar> coefficient =
          numbers
              .whole(number)
              .or(() -> twoParts(number, numbers, asked))
              .or(
                  () ->
                      cells || lines.size() > 1
                          ? inBrackets(number, numbers, asked)
                          : Optional.empty());
      if (coefficient.isEmpty()) {
        if (cells && !separator.contains("\t")) {
          throw number.expected("a coefficient");
        }
        return Optional.empty();
      }
      labels.add(row.over(match.start(label), match.end(label)));
      coefficients.add(coefficient.get());
    }
    return lines.isEmpty() ? Optional.empty() : Optional.of(sum(labels, coefficients, terms));
  }

  /** A spreadsheet writes (0.25) for −0.25, and a person may mean +0.25. */
  private static Optional<Scalar> inBrackets(Cursor cell, NumberReader numbers, boolean wanted) {
    if (!NumberReader.isAccounting(cell)) {
      return Optional.empty();
    } else if (!wanted) {
      throw cell.error(
          "a number in brackets may be negative, as in accounts",
          "shape=\"pauli\" reads it as negative; else write it without brackets");
    }
    Cursor inside =
        cell.over(cell.text.indexOf('(', cell.position) + 1, cell.text.indexOf(')', cell.position));
    return numbers.whole(inside).map(Scalar::negate);
  }

  /** Writes out the labels of Qiskit's to_sparse_list, in which qubit 0 is the rightmost. */
  private static Cursor dense(Cursor in, OptionalInt qubits) {
    Matcher sparse = SPARSE.matcher(in.text).region(in.position, in.limit);
    if (!sparse.find()) {
      return in;
    } else if (qubits.isEmpty()) {
      throw in.over(sparse.start(), in.limit)
          .error(
              "a sparse list does not tell how many qubits there are",
              "add qubits=, and qubit 0 is the rightmost, as in Qiskit; or save op.to_list()");
    }
    int size = qubits.getAsInt();
    PauliString.checkQubits(size);
    String text = SPARSE.matcher(in.rest()).replaceAll(term -> "'" + label(term, size, in) + "',");
    return new Cursor(text, "the sparse list");
  }

  private static String label(MatchResult term, int qubits, Cursor in) {
    String letters = term.group(1);
    List<String> places = PLACE.matcher(term.group(2)).results().map(MatchResult::group).toList();
    char[] label = "I".repeat(qubits).toCharArray();
    Cursor at = in.over(in.position + term.start(), in.limit);
    if (places.size() != letters.length()) {
      throw at.error("this term does not have a qubit for each letter", null);
    }
    for (int k = 0; k < places.size(); k++) {
      int place = places.get(k).length() > 2 ? -1 : qubits - 1 - Integer.parseInt(places.get(k));
      if (place < 0 || label[place] != 'I') {
        throw at.error(
            "this term names qubit " + places.get(k) + " twice, or past qubits=" + qubits, null);
      }
      label[place] = letters.charAt(k);
    }
    return new String(label);
  }

  /** Two numbers beside a label may as well be a mean and its error, or have a decimal comma. */
  private static Optional<Scalar> twoParts(Cursor cells, NumberReader numbers, boolean wanted) {
    Matcher two = TWO_PARTS.matcher(cells.text).region(cells.position, cells.limit);
    if (!two.matches()) {
      return Optional.empty();
    }
    Optional<Scalar> number =
        numbers
            .whole(cells.over(two.start(1), two.end(1)))
            .flatMap(
                re ->
                    numbers
                        .whole(cells.over(two.start(2), two.end(2)))
                        .map(im -> re.plus(im.times(PauliTerms.I))));
    if (number.isPresent() && !wanted) {
      throw cells.error(
          "two numbers stand beside this label",
          "load it with shape=\"pauli\" if they are a real and an imaginary part, or with"
              + " shape=\"table\"");
    }
    return number;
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
      terms.add(sum, labels.get(k).rest(), labels.get(k), coefficients.get(k));
    }
    return sum.build();
  }
}
