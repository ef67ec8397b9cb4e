package org.qfun.experiment.device;

import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qfun.algebra.support.QfunException;
import org.qfun.algebra.word.Letter;
import org.qfun.experiment.estimate.Estimate;
import org.qfun.experiment.estimate.Estimator;
import org.qfun.experiment.estimate.Row;
import org.qfun.experiment.estimate.Shots;
import org.qfun.experiment.targets.Approximant;
import org.qfun.experiment.targets.MomentSum;
import org.qfun.experiment.targets.Quantity;
import org.qfun.experiment.targets.Target;
import org.qfun.formats.counts.Counts;
import org.qfun.formats.io.AtomicFiles;
import org.qfun.formats.io.Plural;

/** All the circuits for some targets: it writes them, and estimates from their counts. */
public final class Job {
  private static final int MOST_NAMED = 12;
  private static final String SAMPLING_ALONE =
      "the intervals cover sampling alone, and not the device's errors; calibration= corrects for"
          + " most of those";

  private final String method;
  private final DeviceTraces traces;
  private final List<CircuitLayout> layouts;
  private final List<Slot> slots;

  /**
   * One circuit.
   *
   * @param reference for a reference circuit, the axis along which every qubit is prepared
   */
  private record Slot(CircuitLayout layout, String basis, Optional<BlochAxis> reference) {}

  /**
   * A circuit that was written.
   *
   * @param subject the states that it is about
   * @param copies those of one shot
   */
  public record Written(
      Path file,
      String subject,
      String basis,
      int copies,
      int qubits,
      int bits,
      long twoQubitGates) {
    Written(Path file, String subject, String basis, int copies, Circuit circuit) {
      this(file, subject, basis, copies, circuit.qubits(), circuit.bits(), circuit.twoQubitGates());
    }
  }

  /**
   * The circuits in the order that their counts must have.
   *
   * @param references those for a calibration, if they were asked for
   * @param k the highest power
   */
  public record Export(List<Written> circuits, List<Written> references, int k) {}

  public Job(String method, DeviceTraces traces, List<CircuitLayout> layouts) {
    this.method = method;
    this.traces = traces;
    this.layouts = layouts;
    this.slots =
        layouts.stream()
            .flatMap(l -> l.bases().stream().map(basis -> new Slot(l, basis, Optional.empty())))
            .toList();
    if (layouts.stream().anyMatch(layout -> layout.width().bits() == 0)) {
      throw new QfunException("one copy tells nothing about these targets", "use a larger k");
    }
  }

  /**
   * Writes a file for each circuit, or none if anything is wrong.
   *
   * @param states how each declared state is made
   */
  public Export export(Map<Letter, Prepared> states, Path to, Qasm version, boolean calibrate) {
    List<Slot> all = new ArrayList<>(slots);
    all.addAll(calibrate ? references() : List.of());
    List<Written> written = new ArrayList<>();
    for (Slot slot : all) {
      Path file = file(to, written.size());
      requireNoPreparation(file, states);
      Circuit circuit = circuit(slot, states, version);
      CircuitLayout layout = slot.layout;
      written.add(new Written(file, layout.subject(), slot.basis, layout.copies(), circuit));
    }
    // Built again, since a thousand long circuits would not fit in memory together.
    AtomicFiles.write(
        written.stream().map(Written::file).toList(),
        i -> AtomicFiles.Contents.of(version.text(circuit(all.get(i), states, version))));
    return new Export(
        written.subList(0, slots.size()),
        written.subList(slots.size(), all.size()),
        traces.families().stream().mapToInt(WordFamily::power).max().orElse(1));
  }

  static void requireNoPreparation(Path file, Map<Letter, Prepared> states) {
    if (states.values().stream().anyMatch(state -> state.isIn(file))) {
      throw new QfunException("this would overwrite the preparation", "choose another name");
    }
  }

  private Circuit circuit(Slot slot, Map<Letter, Prepared> states, Qasm version) {
    CircuitBuilder builder = new CircuitBuilder(state -> traces.prepared(state, states), version);
    slot.reference.ifPresent(builder::makeReference);
    slot.layout.build(slot.basis, builder);
    return builder.build(slot.layout.width().bits());
  }

  /** Each layout's circuit on product states, with every observable read along their axis. */
  private List<Slot> references() {
    List<Slot> references = new ArrayList<>();
    for (CircuitLayout layout : layouts) {
      for (char axis : Calibration.AXES.toCharArray()) {
        String basis = layout.bases().get(0).replaceAll("[XYZT]", String.valueOf(axis));
        references.add(new Slot(layout, basis, Optional.of(BlochAxis.of(axis))));
      }
    }
    return references;
  }

  /** For out.qasm: itself, or out-1.qasm and so on, and then out-cal-1.qasm and so on. */
  private Path file(Path to, int place) {
    if (place == 0 && slots.size() == 1) {
      return to;
    }
    String tag = place < slots.size() ? "-" + (place + 1) : "-cal-" + (place + 1 - slots.size());
    return tagged(to, tag, UnaryOperator.identity());
  }

  static Path tagged(Path to, String tag, UnaryOperator<String> extension) {
    String name = String.valueOf(to.getFileName());
    int dot = name.lastIndexOf('.') > 0 ? name.lastIndexOf('.') : name.length();
    return to.resolveSibling(name.substring(0, dot) + tag + extension.apply(name.substring(dot)));
  }

  /** The widths that counts cannot be checked against, since the size of a system is unknown. */
  public Stream<Counts.Width> openWidths() {
    return layouts.stream().map(CircuitLayout::width).filter(width -> !width.exact()).distinct();
  }

  /**
   * Intervals that all hold, except with probability delta, if the shots are independent.
   *
   * @param calibration the counts of the reference circuits, if the rows are to be corrected
   */
  public Estimate estimate(
      List<Path> files,
      Optional<List<Path>> calibration,
      Counts.Order order,
      double delta,
      Consumer<String> notes) {
    Map<CircuitLayout, List<Counts>> counts = read(slots, files, order, notes);
    Optional<Map<CircuitLayout, List<Counts>>> references =
        calibration.map(given -> read(references(), given, order, notes));
    Map<Quantity, Approximant> approximants = approximants(counts, delta);
    Set<MomentSum> left = new LinkedHashSet<>();
    approximants.values().forEach(own -> left.addAll(own.sum().moments().keySet()));
    List<Shots.Table> tables = new ArrayList<>();
    List<Calibration.Run> runs = new ArrayList<>();
    BigInteger copies = BigInteger.ZERO;
    for (Map.Entry<CircuitLayout, List<Counts>> entry : counts.entrySet()) {
      CircuitLayout layout = entry.getKey();
      List<MomentSum> moments = left.stream().filter(layout::reads).toList();
      left.removeIf(layout::reads);
      tables.addAll(layout.tables(moments, entry.getValue()));
      references
          .map(all -> all.get(layout))
          .ifPresent(own -> runs.add(Calibration.Run.of(layout, moments, entry.getValue(), own)));
      for (Counts own : entry.getValue()) {
        copies =
            copies.add(
                BigInteger.valueOf(own.shots()).multiply(BigInteger.valueOf(layout.copies())));
      }
    }
    List<Row> plain =
        Estimator.read(approximants, new Shots(tables, true), delta).rows(traces.targets());
    if (runs.isEmpty()) {
      return new Estimate(method, false, copies, slots.size(), plain, List.of(SAMPLING_ALONE));
    }
    Calibration factors = new Calibration(runs, delta);
    List<Row> corrected = factors.read(approximants).rows(traces.targets());
    List<Row> rows =
        IntStream.range(0, plain.size())
            .mapToObj(i -> corrected.get(i).correcting(plain.get(i)))
            .toList();
    return new Estimate(method, true, copies, slots.size(), rows, List.of(factors.note()));
  }

  /** They depend on the numbers of shots, and not on the outcomes. */
  private Map<Quantity, Approximant> approximants(
      Map<CircuitLayout, List<Counts>> counts, double delta) {
    double level = 2 * Math.log(2 * Target.quantities(traces.targets()).size() / delta);
    Map<Quantity, Approximant> approximants = new LinkedHashMap<>();
    for (WordFamily family : traces.families()) {
      for (Quantity q : family.quantities()) {
        MomentSum highest = MomentSum.moment(q.source(), family.power());
        double copies =
            counts.entrySet().stream()
                .filter(entry -> entry.getKey().reads(highest))
                .mapToDouble(entry -> Counts.shots(entry.getValue()) * entry.getKey().copies())
                .reduce(1, Math::max);
        approximants.put(q, q.approximantAgainst(Math.sqrt(level / copies), family.power()));
      }
    }
    return approximants;
  }

  private Map<CircuitLayout, List<Counts>> read(
      List<Slot> wanted, List<Path> files, Counts.Order order, Consumer<String> notes) {
    List<Counts.Unread> found = Counts.find(files, notes);
    if (found.size() != wanted.size()) {
      boolean references = wanted.get(0).reference.isPresent();
      throw new QfunException(
          "these targets take %s, but there are counts of %s"
              .formatted(
                  Plural.of(wanted.size(), references ? "reference circuit" : "circuit"),
                  found.size()),
          references
              ? "give calibration= the counts of the files that export_qasm(.., calibrate=true)"
                  + " lists as calibration, in that order"
              : wanted.stream()
                  .limit(MOST_NAMED)
                  .map(this::describe)
                  .collect(
                      Collectors.joining(
                          ", ",
                          "give a list of counts, one for each basis in this order: ",
                          wanted.size() > MOST_NAMED ? ", .." : "")));
    }
    Map<CircuitLayout, List<Counts>> counts = new LinkedHashMap<>();
    for (int i = 0; i < wanted.size(); i++) {
      CircuitLayout layout = wanted.get(i).layout;
      counts
          .computeIfAbsent(layout, key -> new ArrayList<>())
          .add(found.get(i).read(layout.width(), order));
    }
    return counts;
  }

  private String describe(Slot slot) {
    return layouts.size() == 1 && !slot.basis.isEmpty()
        ? slot.basis
        : (slot.basis + " (" + slot.layout.subject() + ")").strip();
  }
}
