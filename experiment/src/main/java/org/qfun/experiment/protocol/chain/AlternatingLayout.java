package org.qfun.experiment.protocol.chain;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import org.qfun.experiment.device.Circuit;
import org.qfun.experiment.device.CircuitBuilder;
import org.qfun.experiment.device.PauliLayout;
import org.qfun.experiment.device.PauliReadout;
import org.qfun.experiment.device.WordFamily;
import org.qfun.experiment.targets.Source;
import org.qfun.formats.counts.Counts;
import org.qfun.formats.io.Plural;

/** The circuit that {@link AlternatingChain} simulates, for tr((ρσ)^j) up to j = k. */
final class AlternatingLayout extends PauliLayout {
  private final int k;

  AlternatingLayout(WordFamily family) {
    super(family, Map.of(), 0);
    this.k = family.power();
  }

  @Override
  public int copies() {
    return 2 * k;
  }

  @Override
  public Counts.Width width() {
    return new Counts.Width(
        k,
        true,
        "the register of the chain for %s holds k = %s; if the circuit had another k, give it as k="
            .formatted(family, Plural.of(k, "test outcome")));
  }

  @Override
  public void build(String basis, CircuitBuilder circuit) {
    circuit.comment("The chain protocol of qfun on two states, for k = " + k + ".");
    circuit.comment("c holds k test outcomes in time order. 0 is +1.");
    List<Source.Copy> pair = family.source().word();
    CircuitBuilder.Holder held = circuit.holder("held", pair.get(0).state());
    CircuitBuilder.Holder other = circuit.holder("other", pair.get(1).state());
    Circuit.Register probe = circuit.probe();
    circuit.prepare(held);
    if (k > 1) {
      CircuitBuilder.Holder fresh = circuit.holder("fresh", pair.get(0).state());
      for (int test = 0; test < k - 1; test++) {
        circuit.prepare(other);
        circuit.prepare(fresh);
        // The held register must receive the fresh copy: the other cycle has another mean.
        circuit.startTest(probe);
        circuit.swap(probe, held.qubits(), fresh.qubits());
        circuit.swap(probe, fresh.qubits(), other.qubits());
        circuit.measure(List.of(probe.first()), "X", test);
      }
    }
    circuit.prepare(other);
    circuit.swapTest(probe, held, other, k - 1);
  }

  @Override
  protected double value(int power, BigInteger bits, PauliReadout observable) {
    return sign(bits, k - power, k);
  }
}
