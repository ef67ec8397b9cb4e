package org.qfun.formats.data;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.support.QfunException;
import org.qfun.numeric.linear.Matrix;
import org.qfun.numeric.operator.Operator;
import org.qfun.numeric.operator.PauliSum;

/**
 * What a caller asks of a file. A reader drops nothing: what it does not read as data, a comment or
 * a label of a row or a column, it names in a note or refuses.
 *
 * @param qubits how many a Pauli sum in text acts on, if its terms do not say
 * @param shape settles a file that has two readings
 */
public record Loading(OptionalInt qubits, Optional<Shape> shape, Consumer<String> notes) {
  static final Loading ANY = of(OptionalInt.empty());

  /** Leaves the shape to the file, and takes no notes. */
  static Loading of(OptionalInt qubits) {
    return new Loading(qubits, Optional.empty(), note -> {});
  }

  /** What a file can be read as. A table keeps every cell as it stands. */
  public enum Shape {
    VECTOR,
    MATRIX,
    TABLE,
    PAULI
  }

  boolean wants(Shape wanted) {
    return shape.equals(Optional.of(wanted));
  }

  /** Says which of two readings was taken, unless the caller chose. */
  void chose(Cursor place, String reading) {
    if (shape.isEmpty()) {
      notes.accept(place.describe(reading));
    }
  }

  /** Passes over lines of words. One that looks like data is refused. */
  void skip(List<Cursor> titles) {
    for (Cursor title : titles) {
      if (Dialect.startsAsData(title)) {
        throw title.error("these numbers stand apart from the rest", "keep one matrix in a file");
      }
    }
    if (!titles.isEmpty()) {
      String shown = titles.stream().limit(3).map(Cursor::quoted).collect(Collectors.joining(", "));
      String more = titles.size() > 3 ? " and " + (titles.size() - 3) + " more lines" : "";
      notes.accept(titles.get(0).describe("skipped " + shown + more));
    }
  }

  /** A single row or column is a vector, unless a matrix is wanted. */
  Datum vectorOrMatrix(Matrix matrix) {
    return (matrix.rows() == 1) != (matrix.columns() == 1) && !wants(Shape.MATRIX)
        ? Datum.vector(matrix)
        : new Datum.Array(Operator.of(matrix));
  }

  /** What was read, in the shape that is wanted. */
  Datum conform(Datum datum, String name) {
    if (shape.isEmpty()) {
      return datum;
    }
    Optional<Datum> array = Optional.of(datum).filter(Datum.Array.class::isInstance);
    Optional<Datum> shaped =
        switch (shape.get()) {
          case VECTOR ->
              datum.numbers().filter(m -> m.rows() == 1 || m.columns() == 1).map(Datum::vector);
          case MATRIX -> array.or(() -> datum.numbers().map(m -> new Datum.Array(Operator.of(m))));
          case PAULI -> array.filter(sum -> ((Datum.Array) sum).operator() instanceof PauliSum);
          case TABLE -> array.isEmpty() ? Optional.of(datum) : datum.numbers().map(Loading::rows);
        };
    String wanted = wants(Shape.PAULI) ? "Pauli sum" : shape.get().name().toLowerCase(Locale.ROOT);
    return shaped.orElseThrow(
        () -> new QfunException(name + " holds no " + wanted, "load it without shape= to see it"));
  }

  static Datum rows(Matrix matrix) {
    Limit.ENTRIES.check((double) matrix.rows() * matrix.columns(), "this table");
    return new Datum.Items(
        IntStream.range(0, matrix.rows())
            .mapToObj(i -> Datum.vector(Matrix.of(1, matrix.columns(), (k, j) -> matrix.get(i, j))))
            .toList());
  }
}
