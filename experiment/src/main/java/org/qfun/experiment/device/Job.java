package org.qfun.experiment.device;

import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.qfun.algebra.support.QfunException;
import org.qfun.algebra.word.Letter;
import org.qfun.experiment.estimate.Estimate;
import org.qfun.experiment.estimate.Estimator;
import org.qfun.experiment.estimate.Readings;
import org.qfun.experiment.estimate.Shots;
import org.qfun.experiment.target.Approximant;
import org.qfun.experiment.target.MomentSum;
import org.qfun.experiment.target.Quantity;
import org.qfun.experiment.target.Target;
import org.qfun.formats.counts.Counts;
import org.qfun.formats.io.AtomicFiles;
import org.qfun.formats.io.SourceText;

/** All the circuits for some targets: it writes them, and estimates from their counts. */
public final class Job {
  private static final int MOST_NAMED = 12;

  private final String method;
  private final DeviceTraces traces;
  private final List<CircuitLayout> layouts;
  private final List<Slot> slots;

  private record Slot(CircuitLayout layout, String basis) {}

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
      long twoQubitGates) {}

  /**
   * The circuits in the order that their counts must have.
   *
   * @param k the highest power
   */
  public record Export(List<Written> circuits, int k) {}

  public Job(String method, DeviceTraces traces, List<CircuitLayout> layouts) {
    this.method = method;
    this.traces = traces;
    this.layouts = layouts;
    this.slots =
        layouts.stream().flatMap(l -> l.bases().stream().map(basis -> new Slot(l, basis))).toList();
    if (layouts.stream().anyMatch(layout -> layout.width().bits() == 0)) {
      throw new QfunException("one copy tells nothing about these targets", "use a larger k");
    }
  }

  /**
   * Writes a file for each circuit, or none if anything is wrong.
   *
   * @param states how each declared state is made
   */
  public Export export(Map<Letter, Prepared> states, Path to, Qasm version) {
    List<Written> written = new ArrayList<>();
    for (Slot slot : slots) {
      Path file = slots.size() == 1 ? to : numbered(to, written.size() + 1);
      if (states.values().stream().anyMatch(state -> state.isIn(file))) {
        throw new QfunException("this would overwrite the preparation", "choose another name");
      }
      Circuit circuit = circuit(slot, states, version);
      CircuitLayout layout = slot.layout;
      written.add(
          new Written(
              file,
              layout.subject(),
              slot.basis,
              layout.copies(),
              circuit.qubits(),
              circuit.bits(),
              circuit.twoQubitGates()));
    }
    // Built again, since a thousand long circuits would not fit in memory together.
    for (int i = 0; i < slots.size(); i++) {
      AtomicFiles.write(written.get(i).file, version.text(circuit(slots.get(i), states, version)));
    }
    return new Export(
        written, traces.families().stream().mapToInt(WordFamily::power).max().orElse(1));
  }

  private Circuit circuit(Slot slot, Map<Letter, Prepared> states, Qasm version) {
    CircuitBuilder builder = new CircuitBuilder(state -> traces.prepared(state, states), version);
    slot.layout.build(slot.basis, builder);
    return builder.build(slot.layout.width().bits());
  }

  /** Such as out-2.qasm for out.qasm. */
  private static Path numbered(Path file, int number) {
    String name = String.valueOf(file.getFileName());
    int dot = name.lastIndexOf('.') > 0 ? name.lastIndexOf('.') : name.length();
    return file.resolveSibling(name.substring(0, dot) + "-" + number + name.substring(dot));
  }

  /** The widths that counts cannot be checked against, since the size of a system is unknown. */
  public Stream<Counts.Width> openWidths() {
    return layouts.stream().map(CircuitLayout::width).filter(width -> !width.exact()).distinct();
  }

  /** Intervals that all hold, except with probability delta, if the shots are independent. */
  public Estimate estimate(
      List<Path> files, Counts.Order order, double delta, Consumer<String> notes) {
    Map<CircuitLayout, List<Counts>> counts = read(files, order, notes);
    Map<Quantity, Approximant> approximants = approximants(counts, delta);
    List<MomentSum> sums =
        approximants.values().stream()
            .map(Approximant::form)
            .filter(sum -> sum.degree() > 0)
            .distinct()
            .toList();
    Set<MomentSum> left = new LinkedHashSet<>();
    sums.forEach(sum -> left.addAll(sum.moments().keySet()));
    List<Shots.Table> tables = new ArrayList<>();
    BigInteger copies = BigInteger.ZERO;
    for (Map.Entry<CircuitLayout, List<Counts>> entry : counts.entrySet()) {
      CircuitLayout layout = entry.getKey();
      tables.addAll(layout.tables(left.stream().filter(layout::reads).toList(), entry.getValue()));
      left.removeIf(layout::reads);
      for (Counts own : entry.getValue()) {
        copies =
            copies.add(
                BigInteger.valueOf(own.shots()).multiply(BigInteger.valueOf(layout.copies())));
      }
    }
    Shots shots = new Shots(tables, true);
    Readings readings =
        Estimator.read(
            approximants, sums.stream().collect(Collectors.toMap(sum -> sum, sum -> shots)), delta);
    return new Estimate(
        method, false, copies, slots.size(), readings.rows(traces.targets()), List.of());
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
        approximants.put(q, q.proxyAgainst(Math.sqrt(level / copies), family.power()));
      }
    }
    return approximants;
  }

  private Map<CircuitLayout, List<Counts>> read(
      List<Path> files, Counts.Order order, Consumer<String> notes) {
    List<Counts.Unread> found =
        files.stream().flatMap(file -> Counts.find(SourceText.read(file), notes).stream()).toList();
    if (found.size() != slots.size()) {
      throw new QfunException(
          "these targets take %s, but there are counts of %s"
              .formatted(DeviceTraces.count(slots.size(), "circuit"), found.size()),
          slots.stream()
              .limit(MOST_NAMED)
              .map(this::describe)
              .collect(
                  Collectors.joining(
                      ", ",
                      "give a list of counts, one for each basis in this order: ",
                      slots.size() > MOST_NAMED ? ", .." : "")));
    }
    Map<CircuitLayout, List<Counts>> counts = new LinkedHashMap<>();
    for (int i = 0; i < slots.size(); i++) {
      CircuitLayout layout = slots.get(i).layout;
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
