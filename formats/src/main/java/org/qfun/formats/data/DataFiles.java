package org.qfun.formats.data;

import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.support.QfunException;
import org.qfun.formats.io.AtomicFiles;
import org.qfun.formats.io.TextFiles;
import org.qfun.numeric.linear.Matrix;
import org.qfun.numeric.linear.Scalar;
import org.qfun.numeric.operator.Operator;
import org.qfun.numeric.operator.PauliSum;
import org.qfun.numeric.operator.Projector;

/** Loads and saves data. A reader is chosen by what a file holds, and a writer by its name. */
public final class DataFiles {
  /** Past this dimension a pure state is saved as its vector, in every format. */
  public static final int LARGEST_PURE_MATRIX = 1024;

  private static final Pattern JSON = Pattern.compile("\\s*+(?:\\[\\s*+)*+\\{\\s*+[\"'}]");
  private static final Pattern COMMENT =
      Pattern.compile(
          "(?m)^[ \t]*+\"?(?:#(?!N/A|[A-Z/0]++[!?])|%|//|```).*+|^sep=.$|[ "
              + "\t]#(?!N/A|[A-Z/0]++[!?])[^\"\n"
              + "]*+$");

  /** Formats that only their own programs can read, by their first bytes. */
  private static final Map<String, String> FOREIGN =
      Map.of(
          "\u0089HDF", "an HDF5 file; save the array with numpy.save or as CSV",
          "\u0080", "a Python pickle; save the array with numpy.save, for a Qobj from q.full()",
          "\u001f\u008b", "compressed with gzip; unpack it first",
          "\u00d0\u00cf\u0011", "an Excel workbook; save the sheet as CSV");

  private DataFiles() {}

  /**
   * Loads a file. Its numbers are floats, unless {@link #save} marked them as exact.
   *
   * @param qubits how many qubits a Pauli sum in text acts on, if its terms do not say
   */
  public static Datum load(Path file, OptionalInt qubits) {
    return read(TextFiles.bytes(file, Limit.FILE), String.valueOf(file.getFileName()), qubits);
  }

  static Datum read(byte[] bytes, String name, OptionalInt qubits) {
    String start = new String(bytes, 0, Math.min(bytes.length, 16), StandardCharsets.ISO_8859_1);
    if (ArrayFiles.holdsArrays(bytes)) {
      return new StoredForms(name, ArrayFiles.isMatlab(bytes)).whole(ArrayFiles.read(bytes, name));
    }
    FOREIGN.forEach(
        (magic, advice) -> {
          if (start.startsWith(magic)) {
            throw new QfunException("cannot load " + name + ": it is " + advice);
          }
        });
    String text = TextFiles.decode(bytes, name);
    boolean named = extension(name).equals("json");
    if (named || (JSON.matcher(text).lookingAt() && !text.contains("'"))) {
      return readJson(text, name, qubits);
    }
    return readText(TextFiles.plain(text), name, qubits);
  }

  /** JSON as it stands, with no matrices found in it. */
  public static Datum json(String text, String name) {
    return JsonReader.read(new Cursor(text, name));
  }

  /** Labels in JSON stay as they are, unless a word processor has spoiled its quotes and signs. */
  private static Datum readJson(String text, String name, OptionalInt qubits) {
    Datum json;
    try {
      json = JsonReader.read(new Cursor(text, name));
    } catch (QfunException e) {
      String plain = TextFiles.plain(text);
      if (plain.equals(text)) {
        throw e;
      }
      return readJson(plain, name, qubits);
    }
    return new JsonForms(name).whole(json);
  }

  private static Datum readText(String text, String name, OptionalInt qubits) {
    boolean commented = Stream.of("#", "%", "//", "```", "sep=").anyMatch(text::contains);
    Cursor body =
        new Cursor(
            commented
                ? COMMENT.matcher(text).replaceAll(comment -> " ".repeat(comment.group().length()))
                : text,
            name);
    if (text.stripLeading().regionMatches(/* ignoreCase= */ true, 0, "%%MatrixMarket", 0, 14)) {
      return new Datum.Array(Operator.of(MatrixMarket.read(new Cursor(text, name), body)));
    }
    return PauliText.find(body)
        .<Datum>map(sum -> new Datum.Array(PauliText.read(sum, qubits, false)))
        .or(() -> BracketedText.read(body))
        .orElseGet(() -> DelimitedText.read(body, text));
  }

  /** Saves atomically, as .npy, .json, .csv, .tsv, .txt or .dat. */
  public static void save(Datum datum, Path file) {
    String extension = extension(String.valueOf(file.getFileName()));
    switch (extension) {
      case "json" -> AtomicFiles.write(file, out -> JsonWriter.write(datum, out));
      case "npy" -> {
        Matrix matrix =
            numbers(datum)
                .orElseThrow(
                    () ->
                        new QfunException(
                            "only a matrix or a list of numbers can be saved as .npy",
                            "save a table as .csv or .json"));
        boolean flat =
            matrix.columns() == 1
                && !(datum instanceof Datum.Array array && array.operator().columns() == 1);
        AtomicFiles.write(file, out -> Npy.write(matrix, flat, out));
      }
      case "csv", "tsv", "txt", "dat" ->
          AtomicFiles.write(file, out -> writeText(datum, extension, out));
      default ->
          throw new QfunException(
              "cannot tell a format from the name " + file.getFileName(),
              "end it in .npy, .json, .csv, .tsv, .txt, .dat or .tex");
    }
  }

  private static void writeText(Datum datum, String extension, OutputStream out)
      throws IOException {
    Writer text = new OutputStreamWriter(out, StandardCharsets.UTF_8);
    CsvWriter csv = new CsvWriter(text, extension.equals("csv") ? ',' : '\t');
    if (extension.equals("txt")
        && datum instanceof Datum.Array array
        && array.operator() instanceof PauliSum sum) {
      text.write(sum.map(Scalar::approximate) + "\n");
    } else {
      Optional<Matrix> matrix = numbers(datum);
      if (matrix.isPresent()) {
        csv.matrix(matrix.get());
      } else {
        csv.table(rowsOf(datum));
      }
    }
    text.flush();
  }

  /** A result such as an estimate is a record whose field "rows" is its table. */
  private static List<Datum> rowsOf(Datum datum) {
    Datum rows =
        datum instanceof Datum.Fields record ? record.fields().getOrDefault("rows", datum) : datum;
    return rows instanceof Datum.Items list ? list.items() : List.of(rows);
  }

  private static Optional<Matrix> numbers(Datum datum) {
    if (datum instanceof Datum.Array array) {
      Operator operator = array.operator();
      return Optional.of(
          operator instanceof Projector pure && pure.rows() > LARGEST_PURE_MATRIX
              ? pure.vector()
              : operator.dense());
    }
    if (!(datum instanceof Datum.Items list) || list.items().isEmpty()) {
      return Optional.empty();
    }
    List<List<Datum>> rows =
        list.items().stream()
            .map(item -> item instanceof Datum.Items row ? row.items() : List.of(item))
            .toList();
    int width = rows.get(0).size();
    boolean rectangular =
        width > 0
            && rows.stream()
                .allMatch(
                    row ->
                        row.size() == width
                            && row.stream().allMatch(Datum.Numeral.class::isInstance));
    return rectangular
        ? Optional.of(
            Matrix.of(
                rows.size(),
                width,
                (i, j) -> ((Datum.Numeral) rows.get(i).get(j)).value().approximate()))
        : Optional.empty();
  }

  private static String extension(String name) {
    return name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
  }
}
