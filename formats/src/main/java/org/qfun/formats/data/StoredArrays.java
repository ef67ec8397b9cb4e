package org.qfun.formats.data;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.support.QfunException;
import org.qfun.numeric.linear.Complex;
import org.qfun.numeric.linear.Matrix;
import org.qfun.numeric.operator.Operator;

/** Turns stored arrays into numbers, vectors, matrices and lists of them. */
final class StoredArrays {
  private final String name;
  private final boolean matlab;
  private final boolean keepsRows;
  private double entries;

  StoredArrays(String name, boolean matlab, Loading loading) {
    this.keepsRows = loading.wants(Loading.Shape.MATRIX);
    this.name = name;
    this.matlab = matlab;
  }

  /** The one variable of a file, or a record of them all. */
  Datum whole(Map<String, Stored> variables) {
    if (variables.size() > 1) {
      return datum(new Stored.Struct(variables), name + ":");
    }
    return variables.values().stream()
        .filter(only -> !(only instanceof NdArray array && array.size() == 0))
        .map(only -> datum(only, name))
        .findAny()
        .orElseThrow(() -> new QfunException(name + " holds an empty array"));
  }

  private Datum datum(Stored stored, String place) {
    if (stored instanceof Stored.Text text) {
      return new Datum.Text(text.text());
    } else if (stored instanceof Stored.Struct struct) {
      Map<String, Datum> fields = new LinkedHashMap<>();
      struct.fields().forEach((key, field) -> fields.put(key, datum(field, place + " " + key)));
      return new Datum.Fields(fields);
    } else if (stored instanceof Stored.Cells cells) {
      return cells.items().isEmpty()
          ? new Datum.Items(List.of())
          : nest(flat(cells.shape()), 0, k -> datum(cells.items().get(k), place));
    }
    NdArray array = (NdArray) stored;
    if (array.size() == 0) {
      return new Datum.Items(List.of());
    }
    List<Integer> shape = matlab && array.size() == 1 ? List.of() : flat(array.shape());
    int rank = shape.size();
    if (rank < 2) {
      Matrix.checkShape(array.size(), 1);
      return nest(shape, 0, k -> new Datum.Numeral(entry(array, k, place)));
    }
    // NumPy stacks matrices along its first indices, and MATLAB along its last.
    List<Integer> stack = matlab ? shape.subList(2, rank) : shape.subList(0, rank - 2);
    int rows = shape.get(matlab ? 0 : rank - 2);
    int columns = shape.get(matlab ? 1 : rank - 1);
    int count = array.size() / (rows * columns);
    Matrix.checkShape((double) count * rows, columns);
    IntFunction<Matrix> page =
        k ->
            Matrix.of(
                rows,
                columns,
                (i, j) -> {
                  int within = i * columns + j;
                  return entry(
                      array, matlab ? within * count + k : k * rows * columns + within, place);
                });
    return nest(stack, 0, k -> new Datum.Array(Operator.of(page.apply(k))));
  }

  /** MATLAB has no arrays of one index: its rows and columns stand for them. */
  private List<Integer> flat(List<Integer> shape) {
    return matlab && !keepsRows && shape.size() == 2 && shape.contains(1)
        ? List.of(shape.get(0) * shape.get(1))
        : shape;
  }

  private Datum nest(List<Integer> shape, int outer, IntFunction<Datum> item) {
    if (shape.isEmpty()) {
      return item.apply(outer);
    }
    int length = shape.get(0);
    entries += length;
    Limit.ENTRIES.check(entries, name);
    List<Integer> inner = shape.subList(1, shape.size());
    return new Datum.Items(
        IntStream.range(0, length).mapToObj(k -> nest(inner, outer * length + k, item)).toList());
  }

  private static Complex entry(NdArray array, int position, String place) {
    Complex entry = new Complex(array.re(position), array.im(position));
    if (!entry.isFinite()) {
      List<Integer> index = new ArrayList<>(array.shape());
      for (int axis = index.size() - 1, rest = position; axis >= 0; axis--) {
        rest /= index.set(axis, rest % index.get(axis));
      }
      throw new QfunException("%s: the entry %s is not a finite number".formatted(place, index));
    }
    return entry;
  }
}
