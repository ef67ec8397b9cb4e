package org.qfun.experiment.protocol.pair;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.PrimitiveIterator;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.qfun.algebra.support.QfunException;
import org.qfun.experiment.device.BlochAxis;
import org.qfun.experiment.device.CircuitBuilder;
import org.qfun.experiment.device.CircuitLayout;
import org.qfun.experiment.device.SignedProduct;
import org.qfun.experiment.estimate.Shots;
import org.qfun.experiment.targets.MomentSum;
import org.qfun.formats.counts.Counts;

/**
 * Two copies side by side. CX and H read a pair in the Bell basis. With a controlled H in place of
 * H, they read it in the basis 00, 11, 01 ± 10, which gives the swap and the mean of the two Z at
 * once (Huggins et al., Phys. Rev. X 11, 041036). In both, the singlet reads 11.
 *
 * @param qubits those of the first state, if anything tells their number
 */
record PairLayout(Pairing pairing, OptionalInt qubits) implements CircuitLayout {
  @Override
  public String subject() {
    PairTrace trace = pairing.any();
    return (trace.first().equals(trace.second()) ? "" : trace.first() + "*")
        + trace.second()
        + (trace.isStraight()
            ? ""
            : ", qubits " + trace.partners().keySet() + " with " + trace.partners().values());
  }

  @Override
  public int copies() {
    return 2;
  }

  @Override
  public List<String> bases() {
    String basis = pairing.basis();
    return List.of(basis + "B".repeat(Math.max(0, size() - basis.length())));
  }

  /** The qubits of the first state, or the least that it can have. */
  private int size() {
    return qubits.orElse(pairing.partners().isEmpty() ? 1 : pairing.partners().lastKey() + 1);
  }

  @Override
  public Counts.Width width() {
    return new Counts.Width(
        2 * size(),
        qubits.isPresent(),
        "the register holds two bits for each qubit of %s; qubits= gives their number"
            .formatted(pairing.any().first()));
  }

  @Override
  public void build(String basis, CircuitBuilder circuit) {
    circuit.comment("The pair protocol of qfun, in the basis " + basis + ".");
    circuit.comment("c[2q] is qubit q of the first copy's system, and c[2q + 1] its partner.");
    CircuitBuilder.Holder first = circuit.holder("copy0", pairing.any().first());
    CircuitBuilder.Holder second = circuit.holder("copy1", pairing.any().second());
    for (CircuitBuilder.Holder holder : List.of(first, second)) {
      circuit.block();
      circuit.fill(holder);
    }
    // All pairs are read, so that the same counts serve parts that no target has named yet.
    SortedMap<Integer, Integer> partners = new TreeMap<>(pairing.partners());
    PrimitiveIterator.OfInt free =
        IntStream.range(0, second.qubits().size())
            .filter(q -> !pairing.partners().containsValue(q))
            .iterator();
    for (int q = 0; q < first.qubits().size() && free.hasNext(); q++) {
      partners.computeIfAbsent(q, any -> free.next());
    }
    circuit.block();
    partners.forEach(
        (q, partner) ->
            entangle(circuit, first.qubits().get(q), second.qubits().get(partner), axis(basis, q)));
    circuit.block();
    partners.forEach(
        (q, partner) -> {
          circuit.read(first.qubits().get(q), 2 * q);
          circuit.read(second.qubits().get(partner), 2 * q + 1);
        });
  }

  /** A reference circuit's basis has other axes than the observables. */
  private Optional<BlochAxis> axis(String basis, int qubit) {
    char letter = basis.charAt(qubit);
    return pairing.axis(qubit).map(own -> letter == BlochAxis.TILTED ? own : BlochAxis.of(letter));
  }

  private static void entangle(
      CircuitBuilder circuit, int one, int other, Optional<BlochAxis> axis) {
    axis.ifPresent(along -> List.of(one, other).forEach(qubit -> circuit.turn(qubit, along)));
    circuit.gate("cx", one, other);
    if (axis.isPresent()) {
      circuit.gate("ch", other, one);
    } else {
      circuit.gate("h", one);
    }
  }

  @Override
  public boolean reads(MomentSum moment) {
    return pairing.holds(moment.source());
  }

  @Override
  public List<SignedProduct> products(MomentSum moment) {
    if (qubits.isEmpty() && moment.source().rows().isEmpty()) {
      throw new QfunException(
          "a calibration needs the number of qubits of " + pairing.any().first(),
          "give it as qubits=");
    }
    return pairing.products(moment, size());
  }

  @Override
  public List<Shots.Table> tables(List<MomentSum> moments, List<Counts> counts) {
    return List.of(pairing.table(moments, counts.get(0)));
  }
}
