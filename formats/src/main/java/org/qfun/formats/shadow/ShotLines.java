package org.qfun.formats.shadow;

import java.util.Optional;
import org.qfun.algebra.support.Cancellation;
import org.qfun.algebra.support.QfunException;

/**
 * Huang's text: the number of qubits, and then a shot on each line, as in "Z 1 X -1". It is read as
 * bytes, since a million lines would not fit in memory as a string.
 */
final class ShotLines {
  private final byte[] text;
  private final String name;
  private int at;
  private int line = 1;

  /** The text is ASCII, but for comments and a title. */
  ShotLines(byte[] text, String name) {
    this.text = text;
    this.name = name;
  }

  /** The shots, each as a setting of its own. There are none if the text is of another kind. */
  Optional<ShadowData> read() {
    while (peek() >= 0 && !Character.isDigit(peek()) && line < 100) {
      nextLine();
    }
    int qubits = 0;
    for (; at < text.length && Character.isDigit(text[at]) && qubits < 100_000; at++) {
      qubits = 10 * qubits + text[at] - '0';
    }
    if (qubits == 0 || !atEndOfLine()) {
      return Optional.empty();
    }
    int start = at;
    int firstLine = line;
    int shots = 0;
    while (nextShot()) {
      shots++;
    }
    at = start;
    line = firstLine;
    byte[][] letters = ShadowData.columns(qubits, shots);
    byte[][] bits = ShadowData.columns(qubits, shots);
    for (int s = 0; nextShot(); s++) {
      for (int q = 0; q < qubits; q++) {
        letters[q][s] = letter(q, qubits);
        bits[q][s] = bit(q);
      }
      if (!atEndOfLine()) {
        throw error("there are more than " + qubits + " qubits");
      }
    }
    return shots == 0 ? Optional.empty() : Optional.of(ShadowData.of(Axes.of(letters), bits));
  }

  private byte letter(int qubit, int qubits) {
    int letter = (peek() | ' ') - 'x';
    if (letter < 0 || letter > 2) {
      throw error(
          atEndOfLine()
              ? "there are " + qubit + " qubits, and not " + qubits
              : "the basis of qubit " + qubit + " must be X, Y or Z");
    }
    at++;
    return (byte) letter;
  }

  private byte bit(int qubit) {
    int sign = peek();
    at += sign == '-' || sign == '+' ? 1 : 0;
    if (at >= text.length
        || text[at++] != '1'
        || (at < text.length && (Character.isDigit(text[at]) || text[at] == '.'))) {
      throw error("the outcome of qubit " + qubit + " must be 1 or -1");
    }
    return (byte) (sign == '-' ? 1 : 0);
  }

  /** The next character that is no separator, or −1 at the end. */
  private int peek() {
    for (; at < text.length; at++) {
      int c = text[at] & 0xFF;
      if (c != ' ' && c != '\t' && c != ',' && c != ';' && c != '"') {
        return c;
      }
    }
    return -1;
  }

  private boolean atEndOfLine() {
    int c = peek();
    return c < 0 || c == '\n' || c == '\r' || c == '#';
  }

  private void nextLine() {
    Cancellation.check();
    while (at < text.length && text[at] != '\n' && text[at] != '\r') {
      at++;
    }
    at += at + 1 < text.length && text[at] == '\r' && text[at + 1] == '\n' ? 2 : 1;
    line++;
  }

  private boolean nextShot() {
    do {
      nextLine();
    } while (peek() >= 0 && atEndOfLine());
    return peek() >= 0;
  }

  private QfunException error(String fault) {
    return new QfunException(name + ", line " + line + ": " + fault);
  }
}
