package org.qfun.formats.data;

import com.fasterxml.jackson.core.io.NumberInput;
import java.math.BigDecimal;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.qfun.algebra.number.ExactComplex;
import org.qfun.algebra.number.Rational;
import org.qfun.algebra.support.Limit;
import org.qfun.numeric.linear.Complex;
import org.qfun.numeric.linear.Scalar;

/**
 * Reads a complex number as NumPy, MATLAB, Julia, Mathematica, SymPy, Fortran and spreadsheets
 * write it: {@code (1+2j)}, {@code 1 + 2im}, {@code 1/10 + I/5}, {@code 2.*^-1*I}, {@code 1D-3}.
 *
 * @param exact whether decimals are exact, as in a script, or floats, as in a file
 * @param decimalComma whether a comma between digits is a decimal mark
 * @param bareUnit whether a lone i or I is the imaginary unit; in a Pauli sum it is the identity
 */
record NumberReader(boolean exact, boolean decimalComma, boolean bareUnit) {
  static final NumberReader FLOATS = new NumberReader(false, false, true);

  private static final Scalar UNIT = Scalar.of(ExactComplex.I);
  private static final String DIGITS = "0123456789";

  private static final Pattern ACCOUNTING = Pattern.compile("[ \"]*+\\( *+[\\d.,]++ *+\\)");
  private static final Pattern NUMPY_SCALAR =
      Pattern.compile("np\\.(?:float|complex|u?int)\\d++(?=\\()");

  /** A signed real or imaginary number. */
  private record Part(Scalar value, boolean imaginary) {}

  /**
   * A number as it was written.
   *
   * @param paired whether it had a real and an imaginary part
   */
  record Parsed(Scalar value, boolean paired) {}

  /** The number that is all of the text up to the cursor's limit, apart from spaces and quotes. */
  Optional<Scalar> whole(Cursor cell) {
    Cursor in = cell.over(cell.position, cell.limit);
    in.skip(" \t\"'");
    Optional<Parsed> reading = !exact && isAccounting(in) ? Optional.empty() : read(in, true);
    in.skip(" \t\"'");
    return reading.filter(number -> in.atEnd()).map(Parsed::value);
  }

  /** Whether a cell such as (0.25) starts here, which a spreadsheet writes for −0.25. */
  static boolean isAccounting(Cursor in) {
    return in.sees("( \"") && ACCOUNTING.matcher(in.text).region(in.position, in.limit).lookingAt();
  }

  /**
   * Reads a number if one starts here, and else leaves the cursor as it was.
   *
   * @param padded whether {@code 1 -2j} is one number; {@code 1-2j} and {@code 1 - 2j} always are
   */
  Optional<Parsed> read(Cursor in, boolean padded) {
    int start = in.position;
    if (in.peek() == 'n') {
      in.take(NUMPY_SCALAR);
    }
    boolean bracketed = in.take('(');
    in.skip(bracketed ? " " : "");
    Part first = part(in);
    if (first == null) {
      in.position = start;
      return Optional.empty();
    }
    int afterFirst = in.position;
    boolean gapBefore = in.skip(" ");
    boolean joins = in.sees("+-") && (bracketed || padded || !gapBefore || in.peek(1) == ' ');
    Part second = joins && !first.imaginary ? part(in) : null;
    if (second == null || !second.imaginary) {
      second = null;
      in.position = afterFirst;
    }
    if (bracketed) {
      in.skip(" ");
      if (!in.take(')')) {
        in.position = start;
        return Optional.empty();
      }
    }
    Scalar value = second == null ? first.value : first.value.plus(second.value);
    if (!exact && !value.approximate().isFinite()) {
      throw in.over(start, in.limit).error("this number is too large for a float", null);
    }
    return Optional.of(new Parsed(exact ? value : value.approximate(), second != null));
  }

  private @Nullable Part part(Cursor in) {
    boolean negative = false;
    // Python's format "%f+%fj" gives 1+-2j.
    for (int signs = 0; signs < 2 && in.sees("+-"); signs++) {
      negative ^= in.peek() == '-';
      in.position++;
      in.skip(" ");
    }
    Scalar value = decimal(in);
    boolean imaginary = false;
    if (value == null) {
      if (!bareUnit || !unit(in)) {
        return null;
      }
      imaginary = true;
      int afterUnit = in.position;
      value = in.take('*') ? decimal(in) : null;
      in.position = value == null ? afterUnit : in.position;
      value = value == null ? Scalar.ONE : value;
    }
    value = quotient(in, value);
    if (!imaginary && suffix(in)) {
      imaginary = true;
      value = quotient(in, value);
    }
    value = imaginary ? value.times(UNIT) : value;
    return new Part(negative ? value.negate() : value, imaginary);
  }

  private Scalar quotient(Cursor in, Scalar top) {
    int start = in.position;
    Scalar bottom = in.take('/') ? decimalAfterSlash(in) : null;
    if (bottom == null) {
      in.position = start;
      return top;
    }
    if (bottom.isZero()) {
      throw in.over(start, in.limit).error("division by zero", null);
    }
    return top.dividedBy(bottom);
  }

  /** Julia writes a fraction with two slashes. */
  private @Nullable Scalar decimalAfterSlash(Cursor in) {
    in.take('/');
    return decimal(in);
  }

  private boolean suffix(Cursor in) {
    int start = in.position;
    if (bareUnit) {
      in.take('*');
    }
    boolean identity = !bareUnit && in.peek() == 'I' && in.peek(1) != ')';
    if (!identity && unit(in)) {
      return true;
    }
    in.position = start;
    return false;
  }

  private boolean unit(Cursor in) {
    if (!in.sees("ijIJ")) {
      return false;
    }
    int length = Character.toLowerCase(in.peek(1)) == 'm' ? 2 : 1;
    if (Character.isLetterOrDigit(in.peek(length)) || in.peek(length) == '(') {
      return false;
    }
    in.position += length;
    return true;
  }

  private @Nullable Scalar decimal(Cursor in) {
    int start = in.position;
    boolean digits = in.skip(DIGITS);
    if (in.peek() == '.' || (decimalComma && in.peek() == ',' && Character.isDigit(in.peek(1)))) {
      in.position++;
      digits |= in.skip(DIGITS);
    }
    if (!digits) {
      in.position = start;
      return null;
    }
    String mantissa = in.text.substring(start, in.position).replace(',', '.');
    // Mathematica marks the precision of a number: 0.1`16.
    if (in.skip("`")) {
      in.skip(DIGITS + ".");
    }
    String exponent = exponent(in);
    if (!exact) {
      return Complex.of(NumberInput.parseDouble(mantissa + exponent, /* useFastParser= */ true));
    }
    Limit.DIGITS.check(mantissa.length(), "this number");
    if (exponent.length() > 9) {
      throw in.error("this exponent is too large", null);
    }
    return Scalar.of(ExactComplex.of(Rational.of(new BigDecimal(mantissa + exponent))));
  }

  private static String exponent(Cursor in) {
    int start = in.position;
    in.position += in.sees("eEdD") ? 1 : in.peek() == '*' && in.peek(1) == '^' ? 2 : 0;
    int digits = in.position;
    in.position += in.sees("+-") ? 1 : 0;
    if (digits > start && in.skip(DIGITS)) {
      return "e" + in.text.substring(digits, in.position);
    }
    in.position = start;
    return "";
  }
}
