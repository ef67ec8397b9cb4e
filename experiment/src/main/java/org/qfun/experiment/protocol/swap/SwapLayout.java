package org.qfun.experiment.protocol.swap;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qfun.algebra.support.QfunException;
import org.qfun.experiment.device.Circuit;
import org.qfun.experiment.device.CircuitBuilder;
import org.qfun.experiment.device.CircuitLayout;
import org.qfun.experiment.device.DeviceTraces;
import org.qfun.experiment.device.PauliLayout;
import org.qfun.experiment.device.PauliReadout;
import org.qfun.experiment.device.WordFamily;
import org.qfun.experiment.targets.MomentSum;
import org.qfun.experiment.targets.Quantity;
import org.qfun.experiment.targets.Source;
import org.qfun.formats.counts.Counts;
import org.qfun.formats.io.Plural;
import org.qfun.numeric.linear.Complex;
import org.qfun.numeric.operator.PauliExpansion;
import org.qfun.numeric.operator.PauliString;
import org.qfun.numeric.operator.PauliSum;

/**
 * The Hadamard test of one trace. Register i receives register i − 1, except that transposed qubits
 * go the other way. Then the observable before state i is read on register i, with its transposed
 * qubits taken from register i − 1.
 */
final class SwapLayout extends PauliLayout {
  private final int power;
  private final DeviceTraces traces;
  private final List<Source.Copy> word;

  /** The places in the word at which an observable is read. */
  private final List<Integer> observed;

  private SwapLayout(WordFamily family, DeviceTraces traces, List<Integer> observed) {
    super(
        family, observables(family, traces, observed), observed.size() * family.qubits().orElse(0));
    this.power = family.power();
    this.traces = traces;
    this.word =
        Collections.nCopies(power, family.source().word()).stream().flatMap(List::stream).toList();
    this.observed = observed;
  }

  /** One for each power, with the observables that are wanted at that power. */
  static Stream<CircuitLayout> of(WordFamily family, DeviceTraces traces) {
    SortedMap<Integer, List<Quantity>> byPower = new TreeMap<>();
    for (Quantity q : family.quantities()) {
      // A function may need every power, but tr(rho) is known.
      int least = q.source().isSpectral() ? Math.min(2, family.power()) : 1;
      Collection<Integer> powers =
          q instanceof MomentSum sum
              ? sum.coefficients().keySet()
              : IntStream.rangeClosed(least, family.power()).boxed().toList();
      powers.forEach(power -> byPower.computeIfAbsent(power, key -> new ArrayList<>()).add(q));
    }
    return byPower.entrySet().stream()
        .map(entry -> new WordFamily(entry.getValue(), entry.getKey(), family.qubits()))
        .map(own -> new SwapLayout(own, traces, observed(own)));
  }

  private static List<Integer> observed(WordFamily family) {
    List<Source.Copy> word = family.source().word();
    return family.quantities().stream().anyMatch(q -> !q.source().weight().isIdentity())
        ? List.of(0)
        : IntStream.range(0, word.size())
            .filter(i -> !word.get(i).weight().isIdentity())
            .boxed()
            .toList();
  }

  /** For a word, the product of its observables, each over its norm as in the moment. */
  private static Map<Source, PauliSum> observables(
      WordFamily family, DeviceTraces traces, List<Integer> observed) {
    if (family.source().isPowers() || observed.isEmpty()) {
      return family.observables();
    }
    int qubits = family.qubits().orElseThrow();
    if (observed.size() * qubits > PauliString.MOST_QUBITS) {
      throw new QfunException(
          "the observables of %s act on more than %s qubits in all"
              .formatted(family, PauliString.MOST_QUBITS));
    }
    List<Integer> transposed = transposed(family, traces, qubits);
    return Map.of(
        family.source(),
        observed.stream()
            .map(family.source().word()::get)
            .map(copy -> measured(copy, transposed, traces))
            .reduce(PauliSum::kron)
            .orElseThrow());
  }

  private static PauliSum measured(
      Source.Copy copy, List<Integer> transposed, DeviceTraces traces) {
    PauliSum sum = PauliExpansion.of(copy.weight().observable().operator());
    double norm = copy.weight().normOn(Optional.of(traces.part(copy.state())));
    PauliSum.Builder measured = new PauliSum.Builder(sum.qubits());
    sum.terms()
        .forEach(
            (string, c) -> {
              // Of the Pauli matrices, only Y changes when it is transposed.
              long ys =
                  transposed.stream().filter(q -> string.letter(q, sum.qubits()) == 'Y').count();
              measured.add(
                  string, Complex.of((ys % 2 == 0 ? 1 : -1) * c.approximate().re() / norm));
            });
    return measured.build();
  }

  private static List<Integer> transposed(WordFamily family, DeviceTraces traces, int qubits) {
    List<List<Integer>> all =
        family.source().word().stream()
            .map(copy -> traces.transposed(copy.state(), qubits))
            .distinct()
            .toList();
    if (all.size() > 1) {
      throw new QfunException(
          "the states of " + family + " have different qubits transposed",
          "transpose the same qubits of every state in the trace");
    }
    return all.get(0);
  }

  @Override
  public String subject() {
    return power == 1 ? super.subject() : super.subject() + ", power " + power;
  }

  @Override
  public int copies() {
    return word.size();
  }

  private int tests() {
    return copies() > 1 ? 1 : 0;
  }

  @Override
  public boolean reads(MomentSum moment) {
    return super.reads(moment)
        && (moment.degree() == power || (moment.degree() == 1 && moment.source().isSpectral()));
  }

  @Override
  public Counts.Width width() {
    return new Counts.Width(
        tests() + qubits(),
        true,
        "the register of the circuit for %s holds %s and %s of observables"
            .formatted(
                subject(), Plural.of(tests(), "test outcome"), Plural.of(qubits(), "qubit")));
  }

  @Override
  public void build(String basis, CircuitBuilder circuit) {
    circuit.comment(
        "The swap protocol of qfun on "
            + (copies() == 1 ? "1 copy" : copies() + " copies")
            + (basis.isEmpty() ? "." : ", in the basis " + basis + "."));
    circuit.comment("c holds the test's outcome, if any, then the observables' qubits. 0 is +1.");
    List<List<Integer>> registers = new ArrayList<>();
    for (Source.Copy copy : word) {
      CircuitBuilder.Holder holder = circuit.holder("copy" + registers.size(), copy.state());
      circuit.prepare(holder);
      registers.add(holder.qubits());
    }
    int size = registers.get(0).size();
    List<Integer> transposed = transposed(family, traces, size);
    circuit.block();
    if (copies() > 1) {
      Circuit.Register probe = circuit.probe();
      circuit.startTest(probe);
      for (int step = 1; step < copies(); step++) {
        for (int q = 0; q < size; q++) {
          int i = transposed.contains(q) ? step : copies() - step;
          circuit.swap(
              probe, List.of(registers.get(i - 1).get(q)), List.of(registers.get(i).get(q)));
        }
      }
      // A reference has no imaginary part, so it shows the noise on the real one.
      boolean alongY = family.source().imaginary() && !circuit.isReference();
      circuit.measure(List.of(probe.first()), alongY ? "Y" : "X", 0);
    }
    List<Integer> measured = new ArrayList<>();
    for (int i : observed) {
      for (int q = 0; q < size; q++) {
        measured.add(
            registers.get(Math.floorMod(transposed.contains(q) ? i - 1 : i, copies())).get(q));
      }
    }
    circuit.measure(measured, basis, tests());
  }

  /** Along Y, the probe gives minus the imaginary part. */
  @Override
  protected double value(int degree, BigInteger bits, PauliReadout observable) {
    int sign = degree == power ? sign(bits, 0, tests()) : 1;
    return (family.source().imaginary() ? -sign : sign) * observable.at(bits, tests());
  }
}
