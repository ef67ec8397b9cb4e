package org.qfun.formats.data;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.qfun.formats.io.TextFiles;
import org.qfun.numeric.linear.Scalar;
import org.qfun.numeric.operator.PauliSum;

/** Reads a Pauli sum as people type it, and as Qiskit, OpenFermion and PennyLane print it. */
public final class PauliText {
  private static final Pattern WORD = Pattern.compile("\\p{L}{3,}+");
  private static final Pattern KNOWN =
      Pattern.compile(
          "(?i)(Sparse)?Pauli(Op|SumOp|List|[XYZ])?|Identity|wires|coeffs|from|list|array|float|complex");
  private static final Pattern OPERATOR =
      Pattern.compile(
          "(?i)(?<![\\p{L}])(?:Pauli)?(?:I*+[XYZ][IXYZ]*+|II++)(?![\\p{L}])|\\["
              + " *+\\]|\\bI(?:dentity)?(?:\\(|\\d)");
  private static final Pattern NAMED = Pattern.compile("\\s*+[\\p{L}\\w]++ *+=");
  private static final Pattern PLAIN_ROW = Pattern.compile("[\\s\"(\\[{+-]*+[\\d.][^xyzXYZ]*+");

  private PauliText() {}

  /**
   * Reads a sum whose decimals are exact.
   *
   * @param qubits how many it acts on; otherwise as many as its labels or its highest index need
   */
  public static PauliSum parse(String text, OptionalInt qubits) {
    return read(new Cursor(TextFiles.plain(text), "the Pauli sum"), qubits, true);
  }

  static PauliSum read(Cursor in, OptionalInt qubits, boolean exact) {
    in.take(NAMED);
    NumberReader numbers = new NumberReader(exact, false, false);
    PauliTerms terms = new PauliTerms();
    PauliSum sum =
        PauliList.read(in, terms, numbers)
            .orElseGet(() -> new PauliFormula(in, terms, numbers).read());
    PauliSum sized = terms.resize(sum, qubits);
    return exact ? sized : sized.map(Scalar::approximate);
  }

  /** The text after any titles, if it goes on with a Pauli sum. */
  static Optional<Cursor> find(Cursor text) {
    List<Cursor> lines = text.lines();
    int first = 0;
    while (first < lines.size() && isTitle(lines.get(first).rest())) {
      first++;
    }
    List<String> head =
        lines.stream()
            .skip(first)
            .limit(3)
            .map(
                line -> line.over(line.position, Math.min(line.limit, line.position + 2000)).rest())
            .toList();
    for (int k = 0; k < head.size(); k++) {
      String line = head.get(k);
      // Letters alone above rows of numbers, such as "x,y", are a header.
      boolean header =
          !line.matches(".*[\\d\\['].*")
              && k + 1 < head.size()
              && PLAIN_ROW.matcher(head.get(k + 1)).matches();
      if (OPERATOR.matcher(line).find()
          && !header
          && !hasForeignWord(line)
          && !line.contains("dims")) {
        return Optional.of(text.over(lines.get(first).position, text.limit));
      }
    }
    return Optional.empty();
  }

  /** A line with a slip in a label is no title: dropping it would lose a term. */
  private static boolean isTitle(String line) {
    return line.chars().noneMatch(c -> c == '[' || c == '*' || c == '@')
        && !line.strip().matches("[(+-].*")
        && hasForeignWord(line);
  }

  private static boolean hasForeignWord(String line) {
    return WORD.matcher(line)
        .results()
        .map(MatchResult::group)
        .anyMatch(
            word ->
                !KNOWN.matcher(word).matches()
                    && 2 * word.replaceAll("(?i)[^IXYZ]", "").length() < word.length());
  }
}
