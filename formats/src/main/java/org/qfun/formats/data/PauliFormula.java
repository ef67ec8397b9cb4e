package org.qfun.formats.data;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.qfun.algebra.support.Cancellation;
import org.qfun.algebra.support.Limit;
import org.qfun.numeric.linear.Scalar;
import org.qfun.numeric.operator.PauliString;
import org.qfun.numeric.operator.PauliSum;

/** A Pauli sum as a formula: {@code 0.5*XZ}, {@code (0.5+0j) [X0 Y1]}, {@code X(0) @ Y(1)}. */
final class PauliFormula {
  private static final Pattern INDEXED =
      Pattern.compile(
          "(?i)(?:qml\\.|qp\\.|cirq\\.)?(?:Pauli)?([IXYZ])(?:dentity)?(?:_?(\\d++)"
              + "|\\((?:q|cirq\\.LineQubit)\\((\\d++)\\)\\)"
              + "|\\( *+(?:wires *+= *+)?\\[?([\\d, ]*+)\\]? *+\\))");
  private static final Pattern LADDER = Pattern.compile("[\\d^ ]++\\]");
  private static final Pattern LABEL = Pattern.compile("\\p{L}++");

  private final Cursor in;
  private final PauliTerms terms;
  private final NumberReader numbers;
  private int labels;

  PauliFormula(Cursor in, PauliTerms terms, NumberReader numbers) {
    this.in = in;
    this.terms = terms;
    this.numbers = numbers;
  }

  PauliSum read() {
    PauliSum sum = sum(0);
    if (!in.atEnd()) {
      throw in.expected("+ or -");
    }
    return sum;
  }

  /** A new line also starts a new term. */
  private PauliSum sum(int depth) {
    Limit.NESTING.check(depth, "this Pauli sum");
    PauliSum.Builder sum = new PauliSum.Builder(PauliTerms.WIDTH);
    boolean more = true;
    while (more) {
      Cancellation.check();
      product(depth).terms().forEach(sum::add);
      boolean newLine = in.skip(" \t\n");
      more = in.sees("+-") || (newLine && !in.atEnd() && !in.sees(")]"));
    }
    return sum.build();
  }

  private PauliSum product(int depth) {
    int labelsBefore = labels;
    PauliSum product = factor(depth);
    for (in.skip(" \t"); !in.atEnd() && !in.sees("+-)]\n"); in.skip(" \t")) {
      Cursor place = in.over(in.position, in.limit);
      int labelsSoFar = labels;
      if (in.take('/')) {
        in.skip(" ");
        Scalar divisor =
            coefficient()
                .filter(c -> !c.isZero())
                .orElseThrow(() -> place.error("only a number other than 0 can divide", null));
        product = product.map(c -> c.dividedBy(divisor));
        continue;
      }
      boolean joined = in.take('*') || in.take('@') || in.take('⊗') || in.take('·');
      if (!joined && in.sees("0123456789.,")) {
        throw place.expected("+, - or *");
      }
      product = product.times(factor(depth));
      if (labelsSoFar > labelsBefore && labels > labelsSoFar) {
        throw place.error(
            "two labels stand in one term",
            "write one label, such as XZ, or number the qubits, as in X0 Z1");
      }
    }
    return product;
  }

  private PauliSum factor(int depth) {
    boolean negative = false;
    for (in.skip(" \t\n"); in.sees("+-"); in.skip(" \t\n")) {
      negative ^= in.peek() == '-';
      in.position++;
    }
    PauliSum factor = coefficient().map(PauliTerms::constant).orElseGet(() -> operator(depth));
    return negative ? factor.map(Scalar::negate) : factor;
  }

  /** Outside brackets a sign starts a new term, so {@code 1 + 2j*X} has two. */
  private Optional<Scalar> coefficient() {
    Cursor word = in.over(in.position, in.limit);
    if (in.peek() != '(') {
      while (!word.atEnd() && !word.sees(" \t\n*") && !(word.sees("+-") && !isExponent(word))) {
        word.position++;
      }
      word = in.over(in.position, word.position);
    }
    Optional<Scalar> number = numbers.read(word, true).map(NumberReader.Parsed::value);
    in.position = word.position;
    return number;
  }

  private static boolean isExponent(Cursor sign) {
    return sign.position > 0 && Character.toLowerCase(sign.text.charAt(sign.position - 1)) == 'e';
  }

  private PauliSum operator(int depth) {
    Cursor place = in.over(in.position, in.limit);
    if (in.take('(') || in.take('[')) {
      char close = place.peek() == '(' ? ')' : ']';
      in.skip(" ");
      if (close == ']' && in.take(LADDER).isPresent()) {
        throw place.error("this is a term of fermions or bosons", "map it to qubits first");
      }
      PauliSum inner =
          close == ']' && in.peek() == ']' ? PauliTerms.constant(Scalar.ONE) : sum(depth + 1);
      if (!in.take(close)) {
        throw in.expected("'" + close + "'");
      }
      return inner;
    }
    Scalar phase = in.take(PauliTerms.PHASE).isPresent() ? PauliTerms.I : Scalar.ONE;
    PauliSum.Builder string = new PauliSum.Builder(PauliTerms.WIDTH);
    string.add(
        in.take(INDEXED).map(match -> indexed(match, place)).orElseGet(() -> label(place)), phase);
    return string.build();
  }

  /** PennyLane's identity may name no wire, or several. */
  private PauliString indexed(Matcher match, Cursor place) {
    char letter = Character.toUpperCase(match.group(1).charAt(0));
    String wires =
        Stream.of(2, 3, 4).map(match::group).filter(Objects::nonNull).findFirst().orElseThrow();
    List<PauliString> strings =
        Stream.of(wires.split("[, ]+", -1))
            .filter(wire -> !wire.isEmpty())
            .map(wire -> terms.indexed(letter, wire, place))
            .toList();
    if (letter != 'I' && strings.size() != 1) {
      throw place.error(letter + " acts on one qubit", null);
    }
    return letter == 'I' ? PauliString.IDENTITY : strings.get(0);
  }

  /** A lone I is the identity on any number of qubits. */
  private PauliString label(Cursor place) {
    String letters = in.take(LABEL).orElseThrow(() -> place.expected("a Pauli term")).group();
    if (letters.equals("i")
        && (in.sees("*") || in.peek(1) == '*' || Character.isLetter(in.peek(1)))) {
      throw place.error("i may be the identity or the imaginary unit", "write I or 1j");
    }
    if (letters.equalsIgnoreCase("I")) {
      return PauliString.IDENTITY;
    }
    labels++;
    return terms.label(letters, place);
  }
}
