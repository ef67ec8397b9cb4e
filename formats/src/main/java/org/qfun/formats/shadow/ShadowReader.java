package org.qfun.formats.shadow;

import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.support.QfunException;
import org.qfun.formats.counts.Counts;
import org.qfun.formats.data.ArrayFiles;
import org.qfun.formats.data.DataFiles;
import org.qfun.formats.data.Datum;
import org.qfun.formats.io.TextFiles;

/** Tells the layout of a file of randomized measurements by what it holds, and reads it. */
public final class ShadowReader {
  /** So many repeated settings in a row are no accident. */
  private static final int EVIDENT = 30;

  private final String name;
  private final OptionalInt zero;
  private final Consumer<String> notes;
  private final Map<String, NestedArray> fields = new LinkedHashMap<>();

  private ShadowReader(Path file, OptionalInt zero, Consumer<String> notes) {
    this.name = String.valueOf(file.getFileName());
    this.zero = zero;
    this.notes = notes;
  }

  /**
   * Reads a data set.
   *
   * @param zero the number that stands for row 0 of a unitary in a file of RandomMeas.jl
   */
  public static ShadowData read(Path file, OptionalInt zero, Consumer<String> notes) {
    ShadowReader reader = new ShadowReader(file, zero, notes);
    ShadowData data = reader.open(file).map(reader::grouped).orElseGet(reader::byFields);
    if (zero.isPresent() && !reader.fields.containsKey("measurement_results")) {
      throw new QfunException(
          "row0= is for the files of RandomMeas.jl, and " + reader.name + " is none");
    }
    return data;
  }

  /** The settings in a file that qfun wrote. */
  public static Axes settings(Path file) {
    ShadowReader reader = new ShadowReader(file, OptionalInt.empty(), note -> {});
    if (reader.open(file).isPresent() || !reader.fields.containsKey(ShadowWriter.VERSION)) {
      throw new QfunException(reader.name + " is no file of settings from export_qasm");
    }
    return reader.ownAxes();
  }

  /** Collects the file's fields or, if it has none, gives its shots. */
  private Optional<ShadowData> open(Path file) {
    byte[] bytes = TextFiles.bytes(file, Limit.FILE);
    if (ArrayFiles.holdsArrays(bytes)) {
      ArrayFiles.read(bytes, name).forEach((key, x) -> fields.put(key, NestedArray.of(x, at(key))));
      return Optional.empty();
    }
    boolean ascii = true;
    for (byte b : bytes) {
      ascii &= b > 0;
    }
    byte[] text =
        ascii
            ? bytes
            : TextFiles.plain(TextFiles.decode(bytes, name)).getBytes(StandardCharsets.UTF_8);
    String start = new String(text, 0, Math.min(text.length, 200), StandardCharsets.UTF_8);
    if (!start.matches("(?s)\\s*+[\\[{(].*")) {
      return Optional.of(new ShotLines(text, name).read().orElseThrow(this::unknown));
    }
    // Python prints a pair in round brackets.
    Datum json =
        DataFiles.json(
            new String(text, StandardCharsets.UTF_8).replace('(', '[').replace(')', ']'), name);
    if (json instanceof Datum.Fields record) {
      record.fields().forEach((key, x) -> fields.put(key, NestedArray.of(x, at(key))));
      return Optional.empty();
    } else if (json instanceof Datum.Items pair && pair.items().size() == 2) {
      Axes axes = ShadowTables.bases(NestedArray.of(json, name).get(1));
      return Optional.of(
          ShadowTables.outcomes(NestedArray.of(json, name).get(0), axes, Counts.Order.LEFT, 0));
    }
    throw unknown();
  }

  private ShadowData byFields() {
    List<String> ions = fields.keySet().stream().filter(key -> key.startsWith("qstates")).toList();
    if (fields.containsKey(ShadowWriter.VERSION)) {
      return own();
    } else if (fields.containsKey("recipes")) {
      return grouped(pennyLane());
    } else if (fields.containsKey("measurement_results")) {
      return randomMeas();
    } else if (fields.containsKey("random_unitary_ids")) {
      return qurrium();
    } else if (ions.size() == 1) {
      Axes axes = ShadowTables.unitaries(field("unitaries"));
      return ShadowTables.outcomes(field(ions.get(0)), axes, Counts.Order.LEFT, 0);
    }
    throw unknown();
  }

  private Axes ownAxes() {
    long version = field(ShadowWriter.VERSION).whole(1, Integer.MAX_VALUE);
    if (version > 1) {
      throw new QfunException(
          name + " is in version " + version + " of its format, and this qfun reads version 1",
          "use a newer qfun");
    } else if (fields.containsKey("axes")) {
      return ShadowTables.vectors(field("axes"));
    }
    return fields.containsKey("bases")
        ? ShadowTables.bases(field("bases"))
        : Axes.of(field("xyz").columns(2));
  }

  private ShadowData own() {
    Axes axes = ownAxes();
    if (!fields.containsKey("bits")) {
      return ShadowTables.outcomes(field("counts"), axes, Counts.Order.LEFT, 0);
    }
    NestedArray shots = field("shots").ofSize(axes.settings(), "settings");
    int[] starts = new int[axes.settings() + 1];
    for (int r = 0; r < axes.settings(); r++) {
      starts[r + 1] = starts[r] + (int) shots.get(r).whole(1, Integer.MAX_VALUE - starts[r]);
    }
    return new ShadowData(axes, starts, bits(starts[axes.settings()], axes));
  }

  private ShadowData pennyLane() {
    Axes axes = Axes.of(field("recipes").columns(2));
    return ShadowData.of(axes, bits(axes.settings(), axes));
  }

  private byte[][] bits(int shots, Axes axes) {
    field("bits").ofSize(shots, "shots").get(0).ofSize(axes.qubits(), "qubits");
    return field("bits").columns(1);
  }

  private ShadowData randomMeas() {
    Axes axes = ShadowTables.unitaries(field("measurement_settings"));
    NestedArray results = field("measurement_results");
    boolean zeros = results.holds(0);
    if (zeros && results.holds(2)) {
      throw results.error("holds both 0 and 2, but a qubit has two outcomes", null);
    } else if (zeros && zero.isEmpty()) {
      throw results.error(
          "holds 0 and 1, and does not say which of them is row 0 of a unitary",
          "give row0=0 if the numbers are the measured bits, and row0=1 if 1 means spin up");
    }
    return ShadowTables.outcomes(results, axes, Counts.Order.LEFT, zero.orElse(1));
  }

  /** Its codes 0, 1 and 2 are the gates RX(π/2), RY(−π/2) and 1. */
  private ShadowData qurrium() {
    NestedArray ids = field("random_unitary_ids");
    List<NestedArray> settings = numbered(ids);
    byte[][] letters = ShadowData.columns(numbered(settings.get(0)).size(), settings.size());
    for (int r = 0; r < settings.size(); r++) {
      List<NestedArray> codes = numbered(settings.get(r));
      if (codes.size() != letters.length) {
        throw settings.get(r).error("must have " + letters.length + " qubits, as the first", null);
      }
      for (int q = 0; q < letters.length; q++) {
        letters[q][r] = (byte) "YXZ".indexOf(Axes.LETTERS.charAt(code(codes.get(q))));
      }
    }
    List<NestedArray> mapping =
        fields.containsKey("registers_mapping") ? numbered(field("registers_mapping")) : List.of();
    IntStream.range(0, mapping.size()).forEach(q -> mapping.get(q).whole(q, q));
    return ShadowTables.outcomes(field("counts"), Axes.of(letters), Counts.Order.QISKIT, 0);
  }

  /** JSON turns numbers into strings when Python saves them with str. */
  private static int code(NestedArray code) {
    return code.text()
        .filter(text -> text.matches("[012]"))
        .map(Integer::parseInt)
        .orElseGet(() -> (int) code.whole(0, 2));
  }

  /** A list, or a record with the keys 0, 1, 2, … */
  private static List<NestedArray> numbered(NestedArray entry) {
    Map<String, NestedArray> byKey = entry.fields();
    if (byKey.isEmpty()) {
      return IntStream.range(0, entry.size("codes")).mapToObj(entry::get).toList();
    }
    return IntStream.range(0, byKey.size())
        .mapToObj(
            i ->
                Optional.ofNullable(byKey.get(Integer.toString(i)))
                    .orElseThrow(() -> entry.error("has no key " + i, "number its keys from 0")))
        .toList();
  }

  /** Shots of one setting, each listed with its bases, would pass for independent settings. */
  private ShadowData grouped(ShadowData data) {
    Axes axes = data.axes();
    int size = data.settings();
    for (int r = 1; r < data.settings() && size > 1; r++) {
      if (!axes.label(r).equals(axes.label(r - 1))) {
        size = BigInteger.valueOf(size).gcd(BigInteger.valueOf(r)).intValue();
      }
    }
    int settings = data.settings() / size;
    if (settings == 1 || data.settings() - settings < EVIDENT || data.copies() > data.settings()) {
      return data;
    }
    notes.accept(name + ": every " + size + " shots in a row share their bases, as one setting");
    byte[][] letters = ShadowData.columns(data.qubits(), settings);
    for (int k = 0; k < letters.length * settings; k++) {
      letters[k / settings][k % settings] = axes.letters(k / settings)[k % settings * size];
    }
    return ShadowData.of(
        Axes.of(letters),
        IntStream.range(0, data.qubits()).mapToObj(data::bits).toArray(byte[][]::new));
  }

  private String at(String key) {
    return name + ": " + key;
  }

  private NestedArray field(String key) {
    return Optional.ofNullable(fields.get(key))
        .orElseThrow(() -> new QfunException(at(key) + " is missing"));
  }

  private QfunException unknown() {
    return new QfunException(
        name
            + " is in no layout of randomized measurements that qfun knows"
            + (fields.isEmpty() ? "" : ": it holds " + String.join(", ", fields.keySet())),
        "load(..) it, and give its parts to shadows(outcomes=, unitaries=) or shadows(outcomes=,"
            + " bases=)");
  }
}
