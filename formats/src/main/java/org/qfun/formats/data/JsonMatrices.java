package org.qfun.formats.data;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.qfun.algebra.support.LimitException;
import org.qfun.algebra.support.QfunException;
import org.qfun.formats.data.Datum.Array;
import org.qfun.formats.data.Datum.Fields;
import org.qfun.formats.data.Datum.Items;
import org.qfun.formats.data.Datum.Numeral;
import org.qfun.formats.data.Datum.Text;
import org.qfun.formats.io.TextFiles;
import org.qfun.numeric.linear.Complex;
import org.qfun.numeric.linear.Matrix;
import org.qfun.numeric.linear.Scalar;
import org.qfun.numeric.operator.Entries;
import org.qfun.numeric.operator.Operator;
import org.qfun.numeric.operator.PauliSum;
import org.qfun.numeric.state.States;

/**
 * The ways in which JSON, which has no complex numbers, is made to hold matrices and Pauli sums.
 */
record JsonMatrices(String name, Loading loading) {
  /** The version of the form that {@code save} writes, in the field "qfun". */
  static final int VERSION = 1;

  private static final Pattern LABEL = Pattern.compile("[IXYZ]++");

  /** The whole file. Only here are strings and pairs taken for numbers. */
  Datum whole(Datum json) {
    Datum datum = interpret(json);
    if (!(datum instanceof Items list)
        || list.items().isEmpty()
        || loading.wants(Loading.Shape.TABLE)) {
      return datum;
    }
    Optional<Datum> sum = pauliPairs(list);
    if (sum.isPresent()) {
      return sum.get();
    }
    if (list.items().stream().allMatch(Items.class::isInstance) && looksNumeric(list)) {
      if (isCube(list) || loading.shape().isPresent()) {
        return matrixOrRows(list);
      }
      loading
          .notes()
          .accept(name + ": read as lists; shape=\"matrix\" takes its pairs for [re, im]");
      return datum;
    }
    boolean strings =
        list.items().stream()
            .allMatch(
                item ->
                    item instanceof Text text
                        && !text.text().matches("0\\d++")
                        && number(item, false).isPresent());
    return strings ? Datum.vector(floats(list)) : datum;
  }

  /** Whether the names and strings of a value load as such, and not as parts of a matrix or sum. */
  static boolean keepsWords(Datum datum) {
    try {
      return words(new JsonMatrices("", Loading.ANY).whole(datum)) == words(datum);
    } catch (QfunException e) {
      return false;
    }
  }

  private static long words(Datum datum) {
    if (datum instanceof Fields record) {
      return record.fields().values().stream().mapToLong(field -> 1 + words(field)).sum();
    }
    return datum instanceof Items list
        ? list.items().stream().mapToLong(JsonMatrices::words).sum()
        : datum instanceof Text ? 1 : 0;
  }

  /** Rows that form no matrix are still a list, such as a script may have saved. */
  private Datum matrixOrRows(Items rows) {
    try {
      Matrix matrix = floats(rows);
      if (rows.items().get(0).children().get(0) instanceof Items
          && !DelimitedText.isHermitian(matrix)
          && loading.shape().isEmpty()) {
        loading
            .notes()
            .accept(name + ": pairs were read as [re, im]; shape=\"table\" keeps them as lists");
      }
      return new Array(Operator.of(matrix));
    } catch (QfunException e) {
      if (e instanceof LimitException || loading.shape().isPresent()) {
        throw e;
      }
      loading.notes().accept(e.getMessage() + ", so this is a list of lists and no matrix");
      return rows;
    }
  }

  private Datum interpret(Datum json) {
    if (json instanceof Items list) {
      return new Items(list.items().stream().map(this::interpret).toList());
    }
    if (!(json instanceof Fields object)) {
      return json;
    }
    if (object.fields().containsKey("qfun")
        && (!loading.wants(Loading.Shape.TABLE)
            || object.fields().containsKey("exact")
            || object.fields().containsKey("imag"))) {
      return own(object.fields());
    }
    Map<String, Datum> fields = new LinkedHashMap<>();
    object.fields().forEach((key, value) -> fields.put(key, interpret(value)));
    if (loading.wants(Loading.Shape.TABLE)) {
      return fields.keySet().equals(Set.of("re", "im"))
              && fields.values().stream().allMatch(Numeral.class::isInstance)
          ? parts(Objects.requireNonNull(fields.get("re")), fields)
          : new Fields(fields);
    }
    Datum re = part(fields, "re|real");
    if (re instanceof Items
        || (re instanceof Numeral
            && fields.size() == 2
            && part(fields, "im|imag|imaginary") != null)) {
      List<String> others =
          fields.keySet().stream()
              .filter(key -> !key.strip().matches("(?i)re|real|im|imag|imaginary|dims|shape"))
              .toList();
      if (!others.isEmpty()) {
        loading
            .notes()
            .accept(
                name
                    + ": skipped the fields "
                    + String.join(", ", others)
                    + "; shape=\"table\" keeps them");
      }
      return parts(re, fields);
    }
    List<Datum> pairs =
        fields.entrySet().stream()
            .<Datum>map(e -> new Items(List.of(new Text(e.getKey()), e.getValue())))
            .toList();
    return pauliPairs(new Items(pairs)).orElseGet(() -> new Fields(fields));
  }

  private Datum own(Map<String, Datum> fields) {
    if (!new Numeral(Scalar.of(VERSION, 1)).equals(fields.get("qfun"))) {
      throw new QfunException(
          name + " is in a version of qfun's format other than " + VERSION,
          "use the qfun that wrote it");
    }
    if (fields.get("pauli") instanceof Text sum) {
      boolean exact = new Datum.Truth(true).equals(fields.get("exact"));
      Cursor text = new Cursor(sum.text(), name + ", in \"pauli\"");
      OptionalInt qubits =
          fields.get("qubits") instanceof Numeral n
              ? OptionalInt.of((int) n.value().approximate().re())
              : OptionalInt.empty();
      return new Array(PauliText.read(text, Loading.of(qubits), exact));
    }
    Datum re = fields.get("real");
    if (!(re instanceof Items)) {
      throw new QfunException(name + " has neither of the fields \"real\" and \"pauli\"");
    }
    Datum floats = parts(re, fields);
    if (floats instanceof Items vector) {
      List<Datum> amplitudes =
          fields.get("exact") instanceof Items exact ? exact.items() : vector.items();
      return new Array(
          States.pure(amplitudes.stream().map(a -> entry(a, true, "an amplitude")).toList()));
    }
    if (floats instanceof Array array && fields.get("exact") instanceof Items exact) {
      // A tool that changed the floats may have left the exact entries behind.
      Matrix matrix = array.operator().dense();
      if (floats(exact).shape().equals(matrix.shape())
          && floats(exact).minus(matrix).largestEntry() <= 1e-14 * matrix.largestEntry()) {
        Entries entries =
            (i, j) -> entry(((Items) exact.items().get(i)).items().get(j), true, "an entry");
        if (exact.items().stream()
            .allMatch(
                row ->
                    row instanceof Items cells
                        && cells.items().stream().allMatch(Text.class::isInstance))) {
          return new Array(entries.toOperator(matrix.rows(), matrix.columns(), true));
        }
      }
      throw new QfunException(
          name + ": \"exact\" disagrees with \"real\" and \"imag\"",
          "remove \"exact\" to load the floats");
    }
    return floats;
  }

  private @Nullable Datum part(Map<String, Datum> fields, String names) {
    List<String> keys =
        fields.keySet().stream().filter(key -> key.strip().matches("(?i)" + names)).toList();
    if (keys.size() > 1) {
      throw new QfunException(
          name + " has both \"" + keys.get(0) + "\" and \"" + keys.get(1) + "\"");
    }
    return keys.isEmpty() ? null : fields.get(keys.get(0));
  }

  private Datum parts(Datum re, Map<String, Datum> fields) {
    Datum im = part(fields, "im|imag|imaginary");
    Matrix matrix = floats(re);
    if (im != null) {
      Matrix imaginary = floats(im);
      if (!imaginary.shape().equals(matrix.shape())) {
        throw new QfunException(
            "%s: the real part is %s, but the imaginary part is %s"
                .formatted(name, matrix.shape(), imaginary.shape()));
      }
      matrix = matrix.plus(imaginary.times(new Complex(0, 1)));
    } else if (fields.entrySet().stream()
            .filter(
                e -> e.getValue() instanceof Items && !e.getKey().matches("(?i)dims|shape|exact"))
            .count()
        > 1) {
      throw new QfunException(
          name + " has a real part and another array, which is not named \"imag\"");
    }
    if (!(re instanceof Items list)) {
      return new Numeral(matrix.get(0, 0));
    }
    return list.items().get(0) instanceof Items
        ? new Array(Operator.of(matrix))
        : Datum.vector(matrix);
  }

  /** A number, a list of them as a column, or a list of rows. */
  private Matrix floats(Datum datum) {
    List<List<Datum>> rows = datum.children().stream().map(Datum::children).toList();
    if (rows.isEmpty() || rows.get(0).isEmpty()) {
      throw new QfunException(name + " holds an empty array");
    }
    int width = rows.get(0).size();
    for (int i = 0; i < rows.size(); i++) {
      if (rows.get(i).size() != width) {
        throw new QfunException(
            "%s: row %d has %d entries, but row 1 has %d"
                .formatted(name, i + 1, rows.get(i).size(), width));
      }
    }
    return Matrix.of(
        rows.size(),
        width,
        (i, j) ->
            number(rows.get(i).get(j), false)
                .orElseThrow(() -> notNumber("entry " + (j + 1) + " of row " + (i + 1)))
                .approximate());
  }

  private boolean looksNumeric(Items rows) {
    List<Datum> first = rows.items().get(0).children();
    return !first.isEmpty() && number(first.get(0), false).isPresent();
  }

  /** Entries that are pairs [re, im] are told from a list of two-column matrices by the shape. */
  private static boolean isCube(Items rows) {
    List<Datum> first = rows.items().get(0).children();
    return !(first.get(0) instanceof Items) || first.size() == rows.items().size();
  }

  private Optional<Datum> pauliPairs(Items list) {
    PauliTerms terms = new PauliTerms();
    PauliSum.Builder sum = new PauliSum.Builder(PauliTerms.WIDTH);
    List<List<Datum>> pairs = list.items().stream().map(Datum::children).toList();
    if (pairs.isEmpty()
        || !pairs.stream()
            .allMatch(
                p ->
                    p.size() == 2
                        && p.get(0) instanceof Text label
                        && LABEL.matcher(label.text()).matches()
                        && number(p.get(1), false).isPresent())) {
      return Optional.empty();
    }
    for (List<Datum> pair : pairs) {
      String label = ((Text) pair.get(0)).text();
      sum.add(
          terms.label(label, new Cursor(label, name + ", in \"" + label + "\"")),
          entry(pair.get(1), false, label));
    }
    return Optional.of(
        new Array(terms.resize(sum.build(), OptionalInt.empty()).map(Scalar::approximate)));
  }

  private Scalar entry(Datum datum, boolean exact, String place) {
    return number(datum, exact).orElseThrow(() -> notNumber(place));
  }

  private QfunException notNumber(String place) {
    return new QfunException(name + ": " + place + " is not a number");
  }

  private Optional<Scalar> number(Datum datum, boolean exact) {
    if (datum instanceof Numeral numeral) {
      return Optional.<Scalar>of(numeral.value().approximate())
          .filter(z -> z.approximate().isFinite());
    }
    if (datum instanceof Text text) {
      return new NumberReader(exact, false, true)
          .whole(new Cursor(TextFiles.plain(text.text()), name));
    }
    List<Datum> pair = datum.children();
    return pair.size() == 2
            && pair.get(0) instanceof Numeral re
            && pair.get(1) instanceof Numeral im
        ? Optional.of(new Complex(re.value().approximate().re(), im.value().approximate().re()))
        : Optional.empty();
  }
}
