package org.qfun.experiment.protocol.stream;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Map;
import org.qfun.experiment.device.CircuitBuilder;
import org.qfun.experiment.device.PauliLayout;
import org.qfun.experiment.device.PauliReadout;
import org.qfun.experiment.device.WordFamily;
import org.qfun.experiment.estimate.Shots;
import org.qfun.experiment.targets.Source;
import org.qfun.formats.counts.Counts;
import org.qfun.formats.io.Plural;
import org.qfun.numeric.operator.PauliSum;

/** A long chain on two registers. Observables, if there are any, are read on every copy. */
final class StreamLayout extends PauliLayout {
  private final int swaps;

  StreamLayout(WordFamily family, int length) {
    this(family, family.observables(), length);
  }

  private StreamLayout(WordFamily family, Map<Source, PauliSum> observables, int length) {
    super(family, observables, observables.isEmpty() ? 0 : family.qubits().orElseThrow());
    this.swaps = length - 1;
  }

  @Override
  public int copies() {
    return swaps + 1;
  }

  @Override
  public Counts.Width width() {
    return new Counts.Width(
        firstBit(copies()),
        true,
        "for length = %s the register holds %s%s; give the length and the observables that the circuit had"
            .formatted(
                copies(),
                Plural.of(swaps, "swap outcome"),
                qubits() == 0
                    ? ""
                    : " and then " + Plural.of(qubits(), "qubit") + " of each copy"));
  }

  private int firstBit(int copy) {
    return swaps + copy * qubits();
  }

  @Override
  public void build(String basis, CircuitBuilder circuit) {
    circuit.comment(
        "The stream protocol of qfun for length = "
            + copies()
            + (basis.isEmpty() ? "." : ", in the basis " + basis + "."));
    circuit.comment("c holds length - 1 swap outcomes in time order. 0 is +1.");
    if (!basis.isEmpty()) {
      circuit.comment("Then come the system's qubits of each copy that left, and of the last.");
    }
    CircuitBuilder.Holder held =
        circuit.swapChain(
            family.source().state(),
            swaps,
            (fresh, test) -> circuit.measure(fresh.qubits(), basis, firstBit(test)));
    circuit.measure(held.qubits(), basis, firstBit(swaps));
  }

  @Override
  protected double value(int power, BigInteger bits, PauliReadout observable) {
    int[] signs = new int[swaps];
    double[] readings = new double[copies()];
    Arrays.setAll(signs, test -> sign(bits, test, test + 1));
    Arrays.setAll(readings, copy -> observable.at(bits, firstBit(copy)));
    return Windows.mean(power, signs, readings);
  }

  @Override
  protected Shots.Column column(Shots.Column single) {
    return new Shots.Column(
        single.moment(),
        single.range(),
        single.twoValued() && swaps == 0,
        single.deviation() / Windows.gain(single.moment().degree(), copies()));
  }
}
