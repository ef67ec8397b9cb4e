package org.qfun.formats.data;

import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.qfun.algebra.support.QfunException;
import org.qfun.numeric.linear.Matrix;
import org.qfun.numeric.linear.Scalar;

/**
 * Settles what {@code 1 -2j} means where spaces separate entries. NumPy pads one number in this
 * way, but then every entry has two parts; typed by hand, it is two entries.
 */
final class Spacing {
  private static final Pattern PADDED_PLUS = Pattern.compile("[\\d.] ++\\+[\\d.]");

  private final NumberReader numbers;
  private final boolean padded;
  private boolean allPaired = true;

  private Spacing(NumberReader numbers, boolean padded) {
    this.numbers = numbers;
    this.padded = padded;
  }

  /**
   * Reads a matrix in one way and, if that does not fit, in the other.
   *
   * @param printed whether it is in brackets, as NumPy prints even a vector
   */
  static Matrix settle(
      Cursor text, NumberReader numbers, boolean printed, Function<Spacing, Matrix> read) {
    Spacing joining = new Spacing(numbers, true);
    try {
      Matrix matrix = read.apply(joining);
      boolean several = matrix.rows() * matrix.columns() > 1;

      if (joining.allPaired
          && ((several && (printed || matrix.rows() == matrix.columns()))
              || PADDED_PLUS.matcher(text.text).region(text.position, text.limit).find())) {
        return matrix;
      }
    } catch (QfunException e) {
      if (joining.allPaired) {
        throw e;
      }
    }
    return read.apply(new Spacing(numbers, false));
  }

  /** Reads one entry, which a separator must follow. */
  Scalar entry(Cursor in, String separators) {
    int start = in.position;
    Optional<NumberReader.Parsed> reading = numbers.read(in, padded || standsAlone(in));
    if (reading.isEmpty()
        || NumberReader.isAccounting(in.over(start, in.limit))
        || !(in.atEnd() || in.sees(separators))) {
      in.position = start;
      throw in.expected("a number");
    }
    allPaired &= reading.get().paired();
    if (padded && !allPaired) {
      throw in.error("this is not how NumPy prints", null);
    }
    return reading.get().value();
  }

  /** Whether commas mark off this entry, so that a space in it separates nothing. */
  private boolean standsAlone(Cursor in) {
    Cursor probe = in.over(in.position, in.limit);
    int before = in.position - 1;
    while (before > 0 && Character.isWhitespace(in.text.charAt(before))) {
      before--;
    }
    if (before >= 0 && in.text.charAt(before) == ',') {
      return true;
    }
    return before >= 0
        && "[{".indexOf(in.text.charAt(before)) >= 0
        && numbers.read(probe, true).isPresent()
        && probe.peek() == ',';
  }
}
