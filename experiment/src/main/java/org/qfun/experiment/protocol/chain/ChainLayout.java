package org.qfun.experiment.protocol.chain;

import java.math.BigInteger;
import org.qfun.experiment.device.CircuitBuilder;
import org.qfun.experiment.device.PauliLayout;
import org.qfun.experiment.device.PauliReadout;
import org.qfun.experiment.device.WordFamily;
import org.qfun.formats.counts.Counts;
import org.qfun.formats.io.Plural;

/**
 * One copy is held. Each further copy is prepared on the same second register and swap-tested
 * against it, and at the end the held copy is measured.
 */
final class ChainLayout extends PauliLayout {
  private final int swaps;

  ChainLayout(WordFamily family) {
    super(family, family.observables(), family.qubits().orElse(1));
    this.swaps = family.power() - 1;
  }

  @Override
  public int copies() {
    return swaps + 1;
  }

  @Override
  public Counts.Width width() {
    boolean known = family.qubits().isPresent();
    return new Counts.Width(
        swaps + qubits(),
        known,
        "for k = %s the register holds %s and then %s of the system; if the circuit had another k, give it as k="
            .formatted(
                copies(),
                Plural.of(swaps, "swap outcome"),
                known ? Plural.of(qubits(), "qubit") : "the qubits"));
  }

  @Override
  public void build(String basis, CircuitBuilder circuit) {
    circuit.comment(
        "The chain protocol of qfun for k = " + copies() + ", in the basis " + basis + ".");
    circuit.comment(
        "c holds k - 1 swap outcomes in time order, then the system's qubits. 0 is +1.");
    CircuitBuilder.Holder held =
        circuit.swapChain(family.source().state(), swaps, (fresh, test) -> {});
    circuit.block();
    circuit.measure(held.qubits(), basis, swaps);
  }

  /** A power goes with the last power − 1 swap outcomes. */
  @Override
  protected double value(int power, BigInteger bits, PauliReadout observable) {
    return sign(bits, swaps - power + 1, swaps) * observable.at(bits, swaps);
  }
}
