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
          "(?i)(Sparse)?Pauli(Op|SumOp|List|[XYZ])?|Identity|wires|coeffs|cirq|LineQubit|qml|from|list|array|float|complex");
  private static final Pattern OPERATOR =
      Pattern.compile(
          "(?i)(?<![\\p{L}])(?:Pauli)?(?:I*+[XYZ][IXYZ]*+|II++)(?![\\p{L}])|\\["
              + "(?: *+\\]|\\d++\\^)|\\bI(?:dentity)?(?:\\(|\\d)");
  private static final Pattern NAMED =
      Pattern.compile("\\s*+(?:[\\p{L}\\w.]++ *+=|(?![IXYZixyz]++\\b)\\p{L}[\\p{L}\\w]*+:)");
  private static final Pattern TERM =
      Pattern.compile(
          "^[\\s\"]*+[IXYZ]++\"?[\\s,;:|]++[^\\s,;]*+[\\s,;]*+$(?<!model|chain)"
              + "|^\"?[IXYZ]++\"?[,;\t]\\S|[,;\t]\"?[-(]*+\\d[^\\s,;]*+[\\s,;]*+$"
              + "|[\\d)] *+(?:[IXYZ]\\d*+ ?){1,64}+[ +-]*+$");
  private static final Pattern PLAIN_ROW = Pattern.compile("[\\s\"(\\[{+-]*+[\\d.][^xyzXYZ]*+");

  private PauliText() {}

  /**
   * Reads a sum whose decimals are exact.
   *
   * @param qubits how many it acts on; otherwise as many as its labels or its highest index need
   */
  public static PauliSum parse(String text, OptionalInt qubits) {
    return read(new Cursor(TextFiles.plain(text), "the Pauli sum"), Loading.of(qubits), true);
  }

  static PauliSum read(Cursor in, Loading loading, boolean exact) {
    in.take(NAMED);
    NumberReader numbers = new NumberReader(exact, false, false);
    PauliTerms terms = new PauliTerms();
    PauliSum sum =
        PauliList.read(in, terms, numbers, loading)
            .orElseGet(() -> new PauliFormula(in, terms, numbers).read());
    PauliSum sized = terms.resize(sum, loading.qubits());
    return exact ? sized : sized.map(Scalar::approximate);
  }

  /** The sum after any titles, if the lines hold one. */
  static Optional<Datum> find(List<Cursor> lines, Loading loading) {
    int first = 0;
    while (first < lines.size() && isTitle(start(lines.get(first)))) {
      first++;
    }
    List<String> head = lines.stream().skip(first).limit(3).map(PauliText::start).toList();
    for (int k = 0; k < head.size(); k++) {
      String line = head.get(k);
      // Letters alone above rows of numbers, such as "x y", are a header.
      boolean header =
          !line.matches(".*[\\d\\['].*")
              && k + 1 < head.size()
              && PLAIN_ROW.matcher(head.get(k + 1)).matches();
      if (OPERATOR.matcher(line).find()
          && !header
          && (!hasForeignWord(line) || line.matches("(?s).*['\"][IXYZ]++['\"].*"))
          && !line.contains("dims")) {
        Cursor text = lines.get(first).over(lines.get(first).position, lines.get(0).text.length());
        loading.skip(lines.subList(0, first));
        if (line.contains("(q(")) {
          loading
              .notes()
              .accept(
                  text.describe("Cirq prints coefficients rounded, by default to three decimals"));
        }
        return Optional.of(new Datum.Array(read(text, loading, false)));
      }
    }
    return Optional.empty();
  }

  /** The start of a line, after any name for the sum. */
  private static String start(Cursor line) {
    Cursor in = line.over(line.position, Math.min(line.limit, line.position + 2000));
    String whole = in.rest();
    return in.take(NAMED).isPresent()
            && OPERATOR.matcher(in.rest()).find()
            && !hasForeignWord(in.rest())
        ? in.rest()
        : whole;
  }

  /** A line with a slip in a label or a coefficient is no title: dropping it would lose a term. */
  private static boolean isTitle(String line) {
    return line.chars().noneMatch(c -> c == '[' || c == '*' || c == '@')
        && !line.strip().matches("(?s)[(+-].*")
        && hasForeignWord(line)
        && !TERM.matcher(line).find();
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
