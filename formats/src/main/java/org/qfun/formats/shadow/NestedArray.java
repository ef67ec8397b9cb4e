package org.qfun.formats.shadow;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.qfun.algebra.support.Cancellation;
import org.qfun.algebra.support.QfunException;
import org.qfun.formats.data.Datum;
import org.qfun.formats.data.NdArray;
import org.qfun.formats.data.Stored;
import org.qfun.numeric.linear.Complex;
import org.qfun.numeric.linear.Matrix;

/** A place in nested lists, whether they come from a script, from JSON or from an array's file. */
final class NestedArray {
  private final Object whole;
  private final List<Integer> shape;
  private final int depth;
  private final int position;
  private final Supplier<String> place;

  private NestedArray(
      Object whole, List<Integer> shape, int depth, int position, Supplier<String> place) {
    this.whole = whole;
    this.shape = shape;
    this.depth = depth;
    this.position = position;
    this.place = place;
  }

  static NestedArray of(Datum datum, String name) {
    return of(datum, () -> name);
  }

  static NestedArray of(Stored stored, String name) {
    return of(stored, () -> name);
  }

  private static NestedArray of(Object value, Supplier<String> place) {
    Object whole = value instanceof Datum.Array m ? m.operator().dense() : value;
    return new NestedArray(whole, shape(whole), 0, 0, place);
  }

  private static List<Integer> shape(Object whole) {
    if (whole instanceof NdArray array) {
      return array.shape();
    } else if (whole instanceof Stored.Cells cells) {
      return cells.shape();
    } else if (whole instanceof Matrix matrix) {
      return List.of(matrix.rows(), matrix.columns());
    }
    return whole instanceof Datum.Items list ? List.of(list.items().size()) : List.of();
  }

  boolean isList() {
    return depth < shape.size();
  }

  /** The length of a list that is not empty. */
  int size(String ofWhat) {
    if (!isList() || shape.get(depth) == 0) {
      throw error("must be a list of " + ofWhat, null);
    }
    return shape.get(depth);
  }

  /** This list, which must have so many entries. */
  NestedArray ofSize(int size, String ofWhat) {
    if (size(ofWhat) != size) {
      throw error("has " + size(ofWhat) + " " + ofWhat + ", but " + size + " are needed", null);
    }
    return this;
  }

  NestedArray get(int index) {
    int at = position * shape.get(depth) + index;
    Supplier<String> inner = () -> place.get() + "[" + index + "]";
    if (whole instanceof Datum.Items list) {
      return of(list.items().get(index), inner);
    } else if (whole instanceof Stored.Cells cells && depth + 1 == shape.size()) {
      return of(cells.items().get(at), inner);
    }
    return new NestedArray(whole, shape, depth + 1, at, inner);
  }

  /** The fields of a record, and none of anything else. */
  Map<String, NestedArray> fields() {
    Map<String, NestedArray> fields = new LinkedHashMap<>();
    if (whole instanceof Datum.Fields record) {
      record
          .fields()
          .forEach((key, x) -> fields.put(key, of(x, () -> place.get() + "[\"" + key + "\"]")));
    }
    return fields;
  }

  /** A string, also if it is alone in a row of cells, as in MATLAB's columns of strings. */
  Optional<String> text() {
    if (whole instanceof Stored.Cells && isList() && shape.get(depth) == 1) {
      return get(0).text();
    } else if (whole instanceof Stored.Text text) {
      return Optional.of(text.text());
    }
    return whole instanceof Datum.Text text ? Optional.of(text.text()) : Optional.empty();
  }

  Complex number() {
    if (whole instanceof Datum.Numeral numeral) {
      return numeral.value().approximate();
    } else if (whole instanceof Datum.Truth truth) {
      return Complex.of(truth.holds() ? 1 : 0);
    } else if (whole instanceof Matrix matrix && !isList()) {
      return matrix.get(position / matrix.columns(), position % matrix.columns());
    } else if (whole instanceof NdArray array
        && !isList()
        && Double.isFinite(array.re(position) + array.im(position))) {
      return new Complex(array.re(position), array.im(position));
    }
    throw error("must be a number", null);
  }

  long whole(long least, long most) {
    Complex x = number();
    if (!x.isReal() || x.re() % 1 != 0 || x.re() < (double) least || x.re() > (double) most) {
      throw error(
          "is %s, but must be a whole number from %d to %d"
              .formatted(x.toString().replaceFirst("\\.0$", ""), least, most),
          null);
    }
    return (long) x.re();
  }

  /** Whether a number is in it, at any depth. */
  boolean holds(int number) {
    if (whole instanceof NdArray array && depth == 0) {
      return IntStream.range(0, array.size()).anyMatch(k -> array.re(k) == number);
    }
    return isList()
        ? IntStream.range(0, size("numbers")).anyMatch(i -> get(i).holds(number))
        : number().re() == number;
  }

  /** A table of small whole numbers by column. It reads an array directly, as that may be huge. */
  byte[][] columns(int most) {
    int rows = size("rows");
    int width = get(0).size("qubits");
    byte[][] columns = ShadowData.columns(width, rows);
    NdArray array = whole instanceof NdArray all && all.size() == (long) rows * width ? all : null;
    for (int r = 0; r < rows; r++) {
      Cancellation.check();
      NestedArray row = array == null ? get(r).ofSize(width, "qubits") : this;
      for (int q = 0; q < width; q++) {
        double x = array == null || array.isComplex() ? -1 : array.re(r * width + q);
        boolean plain = x >= 0 && x <= most && x == (int) x;
        columns[q][r] =
            (byte) (plain ? (int) x : (array == null ? row : get(r)).get(q).whole(0, most));
      }
    }
    return columns;
  }

  QfunException error(String fault, @Nullable String hint) {
    return new QfunException(place.get() + " " + fault, hint);
  }
}
