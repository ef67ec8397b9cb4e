package org.qfun.formats.data;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.qfun.numeric.linear.Matrix;
import org.qfun.numeric.linear.Scalar;
import org.qfun.numeric.operator.Operator;

/** What a data file holds. */
public sealed interface Datum {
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

  /** The entries of a row or a column, as a list. */
  static Datum vector(Matrix line) {
    int width = line.columns();
    return new Items(
        IntStream.range(0, line.rows() * width)
            .<Datum>mapToObj(k -> new Numeral(line.get(k / width, k % width)))
            .toList());
  }
}
