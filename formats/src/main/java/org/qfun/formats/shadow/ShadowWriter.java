package org.qfun.formats.shadow;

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
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.qfun.algebra.support.Cancellation;
import org.qfun.algebra.support.QfunException;
import org.qfun.formats.data.ArrayFiles;
import org.qfun.formats.io.AtomicFiles;

/** qfun's own files of settings and of data sets. See docs/shadows.md. */
public final class ShadowWriter {
  /** The field that marks such a file, and holds the version of its layout. */
  static final String VERSION = "qfun_shadows";

  private ShadowWriter() {}

  /** The JSON of settings without outcomes. */
  public static AtomicFiles.Contents settings(Axes axes) {
    return out -> json(axes, Optional.empty(), out);
  }

  /** Saves a data set as .json or .npz. */
  public static void save(ShadowData data, Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    if (name.endsWith(".json")) {
      AtomicFiles.write(file, out -> json(data.axes(), Optional.of(data), out));
    } else if (name.endsWith(".npz")) {
      AtomicFiles.write(file, out -> npz(data, out));
    } else {
      throw new QfunException(
          "a data set cannot be saved as " + file.getFileName(), "end the name in .npz or .json");
    }
  }

  private static void json(Axes axes, Optional<ShadowData> data, OutputStream out)
      throws IOException {
    Writer text = new OutputStreamWriter(out, StandardCharsets.UTF_8);
    text.write("{\"" + VERSION + "\": 1");
    if (axes.isPauli()) {
      list(text, "bases", axes.settings(), r -> '"' + axes.label(r) + '"');
    } else {
      list(text, "axes", axes.settings(), r -> vectors(axes, r).toString());
    }
    if (data.isPresent()) {
      list(text, "counts", axes.settings(), r -> counts(data.get(), r));
    }
    text.write("}\n");
    text.flush();
  }

  private static void list(Writer text, String name, int size, IntFunction<String> row)
      throws IOException {
    text.write(",\n \"" + name + "\": [");
    for (int r = 0; r < size; r++) {
      Cancellation.check();
      text.write((r == 0 ? "\n  " : ",\n  ") + row.apply(r));
    }
    text.write("]");
  }

  private static List<List<Double>> vectors(Axes axes, int r) {
    return IntStream.range(0, axes.qubits())
        .mapToObj(q -> List.of(axes.at(q, r, 0), axes.at(q, r, 1), axes.at(q, r, 2)))
        .toList();
  }

  private static String counts(ShadowData data, int setting) {
    Map<String, Integer> counts = new TreeMap<>();
    for (int s = data.start(setting); s < data.start(setting + 1); s++) {
      StringBuilder key = new StringBuilder();
      for (int q = 0; q < data.qubits(); q++) {
        key.append(data.bits(q)[s]);
      }
      counts.merge(key.toString(), 1, Integer::sum);
    }
    return counts.entrySet().stream()
        .map(entry -> '"' + entry.getKey() + "\": " + entry.getValue())
        .collect(Collectors.joining(", ", "{", "}"));
  }

  private static void npz(ShadowData data, OutputStream out) throws IOException {
    Axes axes = data.axes();
    int n = data.qubits();
    ZipOutputStream zip = new ZipOutputStream(out);
    zip.setLevel(Deflater.BEST_SPEED);
    array(zip, VERSION, "u1", k -> 1);
    if (axes.isPauli()) {
      array(zip, "xyz", "u1", k -> axes.letters(k % n)[k / n], data.settings(), n);
    } else {
      array(zip, "axes", "f8", k -> axes.at(k / 3 % n, k / 3 / n, k % 3), data.settings(), n, 3);
    }
    array(zip, "shots", "i4", data::shots, data.settings());
    array(zip, "bits", "u1", k -> data.bits(k % n)[k / n], data.copies(), n);
    zip.finish();
  }

  private static void array(
      ZipOutputStream zip, String name, String type, IntToDoubleFunction entry, int... shape)
      throws IOException {
    ZipEntry member = new ZipEntry(name + ".npy");
    member.setTime(0);
    zip.putNextEntry(member);
    ArrayFiles.write(type, shape, entry, zip);
  }
}
