package org.qfun.experiment.device;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.qfun.experiment.estimate.Shots;
import org.qfun.experiment.targets.MomentSum;
import org.qfun.experiment.targets.Source;
import org.qfun.formats.counts.Counts;
import org.qfun.numeric.interval.Interval;
import org.qfun.numeric.linear.Scalar;
import org.qfun.numeric.operator.PauliString;
import org.qfun.numeric.operator.PauliSum;

/** A layout whose shots give the signs of some tests, times the readings of Pauli strings. */
public abstract class PauliLayout implements CircuitLayout {
  protected final WordFamily family;
  private final Map<Source, PauliSum> observables;
  private final List<PauliString> bases;
  private final int qubits;

  /**
   * Finds the bases.
   *
   * @param observables what is read beside the signs; for any other source, nothing is
   * @param qubits those that an observable acts on
   */
  protected PauliLayout(WordFamily family, Map<Source, PauliSum> observables, int qubits) {
    this.family = family;
    this.observables = observables;
    this.qubits = qubits;
    Set<PauliString> strings = new HashSet<>();
    observables.values().forEach(sum -> strings.addAll(sum.terms().keySet()));
    this.bases = Bases.covering(strings);
  }

  /** What one shot gives for a power. Bit i of {@code bits} is c[i]. */
  protected abstract double value(int power, BigInteger bits, PauliReadout observable);

  /** How a moment is spread, given what holds for one product of signs and a reading. */
  protected Shots.Column column(Shots.Column single) {
    return single;
  }

  /** The product of the signs in some consecutive bits. */
  protected static int sign(BigInteger bits, int from, int to) {
    int sign = 1;
    for (int i = from; i < to; i++) {
      sign = bits.testBit(i) ? -sign : sign;
    }
    return sign;
  }

  /** The qubits that an observable acts on. */
  protected final int qubits() {
    return qubits;
  }

  @Override
  public String subject() {
    return family.toString();
  }

  @Override
  public boolean reads(MomentSum moment) {
    return family.holds(moment);
  }

  @Override
  public final List<String> bases() {
    return bases.stream().map(basis -> basis.label(qubits).replace('I', 'Z')).toList();
  }

  @Override
  public final List<Shots.Table> tables(List<MomentSum> moments, List<Counts> counts) {
    Map<Source, List<PauliReadout>> shares = new HashMap<>();
    observables.forEach((source, sum) -> shares.put(source, shares(sum, counts)));
    Map<MomentSum, PauliReadout> signs = new LinkedHashMap<>();
    moments.stream()
        .filter(moment -> !shares.containsKey(moment.source()))
        .forEach(moment -> signs.put(moment, new PauliReadout(1, Map.of(), qubits)));
    List<Shots.Table> tables = new ArrayList<>();
    for (int i = 0; i < counts.size(); i++) {
      Map<MomentSum, PauliReadout> columns = new LinkedHashMap<>();
      for (MomentSum moment : moments) {
        List<PauliReadout> own = shares.get(moment.source());
        if (own != null && own.get(i).terms() > 0) {
          columns.put(moment, own.get(i));
        }
      }
      columns.putAll(counts.size() == 1 ? signs : Map.of());
      tables.add(table(columns, List.of(counts.get(i))));
    }
    if (counts.size() > 1 && !signs.isEmpty()) {
      // Every circuit has the same tests, so their shots make one sample.
      tables.add(table(signs, counts));
    }
    return tables;
  }

  private Shots.Table table(Map<MomentSum, PauliReadout> columns, List<Counts> from) {
    ShotTable table = new ShotTable();
    columns.forEach(
        (moment, readout) ->
            table.with(
                column(single(moment, readout)), bits -> value(moment.degree(), bits, readout)));
    return table.of(from);
  }

  @Override
  public final List<SignedProduct> products(MomentSum moment) {
    PauliSum observable = observables.get(moment.source());
    Map<PauliString, Scalar> terms =
        observable == null ? Map.of(PauliString.IDENTITY, Scalar.ONE) : observable.terms();
    return terms.entrySet().stream()
        .map(term -> product(moment.degree(), term.getKey(), term.getValue().approximate().re()))
        .toList();
  }

  private SignedProduct product(int power, PauliString string, double coefficient) {
    PauliReadout readout = new PauliReadout(0, Map.of(string, 1.0), qubits);
    List<Integer> circuits =
        IntStream.range(0, bases.size())
            .filter(i -> Bases.reads(bases.get(i), string))
            .boxed()
            .toList();
    // Without noise a reference gives what the bits 0 give, which is −1 for an imaginary part.
    double ideal = value(power, BigInteger.ZERO, readout);
    Signal signal = bits -> ideal * value(power, bits, readout);
    return new SignedProduct(
        coefficient,
        circuits,
        List.of(new SignedProduct.Sum(0, List.of(new SignedProduct.Term(ideal, signal)))));
  }

  private static Shots.Column single(MomentSum moment, PauliReadout observable) {
    Interval reading = observable.range();
    boolean unsigned = moment.degree() == 1 && moment.source().word().size() == 1;
    Interval range = unsigned ? reading : reading.hull(reading.negate());
    return new Shots.Column(moment, range, observable.terms() == 1, range.width() / 2);
  }

  /**
   * Each string goes to the first circuit that reads it, and the identity to all by their shots.
   */
  private List<PauliReadout> shares(PauliSum observable, List<Counts> counts) {
    Map<PauliString, Double> left = new LinkedHashMap<>();
    observable.terms().forEach((string, c) -> left.put(string, c.approximate().re()));
    double constant =
        Objects.requireNonNullElse(left.remove(PauliString.IDENTITY), 0.0) / Counts.shots(counts);
    List<PauliReadout> shares = new ArrayList<>();
    for (int i = 0; i < counts.size(); i++) {
      PauliString basis = bases.get(i);
      Map<PauliString, Double> read = new LinkedHashMap<>(left);
      read.keySet().removeIf(string -> !Bases.reads(basis, string));
      left.keySet().removeAll(read.keySet());
      shares.add(new PauliReadout(constant * (double) counts.get(i).shots(), read, qubits));
    }
    return shares;
  }
}
