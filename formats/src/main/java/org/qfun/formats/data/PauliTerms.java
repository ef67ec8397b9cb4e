package org.qfun.formats.data;

import java.util.Locale;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import org.qfun.algebra.number.ExactComplex;
import org.qfun.algebra.support.QfunException;
import org.qfun.numeric.linear.Scalar;
import org.qfun.numeric.operator.PauliString;
import org.qfun.numeric.operator.PauliSum;

/**
 * Makes the strings of a sum whose number of qubits is known only at its end. Until then they act
 * on as many qubits as there can be.
 */
final class PauliTerms {
  static final int WIDTH = PauliString.MOST_QUBITS;

  /** A lower-case i before a capital is a phase, as in Qiskit's -iXY. */
  static final Pattern PHASE = Pattern.compile("i(?=[IXYZ])");

  static final Scalar I = Scalar.of(ExactComplex.I);

  private int labelLength;
  private int highestIndex = -1;

  static PauliSum constant(Scalar value) {
    PauliSum.Builder sum = new PauliSum.Builder(WIDTH);
    sum.add(PauliString.IDENTITY, value);
    return sum.build();
  }

  /** Adds a term whose label may have a sign and a phase, as in -iXY. */
  void add(PauliSum.Builder sum, String label, Cursor place, Scalar coefficient) {
    Cursor in = new Cursor(label, "");
    Scalar c = in.sees("-") ? coefficient.negate() : coefficient;
    in.skip("+-");
    c = in.take(PHASE).isPresent() ? c.times(I) : c;
    sum.add(label(in.rest(), place), c);
  }

  /** A label such as XIZ. */
  PauliString label(String letters, Cursor place) {
    String label = letters.toUpperCase(Locale.ROOT);
    if (!label.matches("[IXYZ]++")) {
      throw place.expected("a label of I, X, Y and Z");
    }
    if (labelLength > 0 && label.length() != labelLength) {
      throw place.error(
          "this label has %d letters, but those before it have %d"
              .formatted(label.length(), labelLength),
          null);
    }
    if (label.length() > WIDTH) {
      throw place.error("a Pauli sum acts on at most " + WIDTH + " qubits", null);
    }
    labelLength = label.length();
    return unmixed(label, place);
  }

  /** One letter on a numbered qubit. */
  PauliString indexed(char letter, String digits, Cursor place) {
    int qubit = digits.length() > 4 ? WIDTH : Integer.parseInt(digits);
    if (qubit >= WIDTH) {
      throw place.error("a Pauli sum acts on at most " + WIDTH + " qubits", null);
    }
    highestIndex = Math.max(highestIndex, qubit);
    return unmixed("I".repeat(qubit) + Character.toUpperCase(letter), place);
  }

  private PauliString unmixed(String label, Cursor place) {
    if (labelLength > 0 && highestIndex >= 0) {
      throw place.error(
          "labels such as XZ and numbered qubits such as X0 are mixed", "keep to one of the two");
    }
    return PauliString.of(label + "I".repeat(WIDTH - label.length()));
  }

  PauliSum resize(PauliSum sum, OptionalInt wanted) {
    int needed = Math.max(1, Math.max(labelLength, highestIndex + 1));
    int qubits = wanted.orElse(needed);
    if (labelLength > 0 && qubits != labelLength) {
      throw new QfunException(
          "the labels have " + labelLength + " letters, but qubits is " + qubits);
    }
    if (qubits < needed) {
      throw new QfunException(
          "the sum acts on qubit " + highestIndex + ", but qubits is " + qubits,
          "qubits count from 0");
    }
    PauliSum.Builder sized = new PauliSum.Builder(qubits);
    int spare = WIDTH - qubits;
    sum.terms()
        .forEach(
            (string, c) -> sized.add(new PauliString(string.x() >> spare, string.z() >> spare), c));
    return sized.build();
  }
}
