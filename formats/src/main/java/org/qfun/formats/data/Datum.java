package org.qfun.formats.data;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.qfun.numeric.linear.Matrix;
import org.qfun.numeric.linear.Scalar;
import org.qfun.numeric.operator.Operator;

/** What a data file holds. */
public sealed interface Datum {
  /** How many lists and records may lie within each other, in a file that is saved or loaded. */
  int DEEPEST = 1000;

  /** A number. */
  record Numeral(Scalar value) implements Datum {}

  /** A string. */
  record Text(String text) implements Datum {}

  /** True or false. */
  record Truth(boolean holds) implements Datum {}

  /** A matrix or a Pauli sum. */
  record Array(Operator operator) implements Datum {}

  /** A list. One of numbers is a vector, and one of records is a table. */
  record Items(List<Datum> items) implements Datum {}

  /** A record, whose fields keep their order. */
  record Fields(Map<String, Datum> fields) implements Datum {}

  /** The matrix that this is, or its rows are, or a column for a list of finite numbers. */
  default Optional<Matrix> numbers() {
    if (this instanceof Array array) {
      return Optional.of(array.operator().dense());
    }
    if (!(this instanceof Items list) || list.items().isEmpty()) {
      return Optional.empty();
    }
    List<List<Datum>> rows = list.items().stream().map(Datum::children).toList();
    int width = rows.get(0).size();
    boolean numeric =
        rows.stream()
            .allMatch(
                row ->
                    row.size() == width
                        && row.stream()
                            .allMatch(
                                cell ->
                                    cell instanceof Numeral number
                                        && number.value().approximate().isFinite()));
    return width > 0 && numeric
        ? Optional.of(
            Matrix.of(
                rows.size(), width, (i, j) -> ((Numeral) rows.get(i).get(j)).value().approximate()))
        : Optional.empty();
  }

  /** The items of a list, and of anything else itself. */
  default List<Datum> children() {
    return this instanceof Items list ? list.items() : List.of(this);
  }

  /** The entries of a row or a column, as a list. */
  static Datum vector(Matrix line) {
    int width = line.columns();
    return new Items(
        IntStream.range(0, line.rows() * width)
            .<Datum>mapToObj(k -> new Numeral(line.get(k / width, k % width)))
            .toList());
  }
}
