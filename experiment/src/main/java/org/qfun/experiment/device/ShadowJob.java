package org.qfun.experiment.device;

import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qfun.algebra.support.QfunException;
import org.qfun.algebra.word.Letter;
import org.qfun.formats.counts.Counts;
import org.qfun.formats.io.AtomicFiles;
import org.qfun.formats.io.Plural;
import org.qfun.formats.shadow.Axes;
import org.qfun.formats.shadow.ShadowData;
import org.qfun.formats.shadow.ShadowWriter;

/**
 * The circuits of randomized measurements: one for each state and setting.
 *
 * @param states in the order of their circuits
 * @param axes the settings that they share, for a system of so many qubits
 */
public record ShadowJob(List<Letter> states, IntFunction<Axes> axes) {
  /** More files than this would swamp a folder. */
  public static final int MOST_SETTINGS = 100_000;

  /** Where the settings of some circuits are written: out-settings.json for out.qasm. */
  public static Path settingsFile(Path to) {
    return Job.tagged(to, "-settings", any -> ".json");
  }

  /**
   * Writes the circuits and their settings, or nothing if anything is wrong.
   *
   * @param calibrate whether to write them once more without the preparation
   */
  public Job.Export export(
      Map<Letter, Prepared> prepared, Path to, Qasm version, boolean calibrate) {
    Function<Letter, Prepared> own = state -> Objects.requireNonNull(prepared.get(state));
    if (states.stream().map(own.andThen(p -> p.system().size())).distinct().count() != 1) {
      throw new QfunException(
          "these circuits need one or more states, all on equally many qubits",
          "name the qubits that carry each with system=");
    }
    Axes settings = axes.apply(own.apply(states.get(0)).system().size());
    int count = states.size() * settings.settings();
    IntFunction<Circuit> circuit =
        k ->
            circuit(
                new CircuitBuilder(own, version),
                states.get(k % count / settings.settings()),
                settings,
                k % settings.settings(),
                k >= count);
    List<Job.Written> written = new ArrayList<>();
    for (int k = 0; k < (calibrate ? 2 : 1) * count; k++) {
      Path file =
          Job.tagged(to, (k < count ? "-" : "-cal-") + (k % count + 1), UnaryOperator.identity());
      Job.requireNoPreparation(file, prepared);
      Circuit built = circuit.apply(k);
      String basis =
          settings.isPauli()
              ? settings.label(k % settings.settings())
              : String.valueOf(BlochAxis.TILTED).repeat(settings.qubits());
      written.add(
          new Job.Written(
              file, states.get(k % count / settings.settings()).name(), basis, 1, built));
    }
    AtomicFiles.write(
        Stream.concat(written.stream().map(Job.Written::file), Stream.of(settingsFile(to)))
            .toList(),
        k ->
            k < written.size()
                ? AtomicFiles.Contents.of(version.text(circuit.apply(k)))
                : ShadowWriter.settings(settings));
    return new Job.Export(written.subList(0, count), written.subList(count, written.size()), 1);
  }

  private static Circuit circuit(
      CircuitBuilder builder, Letter state, Axes axes, int setting, boolean reference) {
    builder.comment(
        "Randomized measurements, setting " + (setting + 1) + ". c[i] is qubit i of the system.");
    if (reference) {
      builder.makeReference(BlochAxis.of('Z'));
    }
    CircuitBuilder.Holder copy = builder.holder("q", state);
    builder.block();
    builder.fill(copy);
    builder.block();
    for (int q = 0; q < axes.qubits(); q++) {
      builder.turn(
          copy.qubits().get(q),
          new BlochAxis(axes.at(q, setting, 0), axes.at(q, setting, 1), axes.at(q, setting, 2)));
    }
    IntStream.range(0, axes.qubits()).forEach(q -> builder.read(copy.qubits().get(q), q));
    return builder.build(axes.qubits());
  }

  /**
   * Each state's data set, from the counts of its circuits.
   *
   * @param qubits those of the system, if anything but the counts tells their number
   */
  public Map<Letter, ShadowData> read(
      List<Path> files, Counts.Order order, OptionalInt qubits, Consumer<String> notes) {
    List<Counts.Unread> found = Counts.find(files, notes);
    // In random bases, every qubit is sometimes 1.
    int size =
        qubits.orElseGet(
            () ->
                found.stream()
                    .flatMap(
                        counts ->
                            counts
                                .read(new Counts.Width(1, false, ""), order)
                                .byOutcome()
                                .keySet()
                                .stream())
                    .mapToInt(BigInteger::bitLength)
                    .reduce(1, Math::max));
    Axes settings = axes.apply(size);
    int each = settings.settings();
    if (found.size() != states.size() * each) {
      throw new QfunException(
          "these settings take %s, but there are counts of %s"
              .formatted(Plural.of((long) states.size() * each, "circuit"), found.size()),
          "give the counts of every circuit, in the order of their files");
    }
    Counts.Width width =
        new Counts.Width(
            size, true, "the system has " + Plural.of(size, "qubit") + "; if not, give qubits=");
    Map<Letter, ShadowData> data = new LinkedHashMap<>();
    for (int s = 0; s < states.size(); s++) {
      List<Counts> counts =
          found.subList(s * each, (s + 1) * each).stream()
              .map(own -> own.read(width, order))
              .toList();
      data.put(states.get(s), ShadowData.of(settings, counts));
    }
    return data;
  }
}
