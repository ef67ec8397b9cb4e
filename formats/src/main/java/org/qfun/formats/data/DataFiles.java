package org.qfun.formats.data;

import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.support.QfunException;
import org.qfun.formats.io.AtomicFiles;
import org.qfun.formats.io.TextFiles;
import org.qfun.numeric.linear.Matrix;
import org.qfun.numeric.linear.Scalar;
import org.qfun.numeric.operator.PauliSum;
import org.qfun.numeric.operator.Projector;

/** Loads and saves data. A reader is chosen by what a file holds, and a writer by its name. */
public final class DataFiles {
  /** Past this dimension a pure state is saved as its vector, in every format. */
  public static final int LARGEST_PURE_MATRIX = 1024;

  private static final int MOST_NOTES = 5;

  private DataFiles() {}

  /** Loads a file. Its numbers are floats, unless {@link #save} marked them as exact. */
  public static Datum load(Path file, Loading loading) {
    return read(TextFiles.bytes(file, Limit.FILE), String.valueOf(file.getFileName()), loading);
  }

  /** JSON as it stands, with no matrices found in it. */
  public static Datum json(String text, String name) {
    return JsonReader.read(new Cursor(text, name), Loading.ANY);
  }

  static Datum read(byte[] bytes, String name, Loading loading) {
    // A reader may take notes and then fail.
    Set<String> notes = new LinkedHashSet<>();
    Loading held = new Loading(loading.qubits(), loading.shape(), notes::add);
    Datum datum =
        ArrayFiles.holdsArrays(bytes)
            ? new StoredArrays(name, ArrayFiles.isMatlab(bytes), held)
                .whole(ArrayFiles.read(bytes, name))
            : TextData.read(bytes, name, held);
    Datum shaped = loading.conform(datum, name);
    notes.stream().limit(MOST_NOTES).forEach(loading.notes());
    return shaped;
  }

  /**
   * Saves atomically, as .npy, .json, .csv, .tsv, .txt or .dat.
   *
   * @param notes is told if the file needs a shape to load as what was saved
   */
  public static void save(Datum datum, Path file, Consumer<String> notes) {
    String name = String.valueOf(file.getFileName());
    String extension = extension(name);
    switch (extension) {
      case "json" -> {
        AtomicFiles.write(file, out -> JsonWriter.write(datum, out));
        if (!JsonMatrices.keepsWords(datum)) {
          notes.accept(
              name + " has the form of a matrix or a Pauli sum; load it with shape=\"table\"");
        }
      }
      case "npy" -> {
        Matrix matrix =
            numbers(datum)
                .orElseThrow(
                    () ->
                        new QfunException(
                            "only a matrix or a list of finite numbers can be saved as .npy",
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
        text.write(table(rowsOf(datum), csv.separator()));
      }
    }
    text.flush();
  }

  /** The plain text of a table, unless that would load as something else. */
  private static String table(List<Datum> rows, char separator) throws IOException {
    StringWriter plain = new StringWriter();
    new CsvWriter(plain, separator).table(rows, false);
    StringWriter marked = new StringWriter();
    new CsvWriter(marked, separator).table(rows, true);
    Optional<Datum> meant = readBack(marked);
    return (meant.isPresent() && !meant.equals(readBack(plain)) ? marked : plain).toString();
  }

  private static Optional<Datum> readBack(StringWriter text) {
    List<String> notes = new ArrayList<>();
    try {
      Loading loading = new Loading(OptionalInt.empty(), Optional.empty(), notes::add);
      return Optional.of(read(text.toString().getBytes(StandardCharsets.UTF_8), "", loading))
          .filter(datum -> notes.isEmpty());
    } catch (QfunException e) {
      return Optional.empty();
    }
  }

  /** A result such as an estimate is a record whose field "rows" is its table. */
  private static List<Datum> rowsOf(Datum datum) {
    return (datum instanceof Datum.Fields record
            ? record.fields().getOrDefault("rows", datum)
            : datum)
        .children();
  }

  private static Optional<Matrix> numbers(Datum datum) {
    return datum instanceof Datum.Array array
            && array.operator() instanceof Projector pure
            && pure.rows() > LARGEST_PURE_MATRIX
        ? Optional.of(pure.vector())
        : datum.numbers();
  }

  static String extension(String name) {
    return name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
  }
}
